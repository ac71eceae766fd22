// What casts a shadow on the floor: some points of a cloud, or of a solid's skin.

import type { Frame } from "../../math/frame.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import { worldToLattice } from "../../space/slice.ts";
import { cellsToWorld } from "../../space/solid/solid.ts";
import { fromHalf } from "../../space/solid/texture.ts";
import { type CloudContent, listLevels, type SolidContent, type SolidLevel } from "../content/content.ts";
import { findClosingWidth } from "./point-size.ts";

/** A point lies at `origin` + `unit`·position, local to the frame. */
export interface Casters {
  readonly positions: Float32Array;
  readonly origin: Vector3;
  readonly unit: number;
  readonly frame?: Frame;
  /** The side of the square that one of them hides, in the units of the positions. */
  readonly width: number;
}

const CLOUD_POINTS = 1 << 15;
/** A solid is sampled at this many places along its longest side. */
const SOLID_PLACES = 96;

export function findCloudCasters(cloud: CloudContent): Casters {
  const positions = cloud.chunks[0].positions.subarray(0, 3 * CLOUD_POINTS);
  const width = 0.7 * findClosingWidth(cloud, positions.length / 3);
  return { ...cloud.placement, frame: cloud.spec.frame, positions, width };
}

function sampleSkin({ lattice, tables }: SolidLevel): Casters {
  const { counts, geometry, cell, frame } = lattice;
  const step = Math.max(1, Math.max(...counts) / SOLID_PLACES);
  const [us, ...across] = counts.map((count) =>
    Array.from({ length: Math.ceil(count / step) }, (_, k) =>
      Math.min(count - 1, Math.floor((k + 0.5) * step)),
    ),
  );
  const [x, y, z] = [0, 1, 2].map((k) =>
    worldToLattice(
      geometry,
      vector3((axis) => +(axis === k)),
    ),
  );
  const positions: number[] = [];
  for (const u of us) {
    const [firsts, seconds] = across.map((places, k) =>
      places.map((place) => fromHalf(tables[k].texels[2 * (u * counts[k + 1] + place)]) / step),
    );
    for (let i = 0; i < firsts.length; i++) {
      for (let j = 0; j < seconds.length && firsts[i] < 0.25; j++) {
        const gap = Math.max(firsts[i], seconds[j]);
        if (gap >= 0.25 || gap < -1.25) continue;
        const s = across[0][i];
        const t = across[1][j];
        positions.push(
          x[0] * u + x[1] * s + x[2] * t,
          y[0] * u + y[1] * s + y[2] * t,
          z[0] * u + z[1] * s + z[2] * t,
        );
      }
    }
  }
  const origin = cellsToWorld(lattice, [0.5, 0.5, 0.5]);
  return { positions: Float32Array.from(positions), origin, unit: cell, frame, width: step };
}

const skins = new WeakMap<SolidContent, Casters>();

/** From the outermost level, which is the whole solid at any zoom. */
export function findSolidCasters(solid: SolidContent): Casters {
  const skin = skins.get(solid) ?? sampleSkin(listLevels(solid).at(-1) as SolidLevel);
  skins.set(solid, skin);
  return skin;
}

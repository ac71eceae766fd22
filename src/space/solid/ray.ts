// Queries of a solid's tables. They work in doubles, so that a click or a zoom lands true however deep the view is.

import { clamp } from "../../math/range.ts";
import { addScaled, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { worldToLattice } from "../slice.ts";
import type { Lattice } from "./lattice.ts";
import { cellsToWorld, type Solid } from "./solid.ts";
import { fromHalf, type TableTexture } from "./texture.ts";

/** `both` is the solid itself; `either` is the space where one component at least stays bounded. */
export type Target = "both" | "either";

/** The distance to the target from a place in the lattice, in cells. */
function readDistance(
  { lattice: { counts }, tables }: Solid<TableTexture>,
  point: Vector3,
  target: Target,
): number {
  const [u, ...across] = point.map((part, k) => clamp(Math.floor(part), 0, counts[k] - 1));
  const [a, b] = tables.map(({ texels }, k) => fromHalf(texels[2 * (u * counts[k + 1] + across[k])]));
  return target === "both" ? Math.max(a, b) : Math.min(a, b);
}

export const worldToCells = ({ geometry, corner, cell }: Lattice, point: Vector3): Vector3 =>
  scaled(addScaled(worldToLattice(geometry, point), corner, -1), 1 / cell);

export const isInLattice = ({ counts }: Lattice, cells: Vector3): boolean =>
  cells.every((part, k) => part >= 0 && part <= counts[k]);

/** Walks downhill in the distance field to the surface. Null where the field only has a dip. */
function descend(solid: Solid<TableTexture>, from: Vector3, target: Target): Vector3 | null {
  let [point, gap] = [from, readDistance(solid, from, target)];
  for (let step = Math.max(1, gap), tries = 0; gap >= 0 && step > 0.4 && tries < 24; tries++) {
    const before = point;
    for (let k = 0; k < 27; k++) {
      const other = vector3((axis) => before[axis] + 0.7 * step * ((Math.floor(k / 3 ** axis) % 3) - 1));
      const otherGap = isInLattice(solid.lattice, other) ? readDistance(solid, other, target) : Infinity;
      if (otherGap < gap) [point, gap] = [other, otherGap];
    }
    step = point === before ? step / 2 : Math.max(1, gap);
  }
  return gap < 0 ? point : null;
}

export interface Hit {
  readonly point: Vector3;
  /** Whether the ray began inside the target, so that it shows a cross-section and no surface. */
  readonly isSection: boolean;
}

/** The first point of the target, in x, y, z, that is within `slack` of a ray. */
export function firstHit(
  solid: Solid<TableTexture>,
  start: Vector3,
  direction: Vector3,
  target: Target,
  slack = 0,
): Hit | null {
  const { lattice } = solid;
  const from = worldToCells(lattice, start);
  const along = worldToLattice(lattice.geometry, direction);
  const ends = [0, 1, 2].map((k) => [-from[k] / along[k], (lattice.counts[k] - from[k]) / along[k]]);
  const enter = Math.max(0, ...ends.map((pair) => Math.min(...pair)));
  const exit = Math.min(...ends.map((pair) => Math.max(...pair)));
  const reach = slack / lattice.cell;
  for (let t = enter, step = 0; t < exit; t += step) {
    const point = addScaled(from, along, t);
    const distance = readDistance(solid, point, target);
    const found = distance < reach && descend(solid, point, target);
    if (found) return { point: cellsToWorld(lattice, found), isSection: t === enter && distance < 0 };
    step = Math.max(0.3, reach, 0.8 * (distance - 1));
  }
  return null;
}

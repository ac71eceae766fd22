import { InputError } from "../../base/input-error.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { mul } from "../../math/complex.ts";
import type { Frame } from "../../math/frame.ts";
import { extent, middle, overlap, type Range, widen } from "../../math/range.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import { resolveCap, USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import type { Grid } from "../../plane/geometry/grid.ts";
import { escapeRadius } from "../../system/map.ts";
import type { SetRanges } from "../bounds.ts";
import { EmptyError } from "../empty.ts";
import { buildLocalGeometry } from "../exact-slice.ts";
import { finestCell, type Region, regionCentre } from "../region.ts";
import { alongAt, buildSliceGeometry, type SliceGeometry, worldToLattice } from "../slice.ts";
import { embedGrid, listFactors } from "./factors.ts";
import { isHiddenByFilaments, measureFilaments } from "./filaments.ts";
import { type Box, findCubeCut, fittedBox } from "./fitted-box.ts";
import type { SolidSpec } from "./spec.ts";

/** Cubic cells along u, s and t. Samples lie at their centres. */
export interface Lattice {
  readonly geometry: SliceGeometry;
  readonly corner: Vector3;
  readonly cell: number;
  readonly counts: Vector3;
  readonly thicken: number;
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  readonly sets?: SetRanges;
  /** With one, every point and length here is local to it. */
  readonly frame?: Frame;
  /** Whether the solid is only what stays bounded, without the filaments that the distance estimate finds. */
  readonly dropsFilaments?: boolean;
}

/** Just enough to keep a filament that runs diagonally in one piece. */
const AUTO_THICKEN = 0.9;

/** Plane k's table: a row for each u, and a column for each s or t. */
export function tableGrid({ geometry, corner, cell, counts }: Lattice, k: number): Grid {
  const { turn, toShared } = geometry.planes[k];
  return {
    corner: mul(turn, [alongAt(geometry, k, corner[0]), corner[k + 1]]),
    across: mul(turn, [0, cell]),
    down: mul(turn, [cell * toShared, 0]),
    width: counts[k + 1],
    height: counts[0],
  };
}

/** Each planar set that a lattice's tables sample, and where. */
export const listSampled = ({ systems, slice }: Pick<SolidSpec, "systems" | "slice">, lattice: Lattice) =>
  [0, 1].flatMap((k) =>
    listFactors(systems, slice, k).map((factor) => ({
      dynamics: factor.system,
      grid: embedGrid(factor, tableGrid(lattice, k)),
    })),
  );

const longestSide = (box: readonly Range[]): number => Math.max(...box.map(extent));

/** Past doubles the lattice is the region itself. The offsets are only a guide, since the whole set is not looked at. */
function fitDeepLattice(
  { systems, slice, iterations, resolution, thicken, isForCamera }: SolidSpec,
  region: Region,
  frame: Frame,
): Lattice {
  const geometry = buildLocalGeometry(slice, frame);
  const centre = worldToLattice(geometry, regionCentre(region));
  const cell = (2 * region[3]) / resolution;
  const reach = Math.max(...systems.map(escapeRadius));
  const lattice = {
    geometry,
    corner: vector3((k) => centre[k] - region[3]),
    cell,
    counts: vector3(() => resolution),
    thicken: thicken ?? AUTO_THICKEN * cell,
    offsets: [-reach, reach] as const,
    frame,
  };
  const shares = listSampled({ systems, slice }, lattice).map((sampled) =>
    measureFilaments(sampled.dynamics, resolveCap(iterations, [sampled]).iterations, sampled.grid),
  );
  // A thickening that was asked for is a distance from the whole set.
  return { ...lattice, dropsFilaments: (isForCamera || !thicken) && isHiddenByFilaments(shares) };
}

export function fitLattice(spec: SolidSpec): Lattice {
  const { slice, resolution, region, frame } = spec;
  if (region && frame) return fitDeepLattice(spec, region, frame);
  const iterations = spec.boxIterations ?? spec.iterations ?? USUAL_CAP;
  const systems = spec.systems.map(wholeSystem);
  const geometry = buildSliceGeometry(slice);
  const within = (whole: Box): Range[] => {
    if (!region) return [...whole];
    const centre = worldToLattice(geometry, regionCentre(region));
    // A region takes the place of the cube that cuts an unbounded set.
    const box = whole.map((range, k) =>
      overlap(
        findCubeCut(systems, iterations) ? [-Infinity, Infinity] : range,
        widen([centre[k], centre[k]], region[3]),
      ),
    );
    if (region[3] / resolution < finestCell(centre, geometry.offset) / 2) {
      throw new InputError(
        "its cells are finer than doubles can tell apart; make it larger, since only zⁿ + c under picard goes deeper",
        "region",
      );
    }
    if (box.some((range) => !(extent(range) > 0)))
      throw new EmptyError({ text: "it lies outside the set", field: "region" });
    return box;
  };
  const bareSide = () => longestSide(within(fittedBox(systems, slice, iterations, 0).box));
  const thicken = spec.thicken ?? (AUTO_THICKEN * bareSide()) / resolution;
  // The margin of a fitted box already has room for a slight thickening.
  const slight = spec.thicken === null && (resolution >= 256 || region);
  const fitted = fittedBox(systems, slice, iterations, slight ? 0 : thicken);
  const box = within(fitted.box);
  const cell = longestSide(box) / resolution;
  // Even counts keep samples off an axis of symmetry, where a filament would count as a whole row of cells.
  const counts = vector3((k) => Math.min(resolution, 2 * Math.ceil(extent(box[k]) / cell / 2)));
  const corner = vector3((k) => middle(box[k]) - (cell * counts[k]) / 2);
  return {
    geometry,
    corner,
    cell,
    counts,
    thicken,
    offsets: fitted.offsets,
    sets: region ? undefined : fitted.sets,
  };
}

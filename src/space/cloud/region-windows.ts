import type { Real } from "../../math/decimal.ts";
import { findRange, type Range, widen } from "../../math/range.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import { buildLocalGeometry } from "../exact-slice.ts";
import { finestCell, type Region, regionCentre } from "../region.ts";
import { alongAt, type SliceGeometry, worldToLattice } from "../slice.ts";
import type { CloudSpec } from "./spec.ts";

/** A slice is at most this share of a region's half side thick, or it would be a projection. */
const THICKEST = 1 / 500;
/** A smaller region would be thinner than doubles can tell apart. */
const FEWEST_CELLS = 256;

/** A slice, or a region of it, as a window in each plane. */
export interface PlaneWindows {
  readonly geometry: SliceGeometry;
  readonly thickness: number;
  readonly windows: readonly PlaneWindow[];
  /** What of each window can meet the slice, unless all of it can. */
  readonly pairable?: readonly Range[];
}

export const smallestHalf = (region: Region, offset: Real): number =>
  FEWEST_CELLS * finestCell(regionCentre(region), offset);

/** With `part`, only that range of u, in half sides from the centre. */
export function findWindows(spec: CloudSpec, region: Region, part: Range = [-1, 1]): PlaneWindows {
  const geometry = buildLocalGeometry(spec.slice, spec.frame);
  const half = Math.max(region[3], smallestHalf(region, geometry.offset));
  const thickness = Math.min(spec.thickness, THICKEST * half);
  const [u, ...across] = worldToLattice(geometry, regionCentre(region));
  // The plane that moves most with u keeps points in the cube. The other must hold all partners of its points.
  const leading = +(Math.abs(geometry.planes[1].toShared) > Math.abs(geometry.planes[0].toShared));
  const windows = geometry.planes.map(({ turn, toOffset }, k): PlaneWindow => {
    const ends = part.map((end) => alongAt(geometry, k, u + end * (half - thickness)));
    const along = widen(findRange(ends), k === leading ? 0 : thickness / toOffset);
    return { turn, along, across: widen([across[k], across[k]], half) };
  });
  return { geometry, thickness, windows };
}

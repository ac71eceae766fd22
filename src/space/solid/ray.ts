// Queries of a solid's tables. They work in doubles, so that a click or a zoom lands true however deep the view is.
// Places are in cells of the innermost lattice.

import { clamp } from "../../math/range.ts";
import { addScaled, type Vector3, vector3 } from "../../math/vector.ts";
import { findLevel, findReach, type Nesting, toLevel } from "./nesting.ts";
import type { Solid } from "./solid.ts";
import { fromHalf, type TableTexture } from "./texture.ts";

export interface NestedSolid {
  readonly nesting: Nesting;
  readonly levels: readonly Solid<TableTexture>[];
}

/** `both` is the solid itself; `either` is the space where one component at least stays bounded. */
export type Target = "both" | "either";

/** Where plane k's table has the sample nearest to a place in its lattice. The field is there, and the log escape time next. */
export function findTexel(
  { lattice: { counts } }: Solid<TableTexture>,
  k: number,
  u: number,
  across: number,
): number {
  const row = clamp(Math.floor(u), 0, counts[0] - 1);
  return 2 * (row * counts[k + 1] + clamp(Math.floor(across), 0, counts[k + 1] - 1));
}

/** The distance to the target. A level knows little of what lies beyond it, so that is taken to be near. */
export function readDistance({ nesting, levels }: NestedSolid, place: Vector3, target: Target): number {
  const k = findLevel(nesting, place);
  const [u, s, t] = toLevel(nesting, k, place);
  const level = levels[k];
  const a = fromHalf(level.tables[0].texels[findTexel(level, 0, u, s)]);
  const b = fromHalf(level.tables[1].texels[findTexel(level, 1, u, t)]);
  const { cell, reach } = nesting.levels[k];
  const distance = cell * (target === "both" ? Math.max(a, b) : Math.min(a, b));
  return Math.min(distance, 1.1 * reach - findReach(nesting, place));
}

export const isInBox = ({ low, high }: Nesting, place: Vector3): boolean =>
  place.every((part, k) => part >= low[k] && part <= high[k]);

const cellAt = (nesting: Nesting, place: Vector3): number => nesting.levels[findLevel(nesting, place)].cell;

/** Walks downhill in the distance field to the surface. Null where the field only has a dip. */
function descend(solid: NestedSolid, from: Vector3, target: Target): Vector3 | null {
  const cell = cellAt(solid.nesting, from);
  let [point, gap] = [from, readDistance(solid, from, target)];
  for (let step = Math.max(cell, gap), tries = 0; gap >= 0 && step > 0.4 * cell && tries < 24; tries++) {
    const before = point;
    for (let k = 0; k < 27; k++) {
      const other = vector3((axis) => before[axis] + 0.7 * step * ((Math.floor(k / 3 ** axis) % 3) - 1));
      const otherGap = isInBox(solid.nesting, other) ? readDistance(solid, other, target) : Infinity;
      if (otherGap < gap) [point, gap] = [other, otherGap];
    }
    step = point === before ? step / 2 : Math.max(cell, gap);
  }
  return gap < 0 ? point : null;
}

export interface Hit {
  readonly place: Vector3;
  /** Whether the ray began inside the target, so that it shows a cross-section and no surface. */
  readonly isSection: boolean;
}

/** The first place of the target that is within `slack` of a ray. */
export function firstHit(
  solid: NestedSolid,
  start: Vector3,
  ray: Vector3,
  target: Target,
  slack = 0,
): Hit | null {
  const { low, high } = solid.nesting;
  const ends = [0, 1, 2].map((k) => [low[k], high[k]].map((wall) => (wall - start[k]) / ray[k]));
  const enter = Math.max(0, ...ends.map((pair) => Math.min(...pair)));
  const exit = Math.min(...ends.map((pair) => Math.max(...pair)));
  for (let t = enter, step = 0; t < exit; t += step) {
    const point = addScaled(start, ray, t);
    const distance = readDistance(solid, point, target);
    const place = distance < slack && descend(solid, point, target);
    if (place) return { place, isSection: t === enter && distance < 0 };
    const cell = cellAt(solid.nesting, point);
    step = Math.max(0.3 * cell, slack, 0.8 * (distance - cell));
  }
  return null;
}

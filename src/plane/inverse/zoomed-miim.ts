import { PointList } from "../../base/point-list.ts";
import type { System } from "../../system/system.ts";
import type { PlaneWindow } from "../geometry/window.ts";
import type { PointPyramid } from "./point-pyramid.ts";
import { MOST_STEPS, TileCover } from "./tile-cover.ts";

export interface WindowCloud {
  readonly points: Float64Array;
  /** The most steps that any point was pulled back. */
  readonly depth?: number;
  /** Whether the tiles were too slow, and left a part bare. */
  readonly hasGivenUp?: boolean;
  /** The escape times of the cells, if they were scanned. */
  readonly times?: Int32Array;
}

/** MIIM at any zoom: points of a Julia set all over a window, at most about `spacing` apart. */
export function sampleEvenly(
  system: System,
  pyramid: PointPyramid,
  window: PlaneWindow,
  spacing: number,
  mayGiveUp = false,
): WindowCloud {
  const cover = new TileCover(system, pyramid, window, spacing);
  if (mayGiveUp) cover.allowGivingUp();
  const { branch } = cover;
  const list = new PointList();

  let depth = 0;
  const isResolved = (): boolean => spacing * branch.magnification >= pyramid.cell;
  const take = (points: Float64Array, at: number): void => list.push(points[at], points[at + 1]);
  cover.traverse(spacing / 4, isResolved, () => {
    const from = list.end;
    const spacingThere = spacing * branch.magnification;
    if (cover.thinCusps) {
      const { points } = cover.thinCusps.sample([branch.x, branch.y], cover.imageRadius, spacingThere);
      for (let at = 0; at < points.length; at += 2) take(points, at);
    } else {
      const count = pyramid.within(branch.x, branch.y, cover.imageRadius, spacingThere);
      for (let k = 0; k < count; k++) take(pyramid.points, pyramid.found[k]);
    }
    cover.pullBack(list, from);
    depth = Math.max(depth, system.frame ? branch.depth : Math.min(MOST_STEPS, branch.depth));
  });
  return { points: list.points, depth, hasGivenUp: cover.hasGivenUp };
}

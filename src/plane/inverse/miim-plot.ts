import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { clamp } from "../../math/range.ts";
import type { System } from "../../system/system.ts";
import { findExtent } from "../forward/extent.ts";
import { distanceRows } from "../forward/forward.ts";
import { capForEdge } from "../forward/iteration-cap.ts";
import { pixelSize, xAt, yAt } from "../geometry/grid.ts";
import { longerSide } from "../geometry/view.ts";
import { windowOfRows } from "../geometry/window.ts";
import { type Branch, createBranch } from "./branch.ts";
import type { HitCounts } from "./hit-counts.ts";
import { buildPyramid, type PointPyramid } from "./point-pyramid.ts";
import { sampleEvenly } from "./zoomed-miim.ts";

/** Longer orbits are costly to undo, and get one point. */
const SHORT_ORBIT = 64;
/** Past a thin place, an orbit is followed until it has grown this much more, if that takes only these steps. */
const FINER = 4;
const SCOUT_STEPS = 12;
const MOST_FOUND = 256;

/** Whether an orbit is about to pass a critical point. Its preimages spread out there, which leaves the tree thin. */
function shrinksSoon(scout: Branch, { x, y }: Branch): boolean {
  scout.startAt(x, y);
  while (scout.steps < 3 && scout.magnification > 0.7 && scout.step());
  return scout.magnification <= 0.7 && scout.advanceTo(FINER);
}

/**
 * Fills what is left, near critical points and slow cycles, along each bare pixel's own orbit. With a `scout`, it
 * goes on past the places where the tree is thin.
 */
export function fillHoles(
  hits: HitCounts,
  pyramid: PointPyramid,
  branch: Branch,
  distances: Float32Array,
  onFilled: (isThin: boolean) => void,
  scout?: Branch,
): void {
  const { grid, rows } = hits;
  const pixel = pixelSize(grid);
  const { points, found } = pyramid;
  for (let i = 0; i < distances.length; i++) {
    if (!(distances[i] < 2)) continue;
    const column = i % grid.width;
    const row = rows[0] + (i - column) / grid.width;
    const wanted = distances[i] < 0.7 ? 0 : distances[i] < 1 ? 1 : 2;
    if (hits.isNear(column, row, wanted)) continue;
    branch.startAt(xAt(grid, column + 0.5, row + 0.5), yAt(grid, column + 0.5, row + 0.5));
    const first = (2 * pyramid.cell) / pixel;
    const isThin =
      scout !== undefined && wanted === 0 && branch.advanceTo(first) && shrinksSoon(scout, branch);
    for (let goal = isThin ? FINER * first : first; branch.advanceTo(goal); goal = 3 * branch.magnification) {
      const pixelThere = pixel * branch.magnification;
      const count = pyramid.within(branch.x, branch.y, 2.5 * pixelThere, 0.7 * pixelThere, MOST_FOUND);
      let best = -1;
      for (let k = 0, least = Infinity; k < count; k++) {
        const gap = (points[found[k]] - branch.x) ** 2 + (points[found[k] + 1] - branch.y) ** 2;
        if (gap >= least) continue;
        least = gap;
        best = found[k];
      }
      if (best < 0) continue;
      branch.pullBack(points, best);
      hits.add(branch.result);
      if (!hits.isNear(column, row, wanted + 1)) continue;
      onFilled(isThin);
      break;
    }
  }
}

/** MIIM at any zoom. The distance estimate only says where to look: every plotted point is a preimage. */
export function plotMiim(hits: HitCounts, system: System, iterations: number, seed: number): void {
  const { grid, rows } = hits;
  const pixel = pixelSize(grid);
  const whole = wholeSystem(system);
  const pixelsAcrossSet = system.frame ? Infinity : longerSide(findExtent(system, iterations)) / pixel;
  const zoomed = pixelsAcrossSet > 2048;
  const pyramid = buildPyramid(
    whole,
    zoomed ? 1024 : clamp(2 ** Math.ceil(Math.log2(2.5 * pixelsAcrossSet)), 256, 2048),
    seed,
  );
  if (!system.frame) hits.add(pyramid.points);

  const cap = capForEdge(iterations);
  const distances = distanceRows(system, cap, grid, rows).distances;
  const branch = createBranch(system, cap);
  // Where tiles are too slow, as along a Siegel disc, what they leave is filled pixel by pixel below.
  if (zoomed) hits.add(sampleEvenly(system, pyramid, windowOfRows(grid, rows), pixel, true).points);
  // One point for each bare pixel would look dotty.
  const fillAround = (isThin: boolean): void => {
    if (!isThin || (!system.frame && branch.steps > SHORT_ORBIT)) return;
    const pixelThere = pixel * branch.magnification;
    const count = pyramid.within(branch.x, branch.y, 1.5 * pixelThere, pixelThere / 2, MOST_FOUND);
    for (let k = 0; k < count; k++) {
      branch.pullBack(pyramid.points, pyramid.found[k]);
      hits.add(branch.result);
    }
  };
  fillHoles(hits, pyramid, branch, distances, fillAround, createBranch(whole, SCOUT_STEPS));
}

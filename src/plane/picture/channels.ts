// The numbers of a 2D picture, before any colouring.

import { FRESH } from "../../base/scratch.ts";
import { Random } from "../../math/random.ts";
import { computeGrowth } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { boundaryRows, countSteps, newtonRows } from "../forward/forward.ts";
import type { Rows } from "../geometry/grid.ts";
import { HitCounts } from "../inverse/hit-counts.ts";
import { treeDepth, visitTree, Walk } from "../inverse/inverse.ts";
import { plotMiim } from "../inverse/miim-plot.ts";
import { wholeDistanceRows } from "../inverse/set-distances.ts";
import { type Coverage, measureCoverage } from "./coverage.ts";
import { escapeChannels, type OrbitChannels } from "./escape-channels.ts";
import { gridOf, type Picture } from "./picture.ts";

export interface Channels extends OrbitChannels {
  /** What an inverse method missed of the set. */
  readonly coverage?: Coverage;
}

/** The channels that are computed only for a colouring that asks. */
export type Extra = Exclude<keyof Channels, "values">;

function plotInverse(picture: Picture, system: System, rows: Rows): HitCounts {
  const hits = new HitCounts(gridOf(picture), rows);
  if (picture.method === "miim") plotMiim(hits, system, picture.iterations, picture.seed);
  // A deep view catches none of the points that are not aimed at it, so none is computed.
  if (picture.method === "miim" || system.frame) return hits;
  if (picture.method === "tree") {
    visitTree(system, treeDepth(computeGrowth(system).degree, picture.points), (points) => hits.add(points));
  } else {
    const walk = new Walk(system, new Random(picture.seed));
    while (hits.offered < picture.points) {
      const points = walk.next();
      hits.add(points, Math.min(points.length, 2 * (picture.points - hits.offered)));
    }
  }
  return hits;
}

/** `cost` counts points for an inverse method and iterations for the others. */
export function computeChannels(
  picture: Picture,
  rows: Rows,
  extras: readonly Extra[] = [],
  scratch = FRESH,
): Channels & { cost(): number } {
  const { dynamics, method, iterations } = picture;
  const grid = gridOf(picture);
  const costOf = (times: Int32Array) => () => countSteps(times, iterations);
  if (dynamics.set === "newton") {
    const channels = newtonRows(dynamics, iterations, grid, rows, extras);
    return { ...channels, cost: costOf(channels.values) };
  }
  if (method === "escape") {
    const channels = escapeChannels({ system: dynamics, iterations, grid, rows, scratch }, extras);
    return { ...channels, cost: costOf(channels.values) };
  }
  if (method === "boundary") {
    const { edge, times } = boundaryRows(dynamics, iterations, grid, rows);
    return { values: edge, cost: costOf(times) };
  }
  if (method === "distance") {
    const { distances, times } = wholeDistanceRows(dynamics, iterations, grid, rows);
    const values = new Int32Array(distances.length);
    for (let i = 0; i < values.length; i++) values[i] = +(distances[i] < 1);
    return { values, distances, cost: costOf(times) };
  }
  const { counts, offered } = plotInverse(picture, dynamics, rows);
  const coverage = extras.includes("coverage") ? measureCoverage(picture, dynamics, rows, counts) : undefined;
  return { values: counts, coverage, cost: () => offered };
}

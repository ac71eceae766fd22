// The three inverse iterations in the plane. Points are interleaved real and imaginary parts.

import { memo } from "../../base/memo.ts";
import { PointList } from "../../base/point-list.ts";
import { repellingFixedPoint } from "../../dynamics/analysis/cycles.ts";
import { createPreimageSolver } from "../../dynamics/preimages/preimages.ts";
import { findNearestRoot, type Preimages, WALKERS } from "../../dynamics/preimages/solver.ts";
import type { Complex } from "../../math/complex.ts";
import type { Random } from "../../math/random.ts";
import type { WholeSystem } from "../../system/system.ts";
import { boundingView, longerSide } from "../geometry/view.ts";
import { CellCounts } from "./cell-counts.ts";
import { findCusps } from "./cusps.ts";

export const findStartPoint = memo(repellingFixedPoint, 4);
const BLOCK = 4096;
/** Steps that are dropped, because early ones repeat the fixed point and its first preimages. */
const BURN_IN = 64;
const MOST_POINTS = 8e6;

/** The inverse iteration method with a random branch at each step, from the repelling fixed point. */
export class Walk {
  private readonly points = new Float64Array(2 * (WALKERS + BLOCK));
  private readonly fresh = this.points.subarray(2 * WALKERS);
  private readonly preimages: Preimages;
  private readonly random: Random;

  constructor(system: WholeSystem, random: Random) {
    this.preimages = createPreimageSolver(system);
    this.random = random;
    const lead = this.points.subarray(this.points.length - 2 * WALKERS * (BURN_IN + 1));
    for (let walker = 0; walker < WALKERS; walker++) lead.set(findStartPoint(system), 2 * walker);
    this.preimages.walk(lead, 2 * WALKERS, random);
  }

  /** The next block of points. The following call overwrites it. */
  next(): Float64Array {
    this.points.copyWithin(0, 2 * BLOCK);
    this.preimages.walk(this.points, 2 * WALKERS, this.random);
    return this.fresh;
  }
}

/** Visits the nᵈᵉᵖᵗʰ preimages of the fixed point. It is its own preimage, so they include every earlier level. */
export function visitTree(system: WholeSystem, depth: number, visit: (points: Float64Array) => void): void {
  const preimages = createPreimageSolver(system);
  const levels = Array.from({ length: depth }, () => new Float64Array(2 * preimages.degree));
  const descend = (points: Float64Array, level: number): void => {
    if (level === depth) {
      visit(points);
      return;
    }
    for (let at = 0; at < points.length; at += 2) {
      // The two preimages of a critical value coincide.
      if (at > 0 && points[at] === points[at - 2] && points[at + 1] === points[at - 1]) continue;
      preimages.all(points, at, levels[level]);
      descend(levels[level], level + 1);
    }
  };
  descend(Float64Array.from(findStartPoint(system)), 0);
}

/** The deepest level of the tree with at most this many points. */
export const treeDepth = (degree: number, budget: number): number =>
  Math.floor(Math.log(budget) / Math.log(degree) + 1e-9);

/**
 * Finds the preimages of a point one whole lap of a cycle back. The set is magnified on the last step of that lap, by
 * the critical point, so cutting the steps before it would leave holes.
 */
function lapBack(
  preimages: Preimages,
  cycle: Complex[],
  points: Float64Array,
  at: number,
  roots: Float64Array,
): void {
  preimages.all(points, at, roots);
  for (let k = cycle.length - 1; k > 0; k--)
    preimages.all(roots, findNearestRoot(roots, cycle[k][0], cycle[k][1]), roots);
}

/**
 * The modified inverse iteration method (Peitgen and Richter, The Beauty of Fractals): the preimage tree,
 * breadth first, cut where a grid cell has had its visits.
 * It grows from `start`, and from the cusps at parabolic points, which it would never enter.
 * `onStep` is told how many points there are as it turns to each.
 */
export function growTree(
  system: WholeSystem,
  start: Float64Array,
  cell: number,
  visits: number,
  onStep?: (count: number) => void,
): Float64Array {
  const preimages = createPreimageSolver(system);
  const roots = new Float64Array(2 * preimages.degree);
  const counts = new CellCounts();
  const perCell = 1 / cell;
  const cusps = findCusps(system);
  const cycles = cusps.map(({ cycle }) => cycle.points).filter(({ length }) => length > 1);
  const seeds = [start, ...cusps.map((some) => some.seed(cell))];
  const list = new PointList();
  for (const some of seeds) for (let at = 0; at < some.length; at += 2) list.push(some[at], some[at + 1]);
  for (let at = 0; at < list.end && list.end < 2 * MOST_POINTS; at += 2) {
    onStep?.(list.end / 2);
    for (let lap = -1; lap < cycles.length; lap++) {
      if (lap < 0) preimages.all(list.buffer, at, roots);
      else lapBack(preimages, cycles[lap], list.buffer, at, roots);
      for (let k = 0; k < roots.length; k += 2) {
        if (
          counts.visit(Math.floor(roots[k] * perCell) | 0, Math.floor(roots[k + 1] * perCell) | 0) <= visits
        )
          list.push(roots[k], roots[k + 1]);
      }
    }
  }
  return list.points;
}

/** That tree from a point of the random walk, since the fixed point's tree repeats itself. */
export const miim = (system: WholeSystem, cell: number, visits: number, random: Random): Float64Array =>
  growTree(system, new Walk(system, random).next().subarray(0, 2), cell, visits);

/** The longer side of the box round a Julia set, from a short walk. */
export const measureSpan = (system: WholeSystem, random: Random): number =>
  longerSide(boundingView(new Walk(system, random).next()));

// Inverse iteration in one plane, kept step by step so that it can be played.

import { createPreimageSolver } from "../../dynamics/preimages/preimages.ts";
import { findNearestRoot } from "../../dynamics/preimages/solver.ts";
import { type Complex, distance } from "../../math/complex.ts";
import type { Random } from "../../math/random.ts";
import type { WholeSystem } from "../../system/system.ts";
import { CellCounts } from "./cell-counts.ts";
import { findStartPoint, growTree } from "./inverse.ts";
import { VISITS } from "./miim-cloud.ts";

/** Step k + 1 takes the preimages of point k, and adds those that it keeps. Point 0 is the repelling fixed point. */
export interface Recording {
  readonly system: WholeSystem;
  readonly points: Float64Array;
  /** How many points there are after each step, from step 0. */
  readonly counts: readonly number[];
  /** For each point, the visits that its cell of the grid has had once it is there. 0 for those that it starts from. */
  readonly visits: Int32Array;
  readonly cell: number;
}

function countVisits(points: Float64Array, cell: number, starts: number): Int32Array {
  const cells = new CellCounts();
  return Int32Array.from({ length: points.length / 2 }, (_, i) =>
    i < starts ? 0 : cells.visit(Math.floor(points[2 * i] / cell), Math.floor(points[2 * i + 1] / cell)),
  );
}

function listPreimages(system: WholeSystem, z: Complex): Complex[] {
  const solver = createPreimageSolver(system);
  const roots = new Float64Array(2 * solver.degree);
  solver.all(Float64Array.from(z), 0, roots);
  return Array.from({ length: solver.degree }, (_, k) => [roots[2 * k], roots[2 * k + 1]]);
}

/** IIM. Unlike a cloud's walk, it keeps its first steps. */
export function recordWalk(system: WholeSystem, cell: number, steps: number, random: Random): Recording {
  const solver = createPreimageSolver(system);
  const roots = new Float64Array(2 * solver.degree);
  const points = new Float64Array(2 * (steps + 1));
  points.set(findStartPoint(system));
  for (let at = 0; at < 2 * steps; at += 2) {
    solver.all(points, at, roots);
    const branch = 2 * random.below(solver.degree);
    points[at + 2] = roots[branch];
    points[at + 3] = roots[branch + 1];
  }
  const counts = Array.from({ length: steps + 1 }, (_, step) => step + 1);
  return { system, points, counts, cell, visits: countVisits(points, cell, 1) };
}

/** MIIM, until every branch is cut. The fixed point is not taken again, or the tree would repeat itself. */
export function recordTree(system: WholeSystem, cell: number): Recording {
  const start = findStartPoint(system);
  const roots = listPreimages(system, start).flat();
  const others = roots.toSpliced(findNearestRoot(Float64Array.from(roots), ...start), 2);
  const counts = [1];
  const tree = growTree(system, Float64Array.from(others), cell, VISITS, (count) => counts.push(1 + count));
  counts.push(1 + tree.length / 2);
  const points = Float64Array.from([...start, ...tree]);
  return { system, points, counts, cell, visits: countVisits(points, cell, counts[1]) };
}

/** A recording that has ended stays as it is. */
export const countAfter = ({ counts }: Recording, step: number): number =>
  counts[Math.min(step, counts.length - 1)];

/** What one step did. Step 0 only stands at the fixed point. */
export interface PlanarStep {
  readonly from: Complex;
  readonly preimages: readonly { readonly z: Complex; readonly isKept: boolean }[];
}

export function recallStep(recording: Recording, step: number): PlanarStep {
  const { system, points, counts, cell } = recording;
  const pointAt = (i: number): Complex => [points[2 * i], points[2 * i + 1]];
  if (step === 0) return { from: pointAt(0), preimages: [] };
  const last = Math.min(step, counts.length - 1) - 1;
  const added = Array.from({ length: counts[last + 1] - counts[last] }, (_, k) => pointAt(counts[last] + k));
  const preimages = listPreimages(system, pointAt(last)).map((z) => {
    // A root finder's last digits depend on its guesses. Of two roots that coincide, one may be kept.
    const match = added.findIndex((point) => distance(point, z) < 1e-4 * cell);
    if (match >= 0) added.splice(match, 1);
    return { z, isKept: match >= 0 };
  });
  return { from: pointAt(last), preimages };
}

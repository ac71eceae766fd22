// How many iterations a picture needs, from the escape times of a sample of its pixels.

import { memo } from "../../base/memo.ts";
import type { Note } from "../../base/note.ts";
import { Newton } from "../../dynamics/analysis/newton.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import { Perturbation } from "../../dynamics/deep/perturbation.ts";
import { followPoints } from "../../dynamics/orbits/follow-points.ts";
import { type Detail, Orbits } from "../../dynamics/orbits/orbits.ts";
import { compileNewtonStep } from "../../kernel/newton-program.ts";
import { compileStep, stepCost } from "../../kernel/program.ts";
import { add, type Complex, scale } from "../../math/complex.ts";
import { type Dynamics, HIGHEST_CAP } from "../../system/system.ts";
import type { Grid } from "../geometry/grid.ts";

/** A number of iterations, or null for as many as the view needs. */
export type Cap = number | null;

export interface Sampled {
  readonly dynamics: Dynamics;
  readonly grid: Grid;
}

/** The default cap, and the least that is chosen automatically. */
export const USUAL_CAP = 200;
/** Within doubles no step is skipped, and an automatic cap stops sooner. */
const HIGHEST_SHALLOW_CAP = 1_000_000;
const highestFor = (dynamics: Dynamics): number => (frameOf(dynamics) ? HIGHEST_CAP : HIGHEST_SHALLOW_CAP);

/** The share of a sample that an automatic cap may lose. It is well under 1%, since the sample is small. */
const AUTO_LOSS = 0.003;
/** A fixed cap decides a picture if it loses this share. */
const DECIDING_LOSS = 0.2;
/** Up to this cap every open orbit is followed. Past it, if escapes have ceased, only a few look for later ones. */
const CHEAP_CAP = 4096;
const PROBES = 32;
/** Past doubles, the check of a fixed cap follows an orbit for at most this many steps and skips. */
const MOST_CHECKED_MOVES = 100_000;

export function spreadOver({ corner, across, down, width, height }: Grid, side: number): Complex[] {
  return Array.from({ length: side * side }, (_, i) => {
    // A rank-1 lattice: no two samples share a row or a column, so no line of the picture counts twice.
    const [column, row] = [(width * (i + 0.5)) / side ** 2, height * ((0.5 + i * 0.6180339887) % 1)];
    return add(corner, add(scale(across, column), scale(down, row)));
  });
}

/**
 * The escape times of some points, and the points that neither escaped nor fell into a cycle. With `distance`, one
 * whose derivative has overflowed is not open either: it lies on the set, as chaotic orbits on the real axis do.
 */
function follow(
  dynamics: Dynamics,
  points: Complex[],
  cap: number,
  detail: Detail = "time",
): { times: number[]; open: Complex[] } {
  const runner = dynamics.set === "newton" ? new Newton(dynamics, cap) : new Orbits(dynamics, cap, detail);
  const times = followPoints(runner, points).map(({ time }) => time);
  const staysForGood = (i: number): boolean =>
    runner instanceof Orbits &&
    (runner.isInCycle(i) || (detail === "distance" && !(runner.derivativeNorm(i) < Infinity)));
  return {
    times: times.filter((time) => time > 0),
    open: points.filter((_, i) => times[i] < 0 && !staysForGood(i)),
  };
}

/** Whether a deep orbit skips so little on its way to a cap, as beside a parabolic point, that no check can wait. */
function isTooSlow(dynamics: Dynamics, [x, y]: Complex, cap: number): boolean {
  if (dynamics.set === "newton" || !dynamics.frame || cap <= MOST_CHECKED_MOVES) return false;
  const orbit = new Perturbation(dynamics.frame, false);
  orbit.startAt(x, y);
  for (let moves = 0; moves < MOST_CHECKED_MOVES; moves++)
    if (orbit.advance(cap, 1) !== "going" || orbit.steps >= cap) return false;
  return true;
}

/** The escape times over `from` of some points, under caps that grow until at most `spare` points are open. */
function findLateEscapes(
  dynamics: Dynamics,
  points: Complex[],
  from: number,
  spare: number,
  isCheck = false,
) {
  const cost =
    dynamics.set === "newton"
      ? 4 * stepCost(compileNewtonStep(dynamics))
      : stepCost(compileStep(dynamics, 0));
  const highest = highestFor(dynamics);
  const late: number[] = [];
  let { open, times } = follow(dynamics, points, from);
  for (let cap = from; open.length > spare && cap < highest; ) {
    cap = Math.min(highest, Math.max(USUAL_CAP, 4 * cap));
    if (isCheck && isTooSlow(dynamics, open[0], cap)) return { late, isUnsure: true };
    if (cap > CHEAP_CAP && times.length < 2) {
      // Costly steps get a shorter search.
      if (cap * cost > 12 * highest) break;
      const probes = open.filter((_, i) => i % Math.ceil(open.length / PROBES) === 0);
      // Past doubles a chaotic orbit can skip no step, so it must not be followed to the highest cap.
      const probed = follow(dynamics, probes, cap, frameOf(dynamics) ? "distance" : "time");
      if (probed.times.length + probed.open.length === 0) break;
      if (probed.times.length === 0) continue;
    }
    ({ open, times } = follow(dynamics, open, cap));
    late.push(...times);
  }
  return { late, isUnsure: false };
}

function roundUp(cap: number): number {
  const unit = 10 ** Math.floor(Math.log10(cap) - 0.3);
  return unit * Math.ceil(cap / unit);
}

/** A cap under which at most 1% of a grid's samples stay that would escape later. */
export const automaticCap = memo((dynamics: Dynamics, grid: Grid): number => {
  const points = spreadOver(grid, 45);
  const spare = Math.floor(AUTO_LOSS * points.length);
  const late = findLateEscapes(dynamics, points, USUAL_CAP, spare / 2).late.sort((a, b) => b - a);
  return late.length > spare ? Math.min(highestFor(dynamics), roundUp(1.25 * late[spare])) : USUAL_CAP;
}, 8);

/** The note that is due if a fixed cap decides the picture on any of the grids. */
function checkCap(samples: readonly Sampled[], cap: number): Note[] {
  const checks = samples.map(({ dynamics, grid }) => {
    const points = spreadOver(grid, 12);
    const { late, isUnsure } = findLateEscapes(
      dynamics,
      points,
      cap,
      (DECIDING_LOSS * points.length) / 2,
      true,
    );
    return { decides: late.length / points.length >= DECIDING_LOSS, isUnsure };
  });
  if (!checks.some(({ decides, isUnsure }) => decides || isUnsure)) return [];
  const text = checks.some(({ decides }) => decides)
    ? `the cap of ${cap} iterations decides this result: much of what it counts as the set is not; set iterations to auto`
    : `the cap of ${cap} iterations may decide this result, whose orbits are too slow to check; set iterations to auto`;
  return [{ text, topic: "cap", remedy: { label: "Use auto", fields: { iterations: null } } }];
}

/** The cap of whatever is computed on some grids: the one asked for, checked unless time is short, or what they need. */
export function resolveCap(
  asked: Cap,
  samples: readonly Sampled[],
  checks = false,
): { iterations: number; notes: Note[] } {
  if (asked !== null) return { iterations: asked, notes: checks ? checkCap(samples, asked) : [] };
  return {
    iterations: Math.max(...samples.map(({ dynamics, grid }) => automaticCap(dynamics, grid))),
    notes: [],
  };
}

/** Spirals and near-parabolic sets need this many steps before their edge can be told from its surroundings. */
export const capForEdge = (iterations: number): number => Math.max(iterations, 3000);

/** The times at which a sample of some grids escapes, from the soonest. */
export const sampleEscapeTimes = (samples: readonly Sampled[], cap: number): number[] =>
  samples
    .flatMap(({ dynamics, grid }) => follow(dynamics, spreadOver(grid, 24), cap).times)
    .sort((a, b) => a - b);

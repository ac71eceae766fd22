// Where a root finder leads: the roots, and the cycles that hold the points which never converge.

import { memo } from "../../base/memo.ts";
import { findLeadingTerm } from "../../formula/polynomial.ts";
import { MAX_WHOLE_POWER } from "../../formula/terms.ts";
import { compileNewtonStep, matchUnity } from "../../kernel/newton-program.ts";
import { Stepper } from "../../kernel/stepper.ts";
import {
  abs,
  add,
  type Complex,
  distance,
  div,
  modulus,
  rootsOfUnity,
  scale,
  sub,
} from "../../math/complex.ts";
import { allRoots, findMultipleRoot, pointsOnCircle, pointsOnSpiral } from "../../math/roots.ts";
import { describeMap, roughSize } from "../../system/map.ts";
import type { NewtonMethod } from "../../system/system.ts";
import type { Ending } from "../orbits/follow-points.ts";
import { NewtonSteps } from "../orbits/newton-steps.ts";
import { findNearestRoot } from "../preimages/solver.ts";
import { findRealCycle } from "./real-cycle.ts";
import { type CheckedCycle, type Cycle, isSameCycle, SAFETY, shorten } from "./refine-cycle.ts";
import { RoundedStep } from "./rounding.ts";

/** Ends this close together are one root: at a multiple root, the method stops well short. */
const SAME_ROOT = 1e-4;
const SEARCH_STARTS = 1000;
const SEARCH_REACH = 8;
const SEARCH_STEPS = 1000;
/** Of a function that is no polynomial, only the nearest to 0 are listed. */
const MOST_ROOTS = 48;
const LONGEST_CYCLE = 64;
/** A value this many times its rounding has the digits to tell a root's multiplicity. */
const CLEAR = 1e4;

export interface Root {
  readonly point: Complex;
  readonly multiplicity: number;
  /** Within this distance of a repeated root the function is all rounding. Else 0. */
  readonly scatter: number;
}

export const newtonStepper = ({ set, f, search }: NewtonMethod): Stepper =>
  new Stepper(compileNewtonStep({ set, f, search }));

/** Roots are found by Newton's method itself, whichever finder is shown. */
export const plainNewton = ({ set, f }: NewtonMethod): NewtonMethod => ({ set, f });

/** A root as a fixed point of the step. Null if the step moves it, as a scheme that divides Q may. */
export function rootAsCycle(method: NewtonMethod, { point, multiplicity, scatter }: Root): Cycle | null {
  if (!method.search) return { points: [point], multiplier: [1 - 1 / multiplicity, 0], kind: "attracting" };
  // Central differences, from where the function has digits.
  const nudge = Math.max(1e-5 * (1 + abs(point)), 30 * scatter);
  const stepper = newtonStepper(method);
  const [right, left] = [nudge, -nudge].map((by) => stepper.follow(add(point, [by, 0]), 2)[1]);
  if (!(distance(scale(add(right, left), 0.5), point) < nudge)) return null;
  const unit = scatter > 0 ? 100 : 1e6;
  const [re, im] = scale(sub(right, left), 0.5 / nudge).map((part) => Math.round(unit * part) / unit + 0);
  const excess = Math.hypot(re, im) - 1;
  const kind = Math.abs(excess) < 2 / unit ? "indifferent" : excess < 0 ? "attracting" : "repelling";
  return { points: [point], multiplier: [re, im], kind };
}

/** Steps on for as long as the moves shrink. Null at a pole, where the method also stands still. */
function polishRoot(stepper: Stepper, near: Complex): Root | null {
  const next = (z: Complex): Complex => stepper.follow(z, 2)[1];
  let z = near;
  for (let k = 0, last = Infinity; k < SEARCH_STEPS && distance(next(z), z) < last; k++) {
    last = distance(next(z), z);
    z = next(z);
  }
  // Beside a root of multiplicity m, a step keeps 1 − 1/m of the distance.
  const kept = distance(next(add(z, [SAME_ROOT, 0])), z) / SAME_ROOT;
  const [re, im] = z.map((part) => (Math.abs(part) < 1e-15 * (1 + abs(z)) ? 0 : part));
  return kept < 1 ? { point: [re, im], multiplicity: Math.round(1 / (1 - kept)), scatter: 0 } : null;
}

/** Whether f at a point is within some multiple of its own rounding. */
function isLost(f: RoundedStep, z: Complex, margin: number): boolean {
  const { value, rounding } = f.expand(z);
  return modulus(value) < margin * rounding;
}

/**
 * The root by which the method stopped. Rounding scatters a repeated root of a sum, such as z² − 2z + 1, so that one
 * is counted and placed from a circle round it.
 */
function locateRoot(method: NewtonMethod, near: Complex): Root | null {
  const polished = polishRoot(newtonStepper(plainNewton(method)), near);
  if (!describeMap(method.f).isHolomorphic) return polished;
  const f = new RoundedStep(method.f);
  const isScattered = isLost(f, add(near, [SAME_ROOT, 0]), CLEAR);
  if (!isScattered && (polished?.multiplicity ?? 1) === 1) return polished;
  const size = Math.max(1, abs(near));
  const found = findMultipleRoot(near, size, (z) => {
    f.stepper.follow(z, 1);
    return div(f.stepper.z, f.stepper.derivative);
  });
  if (!found) return polished;
  const { centre, error, multiplicity } = found;
  const point: Complex = [shorten(centre[0], error), shorten(centre[1], error)];
  if (!(distance(point, near) < SAME_ROOT || isLost(f, point, SAFETY))) return polished;
  let scatter = isScattered && multiplicity > 1 ? SAME_ROOT / 100 : 0;
  while (scatter > 0 && scatter < size && isLost(f, add(point, [scatter, 0]), SAFETY)) scatter *= 1.25;
  return { point, multiplicity, scatter };
}

/** The degree of a function that is a polynomial whose roots can all be found. */
export function solvableDegree({ f }: NewtonMethod): number | null {
  const degree = findLeadingTerm(describeMap(f).step, f.c, 1)?.degree ?? 0;
  return degree >= 1 && degree <= MAX_WHOLE_POWER ? degree : null;
}

function guessRoots(method: NewtonMethod): Complex[] {
  const degree = solvableDegree(method);
  if (!degree) return pointsOnSpiral(SEARCH_STARTS, SEARCH_REACH);
  const stepper = new Stepper(method.f, 1);
  return allRoots(pointsOnCircle(degree, Math.fround(1.1 * roughSize(method.f))), (z) => {
    stepper.follow(z, 1);
    return div(stepper.z, stepper.derivative);
  });
}

/** From 0 outwards. */
export const findRoots = (method: NewtonMethod): Root[] => searchRoots(plainNewton(method));

const searchRoots = memo((method: NewtonMethod): Root[] => {
  const unity = matchUnity(method.f);
  if (unity) return rootsOfUnity(unity).map((point) => ({ point, multiplicity: 1, scatter: 0 }));
  const roots: Root[] = [];
  const isKnown = (z: Complex): boolean =>
    roots.some(({ point, scatter }) => distance(point, z) < SAME_ROOT + scatter);
  const guesses = guessRoots(method);
  const f = new RoundedStep(method.f);
  for (const [k, { time, end }] of new NewtonSteps(method, SEARCH_STEPS).follow(guesses).entries()) {
    // From a guess that is as good as rounding allows, the method may be thrown anywhere.
    const near = isLost(f, guesses[k], SAFETY) ? guesses[k] : time < 0 ? null : end;
    const root = near && !isKnown(near) ? locateRoot(method, near) : null;
    if (root && !isKnown(root.point)) roots.push(root);
  }
  const size = ({ point }: Root): number => Math.fround(abs(point));
  roots.sort((a, b) => size(a) - size(b) || b.point[1] - a.point[1] || b.point[0] - a.point[0]);
  return solvableDegree(method) ? roots : roots.slice(0, MOST_ROOTS);
}, 4);

/** Numbers the root at which a point ended. One that is not listed gets a number from its place. */
export function createRootIndex(method: NewtonMethod): (x: number, y: number) => number {
  const roots = findRoots(method);
  const points = Float64Array.from(roots.flatMap(({ point }) => point));
  const isPlain = !method.search && !method.tolerance;
  // Another finder or tolerance may stop well short, and a point then counts for the nearest root.
  const reaches = Float64Array.from(roots, ({ point }) =>
    isPlain ? 2 * SAME_ROOT : Math.min(1, ...roots.map((other) => distance(other.point, point) / 2 || 1)),
  );
  const isComplete = !isPlain && solvableDegree(method) !== null && roots.length > 0;
  let last = 0;
  return (x, y) => {
    for (let tried = 0; tried < points.length; tried += 2, last = (last + 2) % points.length)
      if (Math.abs(x - points[last]) + Math.abs(y - points[last + 1]) < reaches[last / 2]) return last / 2;
    if (isComplete) return findNearestRoot(points, x, y) / 2;
    return points.length / 2 + ((Math.floor(Math.SQRT2 * x + Math.E * y + Math.LN2) * 7) & 63);
  };
}

/** The attracting cycle that holds an orbit which has not converged. */
export const findTrap = (stepper: Stepper, end: Complex): CheckedCycle | null =>
  findRealCycle(stepper, end, LONGEST_CYCLE);

/** So fine that a point which stops has reached a fixed point. */
const SETTLED = 1e-13;

/** Where a finder's points come to rest, or are after many steps. */
export const settle = (method: NewtonMethod, starts: readonly Complex[]): Ending[] =>
  new NewtonSteps({ ...method, tolerance: method.search && SETTLED }, SEARCH_STEPS).follow(starts);

/** The root at which a point has settled. Unlike Newton's method, another finder may settle elsewhere. */
export function findRootAt(method: NewtonMethod, end: Complex): Root | null {
  const root = locateRoot(method, end);
  return root && (!method.search || distance(root.point, end) < SAME_ROOT + root.scatter) ? root : null;
}

export function findTraps(method: NewtonMethod, reach: number): CheckedCycle[] {
  const stepper = newtonStepper(method);
  const roots = findRoots(method);
  const newton = newtonStepper(plainNewton(method));
  const isRoot = (z: Complex): boolean => distance(newton.follow(z, 2)[1], z) < SAME_ROOT;
  const open = settle(method, pointsOnSpiral(SEARCH_STARTS, reach)).filter(
    ({ time, end }) =>
      (method.search ? !isRoot(end) : time < 0) &&
      !roots.some(({ point, scatter }) => distance(point, end) < scatter),
  );
  const traps: CheckedCycle[] = [];
  for (const { end } of open.slice(0, 100)) {
    const trap = findTrap(stepper, end);
    if (trap && !traps.some((known) => isSameCycle(known, trap))) traps.push(trap);
  }
  return traps;
}

/** The half side of a square about 0 that shows the roots, or the nearest few of many. */
export function findRootReach(method: NewtonMethod): number {
  const roots = findRoots(method).slice(0, solvableDegree(method) ?? 3);
  const farthest = Math.max(0, ...roots.map(({ point }) => abs(point)));
  return farthest < 1.9 ? 2 : Math.ceil(1.4 * farthest);
}

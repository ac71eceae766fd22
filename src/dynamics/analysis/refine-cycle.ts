// From a rough orbit to a cycle that has been checked, with its errors.

import { abs, add, type Complex, distance, div, mul, ONE, power, sub, ZERO } from "../../math/complex.ts";
import { findMultipleRoot } from "../../math/roots.ts";
import type { Expansion, RoundedStep } from "./rounding.ts";

export type Stability = "attracting" | "indifferent" | "repelling";

export interface Cycle {
  readonly points: Complex[];
  readonly multiplier: Complex;
  /** Indifferent where the multiplier's modulus is within its error of 1. */
  readonly kind: Stability;
}

export interface CheckedCycle extends Cycle {
  /** Of each point. */
  readonly errors: number[];
  readonly multiplierError: number;
  /** Of each point, as a root of fⁿ(z) − z, where n is the length of the orbit that was refined. */
  readonly multiplicity: number;
}

const NEWTON_STEPS = 80;
/** Error bounds are of first order, so comparisons allow this many times as much. */
export const SAFETY = 4;

const multiplierOf = (steps: Expansion[]): Complex => steps.map((step) => step.derivative).reduce(mul);

/** Solves xₖ₊₁ = slopeₖ·xₖ + offsetₖ round a cycle, in the direction in which errors shrink. */
function solveCyclic(slopes: Complex[], offsets: Complex[], gap: Complex): Complex[] {
  const period = slopes.length;
  const afterLap = slopes.reduce((x, slope, k) => add(mul(slope, x), offsets[k]), ZERO);
  const xs = [div(afterLap, gap)];
  if (abs(slopes.reduce(mul)) <= 1) {
    for (let k = 0; k < period - 1; k++) xs[k + 1] = add(mul(slopes[k], xs[k]), offsets[k]);
  } else {
    for (let k = period - 1; k > 0; k--) xs[k] = div(sub(xs[(k + 1) % period], offsets[k]), slopes[k]);
  }
  return xs;
}

/** How far each point can be from the true cycle: every step's error, carried round to it, over |1 − multiplier|. */
function boundErrors(steps: Expansion[]): number[] {
  const gap = distance(multiplierOf(steps), ONE);
  return steps.map((_, first) => {
    return carryError([...steps.slice(first), ...steps.slice(0, first)], 0)[steps.length] / gap;
  });
}

/** An error in the first point, carried round one lap with each step's own. */
function carryError(steps: Expansion[], first: number): number[] {
  const errors = [first];
  for (const [k, step] of steps.entries()) errors.push(abs(step.derivative) * errors[k] + step.error);
  return errors;
}

function boundMultiplierError(steps: Expansion[], errors: number[]): number {
  const boundBy = (moves: number[]): number => {
    let [modulus, error] = [1, 0];
    for (const [k, { derivative, secondDerivative }] of steps.entries()) {
      const slope = abs(derivative);
      error = error * slope + modulus * (abs(secondDerivative) * moves[k] + 2 * Number.EPSILON * slope);
      modulus *= slope;
    }
    return error;
  };
  // Where the multiplier is near 1 the points err together, and what that does to it can cancel.
  let [first, second] = [ONE, ZERO];
  for (const { derivative, secondDerivative } of steps) {
    second = add(mul(secondDerivative, mul(first, first)), mul(derivative, second));
    first = mul(derivative, first);
  }
  const apart = boundBy(errors);
  const together = abs(second) * errors[0] + boundBy(carryError(steps, 0)) + apart * apart;
  return Number.isNaN(together) ? apart : Math.min(together, apart);
}

/**
 * Newton's method on all the points at once (multiple shooting), until each step lands on the next point to within
 * its rounding. Iterating one point for a whole lap would magnify its error by the multiplier.
 */
function closeOrbit(map: RoundedStep, orbit: Complex[]): { points: Complex[]; steps: Expansion[] } | null {
  for (let pass = 0, points = orbit, wasClosed = false; pass < NEWTON_STEPS; pass++) {
    const steps = points.map((z) => map.expand(z));
    const misses = steps.map(({ value }, k) => sub(value, points[(k + 1) % points.length]));
    if (!misses.every((miss, k) => abs(miss) + steps[k].error < Infinity)) break;
    const gap = sub(ONE, multiplierOf(steps));
    const isClosed = misses.every((miss, k) => abs(miss) <= 2 * steps[k].error);
    // One more step wins the last digits, but at a multiple root it would divide noise by noise.
    if (isClosed && (pass === 0 || wasClosed || abs(gap) < 1e-4)) return { points, steps };
    wasClosed ||= isClosed;
    const slopes = steps.map((step) => step.derivative);
    points = solveCyclic(slopes, misses, gap).map((move, k) => add(points[k], move));
  }
  return null;
}

type Located = Pick<CheckedCycle, "points" | "errors">;

/** Whether one cycle is the other, begun `shift` points later. Single points of a dust's cycles can round alike. */
function matchesAt(first: Located, second: Located, shift: number): boolean {
  return first.points.every((z, k) => {
    const at = (k + shift) % second.points.length;
    return distance(z, second.points[at]) <= SAFETY * (first.errors[k] + second.errors[at]);
  });
}

export function isSameCycle(first: Located, second: Located): boolean {
  return (
    first.points.length === second.points.length &&
    first.points.some((_, shift) => matchesAt(first, second, shift))
  );
}

/** The number with the fewest digits among those within an error of x. */
export function shorten(x: number, error: number): number {
  const roundings = Array.from({ length: 15 }, (_, k) => Number(x.toPrecision(k + 1)));
  return [0, ...roundings].find((rounded) => Math.abs(rounded - x) <= error) ?? x;
}

/** The one cycle that rounding scatters into several where the multiplier is 1. */
function mergeMultiple(map: RoundedStep, near: CheckedCycle): CheckedCycle | null {
  const period = near.points.length;
  const size = Math.max(map.size, 1e-4 * abs(near.points[0]));
  const root = findMultipleRoot(near.points[0], size, (z) => map.stepper.cycleCorrection(z, period));
  if (!root) return null;
  const { centre, error, multiplicity } = root;
  if (multiplicity === 1) return near;
  const points = map.stepper.follow([shorten(centre[0], error), shorten(centre[1], error)], period);
  const steps = points.map((z) => map.expand(z));
  const errors = carryError(steps, 2 * error);
  // Roots that lie close, but not within rounding of each other, have a mean that is no root.
  if (!(distance(steps[period - 1].value, points[0]) <= SAFETY * carryError(steps, 0)[period])) return null;
  const multiplierError = boundMultiplierError(steps, errors);
  return { points, multiplier: ONE, kind: "indifferent", errors, multiplierError, multiplicity };
}

function closeCycle(map: RoundedStep, orbit: Complex[]): CheckedCycle | null {
  const closed = closeOrbit(map, orbit);
  if (!closed) return null;
  const { points, steps } = closed;
  const multiplier = multiplierOf(steps);
  const errors = boundErrors(steps);
  const multiplierError = boundMultiplierError(steps, errors);
  const excess = abs(multiplier) - 1;
  const kind =
    Math.abs(excess) <= SAFETY * multiplierError ? "indifferent" : excess < 0 ? "attracting" : "repelling";
  const cycle: CheckedCycle = { points, multiplier, kind, errors, multiplierError, multiplicity: 1 };
  // Kantorovich's condition: the root is simple if the derivative hardly changes within its error.
  const gap = distance(multiplier, ONE);
  return 2 * SAFETY * multiplierError < gap ? cycle : gap < 1e-2 ? mergeMultiple(map, cycle) : null;
}

/** Whether the multiplier over some laps is 1, to within its error. */
export function isParabolicOver({ multiplier, multiplierError }: CheckedCycle, laps: number): boolean {
  return distance(power(multiplier, laps), ONE) <= SAFETY * laps * multiplierError;
}

/** The cycle near an orbit, at its least period, or null if Newton's method reaches none that doubles resolve. */
export function refineCycle(map: RoundedStep, orbit: Complex[]): CheckedCycle | null {
  const cycle = closeCycle(map, orbit);
  if (!cycle) return null;
  const period = orbit.findIndex((_, k) => k > 0 && orbit.length % k === 0 && matchesAt(cycle, cycle, k));
  if (period < 0) return cycle;
  const least = closeCycle(map, cycle.points.slice(0, period));
  // Otherwise a longer cycle hides within rounding of this one, and must count as not found.
  const hasMerged = least && isParabolicOver(least, orbit.length / period);
  return least && { ...least, multiplicity: hasMerged ? cycle.multiplicity : 1 };
}

/** A cycle as it is listed. Parts that are smaller than their error become 0, so that a real cycle is real. */
export function tidyCycle({ points, errors, multiplier, multiplierError, kind }: CheckedCycle): Cycle {
  const tidy = (z: Complex, error: number): Complex => {
    const [re, im] = z.map((part) => (Math.abs(part) <= Math.min(error, 1e-14 * (1 + abs(z))) ? 0 : part));
    return [re, im];
  };
  return {
    points: points.map((z, k) => tidy(z, errors[k])),
    multiplier: tidy(multiplier, multiplierError),
    kind,
  };
}

// Periodic and preperiodic points of zⁿ + c to any number of places, by Newton's method. The equations are evaluated
// with big integers and their derivatives in doubles, so each round gains up to 15 digits.

import {
  add,
  type Complex,
  distance,
  div,
  modulus,
  mul,
  ONE,
  power,
  scale,
  sub,
  turn,
  ZERO,
} from "../../math/complex.ts";
import { type ExactComplex, fromFixedPoint } from "../../math/decimal.ts";
import { bitsFor, ExactOrbit, moveBack, offsetOf } from "../deep/exact-orbit.ts";

/** Corrections are doubles. */
export const MOST_PLACES = 320;
const MOST_ROUNDS = 60;
/** Past this the big integers would grow without end, so an orbit stops, and its derivatives are no numbers. */
const ESCAPED = 1e4;

/** An orbit with its derivatives by its start z and by c. */
export class Lap {
  byZ = ONE;
  byC = ZERO;
  byZZ = ZERO;
  byZC = ZERO;
  /** For the orbit of c itself: the least move of c that would take one of its points to 0, to first order. */
  clearance = 1;
  private readonly orbit: ExactOrbit;
  private readonly degree: number;
  private readonly places: number;
  private marked: readonly bigint[] = [];
  /** The derivative since the mark, with every digit. */
  private product: readonly bigint[] = [];

  constructor(degree: number, c: ExactComplex, z: ExactComplex, places: number) {
    // An orbit that passes near 0, or a double root, takes twice the digits.
    this.orbit = new ExactOrbit(degree, c, z, bitsFor(2 * places));
    this.degree = degree;
    this.places = places;
    this.mark();
  }

  mark(): this {
    const { x, y, numbers } = this.orbit;
    this.marked = [x, y];
    this.product = [numbers.one, 0n];
    return this;
  }

  run(steps: number): this {
    const { orbit, degree } = this;
    for (let k = 0; k < steps; k++) {
      const z = this.toComplex([orbit.x, orbit.y]);
      if (!(modulus(z) < ESCAPED)) {
        this.byZ = [Number.NaN, Number.NaN];
        this.byZZ = this.byZ;
        break;
      }
      this.clearance = Math.min(this.clearance, modulus(z) / modulus(add(this.byZ, this.byC)));
      const lower = scale(degree > 2 ? power(z, degree - 2) : ONE, degree);
      const slope = mul(lower, z);
      const bend = mul(scale(lower, degree - 1), this.byZ);
      this.byZZ = add(mul(slope, this.byZZ), mul(bend, this.byZ));
      this.byZC = add(mul(slope, this.byZC), mul(bend, this.byC));
      this.byZ = mul(slope, this.byZ);
      this.byC = add(mul(slope, this.byC), ONE);
      this.product = this.product.map((part) => part * BigInt(degree));
      for (let n = 1; n < degree; n++) this.product = this.times(this.product, [orbit.x, orbit.y]);
      orbit.step();
    }
    return this;
  }

  get point(): ExactComplex {
    const { x, y, numbers } = this.orbit;
    return [
      fromFixedPoint(x, numbers.bits, this.places + 4),
      fromFixedPoint(y, numbers.bits, this.places + 4),
    ];
  }

  /** How far the orbit is from where it was at the mark. */
  get gap(): Complex {
    return this.toComplex([this.orbit.x - this.marked[0], this.orbit.y - this.marked[1]]);
  }

  get multiplier(): Complex {
    return this.toComplex(this.product);
  }

  /** A power of the multiplier, less 1. */
  excess(exponent: number): Complex {
    let raised = this.product;
    for (let k = 1; k < exponent; k++) raised = this.times(raised, this.product);
    return this.toComplex([raised[0] - this.orbit.numbers.one, raised[1]]);
  }

  private times([a, b]: readonly bigint[], [x, y]: readonly bigint[]): bigint[] {
    const { shift } = this.orbit.numbers;
    return [(a * x - b * y) >> shift, (a * y + b * x) >> shift];
  }

  private toComplex([x, y]: readonly bigint[]): Complex {
    return [this.orbit.numbers.toNumber(x), this.orbit.numbers.toNumber(y)];
  }
}

/** Where a search may go, and when it is done. */
export interface Search {
  readonly degree: number;
  readonly places: number;
  /** How far the first unknown may move in all. */
  readonly reach: number;
}

function settle(
  guesses: readonly ExactComplex[],
  { places, reach }: Search,
  correct: (...points: ExactComplex[]) => readonly Complex[],
): ExactComplex[] | null {
  let [points, moved] = [guesses, ZERO];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const corrections = correct(...points);
    moved = add(moved, corrections[0]);
    if (!(modulus(moved) <= reach) || !corrections.flat().every(Number.isFinite)) return null;
    const next = points.map((point, k) => moveBack(point, corrections[k], places + 4));
    if (modulus(corrections[0]) <= 10 ** -places) return next;
    points = next;
  }
  return null;
}

/** The point that c's own orbit takes to a cycle, after `preperiod` steps. */
export function solvePreperiodic(
  search: Search,
  guess: ExactComplex,
  preperiod: number,
  period: number,
): ExactComplex | undefined {
  return settle([guess], search, (c) => {
    const lap = new Lap(search.degree, c, c, search.places).run(preperiod).mark();
    const before = add(lap.byZ, lap.byC);
    const { gap, byZ, byC } = lap.run(period);
    return [div(gap, sub(add(byZ, byC), before))];
  })?.[0];
}

/** The c whose critical orbit is periodic. */
export function solveCentre(search: Search, guess: ExactComplex, period: number): ExactComplex | undefined {
  return settle([guess], search, (c) => {
    const { gap, byC } = new Lap(search.degree, c, ZERO, search.places).run(period);
    return [div(gap, byC)];
  })?.[0];
}

/** A periodic point, by Schröder's step, which is as quick at a parabolic one. */
export function solvePeriodic(
  search: Search,
  c: ExactComplex,
  guess: ExactComplex,
  period: number,
): ExactComplex | undefined {
  return settle([guess], search, (z) => {
    const lap = new Lap(search.degree, c, z, search.places).run(period);
    const { gap, byZZ } = lap;
    if (modulus(gap) === 0) return [ZERO];
    const step = div(gap, lap.excess(1));
    return [div(step, sub(ONE, mul(step, div(byZZ, lap.excess(1)))))];
  })?.[0];
}

/** The point that some steps take to a target. */
export function solvePreimage(
  search: Search,
  c: ExactComplex,
  guess: ExactComplex,
  steps: number,
  target: ExactComplex,
): ExactComplex | undefined {
  return settle([guess], search, (z) => {
    const { point, byZ } = new Lap(search.degree, c, z, search.places).run(steps);
    return [div(offsetOf(point, target), byZ)];
  })?.[0];
}

/** The c with a cycle of some period near z, whose multiplier is a root of unity of some order. */
export function solveParabolic(
  search: Search,
  guesses: readonly [c: ExactComplex, z: ExactComplex],
  period: number,
  order: number,
): ExactComplex | undefined {
  return settle(guesses, search, (c, z) => {
    const lap = new Lap(search.degree, c, z, search.places).run(period);
    const { gap, byZ, byC, byZZ, byZC } = lap;
    const nearest = turn((360 * Math.round((order * Math.atan2(byZ[1], byZ[0])) / (2 * Math.PI))) / order);
    // That root has only the digits of a double, and the multiplier's power has all.
    const error =
      distance(byZ, nearest) < 1e-6 ? mul(lap.excess(order), scale(nearest, 1 / order)) : sub(byZ, nearest);
    const determinant = sub(mul(byC, byZZ), mul(lap.excess(1), byZC));
    return [
      div(sub(mul(gap, byZZ), mul(lap.excess(1), error)), determinant),
      div(sub(mul(byC, error), mul(gap, byZC)), determinant),
    ];
  })?.[0];
}

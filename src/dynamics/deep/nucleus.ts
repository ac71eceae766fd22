import { abs, add, type Complex, div, modulus, mul, ONE, scale, ZERO } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { bitsFor, ExactOrbit, moveBack, offsetOf } from "./exact-orbit.ts";

/** The centre of a hyperbolic component of a Mandelbrot set: a c for which 0 is periodic. */
export interface Nucleus {
  readonly centre: ExactComplex;
  readonly period: number;
  /** log₁₀ of the component's scale, where the whole set's is 1. */
  readonly logSize: number;
  /** Whether it is the body of a small copy, and not a bulb on another component. */
  readonly isPrimitive: boolean;
}

const MOST_ROUNDS = 48;
/** The centre is found to this many digits past its component's size, and never to more than doubles' range. */
const SPARE_DIGITS = 8;
const MOST_PLACES = 312;

const logModulus = (z: Complex): number => Math.log10(modulus(z));

/** One lap of the critical orbit: Newton's correction to c, and the size estimate 1/|z′·λ^(1/(n−1))|. */
function followLap(degree: number, c: ExactComplex, period: number, places: number) {
  const orbit = new ExactOrbit(degree, c, ZERO, bitsFor(places));
  let [z, byC, multiplier] = [ZERO, ONE, ONE];
  let nearest = Infinity;
  for (let k = 1; ; k++) {
    orbit.step();
    z = [orbit.numbers.toNumber(orbit.x), orbit.numbers.toNumber(orbit.y)];
    if (!(abs(z) < 1000)) return null;
    if (k === period) break;
    let slope = scale(z, degree);
    for (let n = 2; n < degree; n++) slope = mul(slope, z);
    byC = add(mul(slope, byC), ONE);
    multiplier = mul(slope, multiplier);
    nearest = Math.min(nearest, Math.abs(z[0]) + Math.abs(z[1]));
  }
  const logJuliaSize = -logModulus(multiplier) / (degree - 1);
  return {
    correction: div(z, byC),
    logSize: logJuliaSize - logModulus(byC),
    // A bulb's small Julia sets touch one another, so its orbit comes about as near to 0 as they are large.
    isPrimitive: (Math.log10(nearest) - logJuliaSize) * (degree - 1) > Math.log10(4 * degree),
  };
}

/** Newton's method for a nucleus of some period. Null if it strays farther than `reach` or does not settle. */
export function findNucleus(
  degree: number,
  guess: ExactComplex,
  period: number,
  reach: number,
  onRound?: (done: number) => void,
): Nucleus | null {
  let centre = guess;
  let places = Math.ceil(SPARE_DIGITS - Math.log10(reach));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const lap = followLap(degree, centre, period, places);
    if (!lap || !Number.isFinite(lap.logSize + lap.correction[0] + lap.correction[1])) return null;
    const { correction, logSize, isPrimitive } = lap;
    const needed = Math.min(MOST_PLACES, Math.ceil(SPARE_DIGITS - logSize));
    const isSettled = needed <= places && logModulus(correction) < 1 - needed;
    places = Math.max(places, needed);
    centre = moveBack(centre, correction, isSettled ? needed : places + 2);
    if (offsetOf(centre, guess).some((part) => Math.abs(part) > reach)) return null;
    if (isSettled) return { centre, period, logSize, isPrimitive };
    onRound?.(Math.min(1, Math.max(0, -logModulus(correction)) / needed));
  }
  return null;
}

// Where a ray lands. Newton's method proposes points near its end, and one is taken only if the ray closes in on it at
// the rate that the point's own cycle gives.

import { listDivisors } from "../../math/angle.ts";
import {
  add,
  type Complex,
  distance,
  div,
  modulus,
  mul,
  ONE,
  power,
  root,
  scale,
  ZERO,
} from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { moveBack, offsetOf } from "../deep/exact-orbit.ts";
import {
  Lap,
  MOST_PLACES,
  type Search,
  solveParabolic,
  solvePeriodic,
  solvePreimage,
  solvePreperiodic,
} from "./lap.ts";
import { SlopeOrbit } from "./slope-orbit.ts";
import type { RayTracer } from "./tracer.ts";

/** The most that an angle's preperiod and period add up to, for its landing point to be looked for. */
const LONGEST_ORBIT = 128;

export interface Landing {
  readonly point: ExactComplex;
  /** What each further period multiplies the ray's offset from the point by. Null at a parabolic point. */
  readonly ratio: Complex | null;
}

interface Candidate {
  readonly point: ExactComplex;
  /** Of a repelling cycle, over the ray's period. */
  readonly multiplier?: Complex;
  /** The degree with which the point maps to its cycle: n if it passes through 0. */
  readonly order?: number;
  /** At a parabolic point the distance falls as the depth to minus this. */
  readonly exponent?: number;
}

function* proposeMisiurewicz({ preperiod, period }: RayTracer, search: Search, end: ExactComplex) {
  const point = solvePreperiodic(search, end, preperiod, period);
  const lap = point && new Lap(search.degree, point, point, search.places).run(preperiod).mark().run(period);
  if (lap) yield { point, multiplier: lap.multiplier };
}

/** The parabolic cycle's period divides the ray's. Halfway out, the critical orbit circles it, a step for each petal. */
function* proposeRoots({ period }: RayTracer, search: Search, end: ExactComplex, laps: number) {
  const { degree, places } = search;
  for (const own of listDivisors(period)) {
    const petals = period / own;
    const lap = new Lap(degree, end, ZERO, places).run(period * Math.floor(laps / 2));
    const start = lap.mark().point;
    let sum = ZERO;
    for (let k = 1; k < petals; k++) sum = add(sum, lap.run(own).gap);
    const point = solveParabolic(
      search,
      [end, moveBack(start, scale(sum, -1 / petals), places)],
      own,
      petals,
    );
    if (point) yield { point, exponent: petals > 1 ? 1 : 2 };
  }
}

function* proposeInJuliaSet(ray: RayTracer, search: Search, end: ExactComplex, c: ExactComplex) {
  const { plane, preperiod, period } = ray;
  const { degree, places } = search;
  const follow = (z: ExactComplex, steps: number): Lap => new Lap(degree, c, z, places).run(steps);
  const orbit = new SlopeOrbit(plane, end, places);
  const sizes = Array.from({ length: preperiod }, (_, k) => modulus(orbit.runTo(k).z));
  const nearest = sizes.indexOf(Math.min(...sizes));
  for (const own of listDivisors(period)) {
    const periodic = solvePeriodic({ ...search, reach: 1 }, c, follow(end, preperiod).point, own);
    if (!periodic) continue;
    const lap = follow(periodic, own);
    const petals = period / own;
    // A c of 16 digits is parabolic only so nearly. A double root splits by the square root of that.
    const isParabolic = modulus(lap.excess(petals)) < (petals > 1 ? 1e-13 * period : 1e-7);
    const rate = isParabolic ? { exponent: 1 / petals } : { multiplier: power(lap.multiplier, petals) };
    const isCritical =
      preperiod > 0 &&
      modulus(offsetOf(follow(ZERO, preperiod - nearest).point, periodic)) < 10 ** (2 - places);
    const critical = isCritical && solvePreimage(search, c, end, nearest, ZERO);
    if (critical) yield { ...rate, point: critical, order: degree };
    const point = solvePreimage(search, c, end, preperiod, periodic);
    if (point) yield { ...rate, point };
  }
}

function verify(ray: RayTracer, laps: number, candidate: Candidate): Landing | null {
  const { point, multiplier, order = 1, exponent = 0 } = candidate;
  const shrinks = (from: number, to: number): Complex =>
    div(offsetOf(ray.pointAfter(to), point), offsetOf(ray.pointAfter(from), point));
  if (multiplier) {
    const ratio = shrinks(laps - 1, laps);
    const error = mul(power(ratio, order), multiplier);
    const isRight =
      modulus(multiplier) > 1 && distance(error, ONE) < 3e-4 * distance(div(ONE, multiplier), ONE);
    return isRight ? { point, ratio: div(ratio, root(error, order)) } : null;
  }
  // A ray falls on a tiny copy of the set far faster than that, long before it slows, and a quadratic one has one root.
  const isFalling = exponent === 2 && [laps, laps - 1].every((k) => modulus(shrinks(k - 1, k)) < 0.2);
  if (isFalling && ray.plane.degree === 2) return { point, ratio: null };
  const half = Math.floor(laps / 2);
  const ratio = shrinks(half, laps);
  const log: Complex = [Math.log(modulus(ratio)), Math.atan2(ratio[1], ratio[0])];
  const error = distance(scale(log, 1 / (exponent * Math.log(half / laps))), ONE);
  return error < (ray.plane.c ? 0.6 : 0.25) ? { point, ratio: null } : null;
}

/** To at least some decimal places. Null if the ray ends, or was not seen to land. */
export function landRay(ray: RayTracer, leastPlaces: number): Landing | null {
  const { plane, preperiod, period } = ray;
  if (preperiod + period > LONGEST_ORBIT) return null;
  const isRoot = !plane.c && preperiod === 0;
  let laps = Math.max(isRoot ? 4 : 2, Math.ceil(12 / period / Math.log2(plane.degree)));
  for (; ray.advanceTo(ray.depthAfter(laps)); laps = Math.ceil(1.4 * laps)) {
    const end = ray.pointAfter(laps);
    const moved = modulus(offsetOf(end, ray.pointAfter(Math.floor(laps / 2))));
    const places = Math.min(MOST_PLACES, Math.max(leastPlaces, Math.ceil(20 - Math.log10(ray.speed))));
    // With many petals, a ray is still far from its point when it has all but stopped.
    const search = { degree: plane.degree, places, reach: 4 * period * moved };
    const candidates: Iterable<Candidate> = plane.c
      ? proposeInJuliaSet(ray, search, end, plane.c)
      : isRoot
        ? proposeRoots(ray, search, end, laps)
        : proposeMisiurewicz(ray, search, end);
    for (const candidate of candidates) {
      const landing = verify(ray, laps, candidate);
      if (landing) return landing;
    }
  }
  return null;
}

/** Why a ray has no landing point, in words that can follow "the ray". */
export function explainNoLanding({ end, preperiod, period }: RayTracer): string {
  if (end) return "runs into a preimage of 0 and ends there, since this Julia set is a dust";
  return preperiod + period > LONGEST_ORBIT
    ? `has a preperiod and a period that add up to ${preperiod + period}, and landing points are found up to ${LONGEST_ORBIT}`
    : "closes in too slowly to tell where it lands";
}

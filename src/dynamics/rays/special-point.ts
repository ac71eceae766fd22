// The values of c whose critical orbit is finite: centres of components, and Misiurewicz points.

import { InputError } from "../../base/input-error.ts";
import { type Angle, formatAngle, listDivisors, type OrbitType } from "../../math/angle.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import { add, type Complex, modulus, sub } from "../../math/complex.ts";
import { countPlaces, type ExactComplex, roundToPlaces } from "../../math/decimal.ts";
import { explainNoLanding, landRay } from "./landing.ts";
import { Lap, MOST_PLACES, type Search, solveCentre, solvePreperiodic } from "./lap.ts";
import { RayTracer } from "./tracer.ts";

export type PointKind = "centre" | "misiurewicz";

/** The preperiod and the period are those of the orbit of c itself. A centre's preperiod is 0. */
export interface SpecialPoint extends OrbitType {
  readonly kind: PointKind;
  readonly centre: ExactComplex;
  /** The size of a centre's component, or of the detail round a Misiurewicz point, where the whole set's is 1. */
  readonly scale: number;
}

/** A point is given to this many digits past its scale, and as doubles where those are nearly as good. */
const SPARE_DIGITS = 17;
const LEAST_PLAIN_SCALE = 1e-3;

const placesFor = (scale: number): number =>
  Math.min(MOST_PLACES, Math.ceil(SPARE_DIGITS - Math.log10(scale)));

type Checked = Omit<SpecialPoint, "centre">;

/** Whether Newton's step to the root of an equation is below the digits that c has. */
const closes = (gap: Complex, slope: Complex, places: number): boolean =>
  modulus(gap) <= 10 ** (3 - places) * modulus(slope);

/** Iterates c with big integers, for the least period that divides the one expected. */
function checkCentre({ degree, places }: Search, c: ExactComplex, most: OrbitType): Checked | null {
  for (const period of listDivisors(most.period)) {
    const lap = new Lap(degree, c, c, places).run(period - 1);
    const slope = add(lap.byZ, lap.byC);
    if (!closes(toDoubles(lap.point), slope, places)) continue;
    const scale = 1 / modulus(slope) / modulus(lap.byZ) ** (1 / (degree - 1));
    return { kind: "centre", preperiod: 0, period, scale };
  }
  return null;
}

/** The same, and for the least preperiod. The cycle must repel. */
function checkMisiurewicz({ degree, places }: Search, c: ExactComplex, most: OrbitType): Checked | null {
  const follow = (preperiod: number, period: number): Lap | null => {
    const lap = new Lap(degree, c, c, places).run(preperiod).mark();
    const before = add(lap.byZ, lap.byC);
    const { gap, byZ, byC, multiplier } = lap.run(period);
    return closes(gap, sub(add(byZ, byC), before), places) && modulus(multiplier) > 1 ? lap : null;
  };
  for (const period of listDivisors(most.period)) {
    const lap = follow(most.preperiod, period);
    if (!lap) continue;
    let [low, preperiod] = [1, most.preperiod];
    // The guess is nearly always right, so its neighbour is tried first.
    for (let tried = preperiod - 1; low < preperiod; tried = (low + preperiod) >> 1) {
      if (follow(tried, period)) preperiod = tried;
      else low = tried + 1;
    }
    const { clearance } =
      preperiod + period < most.preperiod + most.period ? (follow(preperiod, period) ?? lap) : lap;
    return { kind: "misiurewicz", preperiod, period, scale: clearance };
  }
  return null;
}

/**
 * Newton's method from a guess, for a centre if the preperiod is 0. The point is checked by iterating it, and is null if
 * it is of the other kind, or farther than `reach`. It has the digits for its own scale, and for a view of some `size`.
 */
export function solveSpecialPoint(
  degree: number,
  guess: ExactComplex,
  type: OrbitType,
  reach: number,
  size: number,
): SpecialPoint | null {
  const places = Math.min(MOST_PLACES, Math.max(placesFor(size) + 4, ...guess.map(countPlaces)));
  const search = { degree, reach, places };
  const c = type.preperiod
    ? solvePreperiodic(search, guess, type.preperiod, type.period)
    : solveCentre(search, guess, type.period);
  const found = c && (type.preperiod ? checkMisiurewicz : checkCentre)(search, c, type);
  if (!found) return null;
  const { kind, preperiod, period, scale } = found;
  if (placesFor(scale) > places) return solveSpecialPoint(degree, c, found, reach, scale);
  const isPlain = Math.min(scale, 100 * size) > LEAST_PLAIN_SCALE;
  const round = (k: number) =>
    isPlain ? +roundToPlaces(c[k], SPARE_DIGITS + 4) : roundToPlaces(c[k], placesFor(Math.min(scale, size)));
  return { kind, preperiod, period, centre: [round(0), round(1)], scale };
}

/** The Misiurewicz point where a ray of the Mandelbrot set lands, or the centre of the component on whose root it does. */
export function findByAngle(degree: number, angle: Angle): SpecialPoint {
  const ray = new RayTracer({ degree, c: null }, angle);
  const refuse = (why: string) => new InputError(`the ray ${formatAngle(angle)} ${why}`, "angle");
  const landing = landRay(ray, 0);
  if (!landing) throw refuse(explainNoLanding(ray));
  const { preperiod, period } = ray;
  // From a root, Newton's method leads to the centre of its own component.
  const found = solveSpecialPoint(degree, landing.point, { preperiod, period }, 1, 1);
  if (found?.preperiod !== preperiod || (!preperiod && found.period !== period))
    throw refuse("lands on a point that iterating it did not confirm");
  return found;
}

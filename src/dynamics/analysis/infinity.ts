// What a Julia system that is no polynomial does near infinity.
import { Stepper } from "../../kernel/stepper.ts";
import { type Complex, div, modulus, ZERO } from "../../math/complex.ts";
import { pointsOnCircle } from "../../math/roots.ts";
import { describeMap } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { type Cycle, shorten } from "./refine-cycle.ts";

const DIRECTIONS = 8;
const STEPS = 32;
/** The farthest at which no power overflows stands for infinity. */
const RADII = [1e30, 1e12, 1e6, 1e3];
/** From here a multiplier has five digits: farther out, a point rounds onto the pole that it should pass. */
const MEASURED_AT = 1e6;

function followCircle(system: System, radius: number): Complex[][] {
  const stepper = new Stepper(system);
  return pointsOnCircle(DIRECTIONS, radius).map((z) => stepper.follow(z, STEPS));
}

/** Orbits from far away. There are none if a step overflows however near they start, or an exponential does. */
function followFarPoints(system: System): Complex[][] {
  for (const radius of RADII.slice(0, describeMap(system).isTranscendental ? 2 : undefined)) {
    const orbits = followCircle(system, radius);
    if (orbits.every(([, image]) => modulus(image) < Infinity)) return orbits;
  }
  return [];
}

/** The first step after which an orbit is at least some share as far out as it started, or −1. */
const findReturn = (orbit: Complex[], share: number): number =>
  orbit.findIndex((z, k) => k > 0 && !(modulus(z) < share * modulus(orbit[0])));

/** The attracting cycle that infinity is on, if it is longer than 1. Infinity is its last point. */
export function findCycleThroughInfinity(system: System): Cycle[] {
  const [orbit] = describeMap(system).isTranscendental ? [] : followFarPoints(system);
  const period = orbit ? findReturn(orbit, 1) : -1;
  if (period < 2) return [];
  // In the coordinate 1/z. A point that met the pole exactly had been drawn in by far more.
  const [near] = followCircle(system, Math.min(MEASURED_AT, modulus(orbit[0])));
  const ratio = modulus(near[period]) < 1e100 ? div(near[0], near[period]) : ZERO;
  if (!(modulus(ratio) < 0.999)) return [];
  const tidy = ([re, im]: Complex, error: number): Complex => [shorten(re, error), shorten(im, error)];
  const points = orbit.slice(1, period).map((z) => tidy(z, 1 / modulus(orbit[0])));
  return [{ points: [...points, [Infinity, 0]], multiplier: tidy(ratio, 1e-5), kind: "attracting" }];
}

/** Whether points from far away in every direction come nearer, and are not held by a cycle through infinity. */
export function doFarPointsReturn(system: System): boolean {
  const orbits = followFarPoints(system);
  const comesNearer = ([start, image]: Complex[]): boolean => modulus(image) < (1 - 1e-9) * modulus(start);
  return orbits.length > 0 && orbits.every(comesNearer) && findCycleThroughInfinity(system).length === 0;
}

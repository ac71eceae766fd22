import { abs, type Complex, distance, mul } from "../../math/complex.ts";
import { describeMap, escapeRadius } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { type Ending, followPoints } from "../orbits/follow-points.ts";
import { Orbits } from "../orbits/orbits.ts";
import { findRealCycle } from "./real-cycle.ts";
import { type CheckedCycle, isParabolicOver, refineCycle, SAFETY } from "./refine-cycle.ts";
import { RoundedStep } from "./rounding.ts";

export type Fate<Limit = CheckedCycle> = (
  | { readonly ends: "escape"; readonly step: number }
  /** It tends to an attracting or parabolic cycle. Over `laps` of a parabolic one, the multiplier is 1. */
  | { readonly ends: "cycle"; readonly cycle: Limit; readonly laps?: number }
  /** From this step on it is within rounding of a cycle that does not attract. */
  | { readonly ends: "landing"; readonly cycle: Limit; readonly step: number }
  | { readonly ends: "unknown"; readonly step: number }
) & {
  /** The step by which rounding has grown as large as the set, so that the true orbit may end otherwise. */
  readonly lostAt?: number;
};

/** Slow escapes, such as the 300 steps of c = 0.2501, must not pass for bounded orbits. */
const FATE_STEPS = 100_000;
const MAX_PERIOD = 2048;
const LANDING_STEPS = 128;
/** The orbits that do not escape share this many steps with error bounds, which are slow. */
const BOUNDED_STEPS = 20_000;

export const runOrbits = (system: System, starts: Complex[], steps = FATE_STEPS): Ending[] =>
  followPoints(new Orbits(system, steps, "time"), starts);

/** An orbit as discs, each of which holds the true point. */
export function* followDiscs(
  map: RoundedStep,
  start: Complex,
): Generator<{ z: Complex; error: number }, never> {
  for (let z = start, error = 0; ; ) {
    yield { z, error };
    const step = map.expand(z);
    z = step.value;
    error = (abs(step.derivative) + (abs(step.secondDerivative) * error) / 2) * error + step.error;
  }
}

/** The first return of an orbit to within rounding of itself, if that is to a cycle that does not attract. */
function findLanding(map: RoundedStep, start: Complex, steps: number): Fate | null {
  const seen: { z: Complex; error: number }[] = [];
  for (const disc of followDiscs(map, start)) {
    if (seen.length > Math.min(steps, LANDING_STEPS) || !(disc.error < 1e-7 * map.size)) break;
    const step = seen.findIndex(({ z, error }) => distance(z, disc.z) <= SAFETY * (error + disc.error));
    if (step >= 0) {
      const cycle = refineCycle(
        map,
        seen.slice(step).map(({ z }) => z),
      );
      if (!cycle || cycle.kind === "attracting") return null;
      // An orbit that creeps past a parabolic point also comes back close.
      const isOnIt = distance(disc.z, cycle.points[0]) <= SAFETY * (disc.error + cycle.errors[0]);
      return isOnIt ? { ends: "landing", cycle, step } : null;
    }
    seen.push(disc);
  }
  return null;
}

/** The step at which an orbit's error swamps it, unless it has surely escaped or `steps` have passed before. */
function findLoss(map: RoundedStep, start: Complex, radius: number, steps: number): number | undefined {
  let step = 0;
  for (const { z, error } of followDiscs(map, start)) {
    if (step > steps || !(abs(z) - error <= radius)) break;
    if (!(error < Math.max(map.size, abs(z)))) return step;
    step++;
  }
}

/** The cycles by which an orbit may be held: Newton's method, from its closest return and that time's divisors. */
export function* findCyclesNear(
  map: RoundedStep,
  z: Complex,
): Generator<{ cycle: CheckedCycle; steps: number }> {
  const orbit = map.stepper.follow(z, MAX_PERIOD + 1);
  let steps = 1;
  for (let k = 2; k <= MAX_PERIOD && distance(orbit[steps], z) > 1e-12 * map.size; k++)
    if (distance(orbit[k], z) < 0.9 * distance(orbit[steps], z)) steps = k;
  // An orbit that stretches its neighbourhood is chaotic, and only passes by.
  const stretch = orbit.slice(0, steps).map((point) => map.expand(point).derivative);
  if (!(abs(stretch.reduce(mul)) < 2)) return;
  for (let period = steps; period > 0; period--) {
    const cycle = steps % period ? null : refineCycle(map, orbit.slice(0, period));
    if (cycle) yield { cycle, steps };
  }
}

/** The attracting or parabolic cycle on which an orbit closes in, from a late point of it. */
function findLimit(map: RoundedStep, z: Complex): Fate | null {
  for (const { cycle, steps } of findCyclesNear(map, z)) {
    const laps = steps / cycle.points.length;
    const isParabolic = cycle.kind === "indifferent" && isParabolicOver(cycle, laps);
    if (cycle.kind !== "attracting" && !isParabolic) continue;
    const before = distance(z, cycle.points[0]);
    const after = distance(map.stepper.follow(z, steps + 1)[steps], cycle.points[0]);
    if (isParabolic) return after < before ? { ends: "cycle", cycle, laps } : null;
    // It must close in at about the rate that the multiplier gives, or it is bound for another cycle.
    const rate = Math.min(0.5, laps * (1 - abs(cycle.multiplier))) / 4;
    if (before <= SAFETY * cycle.errors[0] || after < (1 - rate) * before) return { ends: "cycle", cycle };
  }
  return null;
}

/** What becomes of each start under a Julia system. */
export function followToFates(system: System, starts: Complex[], iterations: number): Fate[] {
  const steps = Math.max(iterations, FATE_STEPS);
  const map = new RoundedStep(system);
  const radius = escapeRadius(system);
  const { isHolomorphic, escape: test } = describeMap(system);
  const boundedSteps = Math.max(LANDING_STEPS, BOUNDED_STEPS / starts.length);
  return runOrbits(system, starts, steps).map(({ time, end }, i): Fate => {
    if (!isHolomorphic) {
      const cycle = time > 0 ? null : findRealCycle(map.stepper, end, MAX_PERIOD);
      return cycle
        ? { ends: "cycle", cycle }
        : time > 0
          ? { ends: "escape", step: time }
          : { ends: "unknown", step: steps };
    }
    // Past a radius that is not proved there may be cycles, which an orbit that escaped does not count as reaching.
    const landing = findLanding(map, starts[i], time > 0 && !test.isProved ? time - 1 : LANDING_STEPS);
    if (landing) return landing;
    const lostAt = findLoss(map, starts[i], radius, time > 0 ? time + LANDING_STEPS : boundedSteps);
    if (time > 0) return { ends: "escape", step: time, lostAt };
    return { ...(findLimit(map, end) ?? { ends: "unknown", step: steps }), lostAt };
  });
}

import {
  abs,
  type Complex,
  distance,
  div,
  isZero,
  mul,
  ONE,
  rootsOfUnity,
  scale,
  sub,
} from "../math/complex.ts";
import { allRoots, type Cycle, follow, kindOf, MAX_SOLVED_DEGREE, sizeOf } from "./cycles.ts";
import { REGISTER } from "./kernel/program.ts";
import { Stepper } from "./kernel/stepper.ts";
import { Orbits } from "./orbits.ts";
import { criticalPoint, growthOf, type System } from "./system.ts";

export type Fate =
  | { readonly ends: "escape"; readonly step: number }
  | { readonly ends: "cycle"; readonly cycle: Cycle }
  | { readonly ends: "unknown"; readonly step: number };

export type Connectivity = "connected" | "cantor" | "mixed";

/** Slow escapes, such as the 300 steps of c = 0.2501, must not pass for bounded orbits. */
const PATIENCE = 100_000;
const MAX_PERIOD = 1024;

/** The cycle that the stepper's orbit is near, pinned down by Newton's method. */
function cycleNear(stepper: Stepper, size: number): Cycle | null {
  const orbit = follow(stepper, stepper.z, MAX_PERIOD + 1);
  const period = orbit.findIndex((z, k) => k > 0 && distance(z, orbit[0]) < 1e-7 * size);
  if (period < 0) return null;
  let z = orbit[0];
  for (let k = 0; k < 60; k++) {
    follow(stepper, z, period);
    const correction = div(sub(stepper.z, z), sub(stepper.derivative, ONE));
    if (!(abs(correction) < 0.1 * size)) break;
    z = sub(z, correction);
  }
  // A slow spiral comes back close after several turns; the true period divides that.
  const lap = follow(stepper, z, period + 1);
  const first = lap.findIndex((other, k) => k > 0 && period % k === 0 && distance(other, z) < 1e-5 * size);
  if (first < 0) return null;
  const points = follow(stepper, z, first);
  const multiplier = stepper.derivative;
  // Newton's method leaves a parabolic point, a multiple root, only half its digits.
  return {
    points,
    multiplier,
    kind: Math.abs(abs(multiplier) - 1) < 1e-5 ? "indifferent" : kindOf(multiplier),
  };
}

function escapeTimes(system: System, starts: Complex[], iterations: number): number[] {
  const orbits = new Orbits(system, iterations, "time");
  const { batch } = orbits;
  batch.x.set(starts.map((z) => z[0]));
  batch.y.set(starts.map((z) => z[1]));
  orbits.run(starts.length);
  return [...batch.time.subarray(0, starts.length)];
}

/** What becomes of each start under a Julia system. */
export function fatesOf(system: System, starts: Complex[], iterations: number): Fate[] {
  const steps = Math.max(iterations, PATIENCE);
  const times = escapeTimes(system, starts, steps);
  const settling = Math.min(PATIENCE, Math.ceil((4 * PATIENCE) / times.filter((time) => time < 0).length));
  const stepper = new Stepper(system, 1);
  const size = Math.min(1, sizeOf(system));
  return starts.map((start, i): Fate => {
    if (times[i] > 0) return { ends: "escape", step: times[i] };
    stepper.startAt(start[0], start[1]);
    for (let k = 0; k < settling; k++) stepper.step();
    const cycle = cycleNear(stepper, size);
    return cycle ? { ends: "cycle", cycle } : { ends: "unknown", step: steps };
  });
}

/** The critical points of the whole step, or where those are too many to find, only those of Q. */
function criticalPoints(system: System): { points: Complex[]; complete: boolean } {
  const { degree } = growthOf(system);
  const first = criticalPoint(system);
  const ofQ = isZero(first) ? [first] : rootsOfUnity(system.degree - 1).map((unit) => mul(first, unit));
  if (system.scheme === "picard") return { points: ofQ, complete: true };
  if (degree === 1 || degree > MAX_SOLVED_DEGREE) return { points: ofQ, complete: false };
  const stepper = new Stepper(system, 2);
  const r = stepper.registers;
  const points = allRoots(degree - 1, sizeOf(system), (z) => {
    follow(stepper, z, 1);
    return div(stepper.derivative, scale([r[REGISTER.ddz], r[REGISTER.ddz + 1]], 2));
  });
  return { points, complete: true };
}

export interface CriticalOrbits {
  /** Null where the step has too many critical points to follow them all. */
  readonly connectivity: Connectivity | null;
  readonly reason: string;
  readonly attractors: Cycle[];
}

export function criticalOrbits(system: System, iterations: number): CriticalOrbits {
  const { points, complete } = criticalPoints(system);
  const fates = fatesOf(system, points, iterations);
  const attractors: Cycle[] = [];
  const tolerance = 1e-6 * Math.min(1, sizeOf(system));
  for (const fate of fates) {
    if (fate.ends !== "cycle" || fate.cycle.kind !== "attracting") continue;
    const known = attractors.some(({ points }) =>
      points.some((z) => distance(z, fate.cycle.points[0]) < tolerance),
    );
    if (!known) attractors.push(fate.cycle);
  }
  if (!complete) {
    const { degree } = growthOf(system);
    const why = degree === 1 ? "is the identity" : `has ${degree - 1} critical points, too many to follow`;
    return { connectivity: null, reason: `the step ${why}`, attractors };
  }

  const escaped = fates.filter((fate) => fate.ends === "escape");
  const all = fates.length;
  if (escaped.length === 0) {
    const subject = all === 1 ? "the critical orbit stays" : `all ${all} critical orbits stay`;
    return { connectivity: "connected", reason: `${subject} bounded`, attractors };
  }
  if (escaped.length < all) {
    return {
      connectivity: "mixed",
      reason: `${escaped.length} of ${all} critical orbits escape`,
      attractors,
    };
  }
  const reason =
    all === 1 ? `the critical orbit escapes at step ${escaped[0].step}` : `all ${all} critical orbits escape`;
  return { connectivity: "cantor", reason, attractors };
}

/** Whether every critical orbit escapes, which leaves the filled set no interior. */
export function isDust(system: System): boolean {
  return escapeTimes(system, criticalPoints(system).points, PATIENCE).every((time) => time > 0);
}

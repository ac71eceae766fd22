import { Stepper } from "../../kernel/stepper.ts";
import { type Complex, ZERO } from "../../math/complex.ts";
import { describeMap } from "../../system/map.ts";
import type { Dynamics, NewtonMethod, PlaneFrame } from "../../system/system.ts";
import { type Outcome, Perturbation } from "../deep/perturbation.ts";
import { type Fate, followToFates } from "./fate.ts";
import { Newton } from "./newton.ts";
import { findRootAt, findTrap, newtonStepper, rootAsCycle, settle } from "./newton-roots.ts";
import { type Cycle, tidyCycle } from "./refine-cycle.ts";

/** As many steps as a table or a drawing can usefully show. */
const SHOWN = 200;

export interface Orbit {
  readonly points: Complex[];
  readonly fate: Fate<Cycle>;
  /** Whether it was followed with every digit. Then no cycle was looked for. */
  readonly isExact?: boolean;
}

const EXACT_STEPS = 100_000;

function traceExactly(frame: PlaneFrame, iterations: number): Orbit {
  const sample = new Perturbation(frame, false);
  const cap = Math.max(iterations, EXACT_STEPS);
  sample.startAt(0, 0);
  const points: Complex[] = [[sample.zx, sample.zy]];
  let outcome: Outcome = "going";
  while (outcome === "going" && points.length <= SHOWN) {
    outcome = sample.advance(points.length);
    points.push([sample.zx, sample.zy]);
  }
  if (outcome === "going") outcome = sample.advance(cap);
  const fate =
    outcome === "escaped"
      ? ({ ends: "escape", step: sample.steps } as const)
      : ({ ends: "unknown", step: cap } as const);
  return { points, fate, isExact: true };
}

function newtonOrbit(method: NewtonMethod, start: Complex, iterations: number): Orbit {
  const [{ time, end }] = new Newton(method, iterations).follow([start]);
  const stepper = newtonStepper(method);
  const rest = method.search ? settle(method, [end])[0].end : end;
  const root = time > 0 ? findRootAt(method, rest) : null;
  const cycle = root ? rootAsCycle(method, root) : findTrap(stepper, rest);
  const points = stepper.follow(start, 1 + (time < 0 ? SHOWN : Math.min(SHOWN, time)));
  return { points, fate: cycle ? { ends: "cycle", cycle } : { ends: "unknown", step: iterations } };
}

/**
 * The orbit that a point of a picture stands for: its own, or in a Mandelbrot set the critical orbit for that c.
 * A frame's origin takes the place of the point.
 */
export function traceOrbit(dynamics: Dynamics, point: Complex, iterations: number): Orbit {
  if (dynamics.set === "newton") return newtonOrbit(dynamics, point, iterations);
  if (dynamics.frame) return traceExactly(dynamics.frame, iterations);
  const system = dynamics.set === "julia" ? dynamics : { ...dynamics, set: "julia" as const, c: point };
  const start = dynamics.set === "julia" ? point : (describeMap(system).start.value ?? ZERO);
  const [fate] = followToFates(system, [start], iterations);
  // Past a landing, the computed orbit shows only how rounding drives it off the cycle.
  const last =
    fate.ends === "escape"
      ? fate.step
      : fate.ends === "landing"
        ? fate.step + fate.cycle.points.length
        : SHOWN;
  const points = new Stepper(system, 0).follow(start, Math.min(SHOWN, last) + 1);
  return { points, fate: "cycle" in fate ? { ...fate, cycle: tidyCycle(fate.cycle) } : fate };
}

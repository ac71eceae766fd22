import { findCriticalPoints } from "../../dynamics/analysis/critical-points.ts";
import { followToFates } from "../../dynamics/analysis/fate.ts";
import { Newton } from "../../dynamics/analysis/newton.ts";
import { createRootIndex, solvableDegree } from "../../dynamics/analysis/newton-roots.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { compileStep, stepCost } from "../../kernel/program.ts";
import { abs } from "../../math/complex.ts";
import type { Dynamics, NewtonMethod, System } from "../../system/system.ts";
import { estimateOvershoot, findExtent } from "../forward/extent.ts";
import { distanceInside } from "../forward/forward.ts";
import { scanPoints } from "../geometry/grid.ts";
import { longerSide } from "../geometry/view.ts";

export interface Labels {
  readonly basins: Int8Array;
  /** Estimated distances to the edge of the set, in sides of a box. Infinity where there is no estimate. */
  readonly distances: Float32Array;
}

/** Labels interleaved points, which are `side` apart. */
export type Labeller = (points: Float64Array, side: number) => Labels;

const [OUTSIDE, INSIDE] = [0, 1];
/** Points this close to the edge take longer to leave it than a picture's do. */
const USUAL_STEPS = 1000;
const MOST_STEPS = 5000;
/** Where even the most would be too few, more than these are wasted. */
const FEWEST_STEPS = 400;
/** The instructions in a step of z² + c with its derivative, roughly. */
const QUADRATIC_COST = 20;
/** An orbit near the edge follows a critical orbit several times over before it leaves. */
const LAPS = 12;

function labelByRoot(method: NewtonMethod, iterations: number): Labeller {
  const indexRoot = createRootIndex(method);
  const newton = new Newton(method, iterations);
  const { zx, zy, time } = newton.batch;
  return (points) => {
    const basins = new Int8Array(points.length / 2);
    scanPoints(newton, points, (offset, count) => {
      for (let i = 0; i < count; i++) basins[offset + i] = time[i] < 0 ? -1 : indexRoot(zx[i], zy[i]) & 127;
    });
    return { basins, distances: new Float32Array(basins.length).fill(Infinity) };
  };
}

function labelByDistance(system: System, iterations: number): Labeller {
  const orbits = new Orbits(system, iterations, "distance");
  const { time } = orbits.batch;
  const span = longerSide(findExtent(wholeSystem(system), iterations));
  const overshoot = estimateOvershoot(wholeSystem(system), span);
  return (points, side) => {
    const basins = new Int8Array(points.length / 2);
    const distances = new Float32Array(basins.length);
    const ifInside = distanceInside(span / side);
    scanPoints(orbits, points, (offset, count) => {
      for (let i = 0; i < count; i++) {
        distances[offset + i] = time[i] > 0 ? orbits.distance(i) / (overshoot * side) : ifInside(orbits, i);
        basins[offset + i] = time[i] > 0 ? OUTSIDE : INSIDE;
      }
    });
    return { basins, distances };
  };
}

/** The steps that the slowest critical orbit takes to escape or to close in on its cycle; Infinity if unknown. */
function findSlowestLap(system: System): number {
  if (system.set === "mandelbrot") return Infinity;
  const { points, complete, missed } = findCriticalPoints(system);
  if (!complete || missed > 0) return Infinity;
  const times = followToFates(system, points, 1).map((fate) => {
    if (fate.ends === "unknown") return Infinity;
    if (fate.ends !== "cycle") return fate.step;
    return fate.cycle.points.length * (fate.laps ?? 1 / (1 - abs(fate.cycle.multiplier)));
  });
  return Math.max(...times);
}

export interface EdgeFinder {
  readonly label: Labeller;
  /** False where slow orbits hide parts of the edge that the labels do not show. */
  readonly isResolved: boolean;
  /** The most that a label can cost, in labels of z² + c at the usual number of steps. */
  readonly cost: number;
}

export function createEdgeFinder(dynamics: Dynamics, iterations: number): EdgeFinder {
  const usual = Math.max(USUAL_STEPS, iterations);
  if (dynamics.set === "newton")
    return {
      label: labelByRoot(dynamics, usual),
      isResolved: true,
      cost: (solvableDegree(dynamics) ?? 8) ** 2 / 16,
    };
  const needed = Math.ceil(LAPS * findSlowestLap(wholeSystem(dynamics)));
  const isResolved = needed <= Math.max(MOST_STEPS, iterations);
  const steps = isResolved ? Math.max(usual, needed) : Math.max(FEWEST_STEPS, iterations);
  const cost = (stepCost(compileStep(dynamics, 1)) / QUADRATIC_COST) * (steps / USUAL_STEPS);
  return { label: labelByDistance(dynamics, steps), isResolved, cost };
}

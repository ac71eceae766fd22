// The attracting cycles that orbits settle on.
//
// A cycle of a small copy passes very near to its own points before it closes. So a return is looked for at its
// anchor, the point nearest to where a Mandelbrot orbit starts, and is judged against that distance.

import { REGISTER } from "../../kernel/assembler.ts";
import { compileCycleStep } from "../../kernel/program.ts";
import { scalarKernel } from "../../kernel/scalar-kernel.ts";
import { hasSimd, simdKernel } from "../../kernel/simd-kernel.ts";
import { type Kernel, LIMIT, SLOTS, workspace } from "../../kernel/workspace.ts";
import { type Complex, ZERO } from "../../math/complex.ts";
import { describeMap, roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { Orbits } from "./orbits.ts";

/** An orbit is back at the anchor within this share of the anchor's distance, or for a Julia set, of its size. */
export const RETURN = 1e-3;
export const JULIA_RETURN = 1e-6;
/** A gap of this share of the set's size is rounding. */
const ROUNDING = 1e-14;

/** Near the edge, orbits take far longer to settle than to escape. */
export const stepsToSettle = (iterations: number): number => Math.max(4000, 4 * iterations);

/** What is found of each orbit of a batch: NaN where it escapes or does not settle. */
export const CYCLES = {
  period: new Float64Array(SLOTS),
  /** Its modulus. */
  multiplier: new Float64Array(SLOTS),
  /** The steps until the orbit is first at the anchor, made continuous. */
  speed: new Float64Array(SLOTS),
};

/** The share of its last lap that an orbit had to spare, when its gap was `share` of a tolerance such as `RETURN`. */
export function spareLap(share: number, tolerance: number, multiplier: number): number {
  const ifLinear = Math.log(share) / Math.log(multiplier);
  const ifQuadratic = Math.log2(1 + Math.log(share) / Math.log(tolerance));
  return Math.min(1, Math.max(ifLinear || 0, ifQuadratic || 0));
}

const [anchorX, anchorY, nearest, tolerances] = Array.from({ length: 4 }, () => new Float64Array(SLOTS));

/** Within doubles. Used as `Orbits` is: fill `batch.x` and `batch.y`, `run`, and read `CYCLES`. */
export class Settling {
  readonly batch = workspace();
  private readonly orbits: Orbits;
  private readonly kernel: Kernel;
  private readonly numbers: readonly number[];
  private readonly iterations: number;
  private readonly origin: Complex;
  private readonly size: number;
  private readonly isJulia: boolean;
  private readonly findsSpeed: boolean;

  constructor(system: System, iterations: number, findsSpeed: boolean, simd = hasSimd()) {
    const program = compileCycleStep(system);
    this.orbits = new Orbits(system, stepsToSettle(iterations), "time", simd);
    this.kernel = simd ? simdKernel(program) : scalarKernel(program);
    this.numbers = program.numbers;
    this.iterations = iterations;
    this.origin = describeMap(system).start.value ?? ZERO;
    this.size = roughSize(system);
    this.isJulia = system.set === "julia";
    this.findsSpeed = findsSpeed;
  }

  run(count: number): void {
    const { time } = this.batch;
    this.orbits.run(count);
    for (const found of Object.values(CYCLES)) found.fill(Number.NaN, 0, count);
    this.findAnchors(count, (i) => time[i] < 0);
    this.findPeriods(count, (i) => time[i] < 0);
    if (this.findsSpeed) this.findSpeeds(count);
  }

  /** Takes the chosen orbits on one step at a time, each until `isDone`. */
  private follow(
    count: number,
    isChosen: (i: number) => boolean,
    mostSteps: number,
    isDone: (i: number, step: number) => boolean,
  ): void {
    const { list, inputs, dx, dy } = this.batch;
    inputs.set(this.numbers, REGISTER.numbers);
    inputs[LIMIT.accept] = inputs[LIMIT.keep] = Number.MAX_VALUE;
    dx.fill(1, 0, count);
    dy.fill(0, 0, count);
    let live = 0;
    for (let i = 0; i < count; i++) if (isChosen(i)) list[live++] = 8 * i;
    for (let step = 1; step <= mostSteps && live > 0; step++) {
      const listed = this.kernel.runUnchecked(live, 1);
      live = 0;
      for (let entry = 0; entry < listed; entry++)
        if (!isDone(list[entry] >> 3, step)) list[live++] = list[entry];
    }
  }

  private findAnchors(count: number, stays: (i: number) => boolean): void {
    const { zx, zy, savedX, savedY } = this.batch;
    const [x, y] = this.origin;
    const rounding = (ROUNDING * this.size) ** 2;
    savedX.set(zx.subarray(0, count));
    savedY.set(zy.subarray(0, count));
    nearest.fill(Infinity, 0, count);
    this.follow(count, stays, this.iterations, (i) => {
      const norm = (zx[i] - x) ** 2 + (zy[i] - y) ** 2;
      if (norm < nearest[i]) {
        nearest[i] = norm;
        anchorX[i] = zx[i];
        anchorY[i] = zy[i];
      }
      return (zx[i] - savedX[i]) ** 2 + (zy[i] - savedY[i]) ** 2 < rounding;
    });
    for (let i = 0; i < count; i++)
      tolerances[i] = this.isJulia ? (JULIA_RETURN * this.size) ** 2 : RETURN ** 2 * nearest[i] + rounding;
  }

  /** The squared gap to the anchor, as a share of the tolerance. */
  private gap(i: number): number {
    const { zx, zy } = this.batch;
    return ((zx[i] - anchorX[i]) ** 2 + (zy[i] - anchorY[i]) ** 2) / tolerances[i];
  }

  private findPeriods(count: number, stays: (i: number) => boolean): void {
    const { zx, zy, dx, dy } = this.batch;
    zx.set(anchorX.subarray(0, count));
    zy.set(anchorY.subarray(0, count));
    this.follow(count, stays, this.iterations, (i, step) => {
      if (!(this.gap(i) < 1)) return false;
      CYCLES.period[i] = step;
      CYCLES.multiplier[i] = Math.min(1, Math.sqrt(dx[i] * dx[i] + dy[i] * dy[i]));
      return true;
    });
  }

  private findSpeeds(count: number): void {
    const { period, multiplier, speed } = CYCLES;
    const tolerance = this.isJulia ? JULIA_RETURN : RETURN;
    const mostSteps = stepsToSettle(this.iterations) + this.iterations;
    this.orbits.begin(count);
    this.follow(
      count,
      (i) => period[i] > 0,
      mostSteps,
      (i, step) => {
        if (!(this.gap(i) < 1)) return false;
        speed[i] = Math.max(0, step - period[i] * spareLap(Math.sqrt(this.gap(i)), tolerance, multiplier[i]));
        return true;
      },
    );
  }
}

import type { Batch, Detail, Kernel } from "./kernel/batch.ts";
import { scalarKernel } from "./kernel/scalar-kernel.ts";
import { hasSimd, simdKernel } from "./kernel/simd-kernel.ts";
import { baseRadius, growthOf, type System } from "./system.ts";

export { BATCH } from "./kernel/batch.ts";

/** Follows batches of orbits: fill `batch.x` and `batch.y`, `run`, then read `batch.time` (−1 for no escape). */
export class Orbits {
  readonly batch: Batch;
  readonly run: Kernel["run"];
  private readonly logCapacity: number;
  private readonly logDegree: number;
  private readonly heightOfRadius: number;

  constructor(system: System, iterations: number, detail: Detail) {
    const kernel = (hasSimd() ? simdKernel : scalarKernel)(system, iterations, detail);
    const { degree, logCapacity } = growthOf(system);
    this.batch = kernel.batch;
    this.run = kernel.run;
    this.logCapacity = logCapacity;
    this.logDegree = Math.log(degree);
    this.heightOfRadius = Math.log(baseRadius(system)) - logCapacity;
  }

  /** Escape time without steps. Needs `potential` or `distance`. */
  smoothTime(i: number): number {
    const { time, extraSteps, norm } = this.batch;
    const height = 0.5 * Math.log(norm[i]) - this.logCapacity;
    const past = Math.log(height / this.heightOfRadius) / this.logDegree;
    return Math.abs(past) < Infinity ? Math.max(0, time[i] + extraSteps[i] - past) : time[i] - 1;
  }

  /**
   * |z|·ln|z|/|z′| for an escaped orbit. That is twice the usual safe bound: exact beside a smooth edge, and
   * within a factor of two for any connected set. Infinity where an overflow hid it. Needs `distance`.
   */
  distance(i: number): number {
    const { norm, slopeNorm } = this.batch;
    if (!(norm[i] < Infinity) || this.logDegree === 0) return Infinity;
    if (!(slopeNorm[i] < Infinity)) return norm[i] < 1e250 ? 0 : Infinity;
    return Math.sqrt(norm[i] / slopeNorm[i]) * (0.5 * Math.log(norm[i]) - this.logCapacity);
  }
}

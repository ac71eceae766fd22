import { REGISTER } from "../../kernel/assembler.ts";
import { compileNewtonStep } from "../../kernel/newton-program.ts";
import type { Program } from "../../kernel/program.ts";
import { scalarKernel } from "../../kernel/scalar-kernel.ts";
import { hasSimd, simdKernel } from "../../kernel/simd-kernel.ts";
import { type Kernel, LIMIT, SLOTS, workspace } from "../../kernel/workspace.ts";
import type { Complex } from "../../math/complex.ts";
import { fastLog } from "../../math/fast-log.ts";
import type { NewtonMethod } from "../../system/system.ts";

/** A point has converged once a step moves it less than 10⁻⁶. This is the square. */
const CONVERGED = 1e-12;

const LOG_CONVERGED = Math.log(CONVERGED);

const lastMoves = new Float64Array(SLOTS);

/**
 * Newton's method on batches of points, used as `Orbits` is: fill `batch.x` and `batch.y`, and `run`.
 * `batch.time` is then the number of steps to converge, or −1, and `batch.zx` and `batch.zy` are where each ended.
 */
export class NewtonSteps {
  readonly batch = workspace();
  private readonly program: Program;
  private readonly kernel: Kernel;
  private readonly iterations: number;
  /** Discs, as x, y and radius, in which a point has converged to the centre. */
  private readonly stops: Float64Array;

  constructor({ f }: NewtonMethod, iterations: number, simd = hasSimd(), stops: readonly number[] = []) {
    this.program = compileNewtonStep(f);
    this.kernel = simd ? simdKernel(this.program) : scalarKernel(this.program);
    this.iterations = iterations;
    this.stops = Float64Array.from(stops);
  }

  run(count: number): void {
    const { x, y, zx, zy, savedX, savedY, list, time, inputs } = this.batch;
    inputs.set(this.program.numbers, REGISTER.numbers);
    inputs[LIMIT.accept] = inputs[LIMIT.keep] = Number.MAX_VALUE;
    for (let i = 0; i < count; i++) {
      zx[i] = savedX[i] = x[i];
      zy[i] = savedY[i] = y[i];
      list[i] = 8 * i;
      time[i] = -1;
    }
    for (let step = 1, live = count; step <= this.iterations && live > 0; step++) {
      const listed = this.kernel.runUnchecked(live, 1);
      for (let at = 0; at < this.stops.length; at += 3) this.stopInDisc(listed, at);
      live = this.retireConverged(listed, step);
    }
  }

  private stopInDisc(listed: number, at: number): void {
    const { zx, zy, savedX, savedY, list } = this.batch;
    const x = this.stops[at];
    const y = this.stops[at + 1];
    const squaredRadius = this.stops[at + 2] * this.stops[at + 2];
    for (let entry = 0; entry < listed; entry++) {
      const i = list[entry] >> 3;
      if (!((zx[i] - x) * (zx[i] - x) + (zy[i] - y) * (zy[i] - y) < squaredRadius)) continue;
      zx[i] = savedX[i] = x;
      zy[i] = savedY[i] = y;
    }
  }

  /** Lists again the points that still move, and returns how many. */
  private retireConverged(listed: number, step: number): number {
    const { zx, zy, savedX, savedY, list, time } = this.batch;
    let live = 0;
    for (let entry = 0; entry < listed; entry++) {
      const i = list[entry] >> 3;
      const move = (zx[i] - savedX[i]) * (zx[i] - savedX[i]) + (zy[i] - savedY[i]) * (zy[i] - savedY[i]);
      const moves = +(move >= CONVERGED);
      savedX[i] = zx[i];
      savedY[i] = zy[i];
      lastMoves[i] = move;
      time[i] = step | -moves;
      list[live] = 8 * i;
      live += moves;
    }
    return live;
  }

  /** The steps that a point took, without their rounding. Each doubles the correct digits. */
  smoothSteps(i: number): number {
    return this.batch.time[i] - Math.min(1, Math.LOG2E * fastLog(fastLog(lastMoves[i]) / LOG_CONVERGED));
  }

  /** Runs up to a batch of points. */
  follow(starts: readonly Complex[]): { time: number; end: Complex }[] {
    const { x, y, zx, zy, time } = this.batch;
    x.set(starts.map((z) => z[0]));
    y.set(starts.map((z) => z[1]));
    this.run(starts.length);
    return starts.map((_, i) => ({ time: time[i], end: [zx[i], zy[i]] }));
  }
}

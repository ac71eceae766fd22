import { REGISTER } from "../../kernel/assembler.ts";
import { compileNewtonStep, type Stop } from "../../kernel/newton-program.ts";
import type { Program } from "../../kernel/program.ts";
import { scalarKernel } from "../../kernel/scalar-kernel.ts";
import { hasSimd, simdKernel } from "../../kernel/simd-kernel.ts";
import { type Kernel, LIMIT, workspace } from "../../kernel/workspace.ts";
import type { Complex } from "../../math/complex.ts";
import { fastLog } from "../../math/fast-log.ts";
import { USUAL_TOLERANCE } from "../../system/finders.ts";
import type { NewtonMethod } from "../../system/system.ts";
import { type Ending, followPoints } from "./follow-points.ts";

/** Keeps a logarithm finite. */
const LEAST_MOVE = 1e-300;

export interface StepOptions {
  readonly simd?: boolean;
  readonly stops?: readonly Stop[];
  /** Whether `smoothSteps` will be asked for. */
  readonly isSmooth?: boolean;
}

/**
 * A root finder on batches of points, used as `Orbits` is: fill `batch.x` and `batch.y`, and `run`.
 * `batch.time` is then the number of steps to converge, or −1, and `batch.zx` and `batch.zy` are where each ended.
 */
export class NewtonSteps {
  readonly batch = workspace();
  private readonly program: Program;
  private readonly kernel: Kernel;
  private readonly iterations: number;
  /** The square of the tolerance. */
  private readonly converged: number;
  private readonly logConverged: number;
  /** Whether each step is known to double the correct digits, until there are six. */
  private readonly isQuadratic: boolean;

  constructor(
    method: NewtonMethod,
    iterations: number,
    { simd = hasSimd(), stops = [], isSmooth = false }: StepOptions = {},
  ) {
    const { search, tolerance } = method;
    this.isQuadratic = !search && !tolerance;
    this.program = compileNewtonStep(method, stops, isSmooth && !this.isQuadratic);
    this.kernel = simd ? simdKernel(this.program) : scalarKernel(this.program);
    this.iterations = iterations;
    this.converged = Number(((tolerance ?? USUAL_TOLERANCE) ** 2).toPrecision(15));
    this.logConverged = Math.log(this.converged);
  }

  run(count: number): void {
    const { inputs } = this.batch;
    inputs.set(this.program.numbers, REGISTER.numbers);
    inputs[LIMIT.accept] = Number.MAX_VALUE;
    inputs[LIMIT.keep] = this.converged;
    this.kernel.runConverging(count, this.iterations);
  }

  /** The steps that a point took, without their rounding. Where the order is unknown, the last two moves stand for it. */
  smoothSteps(i: number): number {
    const { time, dx: last, dy: before } = this.batch;
    if (this.isQuadratic)
      return time[i] - Math.min(1, Math.LOG2E * fastLog(fastLog(last[i]) / this.logConverged));
    const logLast = fastLog(last[i] + LEAST_MOVE);
    return time[i] - Math.min(1, (this.logConverged - logLast) / (fastLog(before[i]) - logLast));
  }

  follow(starts: readonly Complex[]): Ending[] {
    return followPoints(this, starts);
  }
}

import { REGISTER } from "../../kernel/assembler.ts";
import { compileStep, compileTalliedStep, compileTerm, longestStride } from "../../kernel/program.ts";
import { scalarKernel } from "../../kernel/scalar-kernel.ts";
import { hasSimd, simdKernel } from "../../kernel/simd-kernel.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { isTally, stripeAt, type Tally } from "../../kernel/tallies.ts";
import { IN_CYCLE, type Kernel, LIMIT, SLOTS, workspace } from "../../kernel/workspace.ts";
import type { Complex } from "../../math/complex.ts";
import { fastLog } from "../../math/fast-log.ts";
import { describeMap, squaredEscapeRadius } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { followBatch } from "../deep/lanes.ts";
import { Perturbation } from "../deep/perturbation.ts";
import { STRIPED_STEPS, tallyAgain } from "./deep-tallies.ts";
import { LastStep } from "./last-step.ts";
import { OwnRadii } from "./own-radii.ts";
import { tabulateOvershoot, writeSmoothTimes } from "./smooth-count.ts";

/**
 * `time` counts steps; `exit` also takes the escaping one; `potential` follows escaped orbits far out; `distance` adds
 * the derivative to that, and a tally itself.
 */
export type Detail = "time" | "exit" | "potential" | "distance" | Tally;

/** Escaped orbits go on for at most this many steps, to this many times the escape radius, squared. */
const MAX_EXTRA_STEPS = 24;
const BAILOUT = 1e5;
const NEAR_OVERFLOW = 1e290;
/** Up to this many steps, an orbit has no time to close a cycle. */
const BRIEF_ITERATIONS = 32;

/** Cycles are looked for once this share of the orbits outlasts a step. */
const SETTLED = 0.997;

const EVERY_ORBIT = new Int32Array(SLOTS).map((_, i) => 8 * i);

/**
 * Follows batches of orbits: fill `batch.x` and `batch.y`, `run`, then read `batch.time` (−1 for no escape).
 * The batch is shared by the whole thread, so read it before running another.
 *
 * The escape test runs once a stride of steps, and a kernel whose orbits may return remembers whether one was out
 * during it. An orbit that escaped in its last stride then finds the exact step by binary search. Where many escape
 * within the first stride, that one is tested at every step.
 */
export class Orbits {
  readonly batch = workspace();
  private readonly kernel: Kernel;
  /** Null unless only escape times are wanted, of few steps. */
  private readonly runBrief: Kernel["runBrief"];
  private readonly stride: number;
  private readonly iterations: number;
  private readonly detail: Detail;
  private readonly numbers: readonly number[];
  /** The point where all start, or what computes each one's start from its c. Null where the points are the starts. */
  private readonly start: Complex | Stepper | null;
  /** Null where escaped orbits have a potential. */
  private readonly lastStep: LastStep | null;
  private readonly squaredRadius: number;
  private readonly radii: OwnRadii;
  private readonly logCapacity: number;
  private readonly degree: number;
  private overshoots: Float64Array | undefined;
  private readonly potentialOfRadius: number;
  /** Null within doubles. */
  private readonly perturbation: Perturbation | null;
  private readonly simd: boolean;
  /** Within the first stride, going by the batch before. */
  private manyEscapeAtOnce = true;

  constructor(system: System, iterations: number, detail: Detail, simd = hasSimd()) {
    const order = detail === "distance" ? 1 : 0;
    const program = isTally(detail) ? compileTalliedStep(system, detail) : compileStep(system, order);
    const map = describeMap(system);
    const { degree, logCapacity } = map.growth;
    this.stride = 2 ** Math.floor(Math.log2(Math.min(iterations, longestStride(program))));
    this.kernel = simd ? simdKernel(program) : scalarKernel(program);
    const isBrief = detail === "time" && iterations <= BRIEF_ITERATIONS && !system.frame;
    this.runBrief = isBrief ? this.kernel.runBrief : null;
    this.iterations = iterations;
    this.detail = detail;
    this.numbers = program.numbers;
    this.start =
      system.set === "julia" ? null : (map.start.value ?? new Stepper(compileTerm(map.start, order)));
    this.squaredRadius = squaredEscapeRadius(system);
    this.radii = new OwnRadii(map, this.squaredRadius);
    this.lastStep = map.escape.isProved ? null : new LastStep(map, this.radii);
    this.perturbation = system.frame ? new Perturbation(system.frame, order > 0) : null;
    this.simd = simd;
    this.logCapacity = logCapacity;
    this.degree = degree;
    this.potentialOfRadius = Math.log(map.escape.base) - logCapacity;
  }

  run(count: number): void {
    if (this.perturbation) this.runPerturbed(this.perturbation, count);
    else if (this.runBrief) {
      this.batch.inputs.set(this.numbers, REGISTER.numbers);
      this.setLimits(this.squaredRadius, Infinity);
      if (this.start) this.begin(count);
      this.runBrief(count, this.iterations);
    } else this.runInStrides(count);
  }

  private runPerturbed(sample: Perturbation, count: number): void {
    const { zx, zy, dx, dy, steps, time } = this.batch;
    const { detail } = this;
    const far = BAILOUT * this.squaredRadius;
    const goesOut = detail !== "time" && detail !== "exit";
    followBatch(sample, count, this.iterations, this.simd, (i, outcome) => {
      time[i] = outcome === "escaped" ? sample.steps : -1;
      if (outcome === "escaped" && goesOut) sample.runOut(far, NEAR_OVERFLOW, MAX_EXTRA_STEPS);
      steps[i] = sample.steps + (outcome === "cycle" ? IN_CYCLE : 0);
      zx[i] = sample.zx;
      zy[i] = sample.zy;
      dx[i] = sample.dx;
      dy[i] = sample.dy;
    });
    if (isTally(detail)) tallyAgain(sample, detail, count, !this.start);
  }

  private runInStrides(count: number): void {
    const { batch, stride, iterations } = this;
    const { runUnchecked, runFindingCycles, runChecked, findTimes } = this.kernel;
    this.begin(count);
    this.setLimits(this.squaredRadius, Infinity);
    const checkedSteps = this.manyEscapeAtOnce && stride > 1 ? stride : 0;
    const settledShare = SETTLED ** stride;
    let live = count;
    // Brent's cycle detection (1980): an orbit is compared with a point of its own that is saved at doubling intervals.
    for (let done = 0, saveAt = 0, before = Infinity; done < iterations && live > 0; done += stride) {
      // The comparison costs as much as several steps, so it waits while orbits are ending quickly anyway.
      const findsCycles = live > before * settledShare;
      if (findsCycles && done >= saveAt) {
        batch.savedX.set(batch.zx.subarray(0, count));
        batch.savedY.set(batch.zy.subarray(0, count));
        saveAt = Math.max(16, 2 * done);
      }
      const pass = done < checkedSteps ? runChecked : findsCycles ? runFindingCycles : runUnchecked;
      before = live;
      live = pass(live, Math.min(stride, iterations - done));
      if (done === 0) this.manyEscapeAtOnce = live < 0.4 * count;
    }
    batch.inputs[LIMIT.checked] = checkedSteps;
    batch.inputs[LIMIT.cap] = iterations;
    live = findTimes(count, stride >> 1);
    if (this.detail === "time") return;

    this.setLimits(NEAR_OVERFLOW, BAILOUT * this.squaredRadius);
    this.lastStep?.remember(count);
    // Most orbits of a quadratic take this many to get that far, and from a small radius none overflows.
    if (this.detail === "potential" && !this.lastStep && this.degree === 2 && this.potentialOfRadius < 5)
      live = runUnchecked(live, 4);
    for (
      let extra = this.lastStep || this.detail === "exit" ? 1 : MAX_EXTRA_STEPS;
      extra > 0 && live > 0;
      extra--
    )
      live = runUnchecked(live, 1);
  }

  /** Puts each orbit at its start. */
  begin(count: number): void {
    const { batch, start } = this;
    batch.inputs.set(this.numbers, REGISTER.numbers);
    batch.steps.fill(0, 0, count);
    batch.list.set(EVERY_ORBIT);
    if (start instanceof Stepper) this.computeStarts(start, count);
    else if (start) {
      batch.zx.fill(start[0], 0, count);
      batch.zy.fill(start[1], 0, count);
    } else {
      batch.zx.set(batch.x.subarray(0, count));
      batch.zy.set(batch.y.subarray(0, count));
    }
    if (this.detail === "stripes") batch.dx.fill(0, 0, count);
    // All of a Mandelbrot set's orbits may start at 0, which would tell nothing.
    if (this.detail === "trap")
      for (let i = 0; i < count; i++) batch.dx[i] = start ? Infinity : batch.x[i] ** 2 + batch.y[i] ** 2;
    if (this.detail !== "distance" || start instanceof Stepper) return;
    batch.dx.fill(start ? 0 : 1, 0, count);
    batch.dy.fill(0, 0, count);
  }

  private computeStarts(start: Stepper, count: number): void {
    const { x, y, zx, zy, dx, dy } = this.batch;
    const r = start.registers;
    for (let i = 0; i < count; i++) {
      start.setC(x[i], y[i]);
      start.step();
      zx[i] = r[REGISTER.z];
      zy[i] = r[REGISTER.z + 1];
      dx[i] = r[REGISTER.dz];
      dy[i] = r[REGISTER.dz + 1];
    }
  }

  private setLimits(accept: number, keep: number): void {
    const { inputs } = this.batch;
    inputs[LIMIT.accept] = accept;
    inputs[LIMIT.keep] = keep;
  }

  /** Green's function ln(|z|/ρ) at the point where an escaped orbit was left. */
  private potential(i: number): number {
    const { zx, zy } = this.batch;
    return 0.5 * fastLog(zx[i] * zx[i] + zy[i] * zy[i]) - this.logCapacity;
  }

  /** Whether the escaping step overflowed, which leaves the orbit at the point before. */
  private overflowed(i: number): boolean {
    return this.batch.steps[i] < this.batch.time[i];
  }

  /** Whether an orbit was found to repeat, so that no cap would let it escape. */
  isInCycle(i: number): boolean {
    return !this.runBrief && this.batch.steps[i] >= IN_CYCLE;
  }

  /** Writes continuous escape times (the normalised iteration count), 0 for no escape. Needs `potential` or `distance`. */
  smoothTimes(count: number, to: Float32Array, offset: number): void {
    const { time } = this.batch;
    const { lastStep } = this;
    if (lastStep) {
      for (let i = 0; i < count; i++) to[offset + i] = time[i] > 0 ? lastStep.smoothTime(i) : 0;
      return;
    }
    this.overshoots ??= tabulateOvershoot(this.degree, this.logCapacity, this.potentialOfRadius);
    writeSmoothTimes(this.batch, this.overshoots, count, to, offset);
  }

  /** One escaped orbit's continuous escape time, without the table's rounding. */
  smoothTime(i: number): number {
    if (this.lastStep) return this.lastStep.smoothTime(i);
    const { steps, time } = this.batch;
    const smooth = steps[i] - this.stepsPast(i, this.potentialOfRadius);
    const isKnown = this.overflowed(i) ? smooth <= time[i] - 0.5 : Number.isFinite(smooth);
    return Math.max(0, isKnown ? smooth : time[i] - 0.5);
  }

  /** How many steps ago an escaped orbit had some potential. */
  private stepsPast(i: number, potential: number): number {
    return Math.log(this.potential(i) / potential) / Math.log(this.degree);
  }

  /** The mean stripe of an escaped orbit, blended with that of one step fewer so that it is continuous. Needs `stripes`. */
  stripes(i: number): number {
    const { zx, zy, dx, steps, time } = this.batch;
    const count = this.perturbation ? Math.min(steps[i], STRIPED_STEPS) : steps[i];
    if (count === 0) return 0.5;
    const mean = dx[i] / count;
    if (this.overflowed(i)) return mean;
    const last = stripeAt(zx[i], zy[i]);
    // Past doubles, the steps that count move along with the last one, and `tallyAgain` leaves the one before them.
    const before =
      steps[i] > count
        ? mean + (this.batch.dy[i] - last) / count
        : count > 1
          ? (dx[i] - last) / (count - 1)
          : 0.5;
    const past = this.lastStep
      ? time[i] - this.lastStep.smoothTime(i)
      : this.stepsPast(i, 0.5 * Math.log(BAILOUT * this.squaredRadius) - this.logCapacity);
    return mean + (before - mean) * (past > 0 ? Math.min(1, past) : 0);
  }

  /** The least |z| of an escaped orbit. Needs `trap`. */
  trap(i: number): number {
    return Math.sqrt(this.batch.dx[i]);
  }

  /** Pickover's test: whether one part of z was still within the radius when the orbit escaped. Needs `exit`. */
  isBiomorph(i: number): boolean {
    const { zx, zy } = this.batch;
    const squaredRadius = this.perturbation ? this.squaredRadius : this.radii.squared(i);
    return !this.overflowed(i) && Math.min(zx[i] * zx[i], zy[i] * zy[i]) < squaredRadius;
  }

  /** |z′|² where the orbit was left. Needs `distance`. */
  derivativeNorm(i: number): number {
    const { dx, dy } = this.batch;
    return dx[i] * dx[i] + dy[i] * dy[i];
  }

  /**
   * Milnor's distance estimate |z|·ln|z|/|z′| for an escaped orbit. That is twice the bound from Koebe's theorem:
   * exact beside a smooth edge, and within a factor of two for any connected set.
   * Infinity where an overflow hid it. Needs `distance`.
   */
  distance(i: number): number {
    if (this.lastStep) return this.lastStep.distance(i);
    const { zx, zy } = this.batch;
    const size = zx[i] * zx[i] + zy[i] * zy[i];
    const potential = this.potential(i);
    if (this.overflowed(i) || !(potential > 0) || this.degree === 1) return Infinity;
    if (!(this.derivativeNorm(i) < Infinity)) return size < 1e250 ? 0 : Infinity;
    return Math.sqrt(size / this.derivativeNorm(i)) * potential;
  }
}

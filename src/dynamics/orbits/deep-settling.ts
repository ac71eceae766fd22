import { workspace } from "../../kernel/workspace.ts";
import type { LocalSystem } from "../../system/system.ts";
import { Perturbation } from "../deep/perturbation.ts";
import { CYCLES, JULIA_RETURN, RETURN, spareLap, stepsToSettle } from "./settling.ts";

/** With any spread, `advance` makes one move: a step or a skip. */
const ONE_MOVE = Number.MIN_VALUE;

/** `Settling` past doubles. No skip crosses a point at which orbits of the view differ, so none hides a deep anchor. */
export class DeepSettling {
  readonly batch = workspace();
  private readonly sample: Perturbation;
  private readonly degree: number;
  private readonly cap: number;
  private readonly isJulia: boolean;
  private readonly findsSpeed: boolean;
  /** The anchor's x and y, and the tolerance. */
  private readonly anchor = new Float64Array(3);

  constructor({ frame, set }: LocalSystem, iterations: number, findsSpeed: boolean) {
    this.sample = new Perturbation(frame, false);
    this.degree = frame.degree;
    this.cap = stepsToSettle(iterations);
    this.isJulia = set === "julia";
    this.findsSpeed = findsSpeed;
  }

  run(count: number): void {
    const { x, y } = this.batch;
    for (const found of Object.values(CYCLES)) found.fill(Number.NaN, 0, count);
    for (let i = 0; i < count; i++) {
      this.sample.startAt(x[i], y[i]);
      if (this.sample.advance(this.cap) === "escaped" || !this.goToAnchor()) continue;
      this.takeLap(i);
      if (this.findsSpeed && CYCLES.period[i] > 0) this.findSpeed(i);
    }
  }

  /** As a share of the tolerance. */
  private gap(): number {
    const { sample, anchor } = this;
    return (Math.abs(sample.zx - anchor[0]) + Math.abs(sample.zy - anchor[1])) / anchor[2];
  }

  /** Moves on until the orbit is back at the least point that it has passed, which takes at least a whole lap. */
  private goToAnchor(): boolean {
    const { sample, anchor } = this;
    const [lapEnd, end] = [1.5, 2].map((share) => Math.ceil(share * sample.steps) + 16);
    let least = Infinity;
    while (sample.steps < end) {
      if (sample.advance(end, ONE_MOVE) === "escaped") return false;
      if (sample.steps > lapEnd) {
        if (this.gap() < 1) return true;
      } else if (Math.abs(sample.zx) + Math.abs(sample.zy) <= least) {
        least = Math.abs(sample.zx) + Math.abs(sample.zy);
        anchor[0] = sample.zx;
        anchor[1] = sample.zy;
        anchor[2] = this.isJulia ? JULIA_RETURN : RETURN * least + Number.MIN_VALUE;
      }
    }
    return false;
  }

  private takeLap(i: number): void {
    const { sample, degree } = this;
    const from = sample.steps;
    // The product of the moduli would underflow, so its logarithm takes it over in time.
    let product = 1;
    let log = 0;
    for (let step = 1; step <= from; step++) {
      if (sample.advance(from + step) === "escaped") return;
      const norm = sample.zx * sample.zx + sample.zy * sample.zy;
      product *= norm > 1e-100 ? Math.sqrt(norm) : Math.hypot(sample.zx, sample.zy);
      const isBack = this.gap() < 1;
      if (isBack || product < 1e-50 || product > 1e50) {
        log += Math.log(product);
        product = 1;
      }
      if (!isBack) continue;
      CYCLES.period[i] = step;
      CYCLES.multiplier[i] = Math.min(1, Math.exp(step * Math.log(degree) + (degree - 1) * log));
      return;
    }
  }

  private findSpeed(i: number): void {
    const { sample, batch } = this;
    const period = CYCLES.period[i];
    const end = sample.steps;
    // A Julia set's orbit may wander for long before its first lap, so the step is found by bisection.
    let [early, late] = [-1, Math.floor((end - 1) / period)];
    const phase = end - late * period;
    let gap = this.gap();
    while (late - early > 1) {
      const laps = Math.min((early + late) >> 1, 2 * early + 2);
      sample.startAt(batch.x[i], batch.y[i]);
      // It stops early once it repeats, and is then in the cycle for good.
      const isInCycle =
        sample.advance(phase + laps * period) === "cycle" && sample.steps < phase + laps * period;
      if (isInCycle || this.gap() < 1) [late, gap] = [laps, isInCycle ? 0 : this.gap()];
      else early = laps;
    }
    const spare = spareLap(gap, this.isJulia ? JULIA_RETURN : RETURN, CYCLES.multiplier[i]);
    CYCLES.speed[i] = Math.max(0, phase + (late - spare) * period);
  }
}

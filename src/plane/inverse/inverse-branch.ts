import { createPreimageSolver } from "../../dynamics/preimages/preimages.ts";
import { findNearestRoot, type Preimages } from "../../dynamics/preimages/solver.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { add, type Complex, div, mul, scale, sub } from "../../math/complex.ts";
import { computeGrowth, escapeRadius } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import type { Jump } from "./cusps.ts";

/** Orbits are followed a little beyond the escape radius, which a set may touch, as the segment of c = −2 does. */
export const branchRadius = (system: System): number => 1.25 * escapeRadius(system);

/** The branch of Q⁻ᵏ along one forward orbit: it takes points near the end of the orbit to points near its start. */
export class InverseBranch {
  /** The orbit so far: its number of steps, its last point, and how much it magnifies. */
  steps = 0;
  x = 0;
  y = 0;
  magnification = 1;
  /** The largest |z″/2z′| so far. Times the radius of a disc about the start, it is how much the disc has been bent. */
  curvature = 0;
  /** Where the last `pullBack` ended. */
  readonly result = new Float64Array(2);
  private readonly orbit: Float64Array;
  private readonly roots: Float64Array;
  private readonly stepper: Stepper;
  private readonly preimages: Preimages;
  private readonly farOut: number;
  /** The steps that a Taylor polynomial undoes at once, and its coefficients 1/z′ and z″/2z′. */
  private skipped = 0;
  private readonly taylor = new Float64Array(4);
  /** The jumps past parabolic points, each of which counts as one step, by the number of that step. */
  private readonly jumps: (Jump | undefined)[] = [];

  /** `curvature` and `skipSoFar` need the second `order` of derivatives. */
  constructor(system: System, maxSteps: number, order: 1 | 2 = 1) {
    this.orbit = new Float64Array(2 * (maxSteps + 1));
    this.roots = new Float64Array(2 * computeGrowth(system).degree);
    this.stepper = new Stepper(system, order);
    this.preimages = createPreimageSolver(system);
    this.farOut = branchRadius(system) ** 2;
  }

  startAt(x: number, y: number): void {
    this.stepper.startAt(x, y);
    this.steps = 0;
    this.skipped = 0;
    if (this.jumps.length > 0) this.jumps.length = 0;
    this.curvature = 0;
    this.record();
  }

  /** Steps on until the orbit magnifies this much. False if it escapes, settles or runs out of steps first. */
  advanceTo(magnification: number): boolean {
    while (this.magnification < magnification) {
      if (!this.step()) return false;
    }
    return true;
  }

  /** One step, or the many of a jump. */
  step(jump?: Jump): boolean {
    const spent = 2 * this.steps + 2 >= this.orbit.length;
    if (spent || this.stepper.norm > this.farOut || this.magnification < 1e-20) return false;
    if (jump) this.leap(jump);
    else this.stepper.step();
    this.steps++;
    this.record();
    return true;
  }

  private leap(jump: Jump): void {
    const { cycle, from, laps } = jump;
    const r = this.stepper.registers;
    const z = cycle.coordinate.place(from.petal, add(from.w, [laps, 0]));
    const to = cycle.coordinate.locate(z, from.petal);
    const slope = div(from.slope, to.slope);
    const curve = scale(mul(slope, sub(from.bend, mul(slope, to.bend))), 0.5);
    const first: Complex = [r[2], r[3]];
    const second = add(mul(slope, [r[4], r[5]]), mul(curve, mul(first, first)));
    r.set([...z, ...mul(slope, first), ...second]);
    this.jumps[this.steps] = jump;
  }

  /** The steps so far, with all those that were jumped. */
  get depth(): number {
    return this.jumps.reduce((sum, jump) => sum + (jump ? jump.laps * jump.cycle.steps - 1 : 0), this.steps);
  }

  /** Lets `pullBack` undo the steps so far by series approximation. That suits points whose disc is hardly bent. */
  skipSoFar(): void {
    const { taylor } = this;
    const r = this.stepper.registers;
    const size = r[2] * r[2] + r[3] * r[3];
    taylor[0] = r[2] / size;
    taylor[1] = -r[3] / size;
    taylor[2] = r[4] * taylor[0] - r[5] * taylor[1];
    taylor[3] = r[4] * taylor[1] + r[5] * taylor[0];
    this.skipped = this.steps;
  }

  private record(): void {
    const r = this.stepper.registers;
    this.x = r[0];
    this.y = r[1];
    this.orbit[2 * this.steps] = r[0];
    this.orbit[2 * this.steps + 1] = r[1];
    this.magnification = Math.sqrt(r[2] * r[2] + r[3] * r[3]);
    this.curvature = Math.max(this.curvature, Math.sqrt(r[4] * r[4] + r[5] * r[5]) / this.magnification);
  }

  /** Inverse iteration from `points[at]`, taking at each step the branch nearest to the orbit. */
  pullBack(points: Float64Array, at: number): void {
    const { result } = this;
    result[0] = points[at];
    result[1] = points[at + 1];
    this.pullBackAll(result);
  }

  /** The same for many points, in place. They take each step together, so their square roots overlap in the processor. */
  pullBackAll(points: Float64Array): void {
    const { roots, orbit, jumps, taylor, skipped } = this;
    for (let k = 2 * this.steps - 2; k >= 2 * skipped; k -= 2) {
      const jump = k < 2 * jumps.length ? jumps[k >> 1] : undefined;
      for (let at = 0; at < points.length; at += 2) {
        if (jump) {
          const { coordinate } = jump.cycle;
          const { petal, w } = coordinate.locate([points[at], points[at + 1]], jump.from.petal);
          points.set(coordinate.place(petal, [w[0] - jump.laps, w[1]]), at);
          continue;
        }
        this.preimages.all(points, at, roots);
        const best = findNearestRoot(roots, orbit[k], orbit[k + 1]);
        points[at] = roots[best];
        points[at + 1] = roots[best + 1];
      }
    }
    for (let at = 0; skipped > 0 && at < points.length; at += 2) {
      const dx = points[at] - orbit[2 * skipped];
      const dy = points[at + 1] - orbit[2 * skipped + 1];
      const ex = dx * taylor[0] - dy * taylor[1];
      const ey = dx * taylor[1] + dy * taylor[0];
      const fx = 1 - (ex * taylor[2] - ey * taylor[3]);
      const fy = -(ex * taylor[3] + ey * taylor[2]);
      points[at] = orbit[0] + (ex * fx - ey * fy);
      points[at + 1] = orbit[1] + (ex * fy + ey * fx);
    }
  }
}

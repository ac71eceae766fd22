import { Stepper } from "../../kernel/stepper.ts";
import type { Random } from "../../math/random.ts";
import { pointsOnCircle, RootFinder } from "../../math/roots.ts";
import { computeGrowth, roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import type { Preimages } from "./solver.ts";

/** Roots are remembered for this many cells along a length of the set's size, and for this many in all. */
const CELLS = 16;
const MOST_CELLS = 8192;
/** A move this small, squared, leaves an error of about its cube. */
const TOLERANCE = 1e-15;
const WARM_SWEEPS = 24;

/**
 * The preimages under any polynomial step, by the root finder. The step is evaluated as it is written, since its
 * coefficients would lose most of their digits. Each solution starts from that of a point nearby.
 */
export class StepPreimages implements Preimages {
  readonly degree: number;
  private readonly stepper: Stepper;
  private readonly finder: RootFinder;
  private readonly circle: Float64Array;
  private readonly perCell: number;
  private readonly nearby = new Map<number, Float64Array>();
  private readonly target = new Float64Array(2);

  constructor(system: System) {
    this.degree = computeGrowth(system).degree;
    this.stepper = new Stepper(system, 1);
    this.finder = new RootFinder(this.degree);
    this.circle = Float64Array.from(pointsOnCircle(this.degree, Math.fround(1.1 * roughSize(system))).flat());
    this.perCell = Math.fround(CELLS / roughSize(system));
  }

  private readonly newtonRatio = (roots: Float64Array, at: number, ratio: Float64Array): void => {
    const { stepper, target } = this;
    const r = stepper.registers;
    stepper.startAt(roots[at], roots[at + 1]);
    stepper.step();
    const fx = r[0] - target[0];
    const fy = r[1] - target[1];
    const slope = r[2] * r[2] + r[3] * r[3];
    // Where the step overflows, it looks like its leading term.
    const fits = slope + fx * fx + fy * fy < Infinity;
    ratio[0] = fits ? (fx * r[2] + fy * r[3]) / slope : roots[at] / this.degree;
    ratio[1] = fits ? (fy * r[2] - fx * r[3]) / slope : roots[at + 1] / this.degree;
  };

  private solve(from: Float64Array, at: number): Float64Array {
    const { finder, nearby, target, perCell } = this;
    target[0] = from[at];
    target[1] = from[at + 1];
    const cell =
      ((Math.floor(target[0] * perCell) & 0x7fff) << 15) | (Math.floor(target[1] * perCell) & 0x7fff);
    const guesses = nearby.get(cell);
    if (guesses) {
      finder.roots.set(guesses);
      if (finder.refine(this.newtonRatio, WARM_SWEEPS, TOLERANCE)) return finder.roots;
    }
    finder.roots.set(this.circle);
    finder.refine(this.newtonRatio, 200 + 2 * this.degree, TOLERANCE);
    if (nearby.size < MOST_CELLS) nearby.set(cell, finder.roots.slice());
    return finder.roots;
  }

  all(from: Float64Array, at: number, to: Float64Array): void {
    to.set(this.solve(from, at));
  }

  /** Every preimage is as likely as its siblings, so all are kept, and the walk goes on from a random one. */
  walk(points: Float64Array, start: number, random: Random): void {
    for (let i = start; i < points.length; ) {
      const roots = this.solve(points, i - 2);
      const first = 2 * random.below(this.degree);
      for (let k = 0; k < roots.length && i < points.length; k++)
        points[i++] = roots[(first + k) % roots.length];
    }
  }
}

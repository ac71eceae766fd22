import { abs, add, type Complex, div, isZero, mul, ONE, rootsOfUnity, scale } from "../../math/complex.ts";
import type { Random } from "../../math/random.ts";
import { RootFinder } from "../../math/roots.ts";
import { writePower } from "../../math/write-power.ts";
import { matchStep } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import type { Trinomial } from "../../system/trinomial.ts";
import { type Preimages, WALKERS } from "./solver.ts";
import { StepPreimages } from "./step-preimages.ts";

/** a·z² + m·z + c = w gives z = h ± √(w/a + k). */
class QuadraticPreimages implements Preimages {
  readonly degree = 2;
  private readonly constants: Float64Array;

  constructor({ a, m }: Trinomial, c: Complex) {
    const h = div(scale(m, -0.5), a);
    this.constants = Float64Array.of(...div(ONE, a), ...add(mul(h, h), div(scale(c, -1), a)), ...h);
  }

  private solve(from: Float64Array, at: number, sign: number, to: Float64Array, into: number): void {
    const k = this.constants;
    const x = from[at] * k[0] - from[at + 1] * k[1] + k[2];
    const y = from[at] * k[1] + from[at + 1] * k[0] + k[3];
    const large = Math.sqrt(0.5 * (Math.sqrt(x * x + y * y) + Math.abs(x)));
    const small = y / (2 * large + 1e-300);
    // Chosen by arithmetic: a branch on the sign of x would be mispredicted half the time.
    const right = +(x >= 0);
    to[into] = k[4] + sign * (right * large + (1 - right) * small);
    to[into + 1] = k[5] + sign * (right * small + (1 - right) * large);
  }

  all(from: Float64Array, at: number, to: Float64Array): void {
    this.solve(from, at, 1, to, 0);
    to[2] = 2 * this.constants[4] - to[0];
    to[3] = 2 * this.constants[5] - to[1];
  }

  walk(points: Float64Array, start: number, random: Random): void {
    let bits = 0;
    for (let i = start; i < points.length; i += 2) {
      bits = (i - start) & 63 ? bits >> 1 : random.bits();
      this.solve(points, i - 2 * WALKERS, 1 - 2 * (bits & 1), points, i);
    }
  }
}

/** Degree 3 and up: the n-th roots of (w − c)/a, which a root finder then corrects for m. */
class HigherPreimages implements Preimages {
  readonly degree: number;
  private readonly c: Complex;
  private readonly m: Complex;
  private readonly unity: Float64Array;
  private readonly finder: RootFinder;
  /** 1/a, m/a, and (c − w)/a for the w in hand. */
  private readonly monic: Float64Array;
  private readonly leastRadius: number;
  private readonly ratio = new Float64Array(2);

  constructor({ degree, a, m }: Trinomial, c: Complex) {
    const monicM = div(m, a);
    this.c = c;
    this.m = m;
    this.degree = degree;
    this.unity = Float64Array.from(rootsOfUnity(degree).flat());
    this.finder = new RootFinder(degree);
    this.monic = Float64Array.of(...div(ONE, a), ...monicM, 0, 0);
    this.leastRadius = abs(monicM) ** (1 / (degree - 1));
  }

  private readonly newtonRatio = (roots: Float64Array, at: number, ratio: Float64Array): void => {
    const { degree, monic } = this;
    const x = roots[at];
    const y = roots[at + 1];
    writePower(x, y, degree - 1, ratio);
    const px = ratio[0];
    const py = ratio[1];
    const fx = (px + monic[2]) * x - (py + monic[3]) * y + monic[4];
    const fy = (px + monic[2]) * y + (py + monic[3]) * x + monic[5];
    const dx = degree * px + monic[2];
    const dy = degree * py + monic[3];
    ratio[0] = (fx * dx + fy * dy) / (dx * dx + dy * dy);
    ratio[1] = (fy * dx - fx * dy) / (dx * dx + dy * dy);
  };

  private solve(from: Float64Array, at: number): Float64Array {
    const { degree, monic, unity, finder } = this;
    const { c, m } = this;
    const x = (from[at] - c[0]) * monic[0] - (from[at + 1] - c[1]) * monic[1];
    const y = (from[at] - c[0]) * monic[1] + (from[at + 1] - c[1]) * monic[0];
    const radius = Math.max((x * x + y * y) ** (0.5 / degree), this.leastRadius);
    // Guesses are turned a little, or on the real axis they would stay mirror images of each other.
    const angle = (Math.atan2(y, x) + (isZero(m) ? 0 : 0.3)) / degree;
    // Engines differ in the last bit of these functions. Rounding hides that, and plain arithmetic does the rest.
    const { roots } = finder;
    roots[0] = Math.fround(radius * Math.cos(angle));
    roots[1] = Math.fround(radius * Math.sin(angle));
    monic[4] = -x;
    monic[5] = -y;
    for (let step = 0; isZero(m) && x * x + y * y > 1e-280 && step < 2; step++) {
      this.newtonRatio(roots, 0, this.ratio);
      roots[0] -= this.ratio[0];
      roots[1] -= this.ratio[1];
    }
    for (let k = 2; k < unity.length; k += 2) {
      roots[k] = roots[0] * unity[k] - roots[1] * unity[k + 1];
      roots[k + 1] = roots[0] * unity[k + 1] + roots[1] * unity[k];
    }
    if (!isZero(m)) finder.refine(this.newtonRatio, 100);
    return roots;
  }

  all(from: Float64Array, at: number, to: Float64Array): void {
    to.set(this.solve(from, at));
  }

  walk(points: Float64Array, start: number, random: Random): void {
    for (let i = start; i < points.length; i += 2) {
      const roots = this.solve(points, i - 2 * WALKERS);
      const branch = 2 * random.below(this.degree);
      points[i] = roots[branch];
      points[i + 1] = roots[branch + 1];
    }
  }
}

export function createPreimageSolver(system: System): Preimages {
  const match = matchStep(system);
  if (!match) return new StepPreimages(system);
  return match[0].degree === 2 ? new QuadraticPreimages(...match) : new HigherPreimages(...match);
}

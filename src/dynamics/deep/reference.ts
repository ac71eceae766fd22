import { memo } from "../../base/memo.ts";
import type { Progress } from "../../base/progress.ts";
import { type ExactComplex, exactProduct } from "../../math/decimal.ts";
import type { PlaneFrame } from "../../system/system.ts";
import { ExactOrbit } from "./exact-orbit.ts";
import { addSkips, LEAST_LEVEL, LEVELS, SKIP, skipAt } from "./skip-table.ts";

interface ExactMap extends Pick<PlaneFrame, "degree" | "bailout"> {
  readonly c: ExactComplex;
  readonly isJulia: boolean;
}

/** The first stretch has 2^FIRST_LEVEL blocks. */
const FIRST_LEVEL = 4;

/** The same values, in a larger array if `length` needs one. */
export function withRoom(values: Float64Array, length: number): Float64Array {
  if (length <= values.length) return values;
  const larger = new Float64Array(Math.max(length, Math.ceil(1.5 * values.length)));
  larger.set(values);
  return larger;
}

/**
 * One orbit in big integers, kept as doubles, with its skips. It grows as far as samples follow it, in stretches
 * that no skip crosses, so a sample's result does not depend on how far others have taken it.
 */
export class Reference {
  /** Three numbers a point: Re Z, Im Z, and |Z|² − R², which is exact even where Z is all but on the escape radius. */
  points: Float64Array = new Float64Array(3);
  skips: Float64Array = new Float64Array(0);
  /** The number of the last point. */
  last = 0;
  hasEscaped = false;
  /** The point by which it had settled on an attracting cycle. */
  settledAt = Infinity;
  readonly squaredRadius: number;
  /** Below this |z|², rounding cannot hide an escape. */
  readonly nearRadius: number;
  private readonly orbit: ExactOrbit;
  private readonly degree: number;
  private readonly exactSquaredRadius: bigint;
  private readonly farOut: number;
  /** Brent's cycle detection. Once the big integers repeat, points are copied. */
  private saved = { x: 0n, y: 0n, at: -1 };
  private period = 0;

  constructor({ degree, c, bailout, isJulia }: ExactMap, start: ExactComplex, bits: number) {
    this.orbit = new ExactOrbit(degree, c, start, bits);
    this.degree = degree;
    const { numbers } = this.orbit;
    const least =
      bailout === null
        ? numbers.root(4n * numbers.one, degree - 1)
        : numbers.from(exactProduct(bailout, bailout));
    const [cx, cy] = c.map((part) => numbers.from(part));
    const ofC = numbers.times(cx, cx) + numbers.times(cy, cy);
    this.exactSquaredRadius = isJulia && ofC > least ? ofC : least;
    this.squaredRadius = numbers.toNumber(this.exactSquaredRadius);
    this.nearRadius = 0.999 * this.squaredRadius;
    // Well past the radius: a sample that is still inside then differs enough to be rebased without loss.
    this.farOut = 1.5 * Math.max(this.squaredRadius, numbers.toNumber(ofC));
    this.record();
  }

  private record(): void {
    const { orbit, points, last } = this;
    const { numbers } = orbit;
    const x = numbers.toNumber(orbit.x);
    const y = numbers.toNumber(orbit.y);
    let margin = x * x + y * y - this.squaredRadius;
    if (Math.abs(margin) < 1e-3) {
      const norm = (orbit.x * orbit.x + orbit.y * orbit.y) >> numbers.shift;
      margin = numbers.toNumber(norm - this.exactSquaredRadius);
    }
    points[3 * last] = x;
    points[3 * last + 1] = y;
    points[3 * last + 2] = margin;
    this.hasEscaped = last > 0 && !(x * x + y * y <= this.farOut);
  }

  private step(): void {
    const { orbit, saved, period } = this;
    const last = ++this.last;
    if (period) {
      this.points.copyWithin(3 * last, 3 * (last - period), 3 * (last - period + 1));
      return;
    }
    orbit.step();
    this.record();
    if (saved.at > 0 && orbit.x === saved.x && orbit.y === saved.y) this.settle(last - saved.at);
    if (last > 2 * saved.at) this.saved = { x: orbit.x, y: orbit.y, at: last };
  }

  private settle(period: number): void {
    const { points, last } = this;
    let logMultiplier = 0;
    for (let at = 3 * (last - period); at < 3 * last; at += 3)
      logMultiplier +=
        Math.log(this.degree) + (this.degree - 1) * Math.log(Math.hypot(points[at], points[at + 1]));
    this.period = period;
    if (logMultiplier < 0) this.settledAt = last;
  }

  /** Adds a stretch. Progress is reported as a share of `cap` steps. */
  extend(cap: number, onProgress?: Progress): void {
    const from = this.last >> LEAST_LEVEL;
    const to = from + Math.min(1 << LEVELS, Math.max(1 << FIRST_LEVEL, from));
    this.points = withRoom(this.points, 3 * (2 + (to << LEAST_LEVEL)));
    this.skips = withRoom(this.skips, 2 * to * SKIP.size);
    for (let block = from; block < to && !this.hasEscaped; block++) {
      while (this.last <= (block + 1) << LEAST_LEVEL && !this.hasEscaped) this.step();
      if (!this.hasEscaped) addSkips(this.skips, this.points, block, this.degree);
    }
    if (from >= 1 << LEVELS) onProgress?.(Math.min(1, this.last / cap));
  }

  /** The level of the longest skip from a block that holds for a δ and a Δc of these sizes, or −1. */
  findSkip(block: number, delta: number, offset: number, mostSteps: number): number {
    const { skips } = this;
    const aligned = block === 0 ? FIRST_LEVEL : Math.min(LEVELS, 31 - Math.clz32(block & -block));
    const highest = Math.min(aligned, 31 - Math.clz32(mostSteps) - LEAST_LEVEL);
    let level = 0;
    for (; level <= highest; level++) {
      const at = skipAt(block, level);
      if (!(delta < skips[at + SKIP.radius] && offset < skips[at + SKIP.reach])) break;
    }
    return level - 1;
  }
}

/** A Julia set has two in each plane, and two more for inverse iteration. */
export const findReference = memo(
  (...args: ConstructorParameters<typeof Reference>): Reference => new Reference(...args),
  8,
);

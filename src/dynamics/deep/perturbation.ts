import type { Progress } from "../../base/progress.ts";
import { UNSET } from "../../base/unset.ts";
import { countPlaces } from "../../math/decimal.ts";
import type { PlaneFrame } from "../../system/system.ts";
import { bitsFor } from "./exact-orbit.ts";
import { findReference, type Reference } from "./reference.ts";
import { CYCLE_TOLERANCE, FIELD, LEAST_EXPONENT, REBASE, TINY, VISIBLE } from "./sample-state.ts";
import { LEAST_LEVEL, SKIP, skipAt } from "./skip-table.ts";

export type Outcome = "going" | "escaped" | "cycle";

const BLOCK_MASK = (1 << LEAST_LEVEL) - 1;
/** An orbit that is this near to a reference that has settled shares its fate. */
const SETTLED = 1e-9;
/** No reference has the digits to bring δ back from 2 to this power, which only a superattracting cycle leads to. */
const LOST_EXPONENT = -1e7;
/** Within this share of a skip's radius, its first term is all of it. */
const LINEAR = 2 ** -46;

/** x·2^exponent, for exponents past a double's own. */
const timesTwoTo = (x: number, exponent: number): number =>
  x * 2 ** Math.floor(exponent / 2) * 2 ** Math.ceil(exponent / 2);

/**
 * Follows one sample of zⁿ + c as its difference δ from a reference orbit Z, with rebasing (Zhuoran, 2021): where
 * the sample comes nearer to 0 than to Z, it goes on along the orbit of 0. Sizes are |Re| + |Im|, as squares underflow.
 */
export class Perturbation {
  steps = 0;
  /** The point Z + δ, and its derivative by the local coordinate. Fractions, so that V8 lays them out as doubles. */
  zx = UNSET;
  zy = UNSET;
  dx = UNSET;
  dy = UNSET;
  private x = UNSET;
  private y = UNSET;
  /** Δc, its size, and how much it adds to the squared escape radius. */
  private offsetX = UNSET;
  private offsetY = UNSET;
  offset = UNSET;
  private raised = UNSET;
  /** The point that the orbit is compared with to find a cycle, and the step from which the next is saved. */
  private savedX = UNSET;
  private savedY = UNSET;
  private saveAt = 0;
  /** (zⁿ − Zⁿ)/δ and n·zⁿ⁻¹, from `findFactors`. */
  private readonly factors = new Float64Array(4);
  private reference: Reference;
  private at = 0;
  private readonly first: Reference;
  readonly critical: Reference;
  readonly degree: number;
  readonly unit: number;
  readonly isJulia: boolean;
  /** Whether each sample's escape radius is at least its own |c|. */
  private readonly raisesRadius: boolean;
  readonly hasDerivative: boolean;
  private readonly onProgress: Progress | undefined;

  constructor({ origin, depth, degree, c, bailout, onProgress }: PlaneFrame, hasDerivative: boolean) {
    this.onProgress = onProgress;
    const centre = [origin[0], origin[1]] as const;
    // At the critical point a Julia set's δ is raised to the degree. Past c's own digits, that shows nothing new.
    const places = c ? Math.min(degree * depth, Math.max(2 * depth, ...c.map(countPlaces))) : depth;
    const map = { degree, c: c ?? centre, bailout, isJulia: c !== null };
    this.critical = findReference(map, [0, 0], bitsFor(places));
    this.first = c ? findReference(map, centre, bitsFor(places)) : this.critical;
    this.raisesRadius = c === null && bailout === null;
    this.reference = this.first;
    this.degree = degree;
    this.unit = Number(`1e-${depth}`);
    this.isJulia = c !== null;
    this.hasDerivative = hasDerivative;
    if (this.critical.last === 0) this.critical.extend(1);
  }

  /** Starts on a local point. */
  startAt(localX: number, localY: number): void {
    const { isJulia, unit } = this;
    const { points } = this.first;
    const x = localX * unit;
    const y = localY * unit;
    this.reference = this.first;
    this.at = 0;
    this.steps = 0;
    this.x = isJulia ? x : 0;
    this.y = isJulia ? y : 0;
    this.zx = points[0] + this.x;
    this.zy = points[1] + this.y;
    this.dx = isJulia && this.hasDerivative ? unit : 0;
    this.dy = 0;
    this.offsetX = isJulia ? 0 : x;
    this.offsetY = isJulia ? 0 : y;
    this.offset = Math.abs(this.offsetX) + Math.abs(this.offsetY);
    const margin = points[5] + ((2 * points[3] + x) * x + (2 * points[4] + y) * y);
    this.raised = this.raisesRadius ? Math.max(0, margin) : 0;
    this.savedX = Number.NaN;
    this.saveAt = 0;
  }

  /** Writes a paused sample into a lane, and returns the number of its point of the reference. */
  store(state: Float64Array, lane: number): number {
    const { at } = this;
    state[FIELD.x + lane] = this.x;
    state[FIELD.y + lane] = this.y;
    state[FIELD.gainX + lane] = this.critical.points[3 * at] + this.zx;
    state[FIELD.gainY + lane] = this.critical.points[3 * at + 1] + this.zy;
    state[FIELD.zx + lane] = this.zx;
    state[FIELD.zy + lane] = this.zy;
    state[FIELD.dx + lane] = this.dx;
    state[FIELD.dy + lane] = this.dy;
    state[FIELD.offsetX + lane] = this.offsetX;
    state[FIELD.offsetY + lane] = this.offsetY;
    state[FIELD.raised + lane] = this.raised;
    state[FIELD.steps + lane] = this.steps;
    state[FIELD.savedX + lane] = this.savedX;
    state[FIELD.savedY + lane] = this.savedY;
    state[FIELD.saveAt + lane] = this.saveAt;
    state[FIELD.offset + lane] = this.offset;
    return at;
  }

  restore(state: Float64Array, lane: number, at: number): void {
    this.reference = this.critical;
    this.at = at | 0;
    this.x = state[FIELD.x + lane];
    this.y = state[FIELD.y + lane];
    this.zx = state[FIELD.zx + lane];
    this.zy = state[FIELD.zy + lane];
    this.dx = state[FIELD.dx + lane];
    this.dy = state[FIELD.dy + lane];
    this.offsetX = state[FIELD.offsetX + lane];
    this.offsetY = state[FIELD.offsetY + lane];
    this.offset = state[FIELD.offset + lane];
    this.raised = state[FIELD.raised + lane];
    this.steps = state[FIELD.steps + lane] | 0;
    this.savedX = state[FIELD.savedX + lane];
    this.savedY = state[FIELD.savedY + lane];
    this.saveAt = state[FIELD.saveAt + lane] | 0;
  }

  /** Sums zᵏ·Zⁿ⁻¹⁻ᵏ, which does not cancel as zⁿ − Zⁿ would. */
  private findFactors(zx: number, zy: number, referenceX: number, referenceY: number): void {
    let [sumX, sumY, powerX, powerY, ownX, ownY] = [1, 0, 1, 0, this.degree, 0];
    for (let k = 1; k < this.degree; k++) {
      const power = powerX * referenceX - powerY * referenceY;
      powerY = powerX * referenceY + powerY * referenceX;
      powerX = power;
      const sum = sumX * zx - sumY * zy + powerX;
      sumY = sumX * zy + sumY * zx + powerY;
      sumX = sum;
      const own = ownX * zx - ownY * zy;
      ownY = ownX * zy + ownY * zx;
      ownX = own;
    }
    const { factors } = this;
    factors[0] = sumX;
    factors[1] = sumY;
    factors[2] = ownX;
    factors[3] = ownY;
  }

  /** The same two factors for a skip: its series, and the derivative of δ times that. */
  private sumSeries(skips: Float64Array, at: number, x: number, y: number): void {
    const tx = x / skips[at + SKIP.radius];
    const ty = y / skips[at + SKIP.radius];
    const isLinear = Math.abs(tx) + Math.abs(ty) < LINEAR;
    let k = at + (isLinear ? SKIP.terms : SKIP.size - 2);
    let sumX = skips[k];
    let sumY = skips[k + 1];
    let slopeX = sumX;
    let slopeY = sumY;
    for (k -= 2; k >= at + SKIP.terms; k -= 2) {
      const sum = sumX * tx - sumY * ty + skips[k];
      sumY = sumX * ty + sumY * tx + skips[k + 1];
      sumX = sum;
      const slope = slopeX * tx - slopeY * ty + sumX;
      slopeY = slopeX * ty + slopeY * tx + sumY;
      slopeX = slope;
    }
    const { factors } = this;
    factors[0] = sumX;
    factors[1] = sumY;
    factors[2] = slopeX;
    factors[3] = slopeY;
  }

  /**
   * Goes on until the orbit escapes, repeats or has taken `cap` steps. With a `spread`, it makes one move only: a
   * step, or a skip that also holds that many local units away.
   */
  advance(cap: number, spread = 0): Outcome {
    this.savedX = Number.NaN;
    this.saveAt = 0;
    return this.follow(cap, spread, 0) as Outcome;
  }

  /** The same, but after its first move it pauses where no skip holds on the orbit of 0, before point `pauseBefore`. */
  follow(cap: number, spread: number, pauseBefore: number): Outcome | "paused" {
    const { offsetX, offsetY, offset, raised, factors, hasDerivative, isJulia, critical } = this;
    const isQuadratic = this.degree === 2;
    const unit = isJulia ? 0 : this.unit;
    // The higher the degree, the sooner Zⁿ and δ′ cancel.
    const rebase = REBASE * (this.degree - 1);
    const tiny = isJulia ? TINY : 0;
    const { nearRadius } = critical;
    let { x, y, zx, zy, dx, dy, steps, at, reference, savedX, savedY, saveAt } = this;
    let { points, last } = reference;
    let outcome: Outcome | "paused" = "going";
    const firstStep = steps;
    while (steps < cap) {
      if (at === last) {
        reference.extend(cap, this.onProgress);
        ({ points, last } = reference);
      }
      let level = -1;
      if ((at & BLOCK_MASK) === 1) {
        const size = Math.abs(x) + Math.abs(y) + spread * (Math.abs(dx) + Math.abs(dy));
        level = reference.findSkip(at >> LEAST_LEVEL, size, offset, cap - steps);
        if (level < 0 && at < pauseBefore && reference === critical && steps > firstStep) {
          outcome = "paused";
          break;
        }
      }
      let gainX = points[3 * at] + zx;
      let gainY = points[3 * at + 1] + zy;
      let slopeX = 2 * zx;
      let slopeY = 2 * zy;
      let bx = 1;
      let by = 0;
      let length = 1;
      if (level >= 0 || !isQuadratic) {
        if (level < 0) {
          this.findFactors(zx, zy, points[3 * at], points[3 * at + 1]);
        } else {
          const { skips } = reference;
          const skip = skipAt(at >> LEAST_LEVEL, level);
          this.sumSeries(skips, skip, x, y);
          bx = skips[skip + SKIP.b];
          by = skips[skip + SKIP.b + 1];
          length = 1 << (level + LEAST_LEVEL);
        }
        gainX = factors[0];
        gainY = factors[1];
        slopeX = factors[2];
        slopeY = factors[3];
      }
      const nextX = gainX * x + (bx * offsetX - by * offsetY - gainY * y);
      const nextY = gainX * y + (bx * offsetY + by * offsetX + gainY * x);
      let size = Math.abs(nextX) + Math.abs(nextY);
      if (size < tiny && Math.abs(slopeX * dx - slopeY * dy) + Math.abs(slopeX * dy + slopeY * dx) < tiny) {
        this.keep(x, y, dx, dy, steps, at, reference);
        outcome = this.crossUnderflow(cap);
        ({ x, y, dx, dy, steps, at } = this);
        ({ points, last } = reference);
        size = Math.abs(x) + Math.abs(y);
        if (outcome === "cycle") break;
      } else {
        x = nextX;
        y = nextY;
        steps += length;
        at += length;
        if (hasDerivative) {
          const next = slopeX * dx - slopeY * dy + bx * unit;
          dy = slopeX * dy + slopeY * dx + by * unit;
          dx = next;
        }
      }
      zx = points[3 * at] + x;
      zy = points[3 * at + 1] + y;
      if (!(zx * zx + zy * zy < nearRadius)) {
        const gained = (2 * points[3 * at] + x) * x + (2 * points[3 * at + 1] + y) * y;
        // Along a tangent to the escape circle only |δ|² tells, and that may have underflowed.
        const isTangent = isJulia && gained === 0 && points[3 * at + 2] === 0 && size > 0;
        if (outcome === "escaped" || isTangent || !(points[3 * at + 2] + gained <= raised)) {
          outcome = "escaped";
          break;
        }
      }
      const modulus = Math.abs(zx) + Math.abs(zy);
      if (modulus < rebase * size || (at === last && reference.hasEscaped)) {
        x = zx;
        y = zy;
        at = 0;
        reference = critical;
        ({ points, last } = critical);
      }
      // Brent's cycle detection, among the points where δ is large enough to show in z.
      if (modulus < VISIBLE * size) {
        if (Math.abs(zx - savedX) + Math.abs(zy - savedY) < CYCLE_TOLERANCE * (size + modulus)) {
          outcome = "cycle";
          break;
        }
        if (steps >= saveAt) {
          savedX = zx;
          savedY = zy;
          saveAt = steps + (steps >> 1);
        }
      }
      if (spread > 0) break;
    }
    this.keep(x, y, dx, dy, steps, at, reference);
    this.zx = zx;
    this.zy = zy;
    this.savedX = savedX;
    this.savedY = savedY;
    this.saveAt = saveAt;
    const isDrawnIn = at >= reference.settledAt && Math.abs(x) + Math.abs(y) < SETTLED;
    return outcome === "going" && isDrawnIn ? "cycle" : outcome;
  }

  private keep(x: number, y: number, dx: number, dy: number, steps: number, at: number, on: Reference): void {
    this.x = x;
    this.y = y;
    this.dx = dx;
    this.dy = dy;
    this.steps = steps;
    this.at = at;
    this.reference = on;
  }

  /** Multiplies δ and the derivative by a power of two. */
  private rescale(exponent: number): void {
    this.x = timesTwoTo(this.x, exponent);
    this.y = timesTwoTo(this.y, exponent);
    this.dx = timesTwoTo(this.dx, exponent);
    this.dy = timesTwoTo(this.dy, exponent);
  }

  /** Brings δ and the derivative near 1, and returns the exponent that was taken out: −Infinity if both are 0. */
  private normalise(): number {
    const size = Math.abs(this.x) + Math.abs(this.y) + Math.abs(this.dx) + Math.abs(this.dy);
    const exponent = Math.floor(Math.log2(size));
    if (size > 0) this.rescale(-exponent);
    return exponent;
  }

  /**
   * Near the critical point a Julia set's δ is raised to the degree, and no Δc keeps it within the range of doubles.
   * This follows it with a separate exponent until it is back, unless its orbit ends first.
   */
  private crossUnderflow(cap: number): Outcome {
    const { reference, factors, degree } = this;
    let exponent = this.normalise();
    let outcome: Outcome = "going";
    do {
      if (this.at === reference.last) reference.extend(cap, this.onProgress);
      const { at, x, y, dx, dy } = this;
      const { points } = reference;
      const maySkip = (at & BLOCK_MASK) === 1 && exponent < LEAST_EXPONENT;
      const level = maySkip ? reference.findSkip(at >> LEAST_LEVEL, TINY / LINEAR, 0, cap - this.steps) : -1;
      if (level >= 0) {
        this.sumSeries(reference.skips, skipAt(at >> LEAST_LEVEL, level), 0, 0);
      } else {
        // The factors are homogeneous in Z and δ, so the larger one's exponent comes out of them.
        const ofReference = Math.floor(Math.log2(Math.abs(points[3 * at]) + Math.abs(points[3 * at + 1])));
        const common = Math.max(ofReference, exponent, -1e9);
        const referenceX = points[3 * at] && timesTwoTo(points[3 * at], -common);
        const referenceY = points[3 * at + 1] && timesTwoTo(points[3 * at + 1], -common);
        const share = 2 ** (exponent - common);
        this.findFactors(referenceX + x * share, referenceY + y * share, referenceX, referenceY);
        exponent += (degree - 1) * common;
      }
      const length = level < 0 ? 1 : 1 << (level + LEAST_LEVEL);
      this.x = factors[0] * x - factors[1] * y;
      this.y = factors[0] * y + factors[1] * x;
      this.dx = factors[2] * dx - factors[3] * dy;
      this.dy = factors[2] * dy + factors[3] * dx;
      this.steps += length;
      this.at += length;
      exponent += this.normalise();
      const margin = points[3 * this.at + 2];
      const gained = 2 * (points[3 * this.at] * this.x + points[3 * this.at + 1] * this.y);
      const hasEscaped =
        margin === 0 ? gained >= 0 && exponent > -Infinity : !(margin + timesTwoTo(gained, exponent) <= 0);
      if (hasEscaped) outcome = "escaped";
      else if (exponent < LOST_EXPONENT && exponent > -Infinity) outcome = "cycle";
    } while (outcome === "going" && exponent <= LEAST_EXPONENT && this.steps < cap);
    this.rescale(exponent);
    return outcome;
  }

  /** Takes an escaped orbit on in plain doubles, until |z|² passes `far` or would overflow, for colours and distances. */
  runOut(far: number, nearOverflow: number, mostSteps: number): void {
    const { factors } = this;
    const cx = this.critical.points[3] + this.offsetX;
    const cy = this.critical.points[4] + this.offsetY;
    for (let k = 0; k < mostSteps && this.zx * this.zx + this.zy * this.zy <= far; k++) {
      const { zx, zy, dx, dy } = this;
      this.findFactors(zx, zy, 0, 0);
      const nextX = factors[0] * zx - factors[1] * zy + cx;
      const nextY = factors[0] * zy + factors[1] * zx + cy;
      if (!(nextX * nextX + nextY * nextY <= nearOverflow)) return;
      this.zx = nextX;
      this.zy = nextY;
      this.dx = factors[2] * dx - factors[3] * dy;
      this.dy = factors[2] * dy + factors[3] * dx;
      this.steps++;
    }
  }
}

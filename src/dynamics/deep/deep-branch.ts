import { UNSET } from "../../base/unset.ts";
import type { PlaneFrame } from "../../system/system.ts";
import { Perturbation } from "./perturbation.ts";

/** A step that bends a local unit by less than this counts as linear: undoing it would move no point by a pixel. */
const STRAIGHT = 1e-7;
/** Under this bend, two terms of the series undo a step within 10⁻⁵ of the offset, with no root. */
const SLIGHT = 4e-3;
/** Skips are taken only where this many local units would still be within their radius, which makes them linear. */
const SPREAD = 1e9;
/** An orbit that takes longer than this to grow is given up. */
const MOST_STEPS = 1_000_000;

/**
 * `InverseBranch` past doubles: it starts on a local point, and pulls true points back to local ones.
 *
 * A point's difference from the orbit is kept divided by the orbit's derivative z′, so that it stays of local size.
 * One step back takes that η to ((1 + n·g·η)^(1/n) − 1)/g, where g = z′/z. This is η itself while g is tiny, so
 * only the few steps that bend are recorded and undone.
 */
export class DeepBranch {
  steps = 0;
  x = UNSET;
  y = UNSET;
  magnification = UNSET;
  curvature = UNSET;
  readonly result = new Float64Array(2);
  private readonly sample: Perturbation;
  private readonly degree: number;
  private readonly start = new Float64Array(2);
  /** g for each step that bends. */
  private readonly bends: Float64Array;
  private end = 0;
  private moves = 0;
  private hasEscaped = false;
  /** z″/2z′, which is (n − 1)/2 times the sum of g: so far, and over the bends that a Taylor polynomial undoes. */
  private readonly taylor = new Float64Array(4);
  private skipped = 0;

  /** A skip along the reference counts as one of `maxMoves`. */
  constructor(frame: PlaneFrame, maxMoves: number) {
    this.sample = new Perturbation(frame, true);
    this.degree = frame.degree;
    this.bends = new Float64Array(2 * maxMoves);
  }

  startAt(x: number, y: number): void {
    this.sample.startAt(x, y);
    this.start[0] = x;
    this.start[1] = y;
    this.taylor.fill(0);
    this.end = this.skipped = this.moves = this.curvature = 0;
    this.hasEscaped = false;
    this.record();
  }

  private record(): void {
    const { steps, zx, zy, dx, dy } = this.sample;
    this.steps = steps;
    this.x = zx;
    this.y = zy;
    const large = Math.max(Math.abs(dx), Math.abs(dy));
    this.magnification = large > 1e-150 ? Math.sqrt(dx * dx + dy * dy) : large;
  }

  advanceTo(magnification: number): boolean {
    while (this.magnification < magnification) {
      if (!this.step()) return false;
    }
    return true;
  }

  /** A step, or a skip. It cannot jump past a parabolic point. */
  step(): boolean {
    const { sample, bends, taylor } = this;
    if (this.hasEscaped || 2 * this.moves++ >= bends.length || this.steps >= MOST_STEPS) return false;
    const size = Math.abs(sample.zx) + Math.abs(sample.zy);
    if (!(Math.abs(sample.dx) + Math.abs(sample.dy) < STRAIGHT * size)) {
      const x = sample.zx / size;
      const y = sample.zy / size;
      const divisor = size * (x * x + y * y);
      const gx = (sample.dx * x + sample.dy * y) / divisor;
      const gy = (sample.dy * x - sample.dx * y) / divisor;
      bends[this.end++] = gx;
      bends[this.end++] = gy;
      taylor[0] += 0.5 * (this.degree - 1) * gx;
      taylor[1] += 0.5 * (this.degree - 1) * gy;
      this.curvature = Math.max(this.curvature, Math.sqrt(taylor[0] * taylor[0] + taylor[1] * taylor[1]));
    }
    this.hasEscaped = sample.advance(MOST_STEPS, SPREAD) === "escaped";
    this.record();
    return true;
  }

  get depth(): number {
    return this.steps;
  }

  skipSoFar(): void {
    this.taylor[2] = this.taylor[0];
    this.taylor[3] = this.taylor[1];
    this.skipped = this.end;
  }

  pullBack(points: Float64Array, at: number): void {
    const { bends, degree, result, taylor } = this;
    const { dx, dy } = this.sample;
    const norm = dx * dx + dy * dy;
    let x = ((points[at] - this.x) * dx + (points[at + 1] - this.y) * dy) / norm;
    let y = ((points[at + 1] - this.y) * dx - (points[at] - this.x) * dy) / norm;
    for (let k = this.end - 2; k >= this.skipped; k -= 2) {
      const re = bends[k] * x - bends[k + 1] * y;
      const im = bends[k] * y + bends[k + 1] * x;
      if (degree * (Math.abs(re) + Math.abs(im)) < SLIGHT) {
        result[0] = 1 - 0.5 * (degree - 1) * re;
        result[1] = -0.5 * (degree - 1) * im;
      } else findRootFactor(1 + degree * re, degree * im, degree, result);
      const next = x * result[0] - y * result[1];
      y = x * result[1] + y * result[0];
      x = next;
    }
    const fx = 1 - (x * taylor[2] - y * taylor[3]);
    const fy = -(x * taylor[3] + y * taylor[2]);
    result[0] = this.start[0] + (x * fx - y * fy);
    result[1] = this.start[1] + (x * fy + y * fx);
  }

  pullBackAll(points: Float64Array): void {
    for (let at = 0; at < points.length; at += 2) {
      this.pullBack(points, at);
      points[at] = this.result[0];
      points[at + 1] = this.result[1];
    }
  }
}

/** n/(1 + w + … + wⁿ⁻¹) for the principal n-th root w of x + iy. That is n·(w − 1)/(wⁿ − 1), without cancelling. */
function findRootFactor(x: number, y: number, n: number, to: Float64Array): void {
  let re: number;
  let im: number;
  if (n === 2) {
    const large = Math.sqrt(0.5 * (Math.sqrt(x * x + y * y) + Math.abs(x)));
    const small = y / (2 * large + 1e-300);
    re = x >= 0 ? large : Math.abs(small);
    im = x >= 0 ? small : y < 0 ? -large : large;
  } else {
    // Rounded, since engines differ in the last bit of these functions. What is lost is far below a pixel.
    const radius = (x * x + y * y) ** (0.5 / n);
    re = 1 + Math.fround(radius * Math.cos(Math.atan2(y, x) / n) - 1);
    im = Math.fround(radius * Math.sin(Math.atan2(y, x) / n));
  }
  let sumX = 1;
  let sumY = 0;
  for (let k = 1; k < n; k++) {
    const next = sumX * re - sumY * im + 1;
    sumY = sumX * im + sumY * re;
    sumX = next;
  }
  const scale = n / (sumX * sumX + sumY * sumY);
  to[0] = scale * sumX;
  to[1] = -scale * sumY;
}

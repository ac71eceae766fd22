import { memo } from "../../base/memo.ts";
import { UNSET } from "../../base/unset.ts";
import { DEEP_AT, workspace } from "../../kernel/workspace.ts";
import { laneKernel, MOST_POINTS, POINT, POINT_BYTES, POINTS_AT, SHARED } from "./lane-kernel.ts";
import type { Outcome, Perturbation } from "./perturbation.ts";
import type { Reference } from "./reference.ts";
import { FIELD, LANES, TINY, VISIBLE } from "./sample-state.ts";
import { LEAST_LEVEL, SKIP, skipAt } from "./skip-table.ts";

/** Samples nearer than this to the origin, in local units, take no lane. So lanes need not stop at skips that only they reach. */
const LEAST_OFFSET = 2 ** -9;

/** The samples in flight on this thread, and the start of their reference, in the kernel's memory. */
class Lanes {
  private readonly state: Float64Array;
  private readonly integers: Int32Array;
  private readonly points: Float64Array;
  /** The number in the batch of each lane's sample. */
  private readonly owners = new Int32Array(LANES);
  private copied: Reference | undefined;
  private leastOffset = UNSET;
  private last = 0;

  constructor(buffer: ArrayBuffer) {
    this.state = new Float64Array(buffer, DEEP_AT, (POINTS_AT - DEEP_AT) / 8);
    this.integers = new Int32Array(buffer, DEEP_AT, 2 * FIELD.size);
    this.points = new Float64Array(buffer, POINTS_AT, POINT.size * MOST_POINTS);
  }

  /** Copies what the reference has gained. Every sample leaves its lane at the last point. */
  private copyReference({ critical, isJulia }: Perturbation, leastOffset: number): void {
    const last = Math.min(critical.last, MOST_POINTS - 1);
    const isCopied = critical === this.copied && leastOffset === this.leastOffset;
    if (isCopied && last === this.last) return;
    const { points } = this;
    const { skips } = critical;
    const near = Math.sqrt(critical.nearRadius);
    for (let at = isCopied ? this.last : 0; at <= last; at++) {
      const x = critical.points[3 * at];
      const y = critical.points[3 * at + 1];
      const skip = skipAt(at >> LEAST_LEVEL, 0);
      const hasSkip = at % (1 << LEAST_LEVEL) === 1 && skips[skip + SKIP.reach] > leastOffset;
      const quiet = Math.min(
        (Math.abs(x) + Math.abs(y)) / (VISIBLE + 2),
        0.99 * near - Math.sqrt(x * x + y * y),
      );
      const to = POINT.size * at;
      points[to + POINT.x] = x;
      points[to + POINT.y] = y;
      points[to + POINT.quiet] = hasSkip ? 0 : quiet;
      points[to + POINT.radius] = Math.max(isJulia ? TINY : 0, hasSkip ? skips[skip + SKIP.radius] : 0);
      points[to + POINT.reach] = hasSkip ? skips[skip + SKIP.reach] : Infinity;
    }
    points.set([0, Infinity, Infinity], POINT.size * last + POINT.quiet);
    this.copied = critical;
    this.leastOffset = leastOffset;
    this.last = last;
  }

  private copyLane(from: number, to: number): void {
    const { state, integers } = this;
    for (let field = 0; field < FIELD.address; field += LANES) state[field + to] = state[field + from];
    integers[2 * (FIELD.address + to)] = integers[2 * (FIELD.address + from)];
    this.owners[to] = this.owners[from];
  }

  /** Takes a sample on by itself. Returns whether it came to plain steps and was put into the lane. */
  private place(sample: Perturbation, cap: number, lane: number, onEnd: OnEnd): boolean {
    const leastOffset = sample.isJulia ? 0 : LEAST_OFFSET * sample.unit;
    const outcome = sample.follow(cap, 0, sample.offset < leastOffset ? 0 : MOST_POINTS - 1);
    if (outcome !== "paused") {
      onEnd(this.owners[lane], outcome);
      return false;
    }
    this.copyReference(sample, leastOffset);
    this.integers[2 * (FIELD.address + lane)] = POINTS_AT + POINT_BYTES * sample.store(this.state, lane);
    return true;
  }

  run(sample: Perturbation, count: number, cap: number, onEnd: OnEnd): void {
    const { x, y } = workspace();
    const { state, integers, owners } = this;
    const runLanes = laneKernel(sample.hasDerivative, sample.isJulia);
    state[SHARED.cap] = cap;
    state[SHARED.unit] = sample.isJulia ? 0 : sample.unit;
    state[SHARED.nearRadius] = sample.critical.nearRadius;
    for (let next = 0, live = 0, pair = 0; ; ) {
      // Neighbours that start together take the same branches, which the processor then predicts.
      for (const refills = live <= LANES / 4; refills && live < LANES && next < count; next++) {
        owners[live] = next;
        sample.startAt(x[next], y[next]);
        if (this.place(sample, cap, live, onEnd)) live++;
      }
      if (live === 0) return;
      // A lane without a partner is paired with a copy of itself.
      if (live & 1) this.copyLane(live - 1, live);
      const stop = runLanes(8 * live, pair < live ? 8 * pair : 0);
      pair = (stop >> 4) << 1;
      const lane = stop & 1 ? pair : pair + 1;
      sample.restore(state, lane, (integers[2 * (FIELD.address + lane)] - POINTS_AT) / POINT_BYTES);
      if (!this.place(sample, cap, lane, onEnd)) this.copyLane(--live, lane);
    }
  }
}

/** Called with the number of a sample that has ended, while the `Perturbation` holds its last point. */
type OnEnd = (i: number, outcome: Outcome) => void;

const lanesOfThread = memo(() => new Lanes((workspace().memory as WebAssembly.Memory).buffer));

/** Follows the first `count` points of the workspace, and ends them in any order. The numbers do not depend on `simd`. */
export function followBatch(
  sample: Perturbation,
  count: number,
  cap: number,
  simd: boolean,
  onEnd: OnEnd,
): void {
  if (simd && sample.degree === 2) {
    lanesOfThread().run(sample, count, cap, onEnd);
    return;
  }
  const { x, y } = workspace();
  for (let i = 0; i < count; i++) {
    sample.startAt(x[i], y[i]);
    onEnd(i, sample.advance(cap));
  }
}

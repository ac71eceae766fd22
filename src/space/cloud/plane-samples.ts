import { FRESH } from "../../base/scratch.ts";
import { BATCH } from "../../kernel/workspace.ts";
import type { Range } from "../../math/range.ts";
import type { Plane } from "../unit-slice.ts";

/** The share of a filled set's samples that lies on its edge, where it reaches filaments that have no area. */
export const EDGE_SHARE = 0.2;
export const FEWEST_SAMPLES = 1 << 14;
/** Samples of this size are enlarged only for points that are kept. */
export const COSTLY_SAMPLES = 1 << 18;
export const MOST_SAMPLES = 1 << 22;

/** Points of one plane, in its own coordinates, kept only if they can meet the slice. */
export class PlaneSamples {
  readonly along: Float64Array;
  readonly across: Float64Array;
  count = 0;
  /** How many points were offered, kept or not. */
  offered = 0;
  /** Whether they are of the filled set, and not of its edge alone. */
  isFilled = false;
  readonly plane: Plane;
  readonly pairable: Range;

  /** A point is kept if along·toOffset is within `pairable`. */
  constructor(plane: Plane, pairable: Range, capacity: number, scratch = FRESH) {
    this.along = scratch.doubles(capacity);
    this.across = scratch.doubles(capacity);
    this.plane = plane;
    this.pairable = pairable;
  }

  range(coordinate: "along" | "across" = "along"): Range {
    const { [coordinate]: values, count } = this;
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < count; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
    return [low, high];
  }

  /** Takes interleaved complex points, until `limit` are kept. */
  offer(points: Float64Array, limit = this.along.length): void {
    const { along, across } = this;
    const { turn } = this.plane;
    const toOffset = +this.plane.toOffset;
    const low = +this.pairable[0];
    const high = +this.pairable[1];
    // |turn|² is 2, so this divides by it.
    const cos = turn[0] / 2;
    const sin = turn[1] / 2;
    let { count } = this;
    let i = 0;
    for (; i < points.length && count < limit; i += 2) {
      const a = points[i] * cos + points[i + 1] * sin;
      along[count] = a;
      across[count] = points[i + 1] * cos - points[i] * sin;
      count += +(a * toOffset >= low) & +(a * toOffset <= high);
    }
    this.count = count;
    this.offered += i / 2;
  }
}

export function toPlaneSamples(
  points: Float64Array,
  plane: Plane,
  pairable: Range = [-Infinity, Infinity],
): PlaneSamples {
  const samples = new PlaneSamples(plane, pairable, points.length / 2);
  samples.offer(points);
  return samples;
}

/** Samples of a filled set: points of its interior, and some of its `edge`. */
export function sampleFilledSet(
  interior: { next(): Float64Array },
  edge: PlaneSamples,
  fewest: number,
): PlaneSamples {
  const size = Math.max(FEWEST_SAMPLES, fewest, edge.count);
  const samples = new PlaneSamples(edge.plane, edge.pairable, size);
  samples.isFilled = true;
  const inner = Math.floor((1 - EDGE_SHARE) * size);
  for (let tried = 0; samples.count < inner && tried < 16 * size; tried += BATCH)
    samples.offer(interior.next(), inner);
  // Edge points are taken at even steps, since MIIM's are in the order of its tree.
  const wanted = Math.min(size - samples.count, edge.count);
  for (let i = 0; i < wanted; i++, samples.count++) {
    const from = Math.floor((i * edge.count) / wanted);
    samples.along[samples.count] = edge.along[from];
    samples.across[samples.count] = edge.across[from];
  }
  samples.offered += wanted && (wanted * edge.offered) / edge.count;
  return samples;
}

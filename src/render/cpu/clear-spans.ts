import { UNSET } from "../../base/unset.ts";

/** More would save little. */
const MOST_SPANS = 16;

/** The stretches of a ray along which nothing lies within some pixels of it. Rays that near can skip them. */
export class ClearSpans {
  /** Where each begins and ends, in order, and then Infinity. */
  readonly ends = new Float64Array(2 * MOST_SPANS + 2).fill(Infinity);
  /** In pixels. */
  radius = UNSET;
  private length = 0;

  constructor(radius: number) {
    this.radius = radius;
  }

  clear(): void {
    this.length = 0;
    this.ends[0] = this.ends[1] = Infinity;
  }

  add(from: number, to: number): void {
    const { ends, length } = this;
    if (length > 0 && ends[length - 1] >= from) ends[length - 1] = to;
    else if (length < 2 * MOST_SPANS) {
      ends[length] = from;
      ends[length + 1] = to;
      ends[length + 2] = ends[length + 3] = Infinity;
      this.length += 2;
    }
  }
}

/** Nothing is known to be clear, and nothing is clear enough to be added. */
export const NO_SPANS = new ClearSpans(Infinity);

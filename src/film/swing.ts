import { clamp, extent, middle, type Range } from "../math/range.ts";

/** The slice's offset on a trip through the set and back, which starts at `from` and takes a `share` of 1. */
export function swingOffset(offsets: Range, from: number, share: number): number {
  const swing = 0.45 * extent(offsets);
  const phase = Math.asin(clamp((from - middle(offsets)) / swing, -1, 1));
  return middle(offsets) + swing * Math.sin(phase + 2 * Math.PI * share);
}

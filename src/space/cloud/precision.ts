import type { Scratch } from "../../base/scratch.ts";
import { length } from "../../math/vector.ts";
import { regionCentre } from "../region.ts";
import { passingChunk } from "./cloud.ts";
import type { CloudSpec } from "./spec.ts";

/** Counts the points `from` … `to` − 1 whose bits match those of the last point to land in their slot. */
function countRepeats(bits: Int32Array, seen: Int32Array, from: number, to: number): number {
  let repeats = 0;
  for (let at = 3 * from; at < 3 * to; at += 3) {
    const slot =
      Math.imul(
        Math.imul(Math.imul(bits[at], 0x9e3779b1) ^ bits[at + 1], 0x85ebca6b) ^ bits[at + 2],
        0xc2b2ae35,
      ) >>> 14;
    const other = seen[slot];
    repeats +=
      +(at > 0) &
      +(bits[other] === bits[at]) &
      +(bits[other + 1] === bits[at + 1]) &
      +(bits[other + 2] === bits[at + 2]);
    seen[slot] = at;
  }
  return repeats;
}

/** Whether rounding to floats would merge over about 0.5% of the points, as on a segment or a very thin dust. */
export function needsDoubles(spec: CloudSpec, scratch: Scratch): boolean {
  const { region } = spec;
  // Rounding must stay well within the thickness of a region.
  if (region && region[3] < 2 ** -11 * length(regionCentre(region))) return true;
  const { positions, colourIndices } = passingChunk(spec, 0, false, scratch);
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const seen = scratch.integers(1 << 18).fill(0);
  let repeats = 0;
  for (let from = 0; from < colourIndices.length; from += 1024)
    repeats += countRepeats(bits, seen, from, Math.min(colourIndices.length, from + 1024));
  // Repeats grow as the square of the number of points, apart from the few at the crowded tips of any set.
  return repeats > 12 && (repeats * spec.points) / colourIndices.length ** 2 > 0.004;
}

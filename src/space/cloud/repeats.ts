import type { Note } from "../../base/note.ts";
import type { Scratch } from "../../base/scratch.ts";
import { cloudOutline, passingChunk } from "./cloud.ts";
import type { CloudSpec } from "./spec.ts";

/** Any set has a few repeats at its crowded tips. */
const NOTABLE_SHARE = 1 / 5000;

/** The note that is due if even doubles merge a cloud's points. It is judged from the first chunk. */
export function checkRepeats(spec: CloudSpec, scratch: Scratch): Note[] {
  // A set with an interior is not thin. Its two products share a few pairs of edge points.
  if (cloudOutline(spec).filled) return [];
  const { positions, colourIndices } = passingChunk(spec, 0, true, scratch);
  const count = colourIndices.length;
  // A 53-bit hash, which equal points share, and others almost never.
  const words = new Uint32Array(positions.buffer, positions.byteOffset, 6 * count);
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let [high, low] = [0, 0];
    for (let k = 6 * i; k < 6 * i + 6; k++) {
      high = Math.imul(high ^ (high >>> 15) ^ words[k], 0x9e3779b1);
      low = Math.imul(low ^ (low >>> 13) ^ words[k], 0x85ebca6b);
    }
    keys[i] = (high >>> 0) * 2 ** 21 + (low >>> 11);
  }
  const repeats = keys.sort().reduce((sum, key, i) => sum + +(key === keys[i - 1]), 0);
  if (repeats <= Math.max(1, NOTABLE_SHARE * count)) return [];
  const [some, all] = [repeats, count].map((number) => number.toLocaleString("en"));
  return [
    {
      text: `the cloud repeats points (${some} of the first ${all}): the set is so thin that doubles cannot tell them apart`,
    },
  ];
}

import { clamp } from "../../math/range.ts";

const SAMPLED = 16_384;

/** How many boxes of one side a cloud meets, and by what power that grows as they shrink. */
export interface Grain {
  readonly side: number;
  readonly boxes: number;
  readonly dimension: number;
}

/** A hash of the box of a grid that holds the point at `positions[at]`. Its high bits are the good ones. */
export function hashBox(positions: Float32Array, at: number, side: number): number {
  let hash = 0;
  for (let k = 0; k < 3; k++) hash = Math.imul(hash ^ Math.floor(positions[at + k] / side), 0x9e3779b1) + k;
  return hash;
}

function countBoxes(positions: Float32Array, side: number, seen: Uint8Array): number {
  let boxes = 0;
  seen.fill(0);
  for (let at = 0; at < Math.min(positions.length, 3 * SAMPLED); at += 3) {
    const hash = hashBox(positions, at, side);
    boxes += 1 - seen[hash >>> 15];
    seen[hash >>> 15] = 1;
  }
  return boxes;
}

/** Box counting, at the finest scale that a sample of the points still fills. */
export function measureGrain(positions: Float32Array, radius: number): Grain {
  const seen = new Uint8Array(1 << 17);
  const most = Math.min(SAMPLED, positions.length / 3) / 4;
  let side = radius / 8;
  let [coarser, boxes] = [2 * side, side].map((each) => countBoxes(positions, each, seen));
  for (let finer = 0; side > radius / 512; [side, coarser, boxes] = [side / 2, boxes, finer]) {
    finer = countBoxes(positions, side / 2, seen);
    if (finer > most) break;
  }
  // Whatever is finer than that is seen as curves or as surfaces.
  return { side, boxes, dimension: clamp(Math.log2(boxes / coarser), 1, 2) };
}

import { hashBox } from "../render/content/grain.ts";

/** The sides of the boxes that are counted, as shares of a cloud's radius. */
const SIDES = [0.25, 0.06];
/** A box with less than this share of a typical one's points holds a speck. */
const SPARSE = 0.25;
const SLOT_BITS = 17;

const known = new WeakMap<Float32Array, Float32Array>();

/** For each point, how much it is alone: 0 in the body of a cloud, and nearly 1 in a speck, which a zoom should not follow. */
export function findSpecks(positions: Float32Array, radius: number): Float32Array {
  if (known.has(positions)) return known.get(positions) as Float32Array;
  const specks = new Float32Array(positions.length / 3);
  const slots = new Int32Array(specks.length);
  for (const side of SIDES) {
    const counts = new Int32Array(1 << SLOT_BITS);
    let boxes = 0;
    for (let i = 0; i < slots.length; i++) {
      slots[i] = hashBox(positions, 3 * i, side * radius) >>> (32 - SLOT_BITS);
      boxes += +(counts[slots[i]]++ === 0);
    }
    const sparse = (SPARSE * slots.length) / boxes;
    for (let i = 0; i < slots.length; i++) specks[i] = Math.max(specks[i], 1 - counts[slots[i]] / sparse);
  }
  known.set(positions, specks);
  return specks;
}

import { FRESH, type Scratch } from "../../base/scratch.ts";
import type { SliceGeometry } from "../slice.ts";
import type { PlaneSamples } from "./plane-samples.ts";

const DIGIT = 11;
const DIGIT_MASK = (1 << DIGIT) - 1;

interface Sorted {
  readonly keys: Int32Array;
  readonly along: Float64Array;
  readonly across: Float64Array;
}

/** Radix-sorts samples by ⌊along·slope + shift⌋, which lies in 0 … 2^bits. */
function sortSamples(
  samples: PlaneSamples,
  slope: number,
  shift: number,
  bits: number,
  scratch: Scratch,
): Sorted {
  const { count } = samples;
  let [keys, order, spareKeys, spareOrder] = [0, 1, 2, 3].map(() => scratch.integers(count));
  fillKeys(samples.along, slope, shift, keys, order);
  for (let low = 0; low < bits; low += DIGIT) {
    sortByDigit(keys, order, low, spareKeys, spareOrder);
    [keys, order, spareKeys, spareOrder] = [spareKeys, spareOrder, keys, order];
  }
  const [along, across] = [samples.along, samples.across].map((values) =>
    gather(values, order, scratch.doubles(count)),
  );
  return { keys, along, across };
}

function fillKeys(
  along: Float64Array,
  slope: number,
  shift: number,
  keys: Int32Array,
  order: Int32Array,
): void {
  for (let i = 0; i < keys.length; i++) {
    keys[i] = along[i] * slope + shift;
    order[i] = i;
  }
}

const starts = new Int32Array(DIGIT_MASK + 2);

function sortByDigit(
  keys: Int32Array,
  order: Int32Array,
  low: number,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  starts.fill(0);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >> low) & DIGIT_MASK) + 1]++;
  for (let digit = 0; digit < DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(keys[i] >> low) & DIGIT_MASK]++;
    toKeys[to] = keys[i];
    toOrder[to] = order[i];
  }
}

function gather(values: Float64Array, order: Int32Array, result: Float64Array): Float64Array {
  for (let i = 0; i < order.length; i++) result[i] = values[order[i]];
  return result;
}

/**
 * Every pair of points, one from each plane, that lies within `thickness` of the slice, without listing them.
 * With both planes sorted by their share of normal·w, a point's partners are one run of the other plane:
 *
 *     first   · · · ·i· · · ·          pairs before[i] … before[i+1] − 1 are
 *     second  · ·[· · · ·]· ·          i with second[start[i]], second[start[i] + 1], …
 */
export class Pairing {
  readonly first: Sorted;
  readonly second: Sorted;
  readonly start: Int32Array;
  readonly before: Float64Array;
  readonly pairs: number;
  /** The share of all offered pairs that are in the slice. */
  readonly share: number;
  /** The plane whose edge these pairs lie on, or ½ for both. */
  readonly boundedBy: number;

  constructor(
    first: PlaneSamples,
    second: PlaneSamples,
    geometry: SliceGeometry,
    thickness: number,
    scratch = FRESH,
  ) {
    const [r1, r2] = geometry.planes.map((plane) => plane.toOffset);
    const ends = [
      ...first.range().map((along) => geometry.offset - r1 * along),
      ...second.range().map((along) => r2 * along),
    ].filter(Number.isFinite);
    const low = Math.min(...ends);
    const span = Math.max(...ends) - low;

    // Keys are whole numbers fine enough that rounding them takes under 2% off the thickness, and never adds.
    const everyPair = !(span > thickness);
    const bits = everyPair ? 0 : span / thickness < 2 ** 15 ? 22 : 31;
    const perUnit = everyPair ? 0 : (2 ** bits - 4) / span;
    const reach = everyPair ? 0 : Math.max(0, Math.floor(thickness * perUnit) - 1);
    this.first = sortSamples(
      first,
      -r1 * perUnit,
      everyPair ? 0 : (geometry.offset - low) * perUnit + 1,
      bits,
      scratch,
    );
    this.second = sortSamples(second, r2 * perUnit, everyPair ? 0 : 1 - low * perUnit, bits, scratch);
    this.start = scratch.integers(first.count);
    this.before = scratch.doubles(first.count + 1).fill(0, 0, 1);
    this.pairs = findRuns(this.first.keys, this.second.keys, reach, this.start, this.before);
    this.boundedBy = (1 + +first.isFilled - +second.isFilled) / 2;
    this.share = this.pairs && this.pairs / (first.offered * second.offered);
  }
}

function findRuns(
  keys: Int32Array,
  others: Int32Array,
  reach: number,
  start: Int32Array,
  before: Float64Array,
): number {
  let from = 0;
  let to = 0;
  for (let i = 0; i < keys.length; i++) {
    while (from < others.length && keys[i] - others[from] > reach) from++;
    while (to < others.length && others[to] - keys[i] <= reach) to++;
    start[i] = from;
    before[i + 1] = before[i] + (to - from);
  }
  return before[keys.length];
}

/** How many distinct points some pairings can give, when each gives in proportion to its share. */
export function countDistinctPairs(pairings: readonly Pairing[]): number {
  const total = pairings.reduce((sum, { share }) => sum + share, 0);
  return total && Math.min(...pairings.map(({ pairs, share }) => (pairs * total) / share));
}

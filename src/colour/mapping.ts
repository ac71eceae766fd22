// From a value to its colour: a norm takes it to its place in the range, and the palette runs over that.

import { clamp, findPiece, type Range } from "../math/range.ts";
import { isCyclic, isSequential } from "./palette-names.ts";
import type { Palette } from "./palettes.ts";

export const MAPPINGS = ["linear", "sqrt", "log", "histogram", "steps"] as const;
export type Mapping = (typeof MAPPINGS)[number];

/** The fields of a scene that take values to colours. A null mapping is a logarithm that suits escape times. */
export interface Gradient {
  readonly palette: Palette;
  readonly mapping: Mapping | null;
  readonly range: Range | null;
  readonly repeat: number | null;
  readonly shift: number;
}

/**
 * What a norm is fitted by: the values at the palette's ends, or a histogram's quantiles. For the null mapping it is
 * [offset, low, high], where ln(1 + value − offset) runs from low to high.
 */
export type Scale = readonly number[];

export const toGradient = ({ palette, mapping, range, repeat, shift }: Gradient): Gradient => ({
  palette,
  mapping,
  range,
  repeat,
  shift,
});

/** Whether the palette goes on past the range, or else stops at its end colours. */
export const goesOn = ({ palette, repeat, shift }: Gradient): boolean =>
  repeat !== null || shift !== 0 || isCyclic(palette);

/** Then the palette is suited to the picture: it fades into the background, and leaves out what lighting would lose. */
export const isAdapted = (gradient: Gradient): boolean =>
  gradient.mapping === null && isSequential(gradient.palette) && !goesOn(gradient);

const QUANTILES = 256;

/** What lies a share of the way through some sorted values. */
function readAt(values: readonly number[], share: number): number {
  const place = share * (values.length - 1);
  const below = values[Math.floor(place)] ?? 0;
  return below + (place % 1) * ((values[Math.ceil(place)] ?? 0) - below);
}

function findQuantiles(sorted: ArrayLike<number>, range: Range | null): number[] {
  const kept = Array.from(sorted).filter((value) => !range || (value > range[0] && value < range[1]));
  const values = range ? [range[0], ...kept, range[1]] : kept;
  return Array.from({ length: QUANTILES + 1 }, (_, k) => readAt(values, k / QUANTILES));
}

/** Fits a scale to a `sorted` sample of values, none of which can pass `cap`. A range needs a sample only for a histogram. */
export function fitScale({ mapping, range }: Gradient, sorted: ArrayLike<number>, cap = Infinity): Scale {
  if (mapping === "histogram") return findQuantiles(sorted, range);
  const [least, median, most] = range
    ? [range[0], range[0], range[1]]
    : [0, 0.5, 0.995].map((share) => sorted[Math.floor(share * sorted.length)] ?? 0);
  // A root is steepest at the low end, which would show as a crease where the sample missed the least value.
  const margin = mapping === "sqrt" ? (median - least) / 16 : 0;
  if (mapping) return [least - margin, most > least ? most : least + 1];
  // Under zoom every orbit spends the same first steps, which would flatten the logarithm.
  const offset = Math.max(Math.min(0, least), least - Math.max(4, (median - least) / 2));
  const logOf = (value: number): number => Math.log(1 + value - offset);
  const low = logOf(least);
  return [offset, low, range ? logOf(most) : Math.max(low + 0.3, Math.min(logOf(cap), logOf(most) + 0.5))];
}

export const needsSample = ({ mapping, range }: Gradient): boolean => !range || mapping === "histogram";

/** The share of the quantiles below a value. Equal ones count half. */
function rankAmong(quantiles: Scale, value: number): number {
  const last = quantiles.length - 1;
  if (value < quantiles[0] || value > quantiles[last]) return +(value > quantiles[0]);
  const low = findPiece(quantiles, value);
  if (quantiles[low] < value && value < quantiles[low + 1])
    return (low + (value - quantiles[low]) / (quantiles[low + 1] - quantiles[low])) / last;
  return (quantiles.indexOf(value, low) + quantiles.lastIndexOf(value)) / (2 * last);
}

/** A value's place in the range, which is 0 and 1 at its ends. */
export function createNorm(mapping: Mapping | null, scale: Scale): (value: number) => number {
  if (mapping === "histogram") return (value) => rankAmong(scale, value);
  const [low, high] = mapping ? scale : scale.slice(1);
  const width = high - low;
  if (!mapping) return (value) => (Math.log(Math.max(1, 1 + value - scale[0])) - low) / width;
  if (mapping === "sqrt") return (value) => Math.sign(value - low) * Math.sqrt(Math.abs(value - low) / width);
  if (mapping !== "log") return (value) => (value - low) / width;
  // A range that reaches 0 has no logarithm, so it is moved up to span two decades.
  const lift = low > 0 ? 0 : width / 99 - low;
  const span = Math.log((high + lift) / (low + lift));
  return (value) => Math.log(Math.max(1e-300, (value + lift) / (low + lift))) / span;
}

/** The values at a scale's two ends. */
export function findEnds(mapping: Mapping | null, scale: Scale): Range {
  if (mapping) return [scale[0], scale[mapping === "histogram" ? scale.length - 1 : 1]];
  return [Math.exp(scale[1]) - 1 + scale[0], Math.exp(scale[2]) - 1 + scale[0]];
}

/** The least value at a place in the range. */
export function invertNorm(mapping: Mapping | null, scale: Scale): (place: number) => number {
  const norm = createNorm(mapping, scale);
  return (place) => {
    // Equal quantiles are one value, which a search would only come near.
    if (mapping === "histogram") return readAt(scale, clamp(place, 0, 1));
    let [low, high] = findEnds(mapping, scale);
    for (let halving = 0; halving < 40; halving++) {
      const middle = (low + high) / 2;
      if (norm(middle) < place) low = middle;
      else high = middle;
    }
    return high;
  };
}

/** From a place in the range to one in the palette. A palette whose ends differ runs there and back. */
export function createCycle(gradient: Gradient): (place: number) => number {
  if (!goesOn(gradient)) return (place) => clamp(place, 0, 1);
  const { shift } = gradient;
  const repeat = gradient.repeat ?? 1;
  if (isCyclic(gradient.palette))
    return (place) => repeat * place + shift - Math.floor(repeat * place + shift);
  return (place) => Math.abs(repeat * place + shift - 2 * Math.round((repeat * place + shift) / 2));
}

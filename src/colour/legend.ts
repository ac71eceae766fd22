// One scale for several pictures, and what a colour bar shows of it. Its colours come from the code that paints them.

import { isSame } from "../base/is-same.ts";
import { extent, findRange, type Range } from "../math/range.ts";
import { isInverse } from "../plane/picture/picture.ts";
import { listColourings } from "./colourings.ts";
import { type Rgb, toRgb } from "./css-colour.ts";
import {
  createNorm,
  findEnds,
  fitScale,
  type Gradient,
  invertNorm,
  needsSample,
  type Scale,
} from "./mapping.ts";
import { objectColours } from "./object-colours.ts";
import { exteriorMapping } from "./orbit-colourings.ts";
import type { Painting } from "./paint.ts";
import { toLogTime } from "./span.ts";

export interface Legend {
  readonly title: string;
  /** The values at the bar's ends. */
  readonly ends: Range;
  /** From 0 to 1. */
  placeOf(value: number): number;
  /** At even steps along the bar. */
  readonly colours: readonly Rgb[];
  readonly isWhole?: boolean;
}

export const BAR_PLACES = Array.from({ length: 256 }, (_, k) => (k + 0.5) / 256);

const EXTERIOR_TITLES = {
  time: "escape time",
  biomorph: "escape time",
  distance: "distance from the set, in pixels",
  stripes: "stripe average",
  trap: "distance from the trap",
};

/** What a picture's colour scale measures. Null if it has none. */
export function titleScale({ picture, colours }: Painting): string | null {
  if (picture.dynamics.set === "newton") return colours.mapping && "steps to converge";
  if (isInverse(picture.method)) return colours.density ? "visits to a pixel" : null;
  return picture.method === "escape" ? EXTERIOR_TITLES[colours.exterior] : null;
}

const gradientOf = ({ picture, colours }: Painting): Gradient =>
  isInverse(picture.method) || picture.dynamics.set === "newton"
    ? colours
    : { ...colours, mapping: exteriorMapping(colours) };

/** The scale that holds those of pictures with one colouring. Null if none of them had a value to fit to. */
export function joinScales(paintings: readonly Painting[]): Scale | null {
  const gradient = gradientOf(paintings[0]);
  const scales = paintings
    .map(({ scale }) => scale)
    .filter((scale) => !needsSample(gradient) || !isSame(scale, fitScale(gradient, [])));
  if (scales.every((scale) => isSame(scale, scales[0]))) return scales[0] ?? null;
  if (gradient.mapping === "histogram") return fitScale(gradient, Float64Array.from(scales.flat()).sort());
  const ends = findRange(scales.flatMap((scale) => findEnds(gradient.mapping, scale)));
  if (gradient.mapping) return ends;
  const offset = Math.min(...scales.map(([own]) => own));
  return [offset, ...ends.map((end) => Math.log(1 + end - offset))];
}

/** A pixel as it looks on white paper. */
const onPaper = (pixel: number): Rgb =>
  toRgb(pixel).map((part) => Math.round(255 + ((pixel >>> 24) * (part - 255)) / 255));

export function describePainting(painting: Painting, title: string): Legend {
  const { picture, colours, scale } = painting;
  const { mapping } = gradientOf(painting);
  const [colouring] = listColourings(picture, colours);
  const exact = Float32Array.from(BAR_PLACES, invertNorm(mapping, scale));
  const values = Int32Array.from(exact, (value) => Math.max(1, Math.round(value)));
  const pixels = new Int32Array(values.length);
  colouring.paint({ values, smooth: exact, distances: exact, stripes: exact, trap: exact }, painting, pixels);
  const ends = findEnds(mapping, scale);
  return {
    title,
    ends,
    placeOf: createNorm(mapping, scale),
    colours: Array.from(pixels, onPaper),
    isWhole: !colouring.extras || (colouring.extras.includes("smooth") && extent(ends) > 5),
  };
}

/** For a cloud or a solid with this range, before it is lit. */
export function describeObject(gradient: Gradient, ends: Range, isOfTimes: boolean, title: string): Legend {
  const toSpan = (value: number): number => (isOfTimes ? toLogTime(value) : value);
  const span: Range = [toSpan(ends[0]), toSpan(ends[1])];
  const table = objectColours(gradient, span, { isOfTimes });
  return {
    title,
    ends,
    placeOf: (value) => (toSpan(value) - span[0]) / extent(span),
    colours: BAR_PLACES.map((_, k) => [...table.subarray(4 * k, 4 * k + 3)]),
    isWhole: isOfTimes,
  };
}

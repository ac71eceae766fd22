// One norm for a whole film, so that a point of the plane keeps its colour. No single run of the palette can serve the
// values of every depth, so the palette goes on, at each value as fast as in the frame that needs it most.

import { memo } from "../base/memo.ts";
import { clamp, findPiece } from "../math/range.ts";
import type { Background } from "./backgrounds.ts";
import { tabulatePixels } from "./colour-map.ts";
import { buildGradients, interiorPixel } from "./gradients.ts";
import type { ColourOptions, Ramp } from "./look.ts";
import { createCycle, createNorm, invertNorm, type Mapping, type Scale } from "./mapping.ts";
import { isCyclic } from "./palette-names.ts";
import type { Palette } from "./palettes.ts";

type Curve = Pick<Ramp, "values" | "first" | "step">;

/** The scale that was fitted to one frame, and the size in the ramp's values of one of its own. */
export interface Fit {
  readonly scale: Scale;
  readonly unit: number;
}

/** The pieces of a ramp in one run of the palette. */
const PIECES = 32;
/** A norm is steepest at its low end, where each would leave a contour. So many passes of a blur remove those. */
const SMOOTHINGS = 16;
/** How far the palette moves over values that no frame has. */
const ACROSS_GAP = 0.25;

/** A frame's norm within its range, and the values at even places of it. */
function describeFit(mapping: Mapping | null, { scale, unit }: Fit) {
  const norm = createNorm(mapping, scale);
  const valueAt = invertNorm(mapping, scale);
  const marks = Array.from({ length: PIECES + 1 }, (_, k) => unit * valueAt(k / PIECES));
  return { marks, placeOf: (value: number): number => clamp(norm(value / unit), 0, 1) };
}

/** A value's place in the palette, before any repeat or shift. */
export function placeOnRamp({ values, first, step }: Curve, value: number): number {
  const piece = findPiece(values, value);
  return first + step * (piece + clamp((value - values[piece]) / (values[piece + 1] - values[piece]), 0, 1));
}

/** Goes on past both ends, and slows down as a logarithm does. */
function extend({ values, first, step }: Curve): Curve {
  const beyond = (end: number, inner: number): number[] =>
    Array.from({ length: 4 * PIECES }, (_, k) => end + 8 * (end - inner) * Math.sinh((k + 1) / 8));
  const [below, above] = [
    beyond(values[0], values[1]),
    beyond(values[values.length - 1], values[values.length - 2]),
  ];
  return {
    values: Float64Array.from([...below.reverse(), ...values, ...above]),
    first: first - step * below.length,
    step,
  };
}

/**
 * Joins the fits of some frames. The first one's low end is at the start of the palette, and so is the last one's, if
 * a faster pace can bring it there: `period` is the distance between places of one colour. Null if the fits hold no range.
 */
export function buildRamp(
  mapping: Mapping | null,
  fits: readonly Fit[],
  period: number,
  goesOn: boolean,
): Curve | null {
  const frames = fits.map((fit) => describeFit(mapping, fit));
  const all = Float64Array.from(new Set(frames.flatMap(({ marks }) => marks).filter(Number.isFinite))).sort();
  if (all.length < 2) return null;
  const places = new Float64Array(all.length);
  for (let k = 1; k < all.length; k++) {
    const gains = frames
      .filter(({ marks }) => all[k] > marks[0] && all[k - 1] < marks[PIECES])
      .map(({ placeOf }) => placeOf(all[k]) - placeOf(all[k - 1]));
    places[k] = places[k - 1] + (gains.length > 0 ? Math.max(...gains) : ACROSS_GAP);
  }
  const total = places[all.length - 1];
  const count = Math.max(1, Math.round(PIECES * total));
  let values = Float64Array.from({ length: count + 1 }, (_, k) => {
    const place = (k * total) / count;
    const piece = findPiece(places, place);
    const share = (place - places[piece]) / (places[piece + 1] - places[piece]) || 0;
    return all[piece] + share * (all[piece + 1] - all[piece]);
  });
  for (let pass = 0; pass < SMOOTHINGS; pass++)
    values = values.map((own, k, old) =>
      k > 0 && k < count ? (old[k - 1] + 2 * own + old[k + 1]) / 4 : own,
    );
  const curve = { values, first: 0, step: total / count };
  const [start, end] = [frames[0], frames[frames.length - 1]].map(({ marks }) =>
    placeOnRamp(curve, marks[0]),
  );
  const periods = Math.abs(end - start) / period;
  // A slower palette would cost every frame some contrast.
  const whole = Math.max(Math.round(periods), Math.ceil(0.9 * periods));
  const stretch = whole < 1.5 * periods ? whole / periods : 1;
  const ramp = { values, first: -start * stretch, step: (stretch * total) / count };
  return goesOn ? extend(ramp) : ramp;
}

/** The distance between places of one colour. A palette whose ends differ runs there and back. */
export const periodOf = (palette: Palette): number => (isCyclic(palette) ? 1 : 2);

const PERIOD_COLOURS = 1 << 13;

/** With a background, the palette is adapted to it. */
const tabulatePeriod = memo((palette: Palette, background: Background | null): Int32Array => {
  const pixels = background ? buildGradients(palette, background).byTime : tabulatePixels(palette, false);
  const cycle = createCycle({ palette, mapping: null, range: null, repeat: periodOf(palette), shift: 0 });
  return Int32Array.from(
    { length: PERIOD_COLOURS },
    (_, k) => pixels[Math.round((pixels.length - 1) * cycle(k / PERIOD_COLOURS))],
  );
}, 4);

/** Colours samples by `unit` times a channel, or as the interior if they have no time. */
export function paintByRamp(
  times: Int32Array,
  channel: ArrayLike<number>,
  unit: number,
  { colours, ramp }: { colours: ColourOptions; ramp: Ramp },
  pixels: Int32Array,
): void {
  const table = tabulatePeriod(colours.palette, ramp.isAdapted ? colours.background : null);
  const perPlace = PERIOD_COLOURS / periodOf(colours.palette);
  const [gain, lead] = [perPlace * (colours.repeat ?? 1), perPlace * colours.shift + 0.5];
  const interior = interiorPixel(colours);
  const { values, first, step } = ramp;
  const scale = unit * ramp.unit;
  const [least, most] = [values[0], values[values.length - 1]];
  // Neighbouring samples are mostly in one piece, where `placeOnRamp` is a line.
  for (let i = 0, low = 1, high = 0, start = 0, slope = 0; i < times.length; i++) {
    if (times[i] < 0) {
      pixels[i] = interior;
      continue;
    }
    const value = Math.min(most, Math.max(least, scale * channel[i]));
    if (!(value > low && value <= high)) {
      const piece = findPiece(values, value);
      low = values[piece];
      high = values[piece + 1];
      start = lead + gain * (first + step * piece);
      slope = (gain * step) / (high - low);
    }
    pixels[i] = table[Math.floor(start + slope * (value - low)) & (PERIOD_COLOURS - 1)];
  }
}

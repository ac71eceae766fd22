// A palette as a list of colours, like "#001,#f80@0.3,white".

import { InputError, inField, quote } from "../base/input-error.ts";
import { parseColour, type Rgb, toHex } from "./css-colour.ts";

export interface Stop {
  readonly colour: Rgb;
  /** From 0 to 1, and not before the stop in front. */
  readonly at: number;
}

export const MOST_STOPS = 1024;

export function checkStopCount(count: number): void {
  if (count === 0) throw new InputError("it has no colours");
  if (count > MOST_STOPS)
    throw new InputError(
      `it has ${count.toLocaleString("en")} colours; the limit is ${MOST_STOPS.toLocaleString("en")}`,
    );
}

function readPosition(text: string, least: number): number {
  const at = /^[+-]?(\d+\.?\d*|\.\d+)(e-?\d+)?%?$/.test(text)
    ? Number.parseFloat(text) / (text.endsWith("%") ? 100 : 1)
    : NaN;
  if (!(at >= 0 && at <= 1)) throw new InputError(`its position ${quote(text)} must be from 0 to 1`);
  if (at < least) throw new InputError(`its position ${at} comes before ${least}; positions must not fall`);
  return at;
}

/** As in CSS, colours with no position are spread evenly between their neighbours. */
export function readStops(text: string): Stop[] {
  const list = text.replace(/^[\s[]+|[\s\],;]+$/g, "").replace(/["']/g, "");
  // Spaces part colours too, where nothing else does.
  const separator = /[,;\n@%(]/.test(list) ? /\s*[,;\n](?![^()]{0,40}\))\s*/ : / +/;
  const items = list ? list.split(separator) : [];
  checkStopCount(items.length);
  let least = 0;
  const stops = items.map((item, k) =>
    inField(`colour ${k + 1}`, () => {
      const [, colour = item, position] = /^([^@]*?) ?(?:@ ?| (?=[\d.]+%$))(.*)$/.exec(item) ?? [];
      if (position !== undefined) least = readPosition(position, least);
      else if (k > 0 && k === items.length - 1) least = 1;
      return {
        colour: parseColour(colour),
        at: position !== undefined || k === 0 || k === items.length - 1 ? least : NaN,
      };
    }),
  );
  let from = 0;
  for (const [to, { at }] of stops.entries()) {
    if (Number.isNaN(at)) continue;
    for (let k = from + 1; k < to; k++)
      stops[k].at = stops[from].at + ((at - stops[from].at) * (k - from)) / (to - from);
    from = to;
  }
  return stops;
}

export function formatStops(stops: readonly Stop[]): string {
  const isEven = stops.every(({ at }, k) => Math.abs(at * (stops.length - 1) - k) < 1e-9);
  const isPlaced = (at: number, k: number): boolean =>
    !isEven && !(k === 0 ? at === 0 : k === stops.length - 1 && at === 1);
  return stops
    .map(({ colour, at }, k) => toHex(colour) + (isPlaced(at, k) ? `@${+at.toFixed(6)}` : ""))
    .join(",");
}

/** The colour at `t`, mixed in sRGB. */
export function mixStops(stops: readonly Stop[], t: number): Rgb {
  let [low, high] = [0, stops.length - 1];
  if (t < stops[low].at) return stops[low].colour;
  if (t >= stops[high].at) return stops[high].colour;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stops[middle].at <= t) low = middle;
    else high = middle;
  }
  const share = (t - stops[low].at) / (stops[high].at - stops[low].at);
  return stops[low].colour.map((part, k) => Math.round(part + share * (stops[high].colour[k] - part)));
}

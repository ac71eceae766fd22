// Kalles Fraktaler's colours: a cycle of 1,024 places, in which a value v is at f(v)/IterDiv + ColorOffset.

import { type Rgb, toHex } from "../../colour/css-colour.ts";
import { MOST_STOPS } from "../../colour/stops.ts";
import { clamp, type Range } from "../../math/range.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { INITIAL_SCENE, type SceneInput } from "../../scene/schema/scene.ts";
import { closePalette } from "./place.ts";

const PLACES = 1024;
const [LINEAR, SQUARE_ROOT, STRETCHED] = [0, 1, 4];

type Transfer = (value: number) => number;

/** The other values of `ColorMethod`: of the escape time, and of how fast it changes from pixel to pixel. */
const OF_TIME: Record<number, Transfer> = {
  2: Math.cbrt,
  3: Math.log,
  9: (time) => Math.log1p(Math.log1p(time)),
  10: Math.atan,
  11: (time) => time ** 0.25,
};
const OF_SLOPE: Record<number, Transfer> = { 5: (slope) => slope, 7: Math.log1p, 8: Math.sqrt };

/** In pixels. */
const DISTANCES: Range = [0.001, 1000];
/** Its slopes are for a picture 640 pixels wide. */
const WIDTHS = INITIAL_SCENE.size[0] / 640;
const ANALYTIC = 7;

/** Each is blue, green and red, as in a Windows bitmap. Null if it is no such list. */
export function readColours(text: string): Rgb[] | null {
  const parts = text.split(/[\s,]+/).filter(Boolean);
  if (parts.length < 3 || !parts.every((part) => /^\d+$/.test(part) && +part < 256)) return null;
  return Array.from({ length: Math.min(PLACES, Math.floor(parts.length / 3)) }, (_, k) =>
    [2, 1, 0].map((channel) => +parts[3 * k + channel]),
  );
}

/** Between two keys it eases by a cosine. */
function colourAt(keys: readonly Rgb[], cycles: number): Rgb {
  const place = keys.length * (cycles - Math.floor(cycles));
  const [from, to] = [0, 1].map((ahead) => keys[(Math.floor(place) + ahead) % keys.length]);
  const share = (1 - Math.cos(Math.PI * (place % 1))) / 2;
  return from.map((part, k) => Math.round(part + share * (to[k] - part)));
}

/** No mapping has this curve, so the colours that it passes through become the palette. */
function tabulate(keys: readonly Rgb[], cyclesAt: Transfer, range: Range): SceneInput {
  const [low, high] = range;
  const count = clamp(Math.ceil(8 * keys.length * Math.abs(cyclesAt(high) - cyclesAt(low))), 32, MOST_STOPS);
  const colours = Array.from({ length: count }, (_, k) =>
    colourAt(keys, cyclesAt(low * (high / low) ** (k / (count - 1)))),
  );
  return { palette: colours.map(toHex).join(), mapping: "log", range };
}

/** `number` reads a key of the file. Null for a way of colouring that cannot be followed. */
export function colourByMethod(
  keys: readonly Rgb[],
  number: (key: string, usual: string) => number,
): SceneInput | null {
  const [method, divisor] = [number("ColorMethod", "0"), number("IterDiv", "1")];
  if (number("MultiColor", "0") || !(divisor >= 1e-6 && divisor <= 1e6)) return null;
  const [cycle, shift] = [PLACES * divisor, (number("ColorOffset", "0") / PLACES) % 1];
  const palette = closePalette(keys);
  if (method === LINEAR) return { palette, shift, mapping: "linear", range: [0, cycle] };
  if (method === SQUARE_ROOT)
    return { palette, shift, mapping: "sqrt", range: [0, Math.min(1e15, cycle ** 2)] };
  if (method === STRETCHED)
    return {
      palette,
      shift,
      mapping: "linear",
      repeat: clamp(1 / divisor, 1 / LIMITS.repeat, LIMITS.repeat),
    };
  if (method in OF_TIME) {
    const times: Range = [1, clamp(number("Iterations", "200"), 2, LIMITS.iterations)];
    return tabulate(keys, (time) => OF_TIME[method](time) / cycle + shift, times);
  }
  if (!(method in OF_SLOPE)) return null;
  // Its differences of the smooth count are √8 times the gradient, which is 1/(distance·ln 2).
  const gain = WIDTHS * (number("Differences", "0") === ANALYTIC ? 1 : Math.sqrt(8) / Math.LN2);
  const cyclesAt = (distance: number): number =>
    Math.min(PLACES, OF_SLOPE[method](gain / distance)) / cycle + shift;
  return { ...tabulate(keys, cyclesAt, DISTANCES), exterior: "distance" };
}

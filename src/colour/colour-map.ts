// A mapping joined to its palette's colours.

import { memo } from "../base/memo.ts";
import { toPixel } from "./css-colour.ts";
import { createCycle, createNorm, type Gradient, type Scale } from "./mapping.ts";
import { interpolatePalette, listColours, type Palette } from "./palettes.ts";

/** Fine enough for every byte of a list of sixteen colours, and for each of the longest list. */
const MIXED_COLOURS = 4081;

export const tabulatePixels = memo((palette: Palette, isUnmixed: boolean): Int32Array => {
  if (isUnmixed) return Int32Array.from(listColours(palette), toPixel);
  const colourAt = interpolatePalette(palette);
  return Int32Array.from({ length: MIXED_COLOURS }, (_, k) => toPixel(colourAt(k / (MIXED_COLOURS - 1))));
}, 4);

/** A value's colour, as the four bytes of a pixel. */
export function createColourMap(gradient: Gradient, scale: Scale): (value: number) => number {
  const isUnmixed = gradient.mapping === "steps";
  const table = tabulatePixels(gradient.palette, isUnmixed);
  const norm = createNorm(gradient.mapping, scale);
  const cycle = createCycle(gradient);
  const last = table.length - 1;
  // Steps round down. The margin keeps whole quotients whole, and is below 1/N for any cap N.
  const rounding = isUnmixed ? 1e-11 : 0.5;
  return (value) => table[(last * cycle(norm(value)) + rounding) | 0];
}

export const lastPixel = (palette: Palette): number => toPixel(interpolatePalette(palette)(1));

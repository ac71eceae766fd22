import { memo } from "../base/memo.ts";
import { type Background, backgroundColour, isDark } from "./backgrounds.ts";
import { lastPixel } from "./colour-map.ts";
import { lumaOf, parseColour, type Rgb, toPixel } from "./css-colour.ts";
import type { ColourOptions } from "./look.ts";
import { isSequential } from "./palette-names.ts";
import { colourTable, type Palette } from "./palettes.ts";

type Rgba = readonly [number, number, number, number];

const INTERIOR: Rgba = [17, 20, 38, 255];
const MISSED: Rgba = [64, 200, 255, 255];
/** Hues that stay apart for colour-blind readers. */
const BASINS: Rgba[] = [
  [86, 180, 233, 255],
  [240, 170, 40, 255],
  [40, 190, 145, 255],
  [220, 130, 180, 255],
  [240, 228, 90, 255],
  [120, 130, 245, 255],
  [230, 105, 50, 255],
];

/** A colour between two others, as the four bytes of one pixel. */
function blend(from: ArrayLike<number>, to: ArrayLike<number>, amount: number): number {
  const channel = (k: number): number => Math.round(from[k] + (to[k] - from[k]) * amount) << (8 * k);
  return channel(0) | channel(1) | channel(2) | channel(3);
}

const gradient = (colour: (t: number) => number): Int32Array =>
  Int32Array.from({ length: 256 }, (_, i) => colour(i / 255));

/** The pixels that pictures are painted with: 256 for each scale, and two single ones. */
export const buildGradients = memo((palette: Palette, background: Background) => {
  const table = colourTable(palette, 0);
  const ground = backgroundColour(background);
  // On a light background a sequential palette runs backwards, so that more is darker.
  const onLight = isSequential(palette) && !isDark(background);
  const at = (t: number): Uint8Array => table.subarray(4 * Math.round(255 * (onLight ? 1 - t : t)));
  const backgroundFor = (foreground: Uint8Array): Rgb =>
    background === "transparent" ? [foreground[0], foreground[1], foreground[2], 0] : [...ground, 255];
  const fade = (t: number, amount: number): number => blend(backgroundFor(at(t)), at(t), Math.min(1, amount));
  const contrast = (t: number): number => Math.abs(lumaOf([...at(t).subarray(0, 3)]) - lumaOf(ground));
  const clearest = isSequential(palette)
    ? 0.9
    : Array.from({ length: 256 }, (_, i) => i / 255).reduce((a, b) => (contrast(b) >= contrast(a) ? b : a));
  return {
    byTime: gradient((t) => fade(onLight ? 0.85 * t : t, 6 * t)),
    density: gradient((t) => fade(0.25 + 0.75 * t, 1)),
    foreground: gradient((t) => fade(clearest, t)),
    interior: toPixel(INTERIOR),
    missed: toPixel(MISSED),
    basins: BASINS.map((hue) => gradient((t) => blend(hue, INTERIOR, 0.95 * t))),
  };
}, 4);

export const gradientsOf = ({ palette, background }: ColourOptions) => buildGradients(palette, background);

/** For points that never escape, and have no cycle to be coloured by. */
export function interiorPixel(colours: ColourOptions): number {
  if (colours.interior?.startsWith("#")) return toPixel(parseColour(colours.interior));
  const isLast = colours.mapping === "steps" && colours.interior === null;
  return isLast ? lastPixel(colours.palette) : gradientsOf(colours).interior;
}

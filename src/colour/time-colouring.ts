// Colour by escape time.

import { memo } from "../base/memo.ts";
import { escapeRows, newtonRows } from "../plane/forward/forward.ts";
import type { Grid } from "../plane/geometry/grid.ts";
import type { Channels } from "../plane/picture/channels.ts";
import type { Picture } from "../plane/picture/picture.ts";
import type { Dynamics } from "../system/system.ts";
import type { Background } from "./backgrounds.ts";
import { createColourMap } from "./colour-map.ts";
import { buildGradients, interiorPixel } from "./gradients.ts";
import type { Look } from "./look.ts";
import { isAdapted } from "./mapping.ts";
import type { Palette } from "./palettes.ts";
import { paintByRamp } from "./ramp.ts";

/** The small picture of the same view that a scale is fitted to. */
export const shrinkToSample = (picture: Picture, side = picture.iterations > 20_000 ? 24 : 48): Picture => ({
  ...picture,
  width: side,
  height: side,
});

/** The times of a grid's points that escape or converge, in order. */
export const sampleTimes = memo(
  (dynamics: Dynamics, iterations: number, grid: Grid, isSmooth: boolean): Float32Array => {
    const { values, smooth } =
      dynamics.set === "newton"
        ? newtonRows(dynamics, iterations, grid, [0, grid.height], isSmooth ? ["smooth"] : [])
        : escapeRows(dynamics, iterations, grid, [0, grid.height], isSmooth);
    return Float32Array.from(smooth ?? values)
      .filter((_, i) => values[i] > 0)
      .sort();
  },
  8,
);

/** The bits of a float below its place in a table of colours, which has 4,096 for each power of two. */
const FINE_BITS = 11;
const BITS_OF_ONE = 0x3f800000;

const toPlace = (value: number): number => {
  const power = Math.floor(Math.log2(value));
  return Math.max(0, Math.round(4096 * (power + value / 2 ** power - 1)));
};

/** The colours by the leading bits of 1 + time − offset, which spares a logarithm for each pixel. */
const tabulateColours = memo(
  (low: number, high: number, palette: Palette, background: Background): Int32Array => {
    const { byTime } = buildGradients(palette, background);
    const table = new Int32Array(1 + toPlace(Math.exp(high)));
    const placeOf = (colour: number): number => toPlace(Math.exp(low + (colour * (high - low)) / 255));
    byTime.forEach((pixel, colour) => {
      table.fill(pixel, colour && placeOf(colour), colour < 255 ? placeOf(colour + 1) : table.length);
    });
    return table;
  },
  4,
);

// Each loop has its own function, since V8 optimises the first before it has seen the second run.
function addTo(floats: Float32Array, amount: number): void {
  for (let i = 0; i < floats.length; i++) floats[i] += amount;
}

function lookUpColours(table: Int32Array, interior: number, times: Int32Array, pixels: Int32Array): void {
  const last = table.length - 1;
  for (let i = 0; i < times.length; i++) {
    const at = (pixels[i] >> FINE_BITS) - (BITS_OF_ONE >> FINE_BITS);
    pixels[i] = times[i] < 0 ? interior : table[Math.min(last, Math.max(0, at))];
  }
}

/** Without smooth times the colours come in bands. */
export function paintTimes(
  { values, smooth }: Channels,
  { colours, scale, ramp }: Look,
  pixels: Int32Array,
): void {
  if (ramp) {
    paintByRamp(values, smooth ?? values, 1, { colours, ramp }, pixels);
    return;
  }
  if (!isAdapted(colours)) {
    const colourOf = createColourMap(colours, scale);
    const interior = interiorPixel(colours);
    const times = smooth ?? values;
    for (let i = 0; i < values.length; i++) pixels[i] = values[i] < 0 ? interior : colourOf(times[i]);
    return;
  }
  const [offset, low, high] = scale;
  const table = tabulateColours(low, high, colours.palette, colours.background);
  const floats = new Float32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  floats.set(smooth ?? values);
  addTo(floats, (smooth ? 1 : 0.5) - offset);
  lookUpColours(table, interiorPixel(colours), values, pixels);
}

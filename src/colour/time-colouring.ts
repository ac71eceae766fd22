// Colour by escape time.

import { memo } from "../base/memo.ts";
import { escapeRows } from "../plane/forward/forward.ts";
import { gridOfView } from "../plane/geometry/grid.ts";
import type { View } from "../plane/geometry/view.ts";
import type { Channels } from "../plane/picture/channels.ts";
import type { System } from "../system/system.ts";
import { buildGradients, gradientsOf } from "./gradients.ts";
import type { Look, Scale } from "./look.ts";
import type { Background, Palette } from "./palettes.ts";

/** Escape time t is coloured by ln(1 + t − shift), which runs from `low` to `high`. A sample of the view gives these. */
export const fitTimeScale = memo((system: System, iterations: number, view: View): Scale => {
  const side = iterations > 20_000 ? 24 : 48;
  const grid = gridOfView(view, side, side);
  const { values, smooth = [] } = escapeRows(system, iterations, grid, [0, side], true);
  const times = Float32Array.from(smooth)
    .filter((_, i) => values[i] > 0)
    .sort();
  const [least, median, most] = [0, 0.5, 0.995].map((share) => times[Math.floor(share * times.length)] ?? 0);
  // Under zoom every orbit spends the same first steps, which would flatten the logarithm.
  const shift = Math.max(0, least - Math.max(4, (median - least) / 2));
  const logOf = (time: number): number => Math.log(1 + time - shift);
  const low = logOf(least);
  return [shift, low, Math.max(low + 0.3, Math.min(logOf(iterations), logOf(most) + 0.5))];
}, 8);

/** The bits of a float below its place in a table of colours, which has 4,096 for each power of two. */
const FINE_BITS = 11;
const BITS_OF_ONE = 0x3f800000;

const toPlace = (value: number): number => {
  const power = Math.floor(Math.log2(value));
  return Math.max(0, Math.round(4096 * (power + value / 2 ** power - 1)));
};

/** The colours by the leading bits of 1 + time − shift, which spares a logarithm for each pixel. */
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
export function paintTimes({ values, smooth }: Channels, { colours, scale }: Look, pixels: Int32Array): void {
  const [shift, low, high] = scale;
  const table = tabulateColours(low, high, colours.palette, colours.background);
  const floats = new Float32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  floats.set(smooth ?? values);
  addTo(floats, (smooth ? 1 : 0.5) - shift);
  lookUpColours(table, gradientsOf(colours).interior, values, pixels);
}

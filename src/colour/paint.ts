import { memo } from "../base/memo.ts";
import { FRESH, resetScratch, type Scratch } from "../base/scratch.ts";
import { clamp } from "../math/range.ts";
import { basinShades } from "../plane/forward/basins.ts";
import { escapeRows, newtonRows, type Raster } from "../plane/forward/forward.ts";
import { gridOfView, type Rows } from "../plane/geometry/grid.ts";
import type { View } from "../plane/geometry/view.ts";
import { measureCoverage } from "../plane/picture/coverage.ts";
import { computeRows, gridOf, isInverse, type Picture } from "../plane/picture/picture.ts";
import type { NewtonMethod, System } from "../system/system.ts";
import { buildRamps } from "./gradients.ts";
import type { Background, Palette } from "./palettes.ts";

export interface ColourOptions {
  readonly palette: Palette;
  readonly background: Background;
  readonly shading: "smooth" | "banded";
  readonly density: boolean;
  readonly misses: boolean;
  readonly basins: boolean;
  /** A film gives this, in place of the one fitted to each frame. */
  readonly timeScale?: readonly number[];
}

/** Escape time t is coloured by ln(1 + t − shift), which runs from `low` to `high` over the colour map. */
type TimeScale = readonly [shift: number, low: number, high: number];

/** Fits the colours to a sample of the view. */
const fitTimeScale = memo((system: System, iterations: number, view: View): TimeScale => {
  const side = iterations > 20_000 ? 24 : 48;
  const grid = gridOfView(view, side, side);
  const { values, shades = [] } = escapeRows(system, iterations, grid, [0, side], true);
  const times = Float32Array.from(shades)
    .filter((_, i) => values[i] > 0)
    .sort();
  const [least, median, most] = [0, 0.5, 0.995].map((share) => times[Math.floor(share * times.length)] ?? 0);
  // Under zoom every orbit spends the same first steps, which would flatten the logarithm.
  const shift = Math.max(0, least - Math.max(4, (median - least) / 2));
  const logOf = (time: number): number => Math.log(1 + time - shift);
  const low = logOf(least);
  return [shift, low, Math.max(low + 0.3, Math.min(logOf(iterations), logOf(most) + 0.5))];
}, 8);

/** The time in a basin's shade, as a multiple of the typical one. */
const timeOfShade = (shade: number): number => (shade % 1) / (1 - (shade % 1));

/** Newton's method has a shift too, in typical times, or every basin would darken with the zoom. */
const fitNewtonScale = memo((method: NewtonMethod, iterations: number, view: View): TimeScale => {
  const { shades = [] } = newtonRows(method, iterations, gridOfView(view, 24, 24), [0, 24]);
  const times = Array.from(shades).flatMap((shade) => (shade < 0 ? [] : timeOfShade(shade)));
  return [times.length > 0 ? Math.max(0, Math.min(...times) - 0.3) : 0, 0, 1];
}, 8);

/** Any scale serves a picture that is not coloured by time. */
export function findTimeScale({ dynamics, method, iterations, view }: Picture): TimeScale {
  if (dynamics.set === "newton") return fitNewtonScale(dynamics, iterations, view);
  return method === "escape" ? fitTimeScale(dynamics, iterations, view) : [0, 0, 1];
}

const rampsFor = ({ palette, background }: ColourOptions) => buildRamps(palette, background);
const toColourIndex = (t: number): number => clamp(Math.round(255 * t), 0, 255);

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
    const { byTime } = buildRamps(palette, background);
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

/** Without `shades` the colours come in bands. */
function paintEscape(
  [shift, low, high]: readonly number[],
  colours: ColourOptions,
  { values, shades }: Raster,
  pixels: Int32Array,
): void {
  const { interior } = rampsFor(colours);
  const table = tabulateColours(low, high, colours.palette, colours.background);
  const floats = new Float32Array(pixels.buffer, pixels.byteOffset, pixels.length);
  floats.set(shades ?? values);
  addTo(floats, (shades ? 1 : 0.5) - shift);
  lookUpColours(table, interior, values, pixels);
}

function paintBasins(colours: ColourOptions, shades: Float32Array, pixels: Int32Array, shift = 0): void {
  const { basins } = rampsFor(colours);
  for (let i = 0; i < shades.length; i++) {
    if (!(shades[i] >= 0)) continue;
    const time = Math.max(0, timeOfShade(shades[i]) - shift);
    pixels[i] = basins[Math.floor(shades[i]) % basins.length][toColourIndex(time / (1 + time))];
  }
}

function paintSet(
  picture: Picture,
  colours: ColourOptions,
  { values, shades }: Raster,
  pixels: Int32Array,
): void {
  const { foreground, density } = rampsFor(colours);
  const byDensity = colours.density && isInverse(picture.method);
  const logBusiest = byDensity ? Math.log(values.reduce((a, b) => Math.max(a, b), 64)) : 0;
  for (let i = 0; i < values.length; i++) {
    if (shades) pixels[i] = foreground[toColourIndex(1 / (1 + 0.9 * shades[i] ** 2))];
    else if (values[i] === 0) pixels[i] = foreground[0];
    else pixels[i] = byDensity ? density[toColourIndex(Math.log(values[i]) / logBusiest)] : foreground[255];
  }
}

function paint(
  picture: Picture,
  colours: ColourOptions,
  rows: Rows,
  raster: Raster,
  scratch: Scratch,
): Int32Array<ArrayBuffer> {
  const pixels = scratch.integers(raster.values.length);
  const { dynamics, method } = picture;
  if (dynamics.set === "newton") {
    const [shift] = colours.timeScale ?? findTimeScale(picture);
    paintBasins(colours, raster.shades as Float32Array, pixels.fill(rampsFor(colours).interior), shift);
  } else if (method === "escape") {
    paintEscape(colours.timeScale ?? findTimeScale(picture), colours, raster, pixels);
    if (dynamics.set === "julia" && colours.basins)
      paintBasins(colours, basinShades(dynamics, gridOf(picture), rows, raster.values), pixels);
  } else {
    paintSet(picture, colours, raster, pixels);
  }
  return pixels;
}

function markMisses(colours: ColourOptions, missed: Uint8Array, pixels: Int32Array): void {
  const mark = rampsFor(colours).missed;
  for (let i = 0; i < missed.length; i++) if (missed[i]) pixels[i] = mark;
}

/** Some rows for a file, as the four bytes of each pixel. They may lie in `scratch`. */
export function finishedRows(
  picture: Picture,
  colours: ColourOptions,
  rows: Rows,
  scratch: Scratch,
): Int32Array {
  const raster = computeRows(picture, rows, colours.shading === "smooth", scratch);
  const pixels = paint(picture, colours, rows, raster, scratch);
  if (colours.misses && isInverse(picture.method))
    markMisses(
      colours,
      measureCoverage(picture, picture.dynamics as System, rows, raster.values).missed,
      pixels,
    );
  return pixels;
}

export interface PaintedRows {
  /** Four bytes a pixel. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  readonly cost: number;
  /** The time of the method alone, without colouring. */
  readonly milliseconds: number;
  /** What an inverse method plotted, for `coveredRows`. */
  readonly counts: Int32Array | null;
}

/** Some rows for the screen. Misses take longer to find, so they are left to `coveredRows`. */
export function paintRows(picture: Picture, colours: ColourOptions, rows: Rows): PaintedRows {
  const started = performance.now();
  const raster = computeRows(picture, rows, colours.shading === "smooth", resetScratch());
  const milliseconds = performance.now() - started;
  const rgba = new Uint8ClampedArray(paint(picture, colours, rows, raster, FRESH).buffer);
  return {
    rgba,
    cost: raster.cost(),
    milliseconds,
    counts: isInverse(picture.method) ? raster.values : null,
  };
}

/** The share of the set that an inverse method covers, and if the colours ask, its whole picture with the misses. */
export function coveredRows(
  picture: Picture,
  colours: ColourOptions,
  counts: Int32Array,
): { rgba: Uint8ClampedArray<ArrayBuffer> | null; coverage: number | null } {
  const rows: Rows = [0, picture.height];
  const { share: coverage, missed } = measureCoverage(picture, picture.dynamics as System, rows, counts);
  if (!colours.misses) return { rgba: null, coverage };
  const pixels = paint(picture, colours, rows, { values: counts }, FRESH);
  markMisses(colours, missed, pixels);
  return { rgba: new Uint8ClampedArray(pixels.buffer), coverage };
}

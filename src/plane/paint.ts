import type { System } from "../dynamics/system.ts";
import { memo } from "../math/memo.ts";
import { type Background, colourTable, type Palette } from "../math/palettes.ts";
import { quickLog } from "../math/quick-log.ts";
import { emptyScratch, LASTING, type Scratch } from "../math/scratch.ts";
import { clamp, type Range } from "../math/vector.ts";
import { basinShades } from "./basins.ts";
import { coverageOf } from "./coverage.ts";
import { escapeRows, type Raster } from "./forward.ts";
import { gridOfView, type Rows, type View } from "./grid.ts";
import { computeRows, gridOf, isInverse, type Picture } from "./picture.ts";

export interface Look {
  readonly palette: Palette;
  readonly background: Background;
  readonly shading: "smooth" | "banded";
  readonly density: boolean;
  readonly misses: boolean;
  readonly basins: boolean;
}

type Rgba = readonly [number, number, number, number];

const PAPER: Record<Background, Rgba> = {
  dark: [11, 13, 20, 255],
  white: [255, 255, 255, 255],
  transparent: [128, 128, 128, 0],
};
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

const packed = (colour: Rgba): number => blend(colour, colour, 0);

const ramp = (colour: (t: number) => number): Int32Array =>
  Int32Array.from({ length: 256 }, (_, i) => colour(i / 255));

const rampsOf = memo((palette: Palette, background: Background) => {
  const table = colourTable(palette, 0);
  // On paper the map runs backwards, so that more is darker.
  const onPaper = background !== "dark";
  const at = (t: number): Uint8Array => table.subarray(4 * Math.round(255 * (onPaper ? 1 - t : t)));
  const paperFor = (ink: Uint8Array): Rgba =>
    background === "transparent" ? [ink[0], ink[1], ink[2], 0] : PAPER[background];
  const fade = (t: number, amount: number): number => blend(paperFor(at(t)), at(t), Math.min(1, amount));
  return {
    byTime: ramp((t) => fade(onPaper ? 0.85 * t : t, 6 * t)),
    density: ramp((t) => fade(0.25 + 0.75 * t, 1)),
    ink: ramp((t) => fade(0.9, t)),
    basins: BASINS.map((hue) => ramp((t) => blend(hue, INTERIOR, 0.95 * t))),
  };
}, 4);

/** The logarithms of the escape times that the ends of the colour map stand for, from a sample of the view. */
const timeScaleOf = memo((system: System, iterations: number, view: View): Range => {
  const side = iterations > 20_000 ? 16 : 48;
  const grid = gridOfView(view, side, side);
  const { values, shades = [] } = escapeRows(system, iterations, grid, [0, side], true);
  const times = Float32Array.from(shades).filter((_, i) => values[i] > 0);
  const logAt = (share: number): number =>
    Math.log(1 + (times.sort()[Math.floor(share * times.length)] ?? 0));
  const low = logAt(0);
  return [low, Math.max(low + 0.3, Math.min(Math.log(1 + iterations), logAt(0.995) + 0.5))];
}, 8);

const toneIndex = (t: number): number => clamp(Math.round(255 * t), 0, 255);

/** Without `shades` the colours come in bands. */
function paintEscape([low, high]: Range, look: Look, { values, shades }: Raster, pixels: Int32Array): void {
  const { byTime } = rampsOf(look.palette, look.background);
  const perLog = 255 / (high - low);
  const interior = packed(INTERIOR);
  for (let i = 0; i < values.length; i++) {
    const time = shades ? shades[i] : values[i] - 0.5;
    pixels[i] = values[i] < 0 ? interior : byTime[clamp(((quickLog(1 + time) - low) * perLog) | 0, 0, 255)];
  }
}

function paintBasins(look: Look, shades: Float32Array, pixels: Int32Array): void {
  const { basins } = rampsOf(look.palette, look.background);
  for (let i = 0; i < shades.length; i++) {
    if (shades[i] >= 0) pixels[i] = basins[Math.floor(shades[i]) % basins.length][toneIndex(shades[i] % 1)];
  }
}

function paintSet(picture: Picture, look: Look, { values, shades }: Raster, pixels: Int32Array): void {
  const { ink, density } = rampsOf(look.palette, look.background);
  const byDensity = look.density && isInverse(picture.method);
  const logBusiest = byDensity ? Math.log(values.reduce((a, b) => Math.max(a, b), 64)) : 0;
  for (let i = 0; i < values.length; i++) {
    if (shades) pixels[i] = ink[toneIndex(1 / (1 + 0.9 * shades[i] ** 2))];
    else if (values[i] === 0) pixels[i] = ink[0];
    else pixels[i] = byDensity ? density[toneIndex(Math.log(values[i]) / logBusiest)] : ink[255];
  }
}

function paint(
  picture: Picture,
  look: Look,
  rows: Rows,
  raster: Raster,
  scratch: Scratch,
): Int32Array<ArrayBuffer> {
  const pixels = scratch.integers(raster.values.length);
  const { subject, method } = picture;
  if (subject.set === "newton") {
    paintBasins(look, raster.shades as Float32Array, pixels.fill(packed(INTERIOR)));
  } else if (method === "escape") {
    paintEscape(timeScaleOf(subject, picture.iterations, picture.view), look, raster, pixels);
    if (subject.set === "julia" && look.basins)
      paintBasins(look, basinShades(subject, gridOf(picture), rows, raster.values), pixels);
  } else {
    paintSet(picture, look, raster, pixels);
  }
  return pixels;
}

/** The coverage of what an inverse method plotted. If the look asks, it also marks the misses. */
function checkCoverage(
  picture: Picture,
  look: Look,
  rows: Rows,
  counts: Int32Array,
  pixels: Int32Array,
): number | null {
  const { share, missed } = coverageOf(picture, picture.subject as System, rows, counts);
  const mark = packed(MISSED);
  if (look.misses) for (let i = 0; i < missed.length; i++) if (missed[i]) pixels[i] = mark;
  return share;
}

/** Some rows for a file, as the four bytes of each pixel. They may lie in `scratch`. */
export function finishedRows(picture: Picture, look: Look, rows: Rows, scratch: Scratch): Int32Array {
  const raster = computeRows(picture, rows, look.shading === "smooth", scratch);
  const pixels = paint(picture, look, rows, raster, scratch);
  if (look.misses && isInverse(picture.method)) checkCoverage(picture, look, rows, raster.values, pixels);
  return pixels;
}

export interface PaintedRows {
  /** Four bytes a pixel. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  readonly work: number;
  /** The time of the method alone, without colouring. */
  readonly milliseconds: number;
  /** What an inverse method plotted, for `coveredRows`. */
  readonly counts: Int32Array | null;
}

/** Some rows for the screen. Misses take longer to find, so they are left to `coveredRows`. */
export function paintRows(picture: Picture, look: Look, rows: Rows): PaintedRows {
  const started = performance.now();
  const raster = computeRows(picture, rows, look.shading === "smooth", emptyScratch());
  const milliseconds = performance.now() - started;
  const rgba = new Uint8ClampedArray(paint(picture, look, rows, raster, LASTING).buffer);
  return {
    rgba,
    work: raster.work(),
    milliseconds,
    counts: isInverse(picture.method) ? raster.values : null,
  };
}

/** An inverse method's whole picture with its misses, and the share of the set that it covers. */
export function coveredRows(
  picture: Picture,
  look: Look,
  counts: Int32Array,
): { rgba: Uint8ClampedArray<ArrayBuffer>; coverage: number | null } {
  const rows: Rows = [0, picture.height];
  const pixels = paint(picture, look, rows, { values: counts }, LASTING);
  const coverage = checkCoverage(picture, look, rows, counts, pixels);
  return { rgba: new Uint8ClampedArray(pixels.buffer), coverage };
}

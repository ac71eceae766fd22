import { memo } from "../math/memo.ts";
import { type Background, colourTable, type Palette } from "../math/palettes.ts";
import { quickLog } from "../math/quick-log.ts";
import { clamp } from "../math/vector.ts";
import { basinShades } from "./basins.ts";
import { coverageOf } from "./coverage.ts";
import { escapeRows, type Raster } from "./forward.ts";
import { gridOfView, type Rows } from "./grid.ts";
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
    escape: ramp((t) => fade(onPaper ? 0.85 * t : t, 6 * t)),
    density: ramp((t) => fade(0.25 + 0.75 * t, 1)),
    ink: ramp((t) => fade(0.9, t)),
    basins: BASINS.map((hue) => ramp((t) => blend(hue, INTERIOR, 0.95 * t))),
  };
}, 4);

/** The logarithms of the escape times that the ends of the colour map stand for, from a sample of the view. */
const timeScaleOf = memo(({ subject, iterations, view }: Picture): [number, number] => {
  if (subject.set === "newton") return [0, 1];
  const side = iterations > 20_000 ? 16 : 48;
  const { values, shades = [] } = escapeRows(
    subject,
    iterations,
    gridOfView(view, side, side),
    [0, side],
    true,
  );
  const times = Float32Array.from(shades).filter((_, i) => values[i] > 0);
  const logAt = (share: number): number =>
    Math.log(1 + (times.sort()[Math.floor(share * times.length)] ?? 0));
  const low = logAt(0);
  return [low, Math.max(low + 0.3, Math.min(Math.log(1 + iterations), logAt(0.995) + 0.5))];
}, 8);

const toneIndex = (t: number): number => clamp(Math.round(255 * t), 0, 255);

function paintEscape(
  picture: Picture,
  look: Look,
  rows: Rows,
  { values, shades }: Raster,
  pixels: Int32Array,
): void {
  const { subject } = picture;
  const ramps = rampsOf(look.palette, look.background);
  const [low, high] = timeScaleOf(picture);
  const interior = blend(INTERIOR, INTERIOR, 0);
  const perLog = 255 / (high - low);
  if (subject.set === "newton") pixels.fill(interior);
  else {
    for (let i = 0; i < values.length; i++) {
      const tone = ((quickLog(1 + (shades ? shades[i] : Math.max(0, values[i] - 0.5))) - low) * perLog) | 0;
      pixels[i] = values[i] < 0 ? interior : ramps.escape[Math.max(0, Math.min(255, tone))];
    }
  }
  const basins =
    subject.set === "newton"
      ? shades
      : subject.set === "julia" && look.basins && basinShades(subject, gridOf(picture), rows, values);
  for (let i = 0; basins && i < basins.length; i++) {
    if (basins[i] >= 0)
      pixels[i] = ramps.basins[Math.floor(basins[i]) % BASINS.length][toneIndex(basins[i] % 1)];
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

export interface PaintedRows {
  /** Four bytes a pixel. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  readonly work: number;
  /** The time of the method alone, without colouring or checking. */
  readonly milliseconds: number;
  /** See `Coverage.share`. Undefined unless it was asked for, of an inverse method. */
  readonly coverage?: number | null;
}

export function paintRows(picture: Picture, look: Look, rows: Rows, withCoverage = false): PaintedRows {
  const { subject, method } = picture;
  const started = performance.now();
  const raster = computeRows(picture, rows, look.shading === "smooth");
  const milliseconds = performance.now() - started;
  const pixels = new Int32Array(raster.values.length);
  const painted = { rgba: new Uint8ClampedArray(pixels.buffer), work: raster.work(), milliseconds };
  if (subject.set === "newton" || method === "escape") {
    paintEscape(picture, look, rows, raster, pixels);
    return painted;
  }
  paintSet(picture, look, raster, pixels);
  if (!isInverse(method) || !(withCoverage || look.misses)) return painted;
  const { share, missed } = coverageOf(picture, subject, rows, raster.values);
  const mark = blend(MISSED, MISSED, 0);
  if (look.misses) for (let i = 0; i < missed.length; i++) if (missed[i]) pixels[i] = mark;
  return { ...painted, coverage: share };
}

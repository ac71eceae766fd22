// A film's frame from the channels of key pictures. They are coloured anew for each frame, and then averaged as light.

import type { Scratch } from "../../base/scratch.ts";
import { lightTables } from "../../colour/linear-light.ts";
import { colourChannels, type Painting } from "../../colour/paint.ts";
import { clamp } from "../../math/range.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Channels } from "../../plane/picture/channels.ts";

/** A frame's top left corner among a key picture's samples, and how many of them lie along one of its pixels. */
export interface Placing {
  readonly left: number;
  readonly top: number;
  readonly density: number;
}

export interface KeyBand {
  readonly rows: Rows;
  readonly channels: Channels;
}

/** Of a key picture, the bands that some rows of a frame need. */
export interface KeyLayer extends Placing {
  readonly width: number;
  readonly height: number;
  readonly iterations: number;
  readonly bands: readonly KeyBand[];
  /** How much it covers the layers before it. */
  readonly opacity: number;
}

/** In pixels: a layer that ends within the frame fades out over this many. */
const FEATHER = 24;

/**
 * The width in samples of the box that a pixel averages. A sample is itself a square, so a box of a whole pixel would
 * blur: this one spreads as little as the samples of a still do. On a still's own samples, it is their plain mean.
 */
function boxWidth({ left, top, density }: Placing, side: number): number {
  if (left === 0 && top === 0 && density === side) return side;
  return Math.sqrt(Math.max(1, density * density * Math.max(0.75, 1 - 1 / (side * side)) - 1));
}

/** The rows of a key picture that some rows of a frame may need. */
export const rowsNeeded = ({ top, density }: Placing, [from, to]: Rows): Rows => [
  top + from * density - 1,
  top + to * density + 1,
];

/** Along one axis, for each of `pixels`: its first sample, the weights of `count` from there, and the layer's share of it. */
function weighAxis(start: number, density: number, box: number, samples: number, pixels: number) {
  const count = Math.min(samples, Math.ceil(box) + 1);
  const firsts = new Int32Array(pixels);
  const weights = new Float64Array(count * pixels);
  const shares = new Float64Array(pixels);
  // The fade narrows as the layer's edge nears the frame's, so that it is gone when the layer takes over.
  const gaps = [-start, start + density * pixels - samples].map((gap) => clamp(gap, 1e-9, FEATHER * density));
  for (let pixel = 0; pixel < pixels; pixel++) {
    const low = start + (pixel + 0.5) * density - box / 2;
    const high = low + box;
    const first = clamp(Math.floor(low), 0, samples - count);
    firsts[pixel] = first;
    for (let k = 0; k < count; k++)
      weights[count * pixel + k] =
        Math.max(0, Math.min(high, first + k + 1) - Math.max(low, first + k)) / box;
    shares[pixel] = clamp(Math.min((low + 1e-6) / gaps[0], (samples - high + 1e-6) / gaps[1]), 0, 1);
  }
  return { count, firsts, weights, shares };
}

type Axis = ReturnType<typeof weighAxis>;

/** Averages a row of samples across, into light that is weighted by opacity, and opacity. */
function averageAcross(
  samples: Int32Array,
  start: number,
  axis: Axis,
  light: Float64Array,
  to: Float64Array,
): void {
  const { count, firsts, weights } = axis;
  for (let pixel = 0, at = 0; pixel < firsts.length; pixel++) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let from = start + firsts[pixel], end = from + count; from < end; from++) {
      const sample = samples[from];
      const weight = weights[at++] * (sample >>> 24);
      red += weight * light[sample & 255];
      green += weight * light[(sample >> 8) & 255];
      blue += weight * light[(sample >> 16) & 255];
      alpha += weight;
    }
    to[4 * pixel] = red;
    to[4 * pixel + 1] = green;
    to[4 * pixel + 2] = blue;
    to[4 * pixel + 3] = alpha;
  }
}

function addRow(row: Float64Array, weight: number, sums: Float64Array, start: number): void {
  for (let k = 0; k < row.length; k++) sums[start + k] += weight * row[k];
}

/** What a lower cap leaves of some channels. */
function underCap(channels: Channels, cap: number): Channels {
  const values = channels.values.map((time) => (time > cap ? -1 : time));
  const distances = channels.distances?.map((distance, i) => (values[i] < 0 ? Number.NaN : distance));
  return { ...channels, values, distances };
}

/** Four numbers for each pixel of some rows. */
function averageLayer(
  painting: Painting,
  layer: KeyLayer,
  [across, down]: readonly Axis[],
  [top, bottom]: Rows,
  scratch: Scratch,
): Float64Array {
  const { width, iterations } = painting.picture;
  const sums = new Float64Array(4 * width * (bottom - top));
  const line = new Float64Array(4 * width);
  const fine = { ...painting, side: layer.density };
  const { light } = lightTables();
  let open = top;
  for (const { rows, channels } of layer.bands) {
    const shown = iterations < layer.iterations ? underCap(channels, iterations) : channels;
    const samples = colourChannels(fine, shown, scratch.reset());
    for (let row = rows[0]; row < rows[1]; row++) {
      while (open < bottom && down.firsts[open] + down.count <= row) open++;
      if (open === bottom || down.firsts[open] > row) continue;
      averageAcross(samples, (row - rows[0]) * layer.width, across, light, line);
      for (let pixel = open; pixel < bottom && down.firsts[pixel] <= row; pixel++) {
        const weight = down.weights[down.count * pixel + row - down.firsts[pixel]];
        if (weight > 0) addRow(line, weight, sums, 4 * width * (pixel - top));
      }
    }
  }
  return sums;
}

function blendRow(
  under: Float64Array,
  over: Float64Array,
  start: number,
  shares: Float64Array,
  opacity: number,
): void {
  for (let k = 0; k < 4 * shares.length; k++)
    under[start + k] += opacity * shares[k >> 2] * (over[start + k] - under[start + k]);
}

function toPixels(sums: Float64Array): Int32Array<ArrayBuffer> {
  const { bytes } = lightTables();
  const pixels = new Int32Array(sums.length / 4);
  for (let i = 0; i < pixels.length; i++) {
    const scale = sums[4 * i + 3] && 1 / sums[4 * i + 3];
    pixels[i] =
      bytes[(scale * sums[4 * i]) | 0] |
      (bytes[(scale * sums[4 * i + 1]) | 0] << 8) |
      (bytes[(scale * sums[4 * i + 2]) | 0] << 16) |
      (Math.round(sums[4 * i + 3]) << 24);
  }
  return pixels;
}

/** Some rows of a frame whose still has `side`² samples a pixel. The first layer must hold all of it. */
export function resampleRows(
  painting: Painting,
  layers: readonly KeyLayer[],
  rows: Rows,
  side: number,
  scratch: Scratch,
): Int32Array<ArrayBuffer> {
  const { width, height } = painting.picture;
  const [first, ...later] = layers.map((layer) => {
    const box = boxWidth(layer, side);
    const across = weighAxis(layer.left, layer.density, box, layer.width, width);
    const down = weighAxis(layer.top, layer.density, box, layer.height, height);
    return {
      across,
      down,
      opacity: layer.opacity,
      sums: averageLayer(painting, layer, [across, down], rows, scratch),
    };
  });
  for (const { across, down, opacity, sums } of later)
    for (let row = rows[0]; row < rows[1]; row++)
      blendRow(first.sums, sums, 4 * width * (row - rows[0]), across.shares, opacity * down.shares[row]);
  return toPixels(first.sums);
}

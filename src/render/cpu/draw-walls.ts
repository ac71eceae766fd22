// Draws the walls behind the samples that show nothing opaque, or the insets over them all. It follows wall.frag.

import { cross, dot, scaled } from "../../math/vector.ts";
import type { Size } from "../camera/tile.ts";
import type { ViewState } from "../camera/view-state.ts";
import { listWallQuads, type Quad } from "../overlays/wall-quads.ts";
import type { Samples } from "./samples.ts";

/** Both inks of a texel, far enough apart in one word to be mixed at once. */
const spread = (inks: number): number => (inks | (inks << 8)) & 0xff00ff;
const mixInks = (from: number, to: number, share: number): number =>
  ((from * (256 - share) + to * share + 0x800080) >>> 8) & 0xff00ff;

/** The texture's x·w, y·w and w in a row's first sample, and then their steps from one sample to the next. */
const line = new Float64Array(6);

function drawSpan(
  { texels: { inks, width, height } }: Quad,
  paints: Float32Array,
  { colours, depths }: Samples,
  start: number,
  from: number,
  to: number,
  isInFront: boolean,
): void {
  for (let column = from, i = start + from; column < to; column++, i++) {
    if (!isInFront && depths[i] < Infinity) continue;
    const perW = 256 / (line[2] + column * line[5]);
    const x = Math.min(
      256 * width - 257,
      Math.max(0, ((line[0] + column * line[3]) * perW * width - 128) | 0),
    );
    const y = Math.min(
      256 * height - 257,
      Math.max(0, ((line[1] + column * line[4]) * perW * height - 128) | 0),
    );
    const at = (y >> 8) * width + (x >> 8);
    const upper = mixInks(spread(inks[at]), spread(inks[at + 1]), x & 255);
    const both = mixInks(
      upper,
      mixInks(spread(inks[at + width]), spread(inks[at + width + 1]), x & 255),
      y & 255,
    );
    const second = (both >>> 16) / 255;
    const first = ((both & 255) / 255) * (1 - second);
    const bare = 1 - first - second;
    const kept = isInFront ? 1 - (bare * paints[3] + first * paints[7] + second * paints[11]) / 255 : 1;
    if (kept < 0.5) depths[i] = 0;
    const shown = isInFront ? 1 : 1 - colours[4 * i + 3] / 255;
    for (let k = 0; k < 4; k++)
      colours[4 * i + k] =
        kept * colours[4 * i + k] +
        shown * (bare * paints[k] + first * paints[4 + k] + second * paints[8 + k]);
  }
}

function drawQuad(quad: Quad, samples: Samples, isInFront: boolean): void {
  const { width, height, perUnit, originX, originY } = samples;
  const [a, b, c] = quad.toPicture;
  const determinant = dot(a, cross(b, c));
  if (!(Math.abs(determinant) > 0)) return;
  const inverse = [cross(b, c), cross(c, a), cross(a, b)].map((row) => scaled(row, 1 / determinant));
  const paints = Float32Array.from(quad.colours.flat(), (part) => 255 * part);
  for (let row = 0; row < height; row++) {
    for (let k = 0; k < 3; k++) {
      line[k] =
        (inverse[k][0] * (0.5 - originX) + inverse[k][1] * (originY - row - 0.5)) / perUnit + inverse[k][2];
      line[3 + k] = inverse[k][0] / perUnit;
    }
    // Each side of the texture bounds the row at one end, or leaves all or none of it.
    let from = 0;
    let to = width;
    for (let side = 0; side < 4; side++) {
      const value = side < 2 ? line[side] : line[2] - line[side - 2];
      const step = side < 2 ? line[3 + side] : line[5] - line[side + 1];
      if (step > 0) from = Math.max(from, Math.ceil(-value / step));
      else if (step < 0) to = Math.min(to, Math.ceil(-value / step));
      else if (value < 0) to = 0;
    }
    if (from < to) drawSpan(quad, paints, samples, row * width, from | 0, to | 0, isInFront);
  }
}

export function drawWalls(state: ViewState, whole: Size, samples: Samples): void {
  const quads = listWallQuads(state, whole);
  const isInFront = Boolean(state.wallPictures?.areInsets);
  for (const quad of isInFront ? quads : quads.reverse()) drawQuad(quad, samples, isInFront);
}

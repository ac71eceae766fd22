// The one way from a 2D picture to its pixels: channels, then colourings, then the mean of each pixel's samples.

import { FRESH, type Scratch } from "../base/scratch.ts";
import { type Rows, splitRows } from "../plane/geometry/grid.ts";
import { type Channels, computeChannels, type Extra } from "../plane/picture/channels.ts";
import type { Picture } from "../plane/picture/picture.ts";
import { listColourings } from "./colourings.ts";
import { averageSamples } from "./linear-light.ts";
import type { Look } from "./look.ts";

export interface Painting extends Look {
  readonly picture: Picture;
}

/** As many samples as the scratch memory holds, with their channels. */
const MOST_SAMPLES = 1 << 19;

/** The channels that a picture's colours need, besides its values. */
export const listExtras = ({ picture, colours }: Omit<Painting, "scale">): Extra[] =>
  listColourings(picture, colours).flatMap(({ extras = [] }) => extras);

/** The four bytes of each pixel, as one word. */
export function colourChannels(
  painting: Painting,
  channels: Channels,
  scratch = FRESH,
): Int32Array<ArrayBuffer> {
  const pixels = scratch.integers(channels.values.length);
  for (const { paint } of listColourings(painting.picture, painting.colours))
    paint(channels, painting, pixels);
  return pixels;
}

/**
 * Some rows, with `side`² samples a pixel. They may lie in `scratch`. Only escape time is antialiased: the other methods
 * draw the set one pixel wide, and are compared by their pixels.
 */
export function paintRows(
  painting: Painting,
  rows: Rows,
  side: number,
  scratch: Scratch,
): Int32Array<ArrayBuffer> {
  const { picture } = painting;
  if (side === 1 || picture.method !== "escape")
    return colourChannels(painting, computeChannels(picture, rows, listExtras(painting), scratch), scratch);
  const { width, height } = picture;
  const fine = { ...painting, side, picture: { ...picture, width: side * width, height: side * height } };
  const pixels = new Int32Array(width * (rows[1] - rows[0]));
  const most = MOST_SAMPLES / Math.max(1, listExtras(painting).length);
  for (const [from, to] of splitRows(rows[1] - rows[0], most / (side * side * width))) {
    const samples = paintRows(fine, [side * (rows[0] + from), side * (rows[0] + to)], 1, scratch.reset());
    averageSamples(samples, side, width, pixels.subarray(from * width, to * width));
  }
  return pixels;
}

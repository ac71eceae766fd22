import { GIFEncoder, quantize } from "gifenc";
import { memo } from "../base/memo.ts";
import type { Scene } from "../scene/schema/fields.ts";
import type { Bytes } from "./bytes.ts";

// A GIF whose frames are encoded apart, with one table of colours for all, so that none flickers.

export type GifPalette = readonly (readonly number[])[];

/** gifenc tells colours apart by five or six bits, which leaves a dark gradient too few, so the darkest are added. */
export function choosePalette(
  pixels: Uint8ClampedArray,
  gradient: readonly (readonly number[])[],
): GifPalette {
  return [...gradient, ...quantize(pixels, 256 - gradient.length)];
}

/** For each colour of six bits a channel, one more than its place in the palette, once that has been found. */
const findCache = memo((_palette: GifPalette) => new Uint16Array(1 << 18));

function findNearest(palette: GifPalette, red: number, green: number, blue: number): number {
  let [least, best] = [Infinity, 0];
  for (let k = 0; k < palette.length; k++) {
    const gap =
      2 * (palette[k][0] - red) ** 2 + 3 * (palette[k][1] - green) ** 2 + (palette[k][2] - blue) ** 2;
    if (gap < least) [least, best] = [gap, k];
  }
  return best;
}

function toIndices(pixels: Uint8ClampedArray, palette: GifPalette): Uint8Array {
  const cache = findCache(palette);
  const indices = new Uint8Array(pixels.length / 4);
  for (let i = 0; i < indices.length; i++) {
    const red = pixels[4 * i] >> 2;
    const green = pixels[4 * i + 1] >> 2;
    const blue = pixels[4 * i + 2] >> 2;
    const key = (red << 12) | (green << 6) | blue;
    cache[key] ||= 1 + findNearest(palette, (255 * red) / 63, (255 * green) / 63, (255 * blue) / 63);
    indices[i] = cache[key] - 1;
  }
  return indices;
}

/** One frame, with the file's head before the first and its end after the last. */
export function encodeGifFrame(
  pixels: Uint8ClampedArray,
  palette: GifPalette,
  { size, frames, fps }: Scene,
  frame: number,
): Bytes {
  const encoder = GIFEncoder({ auto: false });
  const first = frame === 0;
  if (first) encoder.writeHeader();
  // A GIF counts in hundredths of a second. Rounding the running time keeps the film's length.
  const delay = 10 * (Math.round((100 * (frame + 1)) / fps) - Math.round((100 * frame) / fps));
  encoder.writeFrame(toIndices(pixels, palette), ...size, {
    first,
    delay,
    palette: first ? palette : undefined,
  });
  if (frame === frames - 1) encoder.finish();
  return encoder.bytes();
}

// Averaging sRGB bytes would darken thin bright lines, so samples are averaged as light.

import { memo } from "../base/memo.ts";

/** Fine enough that every byte comes back as itself. */
const STEPS = 1 << 14;

/** From sRGB, both from 0 to 1. */
export const toLight = (part: number): number =>
  part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;

/** The light of each byte, and the byte of each whole amount of light. */
export const lightTables = memo(() => {
  const bytes = new Uint8Array(STEPS + 1);
  for (let byte = 1; byte < 256; byte++) bytes.fill(byte, Math.round(STEPS * toLight((byte - 0.5) / 255)));
  return { light: Float64Array.from({ length: 256 }, (_, byte) => STEPS * toLight(byte / 255)), bytes };
});

/** Fills `pixels`, in rows of `width`, with the means of their `side`² samples, weighted by opacity. */
export function averageSamples(samples: Int32Array, side: number, width: number, pixels: Int32Array): void {
  const { light, bytes } = lightTables();
  for (let i = 0; i < pixels.length; i++) {
    const corner = side * (Math.floor(i / width) * side * width + (i % width));
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let down = 0; down < side; down++) {
      for (let at = corner + down * side * width, end = at + side; at < end; at++) {
        const opacity = samples[at] >>> 24;
        red += opacity * light[samples[at] & 255];
        green += opacity * light[(samples[at] >> 8) & 255];
        blue += opacity * light[(samples[at] >> 16) & 255];
        alpha += opacity;
      }
    }
    const scale = alpha && 1 / alpha;
    pixels[i] =
      bytes[(scale * red) | 0] |
      (bytes[(scale * green) | 0] << 8) |
      (bytes[(scale * blue) | 0] << 16) |
      (Math.round(alpha / (side * side)) << 24);
  }
}

// Lays each sample over the background, adds them up as linear light, and encodes each pixel once.

import { memo } from "../../base/memo.ts";
import { type Background, backgroundGradient } from "../../colour/backgrounds.ts";
import { lightTables } from "../../colour/linear-light.ts";
import { pixelsPerUnit, type Tile } from "../camera/tile.ts";
import type { Samples } from "./samples.ts";
import { smoothstep } from "./shading.ts";

const GRADIENT_STEPS = 512;

/** The background's colours, by the squared distance from the middle of the picture, up to 4. */
const tabulateBackground = memo((background: Background): Int32Array => {
  const [inner, outer] = backgroundGradient(background);
  const bytes = Uint8ClampedArray.from({ length: 4 * GRADIENT_STEPS }, (_, i) => {
    const outward = smoothstep(0, 1.9, Math.sqrt((4 * (i >> 2)) / GRADIENT_STEPS));
    return 255 * (inner[i % 4] + outward * (outer[i % 4] - inner[i % 4]));
  });
  return new Int32Array(bytes.buffer);
});

/** A premultiplied sample over a background that is opaque or clear. As in a PNG, the result is not premultiplied. */
function layOver(sample: number, behind: number): number {
  const alpha = sample >>> 24;
  if (alpha === 255) return sample;
  if (alpha === 0) return behind;
  const shown = 1 - alpha / 255;
  const scale = behind ? 1 : 255 / alpha;
  const red = Math.min(255, scale * (sample & 255) + shown * (behind & 255) + 0.5);
  const green = Math.min(255, scale * ((sample >> 8) & 255) + shown * ((behind >> 8) & 255) + 0.5);
  const blue = Math.min(255, scale * ((sample >> 16) & 255) + shown * ((behind >> 16) & 255) + 0.5);
  return red | (green << 8) | (blue << 16) | ((behind ? 255 : alpha) << 24);
}

/** The pixels of one tile. Its memory does not grow with the number of passes. */
export class Sensor {
  readonly pixels: Int32Array;
  private readonly tile: Tile;
  private readonly background: Int32Array;
  private readonly passes: number;
  /** Red, green and blue, weighted by opacity, and the opacity: for each pixel, if there are several passes. */
  private readonly sums: Float32Array;
  private pass = 0;

  constructor(tile: Tile, background: Background, passes: number) {
    this.tile = tile;
    this.background = tabulateBackground(background);
    this.passes = passes;
    this.pixels = new Int32Array(tile.width * tile.height);
    this.sums = new Float32Array(passes > 1 ? 4 * this.pixels.length : 0);
  }

  /** `margin` pixels on each side of the samples lie outside the tile. The last pass finishes the pixels. */
  add(samples: Samples, margin: number): void {
    this.pass++;
    for (let row = 0; row < this.tile.height; row++) this.addRow(samples, margin, row);
  }

  private addRow({ width, side, words }: Samples, margin: number, row: number): void {
    const { tile, background, pixels, sums, passes } = this;
    const { light, bytes } = lightTables();
    const perPixel = 1 / pixelsPerUnit(tile);
    const y = (tile.top + row + 0.5 - tile.whole.height / 2) * perPixel;
    const firstX = tile.left + 0.5 - tile.whole.width / 2;
    const perSample = 1 / (tile.side * tile.side);
    const isLast = this.pass === passes;
    for (let column = 0, to = row * tile.width; column < tile.width; column++, to++) {
      const x = (firstX + column) * perPixel;
      const behind = background[Math.min(GRADIENT_STEPS - 1, (GRADIENT_STEPS / 4) * (x * x + y * y)) | 0];
      const corner = side * ((margin + row) * width + margin + column);
      // Most pixels have nothing to average.
      let unlike = passes - 1;
      for (let down = 0; down < side; down++)
        for (let i = corner + down * width, end = i + side; i < end; i++) unlike |= words[i] ^ words[corner];
      if (unlike === 0) {
        pixels[to] = layOver(words[corner], behind);
        continue;
      }
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let down = 0; down < side; down++) {
        for (let i = corner + down * width, end = i + side; i < end; i++) {
          const colour = layOver(words[i], behind);
          const opacity = colour >>> 24;
          red += opacity * light[colour & 255];
          green += opacity * light[(colour >> 8) & 255];
          blue += opacity * light[(colour >> 16) & 255];
          alpha += opacity;
        }
      }
      if (passes > 1) {
        red = sums[4 * to] += red;
        green = sums[4 * to + 1] += green;
        blue = sums[4 * to + 2] += blue;
        alpha = sums[4 * to + 3] += alpha;
      }
      if (!isLast || alpha === 0) continue;
      const scale = 1 / alpha;
      pixels[to] =
        bytes[(scale * red) | 0] |
        (bytes[(scale * green) | 0] << 8) |
        (bytes[(scale * blue) | 0] << 16) |
        ((alpha * perSample + 0.5) << 24);
    }
  }
}

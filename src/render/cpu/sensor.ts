// Lays each sample over the background, adds them up as linear light, and encodes each pixel once.

import { memo } from "../../base/memo.ts";
import { type Background, backgroundGradient } from "../../colour/backgrounds.ts";
import { lightTables, toLight } from "../../colour/linear-light.ts";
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

/** The light of an sRGB value from 0 to 255, in this many steps for each byte, in the units of `lightTables`. */
const PER_BYTE = 32;
const tabulateLight = memo(() => {
  const full = lightTables().light[255];
  return Float32Array.from(
    { length: 256 * PER_BYTE },
    (_, i) => full * toLight(Math.min(1, i / (255 * PER_BYTE))),
  );
});
const toStep = (steps: number): number => (steps < 255 * PER_BYTE ? steps + 0.5 : 255 * PER_BYTE) | 0;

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

  private addRow({ width, side, colours }: Samples, margin: number, row: number): void {
    const { tile, background, pixels, sums, passes } = this;
    const { bytes } = lightTables();
    const light = tabulateLight();
    const perPixel = 1 / pixelsPerUnit(tile);
    const y = (tile.top + row + 0.5 - tile.whole.height / 2) * perPixel;
    const firstX = tile.left + 0.5 - tile.whole.width / 2;
    const perSample = 1 / (tile.side * tile.side);
    const isLast = this.pass === passes;
    for (let column = 0, to = row * tile.width; column < tile.width; column++, to++) {
      const x = (firstX + column) * perPixel;
      const behind = background[Math.min(GRADIENT_STEPS - 1, (GRADIENT_STEPS / 4) * (x * x + y * y)) | 0];
      const corner = 4 * side * ((margin + row) * width + margin + column);
      // Most pixels are background alone.
      let covered = passes - 1;
      for (let down = 0; down < side && covered === 0; down++)
        for (let at = corner + 4 * down * width, end = at + 4 * side; at < end; at += 4)
          covered += colours[at + 3];
      if (covered === 0) {
        pixels[to] = behind;
        continue;
      }
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let down = 0; down < side; down++) {
        for (let at = corner + 4 * down * width, end = at + 4 * side; at < end; at += 4) {
          // The background is opaque, or clear and 0.
          const opacity = behind ? 255 : colours[at + 3];
          if (opacity === 0) continue;
          const shown = 1 - colours[at + 3] / 255;
          const scale = (255 * PER_BYTE) / opacity;
          red += opacity * light[toStep(scale * (colours[at] + shown * (behind & 255)))];
          green += opacity * light[toStep(scale * (colours[at + 1] + shown * ((behind >> 8) & 255)))];
          blue += opacity * light[toStep(scale * (colours[at + 2] + shown * ((behind >> 16) & 255)))];
          alpha += opacity;
        }
      }
      if (passes > 1) {
        red = sums[4 * to] += red;
        green = sums[4 * to + 1] += green;
        blue = sums[4 * to + 2] += blue;
        alpha = sums[4 * to + 3] += alpha;
      }
      if (!isLast || alpha * perSample < 0.5) continue;
      const scale = 1 / alpha;
      pixels[to] =
        bytes[(scale * red) | 0] |
        (bytes[(scale * green) | 0] << 8) |
        (bytes[(scale * blue) | 0] << 16) |
        ((alpha * perSample + 0.5) << 24);
    }
  }
}

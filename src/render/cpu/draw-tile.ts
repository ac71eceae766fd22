import { memo } from "../../base/memo.ts";
import type { Scratch } from "../../base/scratch.ts";
import { type Background, backgroundGradient } from "../../colour/backgrounds.ts";
import { pixelsPerUnit, type Tile, widenTile } from "../camera/tile.ts";
import type { ViewState } from "../camera/view-state.ts";
import { type Content, countPoints } from "../content/content.ts";
import { eyeDomeMargin } from "../shading/lighting.ts";
import { choosePointWidth } from "../shading/point-size.ts";
import { drawAxes } from "./draw-axes.ts";
import { drawCloud } from "./draw-cloud.ts";
import { drawSolid } from "./draw-solid.ts";
import { Samples } from "./samples.ts";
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

/** Averages each pixel's samples, and lays them over the background. */
function resolveRow(
  samples: Samples,
  row: number,
  margin: number,
  background: Int32Array,
  pixels: Int32Array,
  at: number,
): void {
  const { width, side, words, perUnit, originX, originY } = samples;
  const y = ((row + 0.5) * side - originY) / perUnit;
  const perSample = 1 / (side * side);
  for (let left = margin * side, to = at; left < width - margin * side; left += side, to++) {
    // Two channels are summed in each word.
    let redBlue = 0;
    let greenAlpha = 0;
    for (let down = 0; down < side; down++) {
      for (let i = (row * side + down) * width + left, end = i + side; i < end; i++) {
        redBlue += words[i] & 0xff00ff;
        greenAlpha += (words[i] >> 8) & 0xff00ff;
      }
    }
    const x = (left + 0.5 * side - originX) / perUnit;
    const behind = background[Math.min(GRADIENT_STEPS - 1, (GRADIENT_STEPS / 4) * (x * x + y * y)) | 0];
    if (greenAlpha === 0) {
      pixels[to] = behind;
      continue;
    }
    const alpha = (greenAlpha >> 16) * perSample;
    const shown = (1 - alpha / 255) * +(behind !== 0);
    // PNG's colours are not premultiplied.
    const scale = perSample * (behind ? 1 : 255 / alpha);
    const red = Math.min(255, scale * (redBlue & 0xffff) + shown * (behind & 255) + 0.5);
    const green = Math.min(255, scale * (greenAlpha & 0xffff) + shown * ((behind >> 8) & 255) + 0.5);
    const blue = Math.min(255, scale * (redBlue >> 16) + shown * ((behind >> 16) & 255) + 0.5);
    pixels[to] = red | (green << 8) | (blue << 16) | ((behind ? 255 : alpha + 0.5) << 24);
  }
}

/** The pixels round a tile that must be drawn with it. */
function findMargin(state: ViewState, { cloud }: Content, tile: Tile): number {
  return cloud
    ? eyeDomeMargin(choosePointWidth(state, cloud, countPoints(cloud.chunks)), pixelsPerUnit(tile))
    : 0;
}

/** A picture's content. Its solid is left out if the worker is likely to have kept it, under that number. */
export interface SentContent extends Content {
  readonly solidNumber: number | null;
}

let kept: SentContent | null = null;

/** Null if the solid is left out, and this worker does not have it. */
export function drawSentTile(
  state: ViewState,
  sent: SentContent,
  tile: Tile,
  scratch: Scratch,
): Uint8ClampedArray | null {
  if (sent.solidNumber === null) return drawTile(state, sent, tile, scratch);
  if (kept?.solidNumber !== sent.solidNumber) {
    if (!sent.solid) return null;
    kept = { ...sent, cloud: null };
  }
  return drawTile(state, { cloud: sent.cloud, solid: kept.solid }, tile, scratch);
}

/** One tile of a 3D picture, four bytes a pixel. */
function drawTile(state: ViewState, content: Content, tile: Tile, scratch: Scratch): Uint8ClampedArray {
  const margin = findMargin(state, content, tile);
  const samples = new Samples(widenTile(tile, margin), scratch);
  if (content.solid) drawSolid(state, content.solid, samples);
  drawCloud(state, content, samples, margin * tile.side, scratch);
  drawAxes(state, samples);
  const background = tabulateBackground(state.scene.background);
  const pixels = new Int32Array(tile.width * tile.height);
  for (let row = 0; row < tile.height; row++)
    resolveRow(samples, margin + row, margin, background, pixels, row * tile.width);
  return new Uint8ClampedArray(pixels.buffer);
}

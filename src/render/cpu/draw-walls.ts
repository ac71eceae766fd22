// Draws the walls behind the samples that show nothing opaque, or the insets over them all. It follows wall.frag.

import { cross, dot, scaled } from "../../math/vector.ts";
import type { Size } from "../camera/tile.ts";
import type { Texels, ViewState } from "../camera/view-state.ts";
import { listWallQuads, type Quad } from "../overlays/wall-quads.ts";
import type { Samples } from "./samples.ts";

/** Both inks of a texel, far enough apart in one word to be mixed at once. */
const spread = (inks: number): number => (inks | (inks << 8)) & 0xff00ff;
const mixInks = (from: number, to: number, share: number): number =>
  ((from * (256 - share) + to * share + 0x800080) >>> 8) & 0xff00ff;

/** Four texels are flat if they differ in none of these bits. */
const COARSE_BITS = 0xf8f8;

/** Paints one quadrilateral. Places are counted in samples. */
class QuadPainter {
  /** For each of the texture's x·w, y·w and w: its change by column and by row, and its value at the tile's corner. */
  private readonly map: Float64Array;
  private readonly paints: Float32Array;
  /** Of the last place that was read. */
  private readonly colour = new Float32Array(4);
  private isFlat = false;
  private readonly texels: Texels;
  private readonly samples: Samples;
  private readonly isInFront: boolean;

  constructor({ texels, toPicture: [a, b, c], colours }: Quad, samples: Samples, isInFront: boolean) {
    const { perUnit, originX, originY } = samples;
    const inverse = [cross(b, c), cross(c, a), cross(a, b)].map((row) =>
      scaled(row, 1 / dot(a, cross(b, c))),
    );
    this.map = Float64Array.from(
      inverse.flatMap(([x, y, w]) => scaled([x, -y, w * perUnit - x * originX + y * originY], 1 / perUnit)),
    );
    this.paints = Float32Array.from(colours.flat(), (part) => 255 * part);
    this.texels = texels;
    this.samples = samples;
    this.isInFront = isInFront;
  }

  /** False outside the quadrilateral. The place is in halves of a sample, so that it is whole. */
  private read(halfColumns: number, halfRows: number): boolean {
    const { map, paints, colour } = this;
    const { inks, width, height } = this.texels;
    const column = 0.5 * halfColumns;
    const row = 0.5 * halfRows;
    const w = map[6] * column + map[7] * row + map[8];
    const across = map[0] * column + map[1] * row + map[2];
    const down = map[3] * column + map[4] * row + map[5];
    if (!(across >= 0 && across < w && down >= 0 && down < w)) return false;
    const x = Math.min(256 * width - 257, Math.max(0, ((256 * width * across) / w - 128) | 0));
    const y = Math.min(256 * height - 257, Math.max(0, ((256 * height * down) / w - 128) | 0));
    const at = (y >> 8) * width + (x >> 8);
    const own = inks[at];
    const right = inks[at + 1];
    const below = inks[at + width];
    const last = inks[at + width + 1];
    // A pixel at the rim is partly outside.
    const isInner = Math.min(x, y, 256 * width - x, 256 * height - y) > 512;
    this.isFlat = isInner && (((own ^ right) | (own ^ below) | (own ^ last)) & COARSE_BITS) === 0;
    const upper = mixInks(spread(own), spread(right), x & 255);
    const both = mixInks(upper, mixInks(spread(below), spread(last), x & 255), y & 255);
    const second = (both >>> 16) / 255;
    const first = ((both & 255) / 255) * (1 - second);
    for (let k = 0; k < 4; k++)
      colour[k] = (1 - first - second) * paints[k] + first * paints[4 + k] + second * paints[8 + k];
    return true;
  }

  /** A pixel's samples share one colour where the texture is flat, as most of it is. */
  private drawPixel(left: number, top: number): void {
    const { colour, isInFront } = this;
    const { width, side, colours, depths } = this.samples;
    const isShared = side > 1 && this.read(2 * left + side, 2 * top + side) && this.isFlat;
    for (let row = top; row < top + side; row++) {
      for (let column = left, i = row * width + left; column < left + side; column++, i++) {
        if (!isInFront && depths[i] < Infinity) continue;
        if (!isShared && !this.read(2 * column + 1, 2 * row + 1)) continue;
        const kept = isInFront ? 1 - colour[3] / 255 : 1;
        const shown = isInFront ? 1 : 1 - colours[4 * i + 3] / 255;
        if (kept < 0.5) depths[i] = 0;
        for (let k = 0; k < 4; k++) colours[4 * i + k] = kept * colours[4 * i + k] + shown * colour[k];
      }
    }
  }

  drawRow(top: number): void {
    const { map } = this;
    const { width, side } = this.samples;
    // Each side of the texture bounds the row at one end, or leaves all or none of it.
    let from = 0;
    let to = width;
    for (let edge = 0; edge < 4; edge++) {
      const at = 3 * (edge & 1);
      const step = edge < 2 ? map[at] : map[6] - map[at];
      const rise = edge < 2 ? map[at + 1] : map[7] - map[at + 1];
      const start = edge < 2 ? map[at + 2] : map[8] - map[at + 2];
      const value = start + rise * (rise > 0 ? top + side : top);
      if (step > 0) from = Math.max(from, -value / step);
      else if (step < 0) to = Math.min(to, -value / step);
      else if (!(value >= 0)) to = 0;
    }
    if (from < to)
      for (let left = side * ((from / side) | 0); left < to; left += side) this.drawPixel(left, top);
  }
}

export function drawWalls(state: ViewState, whole: Size, samples: Samples): void {
  const quads = listWallQuads(state, whole);
  const isInFront = Boolean(state.wallPictures?.areInsets);
  for (const quad of isInFront ? quads : quads.reverse()) {
    const painter = new QuadPainter(quad, samples, isInFront);
    for (let top = 0; top < samples.height; top += samples.side) painter.drawRow(top);
  }
}

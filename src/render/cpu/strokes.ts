// Lines, text and boxes, with smooth edges.

import type { Rgb } from "../../colour/css-colour.ts";
import type { Complex } from "../../math/complex.ts";
import { clamp, findRange, overlap } from "../../math/range.ts";
import type { Shape, TextShape } from "../overlays/shapes.ts";
import { listHalo, outlineText } from "../text/font.ts";

/** A 3D tile's samples, whose colours are premultiplied, or with no depths a flat picture's pixels, whose colours are not. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly colours: Float32Array | Uint8ClampedArray;
  readonly depths?: Float32Array;
}

function blend({ colours, depths }: Surface, i: number, colour: Rgb, cover: number): void {
  const alpha = colours[4 * i + 3] + cover * (255 - colours[4 * i + 3]);
  const weight = depths ? cover : (255 * cover) / alpha;
  for (let k = 0; k < 3; k++) colours[4 * i + k] += weight * (colour[k] - colours[4 * i + k]);
  colours[4 * i + 3] = alpha;
}

/** A place among a tile's samples, a depth, and a radius in samples. */
export type StrokeEnd = readonly [x: number, y: number, depth: number, radius: number];

/** Draws a line with round ends, where nothing nearer hides it. */
export function drawStroke(surface: Surface, from: StrokeEnd, to: StrokeEnd, colour: Rgb, opacity = 1): void {
  const { width, height, depths } = surface;
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const reach = Math.max(from[3], to[3]) + 1;
  // Plain numbers rather than ranges, which would allocate for each row.
  const top = Math.max(0, Math.min(from[1], to[1]) - reach);
  const bottom = Math.min(height, Math.max(from[1], to[1]) + reach);
  for (let row = Math.floor(top); row < bottom; row++) {
    // The ends of the part of the line that comes within reach of this row.
    const upperX = from[0] + dx * clamp((row - reach - from[1]) / (dy || 1e-9), 0, 1);
    const lowerX = from[0] + dx * clamp((row + reach + 1 - from[1]) / (dy || 1e-9), 0, 1);
    const left = Math.max(0, Math.min(upperX, lowerX) - reach);
    const right = Math.min(width, Math.max(upperX, lowerX) + reach);
    for (let column = Math.floor(left), i = row * width + column; column < right; column++, i++) {
      const x = column + 0.5 - from[0];
      const y = row + 0.5 - from[1];
      const share = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const radius = from[3] + share * (to[3] - from[3]);
      const cover =
        opacity *
        Math.min(1, 2 * radius, radius + 0.5 - Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2));
      // In perspective it is the reciprocal of depth that runs evenly along a line.
      if (cover <= 0 || (depths && depths[i] * ((1 - share) / from[2] + share / to[2]) < 1)) continue;
      blend(surface, i, colour, cover);
    }
  }
}

const SCANS_A_ROW = 8;

/** Each edge adds its direction where it crosses a scan line, so that a row's running sum is its cover. */
function fillContours(surface: Surface, contours: readonly Complex[][], colour: Rgb, depth: number): void {
  const [[left, right], [top, bottom]] = [surface.width, surface.height].map((side, axis) => {
    const [low, high] = findRange(contours.flat().map((point) => point[axis]));
    return overlap([Math.floor(low), Math.ceil(high)], [0, side]);
  });
  if (!(left < right && top < bottom)) return;
  const stride = right - left + 2;
  const changes = new Float32Array(stride * (bottom - top));
  const scanAt = (y: number): number => Math.round(SCANS_A_ROW * clamp(y, top, bottom));
  for (const contour of contours) {
    for (let k = 1; k < contour.length; k++) {
      const from = contour[k - 1];
      const to = contour[k];
      const change = Math.sign(to[1] - from[1]) / SCANS_A_ROW;
      const slope = (to[0] - from[0]) / (to[1] - from[1]);
      for (let scan = scanAt(Math.min(from[1], to[1])); scan < scanAt(Math.max(from[1], to[1])); scan++) {
        const x = clamp(from[0] + slope * ((scan + 0.5) / SCANS_A_ROW - from[1]), left, right) - left;
        const at = (Math.floor(scan / SCANS_A_ROW) - top) * stride + Math.floor(x);
        changes[at] += change * (1 - (x % 1));
        changes[at + 1] += change * (x % 1);
      }
    }
  }
  for (let row = top; row < bottom; row++) {
    for (let column = left, i = row * surface.width + left, sum = 0; column < right; column++, i++) {
      sum += changes[(row - top) * stride + column - left];
      if (Math.abs(sum) < 1e-3 || (surface.depths && surface.depths[i] < depth)) continue;
      blend(surface, i, colour, Math.min(1, Math.abs(sum)));
    }
  }
}

function drawText(surface: Surface, shape: TextShape, depth: number): void {
  const { at, height, isTurned } = shape;
  if (!isTurned && (at[1] < -2 * height || at[1] > surface.height + 2 * height)) return;
  for (const line of listHalo(shape)) drawShape(surface, line, depth);
  fillContours(surface, outlineText(shape), shape.colour, depth);
}

export function drawShape(surface: Surface, shape: Shape, depth = 1): void {
  if (shape.kind === "text") {
    drawText(surface, shape, depth);
  } else if (shape.kind === "box") {
    const [[left, right], [top, bottom]] = [surface.width, surface.height].map((side, axis) =>
      overlap([Math.round(shape.from[axis]), Math.round(shape.to[axis])], [0, side]),
    );
    for (let row = top; row < bottom; row++)
      for (let i = left; i < right; i++) blend(surface, row * surface.width + i, shape.colour, shape.opacity);
  } else {
    const ends = shape.points.map(([x, y]): StrokeEnd => [x, y, depth, shape.width / 2]);
    const back = +(shape.kind === "line");
    for (let k = back; k < ends.length; k++) drawStroke(surface, ends[k - back], ends[k], shape.colour);
  }
}

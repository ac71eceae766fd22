import { clamp } from "../../math/range.ts";
import type { TextStyle } from "../overlays/shapes.ts";
import type { Samples } from "./samples.ts";
import { layOutText } from "./stroke-font.ts";

/** A place among a tile's samples, a depth, and a radius in samples. */
export type StrokeEnd = readonly [x: number, y: number, depth: number, radius: number];

/** Draws a line with round ends and smooth edges, where nothing nearer hides it. `colour` is three bytes. */
export function drawStroke(
  { width, height, colours, depths }: Samples,
  from: StrokeEnd,
  to: StrokeEnd,
  colour: readonly number[],
  opacity = 1,
): void {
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
      if (cover <= 0 || depths[i] * ((1 - share) / from[2] + share / to[2]) < 1) continue;
      for (let k = 0; k < 4; k++)
        colours[4 * i + k] += cover * ((k < 3 ? colour[k] : 255) - colours[4 * i + k]);
    }
  }
}

/** `height` is that of a capital, in samples. */
export function drawText(
  samples: Samples,
  text: string,
  [x, y, depth, height]: StrokeEnd,
  { colour, halo, align }: TextStyle,
): void {
  const { lines, width } = layOutText(text);
  const trace = (ink: readonly number[], radius: number): void => {
    for (const line of lines) {
      const ends = line.map(
        ([across, up]): StrokeEnd => [
          x + (across - align * width) * height,
          y - up * height,
          depth,
          radius * height,
        ],
      );
      for (let k = 1; k < ends.length; k++) drawStroke(samples, ends[k - 1], ends[k], ink);
    }
  };
  if (halo) trace(halo, 0.2);
  trace(colour, 0.062);
}

import { abs, type Complex, mul, ONE } from "../../math/complex.ts";
import { extent, type Range } from "../../math/range.ts";
import { type Grid, type Rows, xAt, yAt } from "./grid.ts";
import type { View } from "./view.ts";

/** A rectangle of a plane, at any angle: the points (along + i·across)·turn. */
export interface PlaneWindow {
  readonly turn: Complex;
  readonly along: Range;
  readonly across: Range;
}

export const viewToWindow = ([xmin, xmax, ymin, ymax]: View): PlaneWindow => ({
  turn: ONE,
  along: [xmin, xmax],
  across: [ymin, ymax],
});

/** Some rows of a view's grid, with a margin of pixels. */
export const windowOfRows = (grid: Grid, [from, to]: Rows, margin = 0): PlaneWindow =>
  viewToWindow([
    xAt(grid, -margin),
    xAt(grid, grid.width + margin),
    yAt(grid, to + margin),
    yAt(grid, from - margin),
  ]);

/** The longer side, as a length in the plane. */
export const windowSide = ({ turn, along, across }: PlaneWindow): number =>
  abs(turn) * Math.max(extent(along), extent(across));

/** A row for each step of `along`, and a column for each of `across`. */
export function gridOfWindow({ turn, along, across }: PlaneWindow, side: number): Grid {
  return {
    corner: mul(turn, [along[0], across[0]]),
    across: mul(turn, [0, extent(across) / side]),
    down: mul(turn, [extent(along) / side, 0]),
    width: side,
    height: side,
  };
}

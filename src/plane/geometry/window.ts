import { abs, type Complex, div, mul, ONE } from "../../math/complex.ts";
import { extent, findRange, type Range } from "../../math/range.ts";
import { type Grid, type Rows, splitStep, xAt, yAt } from "./grid.ts";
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

/** The least window at some turn that holds a view. */
export function windowRound([xmin, xmax, ymin, ymax]: View, turn: Complex): PlaneWindow {
  const corners = [xmin, xmax].flatMap((x) => [ymin, ymax].map((y) => div([x, y], turn)));
  const [along, across] = [0, 1].map((part) => findRange(corners.map((corner) => corner[part])));
  return { turn, along, across };
}

/** Some rows of a view's grid, with a margin of pixels. */
export function windowOfRows(grid: Grid, [from, to]: Rows, margin = 0): PlaneWindow {
  const [turn] = splitStep(grid.across);
  const turnBack = (column: number, row: number): Complex =>
    mul([xAt(grid, column, row), yAt(grid, column, row)], [turn[0], -turn[1]]);
  const [first, last] = [turnBack(-margin, from - margin), turnBack(grid.width + margin, to + margin)];
  return { turn, along: [first[0], last[0]], across: findRange([first[1], last[1]]) };
}

/** The longer side, as a length in the plane. */
export const windowSide = ({ turn, along, across }: PlaneWindow): number =>
  abs(turn) * Math.max(extent(along), extent(across));

/** A row for each step of `along`, and a column for each of `across`. */
export function gridOfWindow({ turn, along, across }: PlaneWindow, width: number, height = width): Grid {
  return {
    corner: mul(turn, [along[0], across[0]]),
    across: mul(turn, [0, extent(across) / width]),
    down: mul(turn, [extent(along) / height, 0]),
    width,
    height,
  };
}

import type { BatchRunner } from "../../dynamics/orbits/follow-points.ts";
import { BATCH, type Workspace } from "../../kernel/workspace.ts";
import { abs, add, type Complex, scale } from "../../math/complex.ts";
import { isUpright, screenAxes, UPRIGHT } from "./orientation.ts";
import type { View } from "./view.ts";

/** Rows `from` up to, but not including, `to`. */
export type Rows = readonly [from: number, to: number];

/** Sample (column, row) lies at corner + (column + ½)·across + (row + ½)·down. */
export interface Grid {
  readonly corner: Complex;
  readonly across: Complex;
  readonly down: Complex;
  readonly width: number;
  readonly height: number;
}

/** Pixel centres over exactly the view, with row 0 at the top. */
export function gridOfView(
  [xmin, xmax, ymin, ymax]: View,
  width: number,
  height: number,
  orientation = UPRIGHT,
): Grid {
  const [wide, high] = [xmax - xmin, ymax - ymin];
  if (isUpright(orientation))
    return { corner: [xmin, ymax], across: [wide / width, 0], down: [0, -high / height], width, height };
  const [right, up] = screenAxes(orientation);
  const toCorner = add(scale(right, -wide / 2), scale(up, high / 2));
  return {
    corner: add([(xmin + xmax) / 2, (ymin + ymax) / 2], toCorner),
    across: scale(right, wide / width),
    down: scale(up, -high / height),
    width,
    height,
  };
}

/** A grid's step as a direction and a length, both exact along an axis. Its square could underflow. */
export function splitStep([x, y]: Complex): [direction: Complex, length: number] {
  const larger = Math.max(Math.abs(x), Math.abs(y));
  const length = larger && larger * abs([x / larger, y / larger]);
  return [[x / length, y / length], length];
}

/** The longer side of a pixel. */
export const pixelSize = (grid: Grid): number => Math.max(splitStep(grid.across)[1], splitStep(grid.down)[1]);

/** Where a grid is some columns from its left edge and some rows from its top. */
export const xAt = ({ corner, across, down }: Grid, columns: number, rows: number): number =>
  corner[0] + rows * down[0] + columns * across[0];
export const yAt = ({ corner, across, down }: Grid, columns: number, rows: number): number =>
  corner[1] + rows * down[1] + columns * across[1];

/** The inverse of `xAt` and `yAt`, for a grid whose rows are at right angles to its columns. */
export class GridLocator {
  private readonly corner: Complex;
  private readonly right: Complex;
  private readonly down: Complex;
  private readonly wide: number;
  private readonly high: number;

  constructor({ corner, across, down }: Grid) {
    this.corner = corner;
    [this.right, this.wide] = splitStep(across);
    [this.down, this.high] = splitStep(down);
  }

  column(x: number, y: number): number {
    return ((x - this.corner[0]) * this.right[0] + (y - this.corner[1]) * this.right[1]) / this.wide;
  }

  row(x: number, y: number): number {
    return ((x - this.corner[0]) * this.down[0] + (y - this.corner[1]) * this.down[1]) / this.high;
  }
}

export const withSpareRows = ([from, to]: Rows): Rows => [from - 1, to + 1];

export const samplesIn = (grid: Grid, [from, to]: Rows): number => grid.width * (to - from);

/** The interleaved points of some samples, which are counted from the start of the row `top`. */
export function locateSamples(grid: Grid, top: number, indices: ArrayLike<number>): Float64Array {
  const points = new Float64Array(2 * indices.length);
  for (let k = 0; k < indices.length; k++) {
    const column = (indices[k] % grid.width) + 0.5;
    const row = top + Math.floor(indices[k] / grid.width) + 0.5;
    points[2 * k] = xAt(grid, column, row);
    points[2 * k + 1] = yAt(grid, column, row);
  }
  return points;
}

/** Writes one coordinate of `count` samples of a row, from a column on. */
function fillRun(
  to: Float64Array,
  at: number,
  count: number,
  edge: number,
  across: number,
  column: number,
): void {
  if (across === 0) to.fill(edge + across, at, at + count);
  else for (let i = 0; i < count; i++) to[at + i] = edge + (column + i + 0.5) * across;
}

/** What puts `count` samples, from the `first` of the grid on, into the batch. */
function createFiller({ x, y }: Workspace, { width, corner, across, down }: Grid) {
  // Where the columns are upright, copying their x is quicker than computing it for each row.
  const columnsX = down[0] === 0 ? new Float64Array(width) : null;
  if (columnsX) fillRun(columnsX, 0, width, corner[0] + down[0], across[0], 0);
  return (first: number, count: number): void => {
    for (let at = 0; at < count; ) {
      const row = Math.floor((first + at) / width);
      const column = (first + at - row * width) | 0;
      const run = Math.min(width - column, count - at);
      if (columnsX) x.set(columnsX.subarray(column, column + run), at);
      else fillRun(x, at, run, corner[0] + (row + 0.5) * down[0], across[0], column);
      fillRun(y, at, run, corner[1] + (row + 0.5) * down[1], across[1], column);
      at += run;
    }
  };
}

/** Runs every sample of some rows, in batches. `collect` reads `count` results that belong from `offset` on. */
export function scanRows(
  orbits: BatchRunner,
  grid: Grid,
  rows: Rows,
  collect: (offset: number, count: number) => void,
): void {
  const total = samplesIn(grid, rows);
  const fill = createFiller(orbits.batch, grid);
  for (let offset = 0; offset < total; offset += BATCH) {
    const count = Math.min(BATCH, total - offset);
    fill(rows[0] * grid.width + offset, count);
    orbits.run(count);
    collect(offset, count);
  }
}

export function splitRows(height: number, rowsEach: number): Rows[] {
  const step = Math.max(1, Math.floor(rowsEach));
  return Array.from({ length: Math.ceil(height / step) }, (_, k) => [
    k * step,
    Math.min(height, (k + 1) * step),
  ]);
}

/** `scanRows` for interleaved points. */
export function scanPoints(
  orbits: BatchRunner,
  points: ArrayLike<number>,
  collect: (offset: number, count: number) => void,
): void {
  const { x, y } = orbits.batch;
  for (let offset = 0; offset < points.length / 2; offset += BATCH) {
    const count = Math.min(BATCH, points.length / 2 - offset);
    for (let i = 0; i < count; i++) {
      x[i] = points[2 * (offset + i)];
      y[i] = points[2 * (offset + i) + 1];
    }
    orbits.run(count);
    collect(offset, count);
  }
}

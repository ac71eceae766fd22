import type { Range } from "../../math/range.ts";
import type { Lattice } from "./lattice.ts";
import { FAR } from "./spec.ts";
import type { TableRows } from "./table-rows.ts";

/** Past this share of a solid's size, a thickening is measured with more care. */
const THICK = 0.04;

/** One plane of a solid. A cell (u, s, t) is inside where both tables' fields are negative. */
export interface Table extends TableRows {
  /** For each row: the samples inside before and after thickening, and the first and last column after. */
  readonly bare: Int32Array;
  readonly inside: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** The range of `logTimes` over the whole table, and over the samples just outside the surface. */
  readonly logTimeRange: Range;
  readonly surfaceLogTimes: Range;
}

/**
 * One row of one pass of the fast sweeping method (Zhao, 2005):
 * no sample is farther from the set than its neighbours allow.
 * That bounds the estimate where it overshoots or is missing. `up` leads to the row before, and is 0 in the first.
 */
function sweepRow(
  field: Float32Array,
  start: number,
  width: number,
  right: number,
  up: number,
  rowStep: number,
): void {
  const squared = rowStep * rowStep;
  let beside = FAR + 0.5;
  for (let k = 0, i = start; k < width; k++, i += right) {
    const above = up === 0 ? FAR : field[i + up];
    let value = field[i];
    // The cheap test: the slope that the two neighbours imply is within 1.
    const rise = Math.max(0, value - above);
    const run = Math.max(0, value - beside);
    if ((rise * rise + squared * run * run > squared || run > 1) && Math.min(above, beside) >= 0) {
      const gap = above - beside;
      const across =
        (above + squared * beside + rowStep * Math.sqrt(1 + squared - gap * gap)) / (1 + squared);
      const straight = Math.min(above + rowStep, beside + 1);
      value = gap > -rowStep && gap < 1 ? across : straight;
      field[i] = value;
    }
    beside = value;
  }
}

function sweep(field: Float32Array, width: number, rowStep: number): void {
  const height = field.length / width;
  for (const down of [1, -1]) {
    for (const right of [1, -1]) {
      for (let r = 0; r < height; r++) {
        const start = (down > 0 ? r : height - 1 - r) * width + (right > 0 ? 0 : width - 1);
        sweepRow(field, start, width, right, r > 0 ? -down * width : 0, rowStep);
      }
    }
  }
}

/**
 * Sweeping overshoots by up to half a cell far from the set, which a thick solid would lose. This bounds each
 * distance by the straight way to a sample beside the set, handed on from neighbour to neighbour (Danielsson, 1980).
 */
function straighten(field: Float32Array, width: number, rowStep: number): void {
  const sources = new Int32Array(field.length).map((_, i) => (field[i] >= 0 && field[i] < 1.5 ? i : -1));
  const ways = field.map((value, i) => (value < 0 || sources[i] >= 0 ? value : FAR));
  const offer = (i: number, column: number, row: number, source: number): void => {
    if (source < 0 || source === sources[i]) return;
    const run = column - (source % width);
    const rise = rowStep * (row - Math.floor(source / width));
    const way = ways[source] + Math.sqrt(run * run + rise * rise);
    if (way >= ways[i]) return;
    ways[i] = way;
    sources[i] = source;
  };
  const height = field.length / width;
  for (const down of [1, -1]) {
    for (let r = 0; r < height; r++) {
      const row = down > 0 ? r : height - 1 - r;
      for (let column = 0, i = row * width; column < width; column++, i++) {
        if (r > 0) offer(i, column, row, sources[i - down * width]);
        if (column > 0) offer(i, column, row, sources[i - 1]);
      }
      for (let column = width - 2, i = row * width + column; column >= 0; column--, i--)
        offer(i, column, row, sources[i + 1]);
    }
  }
  for (let i = 0; i < field.length; i++) field[i] = Math.min(field[i], ways[i]);
}

/** Thickens one row, and writes its counts and extremes into `summary`. */
function thickenRow(
  { field, logTimes }: TableRows,
  row: number,
  width: number,
  growth: number,
  summary: Summary,
): void {
  const { bare, inside, first, last, extremes } = summary;
  for (let column = 0, i = row * width; column < width; column++, i++) {
    bare[row] += +(field[i] < 0);
    field[i] -= growth;
    const isInside = +(field[i] < 0);
    inside[row] += isInside;
    first[row] += +(inside[row] === 0);
    last[row] = Math.max(last[row], isInside * (column + 1) - 1);
    extremes[0] = Math.min(extremes[0], logTimes[i]);
    extremes[1] = Math.max(extremes[1], logTimes[i]);
  }
}

type Summary = Pick<Table, "bare" | "inside" | "first" | "last"> & { extremes: Float64Array };

/** The range that holds all but the extreme 2% of the `logTimes` within two cells outside the surface. */
function findSurfaceLogTimes({ field, logTimes }: TableRows): Range {
  const near: number[] = [];
  const stride = 1 + 6 * Math.floor(field.length / 40_000);
  for (let i = 0; i < field.length; i += stride) if (field[i] >= 0 && field[i] < 2) near.push(logTimes[i]);
  const sorted = Float32Array.from(near).sort();
  return [sorted[Math.floor(0.02 * near.length)] ?? 0, sorted[Math.floor(0.98 * near.length)] ?? 1];
}

/** Turns plane k's raw rows into a distance field, thickened. It works in place. */
export function finishTable(lattice: Lattice, k: number, rows: TableRows): Table {
  const { field, logTimes } = rows;
  const [height, width] = [lattice.counts[0], lattice.counts[k + 1]];
  const rowStep = Math.abs(lattice.geometry.planes[k].toShared);
  sweep(field, width, rowStep);
  if (lattice.thicken > THICK * Math.max(...lattice.counts) * lattice.cell) straighten(field, width, rowStep);
  const [bare, inside, first, last] = [0, 0, 0, -1].map((start) => new Int32Array(height).fill(start));
  const summary = { bare, inside, first, last, extremes: Float64Array.of(Infinity, 0) };
  for (let row = 0; row < height; row++)
    thickenRow(rows, row, width, lattice.thicken / lattice.cell, summary);
  const [lowest, highest] = summary.extremes;
  return {
    field,
    logTimes,
    bare,
    inside,
    first,
    last,
    logTimeRange: [lowest, highest],
    surfaceLogTimes: findSurfaceLogTimes(rows),
  };
}

// Samples of what a table's factors share. A point is inside if it is in each, and escapes when the first does.

import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { abs } from "../../math/complex.ts";
import { estimateDistances, FIT_ITERATIONS } from "../../plane/forward/extent.ts";
import { type Grid, type Rows, samplesIn, scanRows } from "../../plane/geometry/grid.ts";
import { embedGrid, type Factor, isOnLine } from "./factors.ts";
import { lineRows } from "./line-rows.ts";
import { countInside, type Sampling, type TableRows, tableRows } from "./table-rows.ts";

export function sharedRows(
  factors: readonly Factor[],
  iterations: number,
  grid: Grid,
  rows: Rows,
  sampling: Sampling = {},
): TableRows {
  const [{ field, logTimes }, other] = factors.map((factor) =>
    isOnLine(factor)
      ? lineRows(factor.system, iterations, embedGrid(factor, grid), rows, sampling.dropsFilaments)
      : tableRows(factor.system, iterations, embedGrid(factor, grid), rows, sampling),
  );
  for (let i = 0; other && i < field.length; i++) {
    field[i] = Math.max(field[i], other.field[i]);
    logTimes[i] = Math.min(logTimes[i], other.logTimes[i]);
  }
  return { field, logTimes };
}

/** How many samples of each row never escape. */
export function countShared(
  factors: readonly Factor[],
  iterations: number,
  grid: Grid,
  rows: Rows,
): Int32Array {
  if (factors.length === 1)
    return countInside(factors[0].system, iterations, embedGrid(factors[0], grid), rows);
  const stays = new Uint8Array(samplesIn(grid, rows)).fill(1);
  for (const factor of factors) {
    const own = embedGrid(factor, grid);
    if (isOnLine(factor)) {
      const { field } = lineRows(factor.system, iterations, own, rows);
      for (let i = 0; i < field.length; i++) stays[i] &= +(field[i] < 0);
      continue;
    }
    const orbits = new Orbits(factor.system, iterations, "time");
    const { time } = orbits.batch;
    scanRows(orbits, own, rows, (offset, count) => {
      for (let i = 0; i < count; i++) stays[offset + i] &= +(time[i] < 0);
    });
  }
  return new Int32Array(rows[1] - rows[0]).map((_, row) => {
    let inside = 0;
    for (let i = row * grid.width, end = i + grid.width; i < end; i++) inside += stays[i];
    return inside;
  });
}

/** Each sample's estimated distance to the farther factor; 0 inside both. */
export function estimateSharedDistances(
  factors: readonly Factor[],
  iterations: number,
  grid: Grid,
): Float64Array {
  const cell = Math.max(abs(grid.across), abs(grid.down));
  return factors
    .map((factor) => {
      const own = embedGrid(factor, grid);
      if (!isOnLine(factor)) return estimateDistances(factor.system, iterations, own);
      const { field } = lineRows(factor.system, Math.min(iterations, FIT_ITERATIONS), own, [0, grid.height]);
      return Float64Array.from(field, (cells) => Math.max(0, cells * cell));
    })
    .reduce((farthest, distances) => farthest.map((distance, i) => Math.max(distance, distances[i])));
}

// Tables whose samples all lie on one line of a plane. That line is sampled once, finely, and the table reads it.

import { memo } from "../../base/memo.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { abs, add, div, scale, ZERO } from "../../math/complex.ts";
import { fastLog } from "../../math/fast-log.ts";
import { type Grid, type Rows, scanRows } from "../../plane/geometry/grid.ts";
import type { System } from "../../system/system.ts";
import { FAR } from "./spec.ts";
import { bisect, crossingEdges, type TableRows } from "./table-rows.ts";

const SAMPLES_PER_CELL = 8;

/** Lowers each value to what its neighbours allow, if it changes by at most `slope` a sample. */
function limitSlope(values: Float32Array, slope: number): void {
  for (let i = 1; i < values.length; i++) values[i] = Math.min(values[i], values[i - 1] + slope);
  for (let i = values.length - 2; i >= 0; i--) values[i] = Math.min(values[i], values[i + 1] + slope);
}

/**
 * Signed distances along the line, to the set or to where the line passes nearest to it. Distances in the plane would
 * not do: a line that leaves by a cusp stays close to the set for long, which would blur a flat face.
 */
function measureAlongLine(estimates: Float32Array, edges: number[], shares: Float64Array): Float32Array {
  // The line runs diagonally through a table, whose field may fall by no more than 1 a cell.
  const slope = Math.SQRT1_2 / SAMPLES_PER_CELL;
  const distances = estimates.map((estimate, i) => {
    if (estimate < 0) return 1;
    return estimate > estimates[i - 1] || estimate > estimates[i + 1] ? FAR : estimate;
  });
  shares.forEach((share, k) => {
    for (const [i, way] of [
      [edges[2 * k], share],
      [edges[2 * k + 1], 1 - share],
    ])
      distances[i] = Math.min(distances[i], way * slope);
  });
  limitSlope(distances, slope);
  return distances.map((distance, i) => (estimates[i] < 0 ? -Math.max(1e-6, distance) : distance));
}

/** The line, and where on it, in its samples, the grid's corner is and how far a column and a row move. */
const sampleLine = memo((system: System, iterations: number, grid: Grid, dropsFilaments: boolean) => {
  const cell = Math.max(abs(grid.across), abs(grid.down));
  const step = scale(grid.across, cell / abs(grid.across) / SAMPLES_PER_CELL);
  const [perColumn, perRow] = [grid.across, grid.down].map((move) => div(move, step)[0]);
  const start = Math.max(0, -perRow * grid.height) + 1;
  const width = Math.ceil(perColumn * grid.width + Math.abs(perRow) * grid.height) + 3;
  const line = {
    corner: add(grid.corner, scale(step, -start - 0.5)),
    across: step,
    down: ZERO,
    width,
    height: 1,
  };

  const orbits = new Orbits(system, iterations, dropsFilaments ? "potential" : "distance");
  const { time } = orbits.batch;
  const estimates = new Float32Array(width);
  const logTimes = new Float32Array(width);
  scanRows(orbits, line, [0, 1], (offset, count) => {
    orbits.smoothTimes(count, logTimes, offset);
    for (let i = 0; i < count; i++) {
      estimates[offset + i] =
        time[i] < 0 ? -1 : dropsFilaments ? FAR : Math.min(FAR, orbits.distance(i) / cell);
      logTimes[offset + i] = fastLog(1 + (time[i] < 0 ? iterations : logTimes[offset + i]));
    }
  });
  const edges = crossingEdges(estimates, width);
  const field = measureAlongLine(estimates, edges, bisect(orbits, line, 0, edges));
  return { field, logTimes, start, perColumn, perRow };
}, 4);

/** What `tableRows` gives, for a grid whose rows and columns are parallel. The field is in its longer steps. */
export function lineRows(
  system: System,
  iterations: number,
  grid: Grid,
  [from, to]: Rows,
  dropsFilaments = false,
): TableRows {
  const line = sampleLine(system, iterations, grid, dropsFilaments);
  const { width } = grid;
  const field = new Float32Array(width * (to - from));
  const logTimes = new Float32Array(field.length);
  for (let row = from, i = 0; row < to; row++) {
    const first = line.start + (row + 0.5) * line.perRow;
    for (let column = 0; column < width; column++, i++) {
      const place = first + (column + 0.5) * line.perColumn;
      const before = place | 0;
      field[i] = line.field[before] + (place - before) * (line.field[before + 1] - line.field[before]);
      logTimes[i] = line.logTimes[(place + 0.5) | 0];
    }
  }
  return { field, logTimes };
}

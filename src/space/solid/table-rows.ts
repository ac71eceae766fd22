import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { BATCH } from "../../kernel/workspace.ts";
import { abs } from "../../math/complex.ts";
import { fastLog } from "../../math/fast-log.ts";
import {
  type Grid,
  locateSamples,
  type Rows,
  samplesIn,
  scanPoints,
  scanRows,
  withSpareRows,
} from "../../plane/geometry/grid.ts";
import type { System } from "../../system/system.ts";
import { cornerGrid, fillClearBlocks } from "./sparse-rows.ts";
import { FAR } from "./spec.ts";

export interface TableRows {
  /** Signed distance to the set in cells, negative inside. Sound near the set; `finishTable` bounds the rest. */
  readonly field: Float32Array;
  /** ln(1 + smooth escape time), with the cap as the time inside. */
  readonly logTimes: Float32Array;
}

const HALVINGS = 6;

/** How many samples of each row never escape. */
export function countInside(system: System, iterations: number, grid: Grid, rows: Rows): Int32Array {
  const orbits = new Orbits(system, iterations, "time");
  const { time } = orbits.batch;
  const counts = new Int32Array(rows[1] - rows[0]);
  scanRows(orbits, grid, rows, (offset, count) => {
    for (let i = 0; i < count; ) {
      const row = Math.floor((offset + i) / grid.width);
      const end = Math.min(count, (row + 1) * grid.width - offset);
      let inside = 0;
      for (; i < end; i++) inside += +(time[i] < 0);
      counts[row] += inside;
    }
  });
  return counts;
}

/** Pairs of neighbouring samples, the inside one first. */
export function crossingEdges(field: Float32Array, width: number): number[] {
  const edges: number[] = [];
  for (let i = 0; i < field.length; i++) {
    const inside = field[i] < 0;
    if ((i + 1) % width && inside !== field[i + 1] < 0) edges.push(inside ? i : i + 1, inside ? i + 1 : i);
    if (i + width < field.length && inside !== field[i + width] < 0) {
      edges.push(inside ? i : i + width, inside ? i + width : i);
    }
  }
  return edges;
}

/** Where the set ends along each edge, as a share of it, by bisection. That needs no distance estimate. */
export function bisect(orbits: Orbits, grid: Grid, firstRow: number, edges: number[]): Float64Array {
  const { x, y, time } = orbits.batch;
  const { corner, across, down, width } = grid;
  const shares = new Float64Array(edges.length / 2).fill(0.5);
  for (let offset = 0; offset < shares.length; offset += BATCH) {
    const count = Math.min(BATCH, shares.length - offset);
    for (let halving = 0, step = 0.25; halving < HALVINGS; halving++, step /= 2) {
      for (let i = 0; i < count; i++) {
        const from = edges[2 * (offset + i)];
        const stride = edges[2 * (offset + i) + 1] - from;
        const move = Math.sign(stride) * shares[offset + i];
        const sideways = Math.abs(stride) === 1;
        const column = (from % width) + 0.5 + (sideways ? move : 0);
        const row = firstRow + Math.floor(from / width) + 0.5 + (sideways ? 0 : move);
        x[i] = corner[0] + row * down[0] + column * across[0];
        y[i] = corner[1] + row * down[1] + column * across[1];
      }
      orbits.run(count);
      for (let i = 0; i < count; i++) shares[offset + i] += time[i] < 0 ? step : -step;
    }
  }
  return shares;
}

/** Gives the samples beside the edge of the set their distance to it. */
function refineEdge(
  system: System,
  iterations: number,
  grid: Grid,
  firstRow: number,
  field: Float32Array,
): void {
  const edges = crossingEdges(field, grid.width);
  const shares = bisect(new Orbits(system, iterations, "time"), grid, firstRow, edges);
  const rowStep = abs(grid.down) / abs(grid.across);
  // For each sample, 1/distance to the edge along its row and along its column.
  const nearness = new Float32Array(2 * field.length);
  for (let end = 0; end < edges.length; end++) {
    const sideways = Math.abs(edges[end] - edges[end ^ 1]) === 1;
    const share = end & 1 ? 1 - shares[end >> 1] : shares[end >> 1];
    const at = 2 * edges[end] + +sideways;
    nearness[at] = Math.max(nearness[at], 1 / (share * (sideways ? 1 : rowStep)));
  }
  for (let end = 1; end < edges.length; end += 2) {
    const i = edges[end];
    field[i] = Math.min(field[i], 1 / Math.sqrt(nearness[2 * i] ** 2 + nearness[2 * i + 1] ** 2));
  }
  // An inside sample takes the depth that puts the field's zero on its crossings, as nearly as one value can.
  const totals = new Float32Array(2 * field.length);
  for (let k = 0; k < shares.length; k++) {
    totals[2 * edges[2 * k]] += Math.log(
      (Math.max(1e-4, field[edges[2 * k + 1]]) * shares[k]) / (1 - shares[k]),
    );
    totals[2 * edges[2 * k] + 1]++;
  }
  for (let end = 0; end < edges.length; end += 2) {
    field[edges[end]] = -Math.min(1, Math.exp(totals[2 * edges[end]] / totals[2 * edges[end] + 1]));
  }
}

/** How a table is sampled. */
export interface Sampling {
  readonly dropsFilaments?: boolean;
  /** Whether what lies far from the set may be interpolated. */
  readonly isSparse?: boolean;
}

const allocateRows = (length: number): TableRows => ({
  field: new Float32Array(length),
  logTimes: new Float32Array(length),
});

export function tableRows(
  system: System,
  iterations: number,
  grid: Grid,
  rows: Rows,
  { dropsFilaments = false, isSparse = false }: Sampling = {},
): TableRows {
  const orbits = new Orbits(system, iterations, dropsFilaments ? "potential" : "distance");
  const { time } = orbits.batch;
  const { width } = grid;
  const cell = abs(grid.across);
  const logCap = Math.log(1 + iterations);
  const collectInto =
    ({ field, logTimes }: TableRows) =>
    (offset: number, count: number): void => {
      orbits.smoothTimes(count, logTimes, offset);
      for (let i = 0; i < count; i++) {
        field[offset + i] =
          time[i] < 0 ? -1 : dropsFilaments ? FAR : Math.min(FAR, orbits.distance(i) / cell);
        logTimes[offset + i] = time[i] < 0 ? logCap : fastLog(1 + logTimes[offset + i]);
      }
    };
  // A spare row on each side shows where the edge of the set crosses between bands.
  const spanned = withSpareRows(rows);
  const table = allocateRows(samplesIn(grid, spanned));
  const { field, logTimes } = table;
  if (isSparse && !dropsFilaments) {
    const coarse = cornerGrid(grid, spanned);
    const corners = allocateRows(coarse.width * coarse.height);
    scanRows(orbits, coarse, [0, coarse.height], collectInto(corners));
    // Near the cap the solid ends before the set does.
    const near = fillClearBlocks(table, width, corners, Math.log(iterations - 2));
    const found = allocateRows(near.length);
    scanPoints(orbits, locateSamples(grid, spanned[0], near), collectInto(found));
    for (let k = 0; k < near.length; k++) {
      field[near[k]] = found.field[k];
      logTimes[near[k]] = found.logTimes[k];
    }
  } else {
    scanRows(orbits, grid, spanned, collectInto(table));
  }
  refineEdge(system, iterations, grid, spanned[0], field);
  return { field: field.subarray(width, -width), logTimes: logTimes.subarray(width, -width) };
}

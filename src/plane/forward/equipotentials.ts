// Level curves of Green's function, by marching squares. Those of the values ¼, ⅛, … are drawn.

import { Orbits } from "../../dynamics/orbits/orbits.ts";
import type { Complex } from "../../math/complex.ts";
import type { System } from "../../system/system.ts";
import { type Grid, scanRows, xAt, yAt } from "../geometry/grid.ts";
import { automaticCap } from "./iteration-cap.ts";

const FIRST_LEVEL = 2;
/** A cell is at least this many pixels wide, and there are at most so many along a side. */
const [LEAST_CELL, MOST_CELLS, MOST_DEEP_CELLS] = [1.5, 900, 300];

/** The corners of a grid's cells, with a border of one cell. */
function toCorners(grid: Grid, cell: number): Grid {
  const { across, down } = grid;
  return {
    corner: [xAt(grid, -1.5 * cell, -1.5 * cell), yAt(grid, -1.5 * cell, -1.5 * cell)],
    across: [cell * across[0], cell * across[1]],
    down: [cell * down[0], cell * down[1]],
    width: Math.ceil(grid.width / cell) + 3,
    height: Math.ceil(grid.height / cell) + 3,
  };
}

/** −log₂ of Green's function at each sample, or Infinity where it takes more than `cap` steps to tell. */
function sampleLevels(system: System, degree: number, grid: Grid, cap: number): Float64Array {
  const orbits = new Orbits(system, cap, "potential");
  const { time, steps, zx, zy } = orbits.batch;
  const levels = new Float64Array(grid.width * grid.height);
  // Böttcher's coordinate of the Mandelbrot set is that of c, which is a step after 0.
  const skipped = +(system.set === "mandelbrot");
  const perStep = Math.log2(degree);
  scanRows(orbits, grid, [0, grid.height], (offset, count) => {
    for (let i = 0; i < count; i++) {
      const log = time[i] < 0 ? 0 : Math.log(zx[i] * zx[i] + zy[i] * zy[i]) / 2;
      levels[offset + i] = log > 0 ? (steps[i] - skipped) * perStep - Math.log2(log) : Infinity;
    }
  });
  return levels;
}

/** Green's function is subharmonic, so it is largest on the edge of a view. */
function findOutermost(system: System, degree: number, grid: Grid): number {
  const cap = automaticCap(system, grid);
  const side = (columns: number, rows: number, size: Partial<Grid>): Float64Array =>
    sampleLevels(
      system,
      degree,
      { ...grid, corner: [xAt(grid, columns, rows), yAt(grid, columns, rows)], ...size },
      cap,
    );
  const sides = [
    ...[0, grid.height - 1].map((row) => side(0, row, { height: 1 })),
    ...[0, grid.width - 1].map((column) => side(column, 0, { width: 1 })),
  ];
  return Math.min(...sides.map((levels) => Math.min(...levels)));
}

/** A crossing is named by its edge: twice the sample that it starts from, and 1 more if it runs down. */
function joinCrossings(next: Map<number, number>): number[][] {
  const entered = new Set(next.values());
  const starts = [...next.keys()];
  return [...starts.filter((edge) => !entered.has(edge)), ...starts].flatMap((start) => {
    const chain = [start];
    for (let edge = start, to = next.get(edge); to !== undefined; edge = to, to = next.get(edge)) {
      next.delete(edge);
      chain.push(to);
    }
    return chain.length > 1 ? [chain] : [];
  });
}

/** For each of some whole levels, its curves in samples from the first one. */
function traceLevels(
  levels: Float64Array,
  { width, height }: Grid,
  first: number,
  count: number,
): Complex[][] {
  const links = Array.from({ length: count }, () => new Map<number, number>());
  const last = first + count - 1;
  for (let at = 0; at < width * (height - 1); at++) {
    if (at % width === width - 1) continue;
    const low = Math.min(levels[at], levels[at + 1], levels[at + width], levels[at + width + 1]);
    const high = Math.max(levels[at], levels[at + 1], levels[at + width], levels[at + width + 1]);
    // Of several in one cell only the outermost is drawn. The rest could not be told apart, and would hide the set's edge.
    const level = Math.max(first, Math.floor(low) + 1);
    if (level > high || level > last) continue;
    const corners = [at, at + 1, at + width + 1, at + width];
    const edges = [2 * at, 2 * at + 3, 2 * (at + width), 2 * at + 1];
    const isIn = (k: number): boolean => levels[corners[k % 4]] >= level;
    for (let k = 0; k < 4; k++) {
      if (isIn(k) || !isIn(k + 1)) continue;
      let exit = k + 1;
      while (isIn(exit + 1)) exit++;
      links[level - first].set(edges[k], edges[exit % 4]);
    }
  }
  return links.flatMap((next, k) =>
    joinCrossings(next).map((chain) =>
      chain.map((edge): Complex => {
        const [at, isDown] = [edge >> 1, edge & 1];
        // Green's function itself is nearly linear, and its logarithm is not.
        const [from, to] = [at, at + (isDown ? width : 1)].map((end) => 2 ** (first + k - levels[end]));
        const share = (from - 1) / (from - to);
        return [(at % width) + share * (1 - isDown), Math.floor(at / width) + share * isDown];
      }),
    ),
  );
}

/** The outermost `count` equipotentials of zⁿ + c that cross a picture, as lines through its pixels. */
export function traceEquipotentials(
  system: System,
  degree: number,
  picture: Grid,
  count: number,
): Complex[][] {
  const longer = Math.max(picture.width, picture.height);
  const cell = Math.max(LEAST_CELL, longer / (system.frame ? MOST_DEEP_CELLS : MOST_CELLS));
  const grid = toCorners(picture, cell);
  const first = Math.max(FIRST_LEVEL, Math.ceil(findOutermost(system, degree, grid)));
  if (!Number.isFinite(first)) return [];
  const levels = sampleLevels(system, degree, grid, Math.ceil((first + count) / Math.log2(degree)) + 8);
  return traceLevels(levels, grid, first, count)
    .filter(({ length }) => length > 5)
    .map((line) => line.map(([x, y]) => [(x - 1) * cell, (y - 1) * cell]));
}

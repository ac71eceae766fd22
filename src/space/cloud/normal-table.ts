import { memo } from "../../base/memo.ts";
import { abs } from "../../math/complex.ts";
import { extent, middle, widen } from "../../math/range.ts";
import { scanDistances } from "../../plane/forward/forward.ts";
import { gridOfWindow, type PlaneWindow } from "../../plane/geometry/window.ts";
import type { System } from "../../system/system.ts";

const SIDE = 448;
/** Farther than this many cells from the set, a distance says nothing more about its edge. */
const FARTHEST = 3;

/** The distance from a planar set, and its gradient at the scale of a few pixels, which points away from the set. */
export class NormalTable {
  /** Where `read` leaves the gradient's parts along and across. It is 0 deep inside the set. */
  readonly result = new Float64Array(2);
  private readonly gradients = new Float32Array(2 * SIDE * SIDE);
  private readonly distances = new Float32Array(SIDE * SIDE);
  private readonly along: number;
  private readonly across: number;
  private readonly perUnit: number;
  private readonly cell: number;
  /** The length of the table's side. */
  readonly side: number;

  constructor(system: System, iterations: number, { turn, along, across }: PlaneWindow) {
    const half = 0.51 * Math.max(extent(along), extent(across));
    const [rows, columns] = [along, across].map((range) => widen([middle(range), middle(range)], half));
    const grid = gridOfWindow({ turn, along: rows, across: columns }, SIDE);
    scanDistances(system, iterations, grid, [0, SIDE], this.distances, abs(grid.across), () => -0.5);
    const d = this.distances.slice();
    for (let i = 0; i < d.length; i++) if (d[i] > FARTHEST) d[i] = FARTHEST;
    // The Sobel operator.
    for (let i = SIDE + 1; i < d.length - SIDE - 1; i++) {
      const falling = d[i + SIDE + 1] - d[i - SIDE - 1];
      const rising = d[i + SIDE - 1] - d[i - SIDE + 1];
      this.gradients[2 * i] = 2 * (d[i + SIDE] - d[i - SIDE]) + falling + rising;
      this.gradients[2 * i + 1] = 2 * (d[i + 1] - d[i - 1]) + falling - rising;
    }
    this.along = rows[0];
    this.across = columns[0];
    this.side = 2 * half;
    this.perUnit = SIDE / this.side;
    this.cell = this.side / SIDE;
  }

  /** Infinity beyond the table. */
  distance(along: number, across: number): number {
    const row = (along - this.along) * this.perUnit;
    const column = (across - this.across) * this.perUnit;
    if (!(row >= 0 && row < SIDE && column >= 0 && column < SIDE)) return Infinity;
    return this.distances[(row | 0) * SIDE + (column | 0)] * this.cell;
  }

  read(along: number, across: number): void {
    const { gradients: g, result } = this;
    const row = (along - this.along) * this.perUnit - 0.5;
    const column = (across - this.across) * this.perUnit - 0.5;
    if (!(row >= 0 && row < SIDE - 1 && column >= 0 && column < SIDE - 1)) {
      result[0] = result[1] = 0;
      return;
    }
    const down = row - (row | 0);
    const right = column - (column | 0);
    for (let k = 0, i = 2 * ((row | 0) * SIDE + (column | 0)); k < 2; k++, i++) {
      const upper = g[i] + right * (g[i + 2] - g[i]);
      const lower = g[i + 2 * SIDE] + right * (g[i + 2 * SIDE + 2] - g[i + 2 * SIDE]);
      result[k] = upper + down * (lower - upper);
    }
  }
}

export const buildNormalTable = memo(
  (system: System, iterations: number, window: PlaneWindow) => new NormalTable(system, iterations, window),
  4,
);

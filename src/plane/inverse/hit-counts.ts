import { type Grid, GridLocator, type Rows, samplesIn } from "../geometry/grid.ts";

/** Counts the points that fall on each pixel of some rows of a view. */
export class HitCounts {
  readonly counts: Int32Array;
  readonly grid: Grid;
  readonly rows: Rows;
  /** Every point offered, on screen or not. */
  offered = 0;
  private readonly locator: GridLocator;

  constructor(grid: Grid, rows: Rows) {
    this.grid = grid;
    this.rows = rows;
    this.locator = new GridLocator(grid);
    this.counts = new Int32Array(samplesIn(grid, rows));
  }

  add(points: Float64Array, length = points.length): void {
    const { width } = this.grid;
    const { counts, rows, locator } = this;
    for (let i = 0; i < length; i += 2) {
      const column = locator.column(points[i], points[i + 1]);
      const row = locator.row(points[i], points[i + 1]);
      if (column >= 0 && column < width && row >= rows[0] && row < rows[1]) {
        counts[((row | 0) - rows[0]) * width + (column | 0)]++;
      }
    }
    this.offered += length / 2;
  }

  /** Whether a plotted pixel lies within `reach` pixels of this one. */
  isNear(column: number, row: number, reach: number): boolean {
    const { width } = this.grid;
    const whole = Math.floor(reach);
    for (let y = Math.max(this.rows[0], row - whole); y <= row + whole && y < this.rows[1]; y++) {
      for (let x = Math.max(0, column - whole); x <= column + whole && x < width; x++) {
        const close = (x - column) ** 2 + (y - row) ** 2 <= reach * reach;
        if (close && this.counts[(y - this.rows[0]) * width + x] > 0) return true;
      }
    }
    return false;
  }
}

import { memo } from "../../base/memo.ts";
import { Random } from "../../math/random.ts";
import { clamp } from "../../math/range.ts";
import type { WholeSystem } from "../../system/system.ts";
import { boundingView, longerSide } from "../geometry/view.ts";
import { measureSpan, miim } from "./inverse.ts";

const VISITS = 3;
/** Most of a disc is empty, so a search passes over the empty cells of the level that is this many higher. */
const LEAP = 4;

/** An unzoomed MIIM cloud, indexed by a pyramid of grids that each keep one point a cell. */
export class PointPyramid {
  readonly points: Float64Array;
  /** Where `within` leaves its places. */
  readonly found: Int32Array;
  /** The side of the finest cells, and of the whole set. */
  readonly cell: number;
  readonly span: number;
  private readonly left: number;
  private readonly bottom: number;
  private readonly cells: number;
  /** For each cell, one more than the place in `points` of a point in it, or 0. */
  private readonly levels: Int32Array[] = [];

  constructor(points: Float64Array, cells: number) {
    this.points = points;
    this.found = new Int32Array(points.length / 2);
    const box = boundingView(points);
    [this.left, , this.bottom] = box;
    this.span = 1.001 * longerSide(box);
    this.cells = cells;
    this.cell = this.span / cells;
    for (let side = cells; side >= 1; side >>= 1) this.levels.push(new Int32Array(side * side));
    for (let at = 0; at < this.points.length; at += 2) {
      const column = Math.floor((this.points[at] - this.left) / this.cell);
      const row = Math.floor((this.points[at + 1] - this.bottom) / this.cell);
      for (let level = 0; level < this.levels.length; level++) {
        const index = (row >> level) * (cells >> level) + (column >> level);
        if (this.levels[level][index]) break;
        this.levels[level][index] = at + 1;
      }
    }
  }

  /** Finds the places of points in a disc, about `spacing` apart. Returns how many. */
  within(x: number, y: number, radius: number, spacing: number, most = Infinity): number {
    const level = clamp(Math.floor(Math.log2(spacing / this.cell)), 0, this.levels.length - 1);
    const side = this.cells >> level;
    const cell = this.span / side;
    const { points, found, left, bottom } = this;
    const leap = Math.min(LEAP, this.levels.length - 1 - level);
    const fine = this.levels[level];
    const coarse = this.levels[level + leap];
    const lastColumn = Math.min(side - 1, (x + radius - left) / cell);
    const lastRow = Math.min(side - 1, (y + radius - bottom) / cell);
    let count = 0;
    for (let row = Math.max(0, Math.floor((y - radius - bottom) / cell)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.floor((x - radius - left) / cell)); column <= lastColumn; column++) {
        if (coarse[(row >> leap) * (side >> leap) + (column >> leap)] === 0) {
          column |= (1 << leap) - 1;
          continue;
        }
        const at = fine[row * side + column] - 1;
        if (at < 0 || (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 > radius * radius) continue;
        found[count++] = at;
        if (count >= most) return count;
      }
    }
    return count;
  }
}

export const buildPyramid = memo((system: WholeSystem, cells: number, seed: number): PointPyramid => {
  const random = new Random(seed);
  return new PointPyramid(miim(system, measureSpan(system, random) / cells, VISITS, random), cells);
}, 2);

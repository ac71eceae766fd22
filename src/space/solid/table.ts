import type { Range } from "../../math/vector.ts";
import type { Lattice } from "./lattice.ts";
import type { TableRows } from "./table-rows.ts";

/** One plane of a solid. A cell (u, s, t) is inside where both tables' fields are negative. */
export interface Table extends TableRows {
  /** For each row: the samples inside before and after thickening, and the first and last column after. */
  readonly bare: Int32Array;
  readonly inside: Int32Array;
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** The tones of the whole table, and of the samples just outside the surface. */
  readonly toneRange: Range;
  readonly surfaceTones: Range;
}

/** No field is farther than this, which keeps it finite and inside a half float. */
const FAR = 30_000;

/**
 * One pass of the fast sweeping method: no sample is farther from the set than its neighbours allow.
 * That bounds the estimate where it overshoots or is missing.
 */
function sweep(field: Float32Array, width: number, rowStep: number, down: number, right: number): void {
  const height = field.length / width;
  const squared = rowStep * rowStep;
  for (let r = 0; r < height; r++) {
    const row = down > 0 ? r : height - 1 - r;
    let beside = FAR;
    for (let k = 0, i = row * width + (right > 0 ? 0 : width - 1); k < width; k++, i += right) {
      const above = r > 0 ? field[i - down * width] : FAR;
      let value = field[i];
      if (value > 0 && above >= 0 && beside >= 0) {
        // The cheap test: the slope that the two neighbours imply is within 1.
        const rise = Math.max(0, value - above);
        const run = Math.max(0, value - beside);
        if (rise * rise + squared * run * run > squared || run > 1) {
          const gap = above - beside;
          if (gap <= -rowStep) value = above + rowStep;
          else if (gap >= 1) value = beside + 1;
          else
            value = (above + squared * beside + rowStep * Math.sqrt(1 + squared - gap * gap)) / (1 + squared);
          field[i] = value;
        }
      }
      beside = value;
    }
  }
}

/** The range that holds all but the extreme 2% of the tones within two cells outside the surface. */
function tonesNearSurface({ field, tones }: TableRows): Range {
  const near: number[] = [];
  const stride = 1 + 2 * Math.floor(field.length / 400_000);
  for (let i = 0; i < field.length; i += stride) if (field[i] >= 0 && field[i] < 2) near.push(tones[i]);
  const sorted = Float32Array.from(near).sort();
  return [sorted[Math.floor(0.02 * near.length)] ?? 0, sorted[Math.floor(0.98 * near.length)] ?? 1];
}

/** Turns plane k's raw rows into a distance field, thickened. It works in place. */
export function finishTable(lattice: Lattice, k: number, rows: TableRows): Table {
  const { field, tones } = rows;
  const [height, width] = [lattice.counts[0], lattice.counts[k + 1]];
  for (let i = 0; i < field.length; i++) if (!(field[i] < FAR)) field[i] = FAR;
  const rowStep = Math.abs(lattice.frame.planes[k].toShared);
  for (const down of [1, -1]) for (const right of [1, -1]) sweep(field, width, rowStep, down, right);

  const [bare, inside, first, last] = [0, 0, width, -1].map((start) => new Int32Array(height).fill(start));
  const growth = lattice.thicken / lattice.cell;
  let [lowest, highest] = [Infinity, 0];
  for (let row = 0, i = 0; row < height; row++) {
    for (let column = 0; column < width; column++, i++) {
      if (field[i] < 0) bare[row]++;
      field[i] -= growth;
      if (tones[i] < lowest) lowest = tones[i];
      if (tones[i] > highest) highest = tones[i];
      if (field[i] >= 0) continue;
      if (inside[row]++ === 0) first[row] = column;
      last[row] = column;
    }
  }
  return {
    field,
    tones,
    bare,
    inside,
    first,
    last,
    toneRange: [lowest, highest],
    surfaceTones: tonesNearSurface(rows),
  };
}

import type { Lattice } from "./lattice.ts";
import type { TableSummary } from "./solid.ts";
import { finishTable } from "./table.ts";
import type { TableRows } from "./table-rows.ts";

/** A table as the graphics card takes it: two half floats a sample, the field and the logarithm of the escape time. */
export interface TableTexture extends TableSummary {
  readonly texels: Uint16Array;
}

const SMALLEST_HALF = 0x0400;

/** Rounds a float's bits to a half float's. Nothing becomes 0, so the field keeps its sign. */
function toHalf(bits: number): number {
  const magnitude = ((bits & 0x7fffffff) - 0x38000000 + 0x1000) >> 13;
  return ((bits >>> 16) & 0x8000) | Math.min(0x7bff, Math.max(SMALLEST_HALF, magnitude));
}

const POWERS = Float64Array.from({ length: 32 }, (_, exponent) => 2 ** (exponent - 15));

export function fromHalf(half: number): number {
  return (half & 0x8000 ? -1 : 1) * (1 + (half & 0x3ff) / 1024) * POWERS[(half >> 10) & 31];
}

export function tableTexture(lattice: Lattice, k: number, rows: TableRows): TableTexture {
  const { field, logTimes, ...summary } = finishTable(lattice, k, rows);
  const [fieldBits, logTimeBits] = [field, logTimes].map(({ buffer }) => new Int32Array(buffer));
  const texels = new Uint16Array(2 * field.length);
  for (let i = 0; i < field.length; i++) {
    texels[2 * i] = toHalf(fieldBits[i]);
    texels[2 * i + 1] = toHalf(logTimeBits[i]);
  }
  return { ...summary, texels };
}

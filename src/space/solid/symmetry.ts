// Symmetries that spare a picture half or three quarters of its tables.

import { isSame } from "../../base/is-same.ts";
import { abs, add, type Complex, scale, sub } from "../../math/complex.ts";
import { unicriticalDegree } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { type Lattice, tableGrid } from "./lattice.ts";
import type { TableRows } from "./table-rows.ts";
import { type TableTexture, tableTexture } from "./texture.ts";

/** Whether the second table has the first's samples, from right to left. So it is for one constant in the slice j = 0. */
export function areMirrorImages(systems: readonly System[], lattice: Lattice): boolean {
  const [first, second] = [0, 1].map((k) => tableGrid(lattice, k));
  const isNear = (a: Complex, b: Complex, steps: number): boolean =>
    steps * abs(sub(a, b)) < 1e-3 * lattice.cell;
  return (
    systems.length === 2 &&
    isSame(systems[0], systems[1]) &&
    first.width === second.width &&
    isNear(add(first.corner, scale(first.across, first.width)), second.corner, 1) &&
    isNear(scale(first.across, -1), second.across, first.width) &&
    isNear(first.down, second.down, first.height)
  );
}

/** Both tables, from the samples of the first. */
export function mirroredTextures(lattice: Lattice, rows: TableRows): TableTexture[] {
  const table = tableTexture(lattice, 0, rows);
  const width = lattice.counts[1];
  const pairs = new Int32Array(table.texels.slice().buffer);
  for (let at = 0; at < pairs.length; at += width) pairs.subarray(at, at + width).reverse();
  const flip = (columns: Int32Array): Int32Array => columns.map((column) => width - 1 - column);
  return [
    table,
    { ...table, texels: new Uint16Array(pairs.buffer), first: flip(table.last), last: flip(table.first) },
  ];
}

/** The lattice of the first table's left half, if that is the mirror image of its right half in the real axis. */
export function findHalfLattice([system]: readonly System[], lattice: Lattice): Lattice | null {
  const { corner, across, down, width, height } = tableGrid(lattice, 0);
  const { frame } = system;
  // Past doubles the grid is local, so the frame's origin must be real too, to the last digit.
  const imaginaryParts = frame ? [frame.origin[1], frame.c?.[1] ?? 0] : [system.c[1]];
  const isReal = imaginaryParts.every((part) => part === 0) && unicriticalDegree(system) !== null;
  const offAxis =
    Math.abs(corner[1] + (across[1] * width) / 2) + Math.abs(height * down[1]) + Math.abs(width * across[0]);
  const isEven = width % 2 === 0 && width >= 4;
  return isReal && isEven && offAxis < 1e-3 * lattice.cell
    ? { ...lattice, counts: [height, width / 2, width / 2] }
    : null;
}

/** Both tables, from the samples of the left half of the first. */
export function unfoldedTextures(half: Lattice, rows: TableRows): TableTexture[] {
  const table = tableTexture(half, 0, rows);
  const width = half.counts[1];
  const left = new Int32Array(table.texels.buffer);
  const pairs = new Int32Array(2 * left.length);
  for (let at = 0; at < left.length; at += width) {
    const row = left.subarray(at, at + width);
    pairs.set(row, 2 * at);
    pairs.set(row.reverse(), 2 * at + width);
  }
  const [bare, inside] = [table.bare, table.inside].map((counts) => counts.map((count) => 2 * count));
  const last = table.first.map((column) => 2 * width - 1 - column);
  const whole = { ...table, texels: new Uint16Array(pairs.buffer), bare, inside, last };
  return [whole, whole];
}

import { findRange, type Range } from "../../math/range.ts";
import { addScaled, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { type Bounds, computeBounds } from "../bounds.ts";
import { type Colouring, colourValueAt } from "../colouring.ts";
import type { Empty } from "../empty.ts";
import { latticeToWorld, worldToLattice } from "../slice.ts";
import type { Lattice } from "./lattice.ts";
import type { Table } from "./table.ts";

export interface Solid<T = Table> {
  readonly lattice: Lattice;
  readonly tables: readonly T[];
}

/** A table without its samples. */
export type TableSummary = Omit<Table, "field" | "logTimes">;

/** Each layer of cells is the product of a row of each table. */
export function sumVolume({ cell }: Lattice, firsts: Int32Array, seconds: Int32Array): number {
  return firsts.reduce((sum, count, row) => sum + count * seconds[row], 0) * cell ** 3;
}

export function emptySolid({ thicken }: Lattice): Empty {
  const text =
    thicken === 0
      ? "the solid is empty: a dendrite or a dust has no volume, so thicken it"
      : "the solid is empty here: move the slice, or thicken it more";
  return { isEmpty: true, text, field: "thicken" };
}

/** From lattice coordinates, in cells from its corner, to x, y, z. */
export function cellsToWorld({ geometry, corner, cell }: Lattice, cells: Vector3): Vector3 {
  return latticeToWorld(
    geometry,
    vector3((k) => corner[k] + cell * cells[k]),
  );
}

export const worldToCells = ({ geometry, corner, cell }: Lattice, point: Vector3): Vector3 =>
  scaled(addScaled(worldToLattice(geometry, point), corner, -1), 1 / cell);

/** Points on the rim of the rectangle round each of up to 128 layers, which outline the solid. */
function traceOutline({ lattice, tables: [a, b] }: Solid<TableSummary>): Vector3[] {
  const rows = [...a.inside.keys()].filter((u) => a.inside[u] && b.inside[u]);
  const stride = Math.ceil(rows.length / 128);
  const mixes = [
    [0, 0],
    [0, 0.5],
    [0, 1],
    [0.5, 0],
    [0.5, 1],
    [1, 0],
    [1, 0.5],
    [1, 1],
  ];
  const across = (table: TableSummary, u: number, mix: number) =>
    table.first[u] + mix * (table.last[u] + 1 - table.first[u]);
  return rows
    .filter((_, i) => i % stride === 0 || i === rows.length - 1)
    .flatMap((u) =>
      mixes.map(([s, t]) => cellsToWorld(lattice, [u + 0.5, across(a, u, s), across(b, u, t)])),
    );
}

type Description = { readonly bounds: Bounds; readonly colourRange: Range } | null;

/** Every tile of every picture asks for its solid's colours. */
const described = new WeakMap<Solid<TableSummary>, { colouring: Colouring; description: Description }>();

/** Where a solid lies, and what the ends of the colour map stand for on it. Null if it is empty. */
export function describeSolid(solid: Solid<TableSummary>, colouring: Colouring): Description {
  let last = described.get(solid);
  if (last?.colouring !== colouring) {
    last = { colouring, description: describe(solid, colouring) };
    described.set(solid, last);
  }
  return last.description;
}

function describe(solid: Solid<TableSummary>, colouring: Colouring): Description {
  const outline = traceOutline(solid);
  if (outline.length === 0) return null;
  const values =
    colouring === "escape"
      ? solid.tables.flatMap((table) => table.surfaceLogTimes)
      : outline.map((point) => colourValueAt(colouring, solid.lattice.geometry, ...point));
  return { bounds: computeBounds(outline.flat(), solid.lattice.frame), colourRange: findRange(values) };
}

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

/** The corners and the middles of the sides of a rectangle, as shares of its width and its height. */
const RIM = [0, 0, 0, 0.5, 0, 1, 0.5, 0, 0.5, 1, 1, 0, 1, 0.5, 1, 1];

/** x, y, z of points on the rim of the rectangle round each of up to 128 layers, which outline the solid. */
function traceOutline({ lattice, tables: [a, b] }: Solid<TableSummary>): number[] {
  const { geometry, corner, cell } = lattice;
  const [alongU, alongS, alongT] = geometry.basis;
  const rows = [...a.inside.keys()].filter((u) => a.inside[u] && b.inside[u]);
  const stride = Math.ceil(rows.length / 128);
  const outline: number[] = [];
  for (const row of rows.filter((_, i) => i % stride === 0 || i === rows.length - 1)) {
    // This is `cellsToWorld`. Calling that so often would have V8 optimise it, which takes longer than all of this.
    for (let i = 0; i < RIM.length; i += 2) {
      const u = corner[0] + cell * (row + 0.5);
      const s = corner[1] + cell * (a.first[row] + RIM[i] * (a.last[row] + 1 - a.first[row]));
      const t = corner[2] + cell * (b.first[row] + RIM[i + 1] * (b.last[row] + 1 - b.first[row]));
      for (let k = 0; k < 3; k++) outline.push(u * alongU[k] + s * alongS[k] + t * alongT[k]);
    }
  }
  return outline;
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
      : Array.from({ length: outline.length / 3 }, (_, i) =>
          colourValueAt(
            colouring,
            solid.lattice.geometry,
            outline[3 * i],
            outline[3 * i + 1],
            outline[3 * i + 2],
          ),
        );
  const { frame, sets } = solid.lattice;
  return { bounds: computeBounds(outline, frame, sets), colourRange: findRange(values) };
}

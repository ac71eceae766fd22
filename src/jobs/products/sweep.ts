import { type Bytes, encode } from "../../formats/bytes.ts";
import { csvTable } from "../../formats/csv.ts";
import type { TableFormat } from "../../formats/table.ts";
import type { Sweep, SweepCell } from "../../plan/sweep.ts";
import { inOrder, partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { computeVolume } from "./solid.ts";

/** Measures every `shards`-th cell of a sweep, from cell `first` on. */
export async function* sweepCells(
  context: Context,
  sweep: Sweep,
  first: number,
  shards: number,
): AsyncGenerator<SweepCell & { cell: number }> {
  const measure = async (index: number) => {
    const cell = first + index * shards;
    const scene = sweep.sceneAt(cell);
    const measures = await context.run("measureCell", scene);
    if (!sweep.measures.includes("volume")) return { cell, ...measures };
    const { volume } = await computeVolume(partOf(context), scene);
    return { cell, ...measures, volume };
  };
  context.tell(sweep.notes);
  for await (const cell of inOrder(context, Math.ceil((sweep.cells - first) / shards), measure)) {
    context.tell(cell.notes);
    yield cell;
  }
}

/** A page of a paper holds about this many rows. */
const ROWS_ON_A_PAGE = 50;

export async function* sweepFile(
  context: Context,
  sweep: Sweep,
  first: number,
  shards: number,
  format: TableFormat = "csv",
): AsyncGenerator<Bytes> {
  const table =
    format === "csv" ? csvTable(sweep) : (await import("../../formats/latex.ts")).latexTable(sweep);
  const rows = Math.ceil((sweep.cells - first) / shards);
  if (format === "tex" && rows > ROWS_ON_A_PAGE)
    context.tell([
      { text: `the table has ${rows} rows, more than a page holds; change its tabular to a longtable` },
    ]);
  yield encode(table.head);
  for await (const row of sweepCells(context, sweep, first, shards)) yield encode(table.row(row.cell, row));
  if (table.foot) yield encode(table.foot);
}

import { type Bytes, encode } from "../../formats/bytes.ts";
import { sweepHeader, sweepRow } from "../../formats/csv.ts";
import type { Sweep, SweepCell } from "../../plan/sweep.ts";
import { inOrder } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";

/** Measures every `shards`-th cell of a sweep, from cell `first` on. */
export async function* sweepCells(
  context: Context,
  sweep: Sweep,
  first: number,
  shards: number,
): AsyncGenerator<SweepCell & { cell: number }> {
  const measure = async (index: number) => {
    const cell = first + index * shards;
    return { cell, ...(await context.run("measureCell", sweep.sceneAt(cell))) };
  };
  for await (const cell of inOrder(context, Math.ceil((sweep.cells - first) / shards), measure)) {
    context.tell(cell.notes);
    yield cell;
  }
}

export async function* sweepFile(
  context: Context,
  sweep: Sweep,
  first: number,
  shards: number,
): AsyncGenerator<Bytes> {
  yield encode(sweepHeader(sweep.variations.map(({ name }) => name)));
  for await (const row of sweepCells(context, sweep, first, shards))
    yield encode(sweepRow(sweep.valuesAt(row.cell), row));
}

import { type Bytes, encode } from "../../formats/bytes.ts";
import { sweepHeader, sweepRow } from "../../formats/csv.ts";
import type { Sweep, SweepCell } from "../../plan/sweep.ts";
import { inOrder, type Progress, type Runner } from "../runtime/context.ts";

/** Measures every `shards`-th cell of a sweep, from cell `first` on. */
export function sweepCells(
  runner: Runner,
  sweep: Sweep,
  first: number,
  shards: number,
  progress?: Progress,
): AsyncGenerator<SweepCell & { cell: number }> {
  const measure = async (index: number) => {
    const cell = first + index * shards;
    return { cell, ...(await runner.run("sweepCell", sweep.sceneAt(cell))) };
  };
  return inOrder(runner, Math.ceil((sweep.cells - first) / shards), measure, progress);
}

export async function* sweepFile(
  runner: Runner,
  sweep: Sweep,
  first: number,
  shards: number,
  progress?: Progress,
): AsyncGenerator<Bytes> {
  yield encode(sweepHeader(sweep.variations.map(({ name }) => name)));
  for await (const row of sweepCells(runner, sweep, first, shards, progress))
    yield encode(sweepRow(sweep.valuesAt(row.cell), row));
}

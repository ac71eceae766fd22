import { isSame } from "../../base/is-same.ts";
import type { OnNote } from "../../base/note.ts";
import { type Grid, type Rows, splitRows } from "../../plane/geometry/grid.ts";
import { type Factor, listFactors } from "../../space/solid/factors.ts";
import { type Lattice, tableGrid } from "../../space/solid/lattice.ts";
import { type Solid, sumVolume } from "../../space/solid/solid.ts";
import type { SolidSpec } from "../../space/solid/spec.ts";
import type { TableRows } from "../../space/solid/table-rows.ts";
import { inOrder, type Progress, type Runner } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";

/** A spec whose cap is a number. */
export type CappedSpec = SolidSpec & { readonly iterations: number };

export async function settleSpec(
  runner: Runner,
  spec: SolidSpec,
  lattice: Lattice,
  onNote?: OnNote,
): Promise<CappedSpec> {
  if (spec.iterations !== null && !onNote) return spec as CappedSpec;
  const { iterations, notes } = await runner.run("settleSolidCap", spec, lattice);
  for (const note of notes) onNote?.(note);
  return { ...spec, iterations };
}

/** One result for each band of both tables. Bands are small enough to cancel promptly. */
async function* overTables<T>(
  runner: Runner,
  { systems, slice, iterations }: CappedSpec,
  lattice: Lattice,
  start: (...band: [factors: Factor[], iterations: number, grid: Grid, rows: Rows]) => Promise<T>,
  progress?: Progress,
  planes = [0, 1],
): AsyncGenerator<{ k: number; firstRow: number; result: T }> {
  const samples = Math.min(2 ** 16, 1e8 / iterations);
  const factors = planes.map((k) => listFactors(systems, slice, k));
  const grids = planes.map((k) => tableGrid(lattice, k));
  // Many tricomplex slices have the same table twice.
  const areTwins = isSame([factors[0], grids[0]], [factors[1], grids[1]]);
  const bands = (areTwins ? [0] : planes).flatMap((k) =>
    splitRows(lattice.counts[0], Math.max(4, samples / lattice.counts[k + 1])).map((rows) => ({ k, rows })),
  );
  const compute = async (index: number) => {
    const { k, rows } = bands[index];
    return { k, firstRow: rows[0], result: await start(factors[k], iterations, grids[k], rows) };
  };
  for await (const band of inOrder(runner, bands.length, compute, progress)) {
    yield band;
    if (areTwins) yield { ...band, k: 1 };
  }
}

/** Both tables' samples, or only the first's, before `finishTable`. */
export async function rawTables(
  runner: Runner,
  spec: CappedSpec,
  lattice: Lattice,
  progress?: Progress,
  count = 2,
): Promise<TableRows[]> {
  const [height, ...widths] = lattice.counts;
  const tables = widths.slice(0, count).map((width) => ({
    field: new Float32Array(width * height),
    logTimes: new Float32Array(width * height),
  }));
  const bands = overTables(
    runner,
    spec,
    lattice,
    (...band) => runner.run("sharedRows", ...band, lattice.dropsFilaments),
    progress,
    [...tables.keys()],
  );
  for await (const { k, firstRow, result } of bands) {
    tables[k].field.set(result.field, firstRow * widths[k]);
    tables[k].logTimes.set(result.logTimes, firstRow * widths[k]);
  }
  return tables.map(transfer);
}

export async function computeSolid(
  runner: Runner,
  spec: SolidSpec,
  progress?: Progress,
  onNote?: OnNote,
): Promise<Solid> {
  const lattice = await runner.run("fitLattice", spec);
  const raw = await rawTables(runner, await settleSpec(runner, spec, lattice, onNote), lattice, progress);
  return {
    lattice,
    tables: await Promise.all(raw.map((rows, k) => runner.run("finishTable", lattice, k, rows))),
  };
}

/** In the lattice's own units. Unless the solid is thickened, this keeps only one count for each row of the tables. */
export async function computeVolume(
  runner: Runner,
  asked: SolidSpec,
  progress?: Progress,
  onNote?: OnNote,
): Promise<{ volume: number; lattice: Lattice }> {
  const spec = { ...asked, thicken: asked.thicken ?? 0 };
  if (spec.thicken > 0) {
    const { lattice, tables } = await computeSolid(runner, spec, progress, onNote);
    return { lattice, volume: sumVolume(lattice, tables[0].inside, tables[1].inside) };
  }
  const lattice = await runner.run("fitLattice", spec);
  const counts = [0, 1].map(() => new Int32Array(lattice.counts[0]));
  const capped = await settleSpec(runner, spec, lattice, onNote);
  const bands = overTables(
    runner,
    capped,
    lattice,
    (...band) => runner.run("countShared", ...band),
    progress,
  );
  for await (const { k, firstRow, result } of bands) counts[k].set(result, firstRow);
  return { lattice, volume: sumVolume(lattice, counts[0], counts[1]) };
}

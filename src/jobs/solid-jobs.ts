import { type Rows, splitRows } from "../plane/grid.ts";
import { type Lattice, type SolidSpec, tableGrid } from "../space/solid/lattice.ts";
import { type Solid, volumeOf } from "../space/solid/solid.ts";
import type { TableRows } from "../space/solid/table-rows.ts";
import { handOver } from "./protocol.ts";
import { inOrder, type Progress, type Runner } from "./runner.ts";

/** The pieces of both tables, each small enough to cancel promptly. */
function bandsOf(lattice: Lattice, iterations: number): { k: number; rows: Rows }[] {
  const samples = Math.min(2 ** 16, 1e8 / iterations);
  return [0, 1].flatMap((k) =>
    splitRows(lattice.counts[0], Math.max(4, samples / lattice.counts[k + 1])).map((rows) => ({ k, rows })),
  );
}

/** Both tables' samples, before `finishTable`. */
export async function rawTables(
  runner: Runner,
  spec: SolidSpec,
  lattice: Lattice,
  progress?: Progress,
): Promise<TableRows[]> {
  const [height, ...widths] = lattice.counts;
  const tables = widths.map((width) => ({
    field: new Float32Array(width * height),
    tones: new Float32Array(width * height),
  }));
  const bands = bandsOf(lattice, spec.iterations);
  const compute = async (index: number) => {
    const { k, rows } = bands[index];
    return {
      k,
      rows,
      ...(await runner.run("tableRows", spec.systems[k], spec.iterations, tableGrid(lattice, k), rows)),
    };
  };
  for await (const { k, rows, field, tones } of inOrder(runner, bands.length, compute, progress)) {
    tables[k].field.set(field, rows[0] * widths[k]);
    tables[k].tones.set(tones, rows[0] * widths[k]);
  }
  return tables.map(handOver);
}

export async function computeSolid(runner: Runner, spec: SolidSpec, progress?: Progress): Promise<Solid> {
  const lattice = await runner.run("latticeOf", spec);
  const raw = await rawTables(runner, spec, lattice, progress);
  return {
    lattice,
    tables: await Promise.all(raw.map((rows, k) => runner.run("finishTable", lattice, k, rows))),
  };
}

/** Unless the solid is thickened, this keeps only one count for each row of the tables. */
export async function computeVolume(
  runner: Runner,
  asked: SolidSpec,
  progress?: Progress,
): Promise<{ volume: number; lattice: Lattice }> {
  const spec = { ...asked, thicken: asked.thicken ?? 0 };
  if (spec.thicken > 0) {
    const { lattice, tables } = await computeSolid(runner, spec, progress);
    return { lattice, volume: volumeOf(lattice, tables[0].inside, tables[1].inside) };
  }
  const lattice = await runner.run("latticeOf", spec);
  const counts = [0, 1].map(() => new Int32Array(lattice.counts[0]));
  const bands = bandsOf(lattice, spec.iterations);
  const count = async (index: number) => {
    const { k, rows } = bands[index];
    return {
      k,
      rows,
      inside: await runner.run("countInside", spec.systems[k], spec.iterations, tableGrid(lattice, k), rows),
    };
  };
  for await (const { k, rows, inside } of inOrder(runner, bands.length, count, progress))
    counts[k].set(inside, rows[0]);
  return { lattice, volume: volumeOf(lattice, counts[0], counts[1]) };
}

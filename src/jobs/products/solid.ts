import { isSame } from "../../base/is-same.ts";
import type { Real } from "../../math/decimal.ts";
import { toTrueSize } from "../../math/frame.ts";
import type { SolidPlan } from "../../plan/solid-plan.ts";
import { toSolidSpec } from "../../plan/specs.ts";
import { type Grid, type Rows, splitRows } from "../../plane/geometry/grid.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { refuseEmpty } from "../../space/empty.ts";
import { type Factor, listFactors } from "../../space/solid/factors.ts";
import { type Lattice, tableGrid } from "../../space/solid/lattice.ts";
import { emptySolid, type Solid, sumVolume } from "../../space/solid/solid.ts";
import type { SolidSpec } from "../../space/solid/spec.ts";
import type { TableRows } from "../../space/solid/table-rows.ts";
import { inOrder } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { Context } from "../tasks/tasks.ts";

/** What decides a solid's tables. */
export type TablePlan = Pick<SolidPlan, "request" | "systems" | "lattice" | "iterations">;

async function planWholeSolid(context: Context, spec: SolidSpec): Promise<SolidPlan> {
  const plan = refuseEmpty(await context.run("planSolid", { spec, isVoxels: false }));
  context.tell(plan.notes);
  return plan;
}

/** One result for each band of both tables. Bands are small enough to cancel promptly. */
async function* overTables<T>(
  context: Context,
  { request, systems, lattice, iterations }: TablePlan,
  start: (...band: [factors: Factor[], iterations: number, grid: Grid, rows: Rows]) => Promise<T>,
  planes = [0, 1],
): AsyncGenerator<{ k: number; firstRow: number; result: T }> {
  const samples = Math.min(2 ** 16, 1e8 / iterations);
  const factors = planes.map((k) => listFactors(systems, request.spec.slice, k));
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
  for await (const band of inOrder(context, bands.length, compute)) {
    yield band;
    if (areTwins) yield { ...band, k: 1 };
  }
}

/** Both tables' samples, or only the first's, before `finishTable`. */
export async function rawTables(context: Context, plan: TablePlan, count = 2): Promise<TableRows[]> {
  const { lattice } = plan;
  const [height, ...widths] = lattice.counts;
  const tables = widths.slice(0, count).map((width) => ({
    field: new Float32Array(width * height),
    logTimes: new Float32Array(width * height),
  }));
  const { dropsFilaments, frame, thicken, cell } = lattice;
  // Orbits past doubles are costly, and a picture of a thin solid needs little of what is far from it.
  const isSparse = Boolean(frame && plan.request.spec.isForCamera) && thicken < 2 * cell;
  const bands = overTables(
    context,
    plan,
    (...band) => context.run("sharedRows", ...band, { dropsFilaments, isSparse }),
    [...tables.keys()],
  );
  for await (const { k, firstRow, result } of bands) {
    tables[k].field.set(result.field, firstRow * widths[k]);
    tables[k].logTimes.set(result.logTimes, firstRow * widths[k]);
  }
  return tables.map(transfer);
}

export async function computeSolid(context: Context, spec: SolidSpec): Promise<Solid> {
  const plan = await planWholeSolid(context, spec);
  const { lattice } = plan;
  const raw = await rawTables(context, plan);
  return {
    lattice,
    tables: await Promise.all(raw.map((rows, k) => context.run("finishTable", lattice, k, rows))),
  };
}

/** For each row of both tables, how many cells are inside. A bare solid needs no more than these counts. */
async function countRows(
  context: Context,
  spec: SolidSpec,
): Promise<{ lattice: Lattice; counts: Int32Array[] }> {
  if (spec.thicken) {
    const { lattice, tables } = await computeSolid(context, spec);
    return { lattice, counts: tables.map(({ inside }) => inside) };
  }
  const plan = await planWholeSolid(context, { ...spec, thicken: 0 });
  const { lattice, iterations } = plan;
  const counts = [0, 1].map(() => new Int32Array(lattice.counts[0]));
  for await (const { k, firstRow, result } of overTables(context, plan, (...band) =>
    context.run("countShared", ...band),
  ))
    counts[k].set(result, firstRow);
  context.tell(
    await context.run("checkDust", spec.systems, sumVolume(lattice, counts[0], counts[1]), iterations),
  );
  return { lattice, counts };
}

/** The volume and a cell's side may be below every double. */
export async function computeVolume(
  context: Context,
  scene: Scene,
): Promise<{ volume: Real; cell: Real; note?: string }> {
  const { lattice, counts } = await countRows(context, toSolidSpec(scene));
  const volume = toTrueSize(lattice.frame, sumVolume(lattice, counts[0], counts[1]), 3);
  return {
    volume,
    cell: toTrueSize(lattice.frame, lattice.cell),
    ...(volume === 0 && { note: emptySolid(lattice).text }),
  };
}

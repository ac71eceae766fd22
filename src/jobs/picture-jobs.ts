import { type Bytes, encode } from "../formats/bytes.ts";
import { type SweepCell, sweepHeader, sweepRow } from "../formats/csv.ts";
import { npyHeader } from "../formats/npy.ts";
import { pngFile } from "../formats/png.ts";
import type { BoxCount } from "../plane/box-counting.ts";
import type { Rows } from "../plane/grid.ts";
import { type EscapeMeasures, escapeMeasures } from "../plane/measures.ts";
import type { Look } from "../plane/paint.ts";
import { bandsOf, type Picture } from "../plane/picture.ts";
import { type Scene, sceneJson } from "../scene/scene.ts";
import type { Sweep } from "../scene/sweep.ts";
import { handOver } from "./protocol.ts";
import { collect, inOrder, type Progress, type Runner } from "./runner.ts";
import type { PlatformTasks } from "./tasks.ts";

export function lookOf({ palette, background, shading, density, misses, basins }: Look): Look {
  return { palette, background, shading, density, misses, basins };
}

/** One result for each band of a picture, from the top. */
export function overBands<T>(
  runner: { size: number },
  picture: Picture,
  start: (rows: Rows) => Promise<T>,
  progress?: Progress,
): AsyncGenerator<T> {
  const bands = bandsOf(picture);
  return inOrder(runner, bands.length, (index) => start(bands[index]), progress);
}

export async function* pngOfScene(
  runner: Runner<PlatformTasks>,
  scene: Scene,
  progress?: Progress,
): AsyncGenerator<Bytes> {
  const picture = await runner.run("pictureOf", scene);
  const bands = overBands(
    runner,
    picture,
    (rows) => runner.run("picturePng", picture, lookOf(scene), rows),
    progress,
  );
  yield* pngFile(scene.size, scene.background === "transparent", sceneJson(scene), bands);
}

export async function* npyOfScene(runner: Runner, scene: Scene, progress?: Progress): AsyncGenerator<Bytes> {
  const picture = await runner.run("pictureOf", scene);
  yield npyHeader(picture.width, picture.height);
  for await (const values of overBands(
    runner,
    picture,
    (rows) => runner.run("pictureValues", picture, rows),
    progress,
  )) {
    yield new Uint8Array(values.buffer as ArrayBuffer, values.byteOffset, values.byteLength);
  }
}

export async function measurePicture(
  runner: Runner,
  picture: Picture,
  progress?: Progress,
): Promise<EscapeMeasures & { boxes: BoxCount }> {
  const timed: Picture = { ...picture, method: "escape" };
  const tallies = await collect(
    overBands(
      runner,
      timed,
      (rows) => runner.run("tallyRows", timed, rows),
      (done) => progress?.(done / 2),
    ),
  );
  const marks = new Uint8Array(picture.width * picture.height);
  let at = 0;
  for await (const edge of overBands(
    runner,
    picture,
    (rows) => runner.run("edgeRows", picture, rows),
    (done) => progress?.((1 + done) / 2),
  )) {
    marks.set(edge, at);
    at += edge.length;
  }
  const boxes = await runner.run("countBoxes", handOver(marks), picture.width);
  return { ...escapeMeasures(tallies, picture.view), boxes };
}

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

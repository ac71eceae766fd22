// 2D pictures, as numbers and as pixels.

import type { Bytes } from "../../formats/bytes.ts";
import { npyHeader } from "../../formats/npy.ts";
import { sampleSide } from "../../plan/specs.ts";
import { type Rows, splitRows } from "../../plane/geometry/grid.ts";
import { type Picture, splitIntoBands } from "../../plane/picture/picture.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import type { LabPicture } from "../../render/flat/lab-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { toBarePane } from "../../scene/schema/modes.ts";
import { inOrder } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { type Drawing, encodePng, joinAcross } from "./drawing.ts";

/** One result for each band of a picture, from the top. */
export function overBands<T>(
  context: Context,
  picture: Picture,
  start: (rows: Rows) => Promise<T>,
): AsyncGenerator<T> {
  const bands = splitIntoBands(picture);
  return inOrder(context, bands.length, (index) => start(bands[index]));
}

export async function computeValues(context: Context, scene: Scene) {
  const { picture, notes } = await context.run("planPicture", scene);
  context.tell(notes);
  return {
    picture,
    bands: overBands(context, picture, (rows) => context.run("pictureValues", picture, rows, scene.channel)),
  };
}

export async function* npyFile(context: Context, scene: Scene): AsyncGenerator<Bytes> {
  const { picture, bands } = await computeValues(context, scene);
  yield npyHeader(picture.width, picture.height, scene.channel !== "count");
  for await (const { buffer, byteOffset, byteLength } of bands)
    yield new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
}

export async function planLabDrawing(context: Context, scene: Scene, tuning?: Tuning): Promise<Drawing> {
  const { rows, notes } = await context.run("planLabPicture", scene, tuning);
  context.tell(notes);
  return drawPanes(context, scene, rows);
}

export function drawPanes(context: Context, scene: Scene, panes: LabPicture["rows"]): Drawing {
  const side = sampleSide(scene);
  const tops = panes.map((_, row) =>
    panes.slice(0, row).reduce((sum, [{ picture }]) => sum + picture.height, 0),
  );
  const bands = panes.flatMap((row, k) => {
    // An inverse method repeats its work for each band, so it decides how few there are.
    const tallest = Math.max(...row.map(({ picture }) => splitIntoBands(picture)[0][1]));
    return splitRows(row[0].picture.height, tallest).map(
      (rows): Rows => [tops[k] + rows[0], tops[k] + rows[1]],
    );
  });
  return {
    size: sizeOf(scene),
    bands,
    async drawBand([top, bottom]) {
      const k = tops.findLastIndex((each) => each <= top);
      const parts = panes[k].map((pane) =>
        context.run("drawPaneRows", pane, [top - tops[k], bottom - tops[k]], side),
      );
      return joinAcross(await Promise.all(parts), bottom - top);
    },
    encodeBand:
      panes.flat().length === 1 ? (rows) => context.run("panePng", panes[0][0], rows, side) : undefined,
  };
}

export async function* imageFile(context: Context, scene: Scene): AsyncGenerator<Bytes> {
  yield* encodePng(context, await planLabDrawing(context, toBarePane(scene)), scene);
}

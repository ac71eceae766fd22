import type { Bytes } from "../../formats/bytes.ts";
import { npyHeader } from "../../formats/npy.ts";
import { pngFile } from "../../formats/png.ts";
import { toColourOptions } from "../../plan/specs.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import { type Picture, splitIntoBands } from "../../plane/picture/picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { sceneJson } from "../../scene/schema/scene.ts";
import { inOrder, type Progress, type Runner } from "../runtime/context.ts";
import type { PlatformTasks } from "../tasks/tasks.ts";

/** One result for each band of a picture, from the top. */
export function overBands<T>(
  runner: { size: number },
  picture: Picture,
  start: (rows: Rows) => Promise<T>,
  progress?: Progress,
): AsyncGenerator<T> {
  const bands = splitIntoBands(picture);
  return inOrder(runner, bands.length, (index) => start(bands[index]), progress);
}

export async function* streamPng(
  runner: Runner<PlatformTasks>,
  scene: Scene,
  progress?: Progress,
): AsyncGenerator<Bytes> {
  const picture = await runner.run("resolvePicture", scene);
  const bands = overBands(
    runner,
    picture,
    (rows) => runner.run("picturePng", picture, toColourOptions(scene), rows),
    progress,
  );
  yield* pngFile(scene.size, scene.background === "transparent", sceneJson(scene), bands);
}

export async function* streamNpy(runner: Runner, scene: Scene, progress?: Progress): AsyncGenerator<Bytes> {
  const picture = await runner.run("resolvePicture", scene);
  yield npyHeader(picture.width, picture.height);
  const compute = (rows: Rows) => runner.run("pictureValues", picture, rows);
  for await (const { buffer, byteOffset, byteLength } of overBands(runner, picture, compute, progress))
    yield new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
}

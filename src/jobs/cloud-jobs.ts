import type { Bytes } from "../formats/bytes.ts";
import { plyHeader } from "../formats/ply.ts";
import { type Scene, sceneJson } from "../scene/scene.ts";
import { cloudOf } from "../scene/specs.ts";
import { chunkCount } from "../space/cloud/spec.ts";
import { axesOf } from "../space/slice.ts";
import { inOrder, type Progress, type Runner } from "./runner.ts";

/** A scene's cloud as a PLY file. */
export async function* cloudFile(
  runner: Runner,
  scene: Scene,
  ascii: boolean,
  progress?: Progress,
): AsyncGenerator<Bytes> {
  const spec = cloudOf(scene);
  const layout = { ascii, doubles: await runner.run("needsDoubles", spec) };
  yield plyHeader(layout, {
    vertexCount: spec.points,
    slice: axesOf(spec.slice),
    scale: 1,
    sceneJson: sceneJson(scene),
  });
  yield* inOrder(
    runner,
    chunkCount(spec),
    (chunk) => runner.run("cloudPly", spec, chunk, layout, scene.palette),
    progress,
  );
}

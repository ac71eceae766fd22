import type { OnNote } from "../../base/note.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { plyHeader } from "../../formats/ply.ts";
import { toCloudSpec } from "../../plan/specs.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { chunkCount } from "../../space/cloud/spec.ts";
import { toFileTransform } from "../../space/mesh/placed-mesh.ts";
import { inOrder, type Progress, type Runner } from "../runtime/context.ts";

/** A scene's cloud as a PLY file. */
export async function* cloudFile(
  runner: Runner,
  scene: Scene,
  ascii: boolean,
  progress?: Progress,
  onNote?: OnNote,
): AsyncGenerator<Bytes> {
  const spec = toCloudSpec(scene);
  const layout = { ascii, normals: spec.normals, doubles: await runner.run("needsDoubles", spec) };
  if (onNote && layout.doubles) (await runner.run("checkRepeats", spec)).forEach(onNote);
  if (onNote && spec.region) (await runner.run("cloudOutline", spec)).notes.forEach(onNote);
  yield plyHeader(layout, scene, {
    vertexCount: spec.points,
    ...(spec.frame && toFileTransform(spec.frame)),
  });
  yield* inOrder(
    runner,
    chunkCount(spec),
    (chunk) => runner.run("cloudPly", spec, chunk, layout, scene.palette),
    progress,
  );
}

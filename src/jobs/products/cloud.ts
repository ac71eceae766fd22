import { objectColours } from "../../colour/object-colours.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { plyHeader } from "../../formats/ply.ts";
import { toCloudSpec } from "../../plan/specs.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { chunkCount } from "../../space/cloud/spec.ts";
import { refuseEmpty } from "../../space/empty.ts";
import { inOrder } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";

/** A scene's cloud as a PLY file. */
export async function* cloudFile(context: Context, scene: Scene, ascii: boolean): AsyncGenerator<Bytes> {
  const spec = toCloudSpec(scene);
  const { doubles, transform, colourRange, notes } = refuseEmpty(await context.run("planCloudFile", spec));
  context.tell(notes);
  const layout = { ascii, normals: spec.normals, doubles };
  const colours = objectColours(scene, colourRange, spec);
  yield plyHeader(layout, scene, { vertexCount: spec.points, ...transform });
  yield* inOrder(context, chunkCount(spec), (chunk) => context.run("cloudPly", spec, chunk, layout, colours));
}

import { objectColours } from "../../colour/object-colours.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { plyHeader } from "../../formats/ply.ts";
import { toCloudSpec } from "../../plan/specs.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { chunkCount } from "../../space/cloud/spec.ts";
import { refuseEmpty } from "../../space/empty.ts";
import { inOrder } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";

/** What all the chunks of an exported cloud share. `colours` has four bytes for each colour index. */
export async function planCloud(context: Context, scene: Scene) {
  const spec = toCloudSpec(scene);
  const { doubles, transform, colourRange, notes } = refuseEmpty(await context.run("planCloudFile", spec));
  context.tell(notes);
  return { spec, doubles, transform, colours: objectColours(scene, colourRange, spec) };
}

/** A scene's cloud as a PLY file. */
export async function* cloudFile(context: Context, scene: Scene, ascii: boolean): AsyncGenerator<Bytes> {
  const { spec, doubles, transform, colours } = await planCloud(context, scene);
  const layout = { ascii, normals: spec.normals, doubles };
  yield plyHeader(layout, scene, { vertexCount: spec.points, ...transform });
  yield* inOrder(context, chunkCount(spec), (chunk) => context.run("cloudPly", spec, chunk, layout, colours));
}

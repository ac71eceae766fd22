import { InputError } from "../../base/input-error.ts";
import type { OnNote } from "../../base/note.ts";
import { objectColours } from "../../colour/object-colours.ts";
import { fixSpan } from "../../colour/span.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { glbFile } from "../../formats/glb.ts";
import { plyFaces, plyHeader, plyVertices } from "../../formats/ply.ts";
import { stlFile } from "../../formats/stl.ts";
import { toSolidSpec } from "../../plan/specs.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { selectCells } from "../../space/mesh/cells.ts";
import { layOutHalves } from "../../space/mesh/halves.ts";
import { Mesher } from "../../space/mesh/mesher.ts";
import { readVertices } from "../../space/mesh/normals.ts";
import { type PlacedMesh, placeMesh, toFileTransform } from "../../space/mesh/placed-mesh.ts";
import type { Solid } from "../../space/solid/solid.ts";
import { partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { computeSolid } from "./solid.ts";

export const MESH_FORMATS = ["ply", "stl", "glb"] as const;
export type MeshFormat = (typeof MESH_FORMATS)[number];

/** The share of a mesh's time that its tables take, roughly. */
export const TABLES_SHARE = 0.25;

interface ColouredMesh extends PlacedMesh {
  /** Four bytes for each colour index. */
  readonly colours: Uint8Array;
}

export function computeMeshTables(context: Context, scene: Scene): Promise<Solid> {
  if (scene.resolution > LIMITS.meshResolution) {
    throw new InputError(
      `${scene.resolution} is too high for a mesh; it must be from 2 to ${LIMITS.meshResolution}`,
      "resolution",
    );
  }
  return computeSolid(partOf(context, 0, TABLES_SHARE), toSolidSpec(scene));
}

export function meshSolid(solid: Solid, scene: Scene, onNote: OnNote): ColouredMesh {
  const cells = selectCells(solid, scene.largest, onNote);
  const { frame } = solid.lattice;
  const units = { frame, colouring: scene.colouring, isOfTimes: scene.colouring === "escape" };
  const options = { ...scene, colourRange: fixSpan(scene, units) };
  const whole = new Mesher(solid, options, cells);
  const mesh = placeMesh(
    scene.halves ? layOutHalves(solid, options, cells) : whole,
    scene.millimetres,
    whole,
  );
  const colours = objectColours(scene, whole.colourRange, units);
  return { ...mesh, colours, ...(frame && toFileTransform(frame, mesh.shift, mesh.scale)) };
}

function* plyFile(mesh: ColouredMesh, scene: Scene, ascii: boolean): Generator<Bytes> {
  const layout = { ascii, doubles: mesh.needsDoubles, normals: scene.normals };
  yield plyHeader(layout, scene, mesh);
  for (const batch of readVertices(mesh, scene.normals)) yield plyVertices(layout, batch, mesh.colours);
  for (const corners of mesh.triangleBatches()) yield plyFaces(layout, corners);
}

/** A scene's solid as a mesh file. The meshing itself runs on the calling thread. */
export async function* meshFile(
  context: Context,
  scene: Scene,
  format: MeshFormat,
  ascii: boolean,
): AsyncGenerator<Bytes> {
  const mesh = meshSolid(await computeMeshTables(context, scene), scene, (note) => context.tell([note]));
  if (mesh.needsDoubles && format !== "ply") {
    throw new InputError(
      `it is too small for the floats of ${format.toUpperCase()}; set millimetres, or write a PLY`,
      "region",
    );
  }
  if (mesh.exactShift && format === "stl" && scene.millimetres === null)
    context.tell([
      {
        text: `an STL has no header to say so, but this one is about the region's centre, and magnified ${mesh.scale} times`,
      },
    ]);
  const parts = {
    ply: () => plyFile(mesh, scene, ascii),
    stl: () => stlFile(mesh, ascii),
    glb: () => glbFile(mesh, mesh.colours, scene),
  }[format]();
  // An STL has one part a slab; the others have one for its vertices and one for its triangles.
  const expected = 2 + (format === "stl" ? 1 : 2) * mesh.slabs;
  let written = 0;
  for (const part of parts) {
    yield part;
    context.onProgress(TABLES_SHARE + ((1 - TABLES_SHARE) * ++written) / expected);
  }
}

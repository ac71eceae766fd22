// Clouds and meshes as whole arrays.

import type { Note } from "../base/note.ts";
import { meshSolid } from "../jobs/products/mesh.ts";
import type { Task } from "../jobs/runtime/context.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { readVertices } from "../space/mesh/normals.ts";
import type { Solid } from "../space/solid/solid.ts";

interface Vertices {
  readonly positions: ArrayLike<number>;
  readonly colourIndices: ArrayLike<number>;
  readonly normals?: Float32Array;
}

/** Returns where it stopped writing. */
function lookUpColours(
  table: Uint8Array,
  indices: ArrayLike<number>,
  colours: Uint8Array,
  from: number,
): number {
  let at = from;
  for (let i = 0; i < indices.length; i++) {
    colours[at++] = table[4 * indices[i]];
    colours[at++] = table[4 * indices[i] + 1];
    colours[at++] = table[4 * indices[i] + 2];
  }
  return at;
}

export async function gatherVertices(
  scene: Scene,
  table: Uint8Array,
  count: number,
  doubles: boolean,
  batches: Iterable<Vertices> | AsyncIterable<Vertices>,
) {
  const positions = new (doubles ? Float64Array : Float32Array)(3 * count);
  const colours = new Uint8Array(3 * count);
  const normals = scene.normals ? new Float32Array(3 * count) : undefined;
  let at = 0;
  for await (const { positions: places, colourIndices, normals: directions = [] } of batches) {
    positions.set(places, at);
    normals?.set(directions, at);
    at = lookUpColours(table, colourIndices, colours, at);
  }
  return { positions, colours, ...(normals && { normals }) };
}

/** A task, since a fine mesh takes seconds. */
export async function gatherMesh(this: Task, solid: Solid, scene: Scene) {
  const notes: Note[] = [];
  const made = meshSolid(solid, scene, (note) => notes.push(note));
  const { onProgress } = this;
  let read = 0;
  function* counted<Batch>(slabs: Iterable<Batch>): Generator<Batch> {
    for (const slab of slabs) {
      onProgress(read++ / (2 * made.slabs + 1));
      yield slab;
    }
  }
  const triangles = new Uint32Array(3 * made.triangleCount);
  let at = 0;
  for (const corners of counted(made.triangleBatches())) {
    triangles.set(corners, at);
    at += corners.length;
  }
  const batches = counted(readVertices(made, scene.normals));
  const vertices = await gatherVertices(scene, made.colours, made.vertexCount, made.needsDoubles, batches);
  const { shift, scale, exactShift } = made;
  return { ...vertices, triangles, shift, scale, ...(exactShift && { exactShift }), notes };
}

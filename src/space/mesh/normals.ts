import { toUnitNormals } from "../../math/vector.ts";
import type { Surface, VertexBatch } from "./mesher.ts";

export interface ShadedBatch extends VertexBatch {
  /** x, y, z of each vertex's outward normal, of unit length. */
  readonly normals?: Float32Array;
}

/** Adds each triangle's area vector to its corners' sums. `positions` and `sums` start at vertex `first`. */
function addTriangles(corners: Int32Array, first: number, positions: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < corners.length; i += 3) {
    const a = 3 * (corners[i] - first);
    const b = 3 * (corners[i + 1] - first);
    const c = 3 * (corners[i + 2] - first);
    for (let k = 0, p = 1, q = 2; k < 3; p = q, q = k++) {
      const area =
        (positions[b + p] - positions[a + p]) * (positions[c + q] - positions[a + q]) -
        (positions[b + q] - positions[a + q]) * (positions[c + p] - positions[a + p]);
      sums[a + k] += area;
      sums[b + k] += area;
      sums[c + k] += area;
    }
  }
}

/** Each slab's triangles, with the positions that they use: from vertex `first` on, and its own from `split` on. */
export function* readSlabs(surface: Surface) {
  const triangles = surface.triangleBatches()[Symbol.iterator]();
  let before = new Float64Array(0);
  let first = 0;
  for (const batch of surface.vertexBatches()) {
    const split = before.length;
    const positions = new Float64Array(split + batch.positions.length);
    positions.set(before);
    positions.set(batch.positions, split);
    yield { corners: triangles.next().value as Int32Array, positions, first, split, batch };
    first += split / 3;
    before = positions.subarray(split);
  }
}

/** A surface's vertices with area-weighted normals. A slab's are whole once the next slab's triangles are in. */
function* addNormals(surface: Surface): Generator<ShadedBatch> {
  let held: VertexBatch = { positions: new Float64Array(0), colourIndices: new Uint8ClampedArray(0) };
  let heldSums = new Float64Array(0);
  for (const { corners, positions, first, split, batch } of readSlabs(surface)) {
    const sums = new Float64Array(positions.length);
    sums.set(heldSums);
    addTriangles(corners, first, positions, sums);
    yield { ...held, normals: toUnitNormals(sums.subarray(0, split)) };
    held = { positions: positions.subarray(split), colourIndices: batch.colourIndices.slice() };
    heldSums = sums.subarray(split);
  }
  yield { ...held, normals: toUnitNormals(heldSums) };
}

export const readVertices = (surface: Surface, withNormals: boolean): Iterable<ShadedBatch> =>
  withNormals ? addNormals(surface) : surface.vertexBatches();

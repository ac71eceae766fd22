import type { Real } from "../../math/decimal.ts";
import { type Frame, toLocalLength, toTrue } from "../../math/frame.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import type { Surface } from "./mesher.ts";

/** A mesh as files see it: its coordinates are (x − shift)·scale. */
export interface PlacedMesh extends Surface {
  readonly shift: Vector3;
  readonly scale: number;
  /** Past doubles, the shift with every digit. */
  readonly exactShift?: readonly Real[];
}

export function computeMeshBounds(mesh: Pick<Surface, "vertexBatches">): { min: number[]; max: number[] } {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (const { positions } of mesh.vertexBatches()) {
    for (let i = 0; i < positions.length; i++) {
      if (positions[i] < min[i % 3]) min[i % 3] = positions[i];
      if (positions[i] > max[i % 3]) max[i % 3] = positions[i];
    }
  }
  return { min, max };
}

/**
 * With `longestSide`, the mesh is scaled so that `whole` has it, and its lowest corner is moved to the origin, as
 * on a print bed.
 */
export function placeMesh(surface: Surface, longestSide: number | null, whole = surface): PlacedMesh {
  const box = longestSide === null ? null : computeMeshBounds(surface);
  const sized = box && whole !== surface ? computeMeshBounds(whole) : box;
  const shift = vector3((k) => box?.min[k] ?? 0);
  const scale =
    sized && longestSide ? longestSide / Math.max(...sized.max.map((end, k) => end - sized.min[k])) : 1;
  return {
    vertexCount: surface.vertexCount,
    triangleCount: surface.triangleCount,
    slabs: surface.slabs,
    needsDoubles: !box && surface.needsDoubles,
    shift,
    scale,
    *vertexBatches() {
      for (const batch of surface.vertexBatches()) {
        const { positions } = batch;
        if (box)
          for (let i = 0; i < positions.length; i++) positions[i] = (positions[i] - shift[i % 3]) * scale;
        yield batch;
      }
    },
    triangleBatches: () => surface.triangleBatches(),
  };
}

export type FileTransform = Pick<PlacedMesh, "shift" | "scale" | "exactShift">;

/** The shift and scale from true coordinates, given those from a frame's. */
export function toFileTransform(frame: Frame, shift: Vector3 = [0, 0, 0], scale = 1): FileTransform {
  const exactShift = toTrue(frame, shift);
  return { shift: vector3((k) => +exactShift[k]), scale: toLocalLength(frame, scale), exactShift };
}

import { UNSET } from "../../base/unset.ts";
import { cross, dot, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { cellsToWorld, type Solid } from "../solid/solid.ts";
import type { Cells } from "./cells.ts";
import { type Cut, cellsBeside, chooseCut } from "./cut.ts";
import { Mesher, type MeshOptions, type Surface, type VertexBatch } from "./mesher.ts";
import { computeMeshBounds } from "./placed-mesh.ts";
import { CLEARANCE } from "./vertices.ts";

/** The gap between the halves, as a share of their longer side. */
const GAP = 0.06;

/**
 * Heights over the cut, in cells. The extra column at −½ is pressed up to just above the cut, and the face, at −1,
 * onto it.
 */
function pressFace(height: number): number {
  if (height < -0.75) return 0;
  return height < 0.5 ? CLEARANCE + (height + 0.5) * (0.5 - CLEARANCE) : height;
}

/** One half, turned so that its cut face lies on z = 0 and u runs along x. */
class Half {
  readonly mesher: Mesher;
  /** Added to x and y. */
  shift = [0, 0];
  private readonly origin: Vector3;
  private readonly axes: readonly Vector3[];
  private readonly cell: number;
  private readonly smooth: boolean;

  constructor(solid: Solid, options: MeshOptions, cells: Cells, cut: Cut, side: number) {
    const { lattice } = solid;
    const { basis } = lattice.geometry;
    this.smooth = options.style === "smooth";
    this.mesher = new Mesher(solid, options, cellsBeside(cells, cut, side, this.smooth));
    this.origin = cellsToWorld(
      lattice,
      vector3((k) => (k === cut.table + 1 ? cut.column : 0)),
    );
    const up = scaled(basis[cut.table + 1], side);
    this.axes = [basis[0], cross(up, basis[0]), up];
    this.cell = lattice.cell;
  }

  *vertexBatches(): Generator<VertexBatch> {
    for (const batch of this.mesher.vertexBatches()) {
      this.layFlat(batch.positions);
      yield batch;
    }
  }

  private layFlat(positions: Float64Array): void {
    const { origin, axes, cell, shift, smooth } = this;
    const point: [number, number, number] = [UNSET, UNSET, UNSET];
    for (let at = 0; at < positions.length; at += 3) {
      for (let k = 0; k < 3; k++) point[k] = positions[at + k] - origin[k];
      const height = dot(point, axes[2]) / cell;
      positions[at] = dot(point, axes[0]) + shift[0];
      positions[at + 1] = dot(point, axes[1]) + shift[1];
      positions[at + 2] = cell * (smooth ? pressFace(height) : Math.max(0, Math.round(height)));
    }
  }
}

/** A solid as two closed halves, side by side on their cut faces, like an open book. */
export function layOutHalves(solid: Solid, options: MeshOptions, cells: Cells): Surface {
  const cut = chooseCut(cells);
  const halves = [-1, 1].map((side) => new Half(solid, options, cells, cut, side));
  const [a, b] = halves.map(computeMeshBounds);
  const sides = [0, 1].map((k) => Math.max(a.max[k] - a.min[k], b.max[k] - b.min[k]));
  // They part along their shorter side, which keeps the plate near square.
  const apart = sides[0] < sides[1] ? 0 : 1;
  halves[0].shift = [-a.min[0], -a.min[1]];
  halves[1].shift = [0, 1].map((k) => (k === apart ? sides[k] + GAP * Math.max(...sides) : 0) - b.min[k]);
  const [first, second] = halves.map((half) => half.mesher);
  return {
    vertexCount: first.vertexCount + second.vertexCount,
    triangleCount: first.triangleCount + second.triangleCount,
    slabs: first.slabs + second.slabs,
    // They lie near the origin, wherever the solid did.
    needsDoubles: false,
    *vertexBatches() {
      for (const half of halves) yield* half.vertexBatches();
    },
    *triangleBatches() {
      yield* first.triangleBatches();
      for (const corners of second.triangleBatches()) {
        for (let i = 0; i < corners.length; i++) corners[i] += first.vertexCount;
        yield corners;
      }
    },
  };
}

import { memo } from "../../base/memo.ts";
import type { Range } from "../../math/range.ts";
import type { Colouring } from "../colouring.ts";
import { EmptyError } from "../empty.ts";
import { isLeftHanded } from "../slice.ts";
import { describeSolid, emptySolid, type Solid } from "../solid/solid.ts";
import { type Cases, smoothCases, voxelCases } from "./cases.ts";
import type { Cells } from "./cells.ts";
import type { Padded } from "./padded.ts";
import { SurfaceCubes } from "./surface-cubes.ts";
import { CLEARANCE, Vertices } from "./vertices.ts";

export interface MeshOptions {
  readonly style: "smooth" | "voxels";
  readonly colouring: Colouring;
  /** In place of the fitted one. */
  readonly colourRange?: Range;
}

/** The vertices of one slab. The next slab overwrites them. */
export interface VertexBatch {
  readonly positions: Float64Array;
  readonly colourIndices: Uint8ClampedArray;
}

const buildCases = memo(
  (style: MeshOptions["style"]) => (style === "smooth" ? smoothCases() : voxelCases()),
  2,
);

/**
 * A mesh that is made slab by slab each time it is read, so that it is never held whole.
 * A slab's triangles use only its own vertices and those of the slab before.
 */
export interface Surface {
  readonly vertexCount: number;
  readonly triangleCount: number;
  readonly slabs: number;
  /** Whether rounding to floats could collapse a triangle. */
  readonly needsDoubles: boolean;
  vertexBatches(): Iterable<VertexBatch>;
  /** Three vertex numbers a triangle, counted over the whole mesh. The next slab overwrites them. */
  triangleBatches(): Iterable<Int32Array>;
}

/** The surface of a solid's cells. */
export class Mesher implements Surface {
  readonly vertexCount: number = 0;
  readonly triangleCount: number = 0;
  readonly slabs: number;
  readonly needsDoubles: boolean;
  readonly colourRange: Range;
  private readonly cases: Cases;
  private readonly cubes: SurfaceCubes;
  private readonly vertices: Vertices;
  private readonly smooth: boolean;
  private readonly mirrored: boolean;
  private readonly tables: readonly Padded[];

  constructor(solid: Solid, { style, colouring, colourRange }: MeshOptions, { tables, keeps }: Cells) {
    const { lattice } = solid;
    const described = describeSolid(solid, colouring);
    if (!described) throw new EmptyError(emptySolid(lattice));
    this.tables = tables;
    const [first, second] = this.tables;
    this.slabs = first.height - 1;
    this.cases = buildCases(style);
    this.smooth = style === "smooth";
    this.mirrored = isLeftHanded(lattice.geometry);
    this.cubes = new SurfaceCubes(first, second, keeps);
    this.colourRange = colourRange ?? described.colourRange;
    this.vertices = new Vertices(lattice, first, second, colouring, this.colourRange);
    const farthest = Math.max(...[...described.bounds.min, ...described.bounds.max].map(Math.abs));
    this.needsDoubles = CLEARANCE * lattice.cell < farthest * 2 ** -20;
    for (let u = 0; u < this.slabs; u++) {
      this.cubes.read(u);
      const [vertices, corners] = this.countSlab();
      this.vertexCount += vertices;
      this.triangleCount += corners / 3;
    }
  }

  private countSlab(): [vertices: number, corners: number] {
    const { cubes, count } = this.cubes;
    const { slots, starts } = this.cases;
    let vertices = 0;
    let corners = 0;
    for (let i = 0; i < count; i++) {
      const cube = cubes[i] & 255;
      vertices += (slots[cube] & 1) + ((slots[cube] >> 1) & 1) + (slots[cube] >> 2);
      corners += starts[cube + 1] - starts[cube];
    }
    return [vertices, corners];
  }

  *vertexBatches(): Generator<VertexBatch> {
    const { vertices } = this;
    for (let u = 0; u < this.slabs; u++) {
      this.cubes.read(u);
      this.placeVertices(u);
      yield {
        positions: vertices.positions.subarray(0, 3 * vertices.count),
        colourIndices: vertices.colourIndices.subarray(0, vertices.count),
      };
    }
  }

  private placeVertices(u: number): void {
    const { cubes, count } = this.cubes;
    const { vertices, smooth } = this;
    vertices.clear(3 * count);
    for (let i = 0; i < count; i++) {
      const slots = this.cases.slots[cubes[i] & 255];
      const s = (cubes[i] >>> 20) + 1;
      const t = ((cubes[i] >> 8) & 4095) + 1;
      for (let slot = 0; slots >> slot; slot++) {
        if (!((slots >> slot) & 1)) continue;
        if (smooth) vertices.addOnEdge(u + 1, s, t, slot, (cubes[i] >> 7) & 1);
        else vertices.addAtCentre(u + 1, s, t);
      }
    }
  }

  *triangleBatches(): Generator<Int32Array> {
    const [{ width: columns }, { width }] = this.tables;
    // The number of the vertex in each slot of each cube, for even and for odd slabs.
    const numbers = new Int32Array(6 * columns * width);
    let corners = new Int32Array(0);
    for (let u = 0, next = 0; u < this.slabs; u++) {
      this.cubes.read(u);
      const half = 3 * (u & 1);
      const offsets = Int32Array.from({ length: 24 }, (_, reference) => {
        const cubesBack = ((reference >> 1) & 1) * width + ((reference >> 2) & 1);
        return (reference & 1 ? 3 - half : half) + (reference >> 3) - 6 * cubesBack;
      });
      if (corners.length < 18 * this.cubes.count) corners = new Int32Array(36 * this.cubes.count);
      next = this.numberVertices(numbers, half, next);
      yield corners.subarray(0, this.connect(numbers, offsets, corners));
    }
  }

  private numberVertices(numbers: Int32Array, half: number, first: number): number {
    const { cubes, count } = this.cubes;
    const { width } = this.tables[1];
    let next = first;
    for (let i = 0; i < count; i++) {
      const slots = this.cases.slots[cubes[i] & 255];
      const at = 6 * ((cubes[i] >>> 20) * width + ((cubes[i] >> 8) & 4095)) + half;
      for (let slot = 0; slot < 3; slot++) {
        numbers[at + slot] = next;
        next += (slots >> slot) & 1;
      }
    }
    return next;
  }

  private connect(numbers: Int32Array, offsets: Int32Array, corners: Int32Array): number {
    const { cubes, count } = this.cubes;
    const { starts, references } = this.cases;
    const { width } = this.tables[1];
    const second = this.mirrored ? 2 : 1;
    let end = 0;
    for (let i = 0; i < count; i++) {
      const at = 6 * ((cubes[i] >>> 20) * width + ((cubes[i] >> 8) & 4095));
      const cube = cubes[i] & 255;
      for (let k = starts[cube]; k < starts[cube + 1]; k += 3) {
        corners[end++] = numbers[at + offsets[references[k]]];
        corners[end++] = numbers[at + offsets[references[k + second]]];
        corners[end++] = numbers[at + offsets[references[k + 3 - second]]];
      }
    }
    return end;
  }
}

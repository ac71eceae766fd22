import { extent, type Range } from "../../math/range.ts";
import type { Vector3 } from "../../math/vector.ts";
import { type Colouring, colourValueAt } from "../colouring.ts";
import type { SliceGeometry } from "../slice.ts";
import type { Lattice } from "../solid/lattice.ts";
import { cellsToWorld } from "../solid/solid.ts";
import type { Padded } from "./padded.ts";

/** Vertices keep this share of a cell away from samples, so that no triangle collapses. */
export const CLEARANCE = 0.04;

/** The share of the way from sample `inside` to `outside` at which a table's field crosses 0; 1 if it does not. */
function crossing(field: Float32Array, inside: number, outside: number): number {
  if (field[outside] < 0) return 1;
  return field[outside] === Infinity ? 0.5 : field[inside] / (field[inside] - field[outside]);
}

/** Places and colours a slab's vertices. */
export class Vertices {
  positions = new Float64Array(3 << 12);
  colourIndices = new Uint8ClampedArray(1 << 12);
  count = 0;
  private readonly first: Padded;
  private readonly second: Padded;
  /** Where padded sample (0, 0, 0) is, then one cell along u, s and t. */
  private readonly steps: Float64Array;
  /** The vertex in hand: u, s, t in padded samples, its log escape time, and the plane that bounds it. */
  private readonly vertex = new Float64Array(5);
  private readonly colouring: Colouring;
  private readonly geometry: SliceGeometry;
  private readonly colourRange: Range;

  constructor(lattice: Lattice, first: Padded, second: Padded, colouring: Colouring, colourRange: Range) {
    const steps = lattice.geometry.basis.flatMap((axis: Vector3) => axis.map((part) => part * lattice.cell));
    this.steps = Float64Array.of(...cellsToWorld(lattice, [-0.5, -0.5, -0.5]), ...steps);
    this.first = first;
    this.second = second;
    this.colouring = colouring;
    this.geometry = lattice.geometry;
    this.colourRange = colouring === "plane" ? [0, 255] : [colourRange[0], 255 / (extent(colourRange) || 1)];
  }

  clear(capacity: number): void {
    this.count = 0;
    if (capacity <= this.colourIndices.length) return;
    this.positions = new Float64Array(6 * capacity);
    this.colourIndices = new Uint8ClampedArray(2 * capacity);
  }

  /** The vertex on the edge along `axis` that ends at sample (u, s, t). */
  addOnEdge(u: number, s: number, t: number, axis: number, endIsInside: number): void {
    const { first, second, vertex } = this;
    const strideA = axis === 0 ? first.width : axis === 1 ? 1 : 0;
    const strideB = axis === 0 ? second.width : axis === 2 ? 1 : 0;
    const a = u * first.width + s;
    const b = u * second.width + t;
    const outsideA = a - endIsInside * strideA;
    const outsideB = b - endIsInside * strideB;
    const shareA = crossing(first.field, 2 * a - strideA - outsideA, outsideA);
    const shareB = crossing(second.field, 2 * b - strideB - outsideB, outsideB);
    const clear = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, shareA, shareB));
    vertex[0] = u;
    vertex[1] = s;
    vertex[2] = t;
    vertex[axis] -= endIsInside ? clear : 1 - clear;
    vertex[3] = Math.min(first.logTimes[outsideA], second.logTimes[outsideB]);
    vertex[4] = 0.5 + 0.5 * Math.sign(shareA - shareB);
    this.emit();
  }

  /** The vertex at the centre of the cube that ends at sample (u, s, t). */
  addAtCentre(u: number, s: number, t: number): void {
    const { first, second, vertex } = this;
    vertex[0] = u - 0.5;
    vertex[1] = s - 0.5;
    vertex[2] = t - 0.5;
    vertex[3] = Infinity;
    let leansToSecond = 0;
    for (let corner = 0; corner < 4; corner++) {
      const a = (u - (corner & 1)) * first.width + s - (corner >> 1);
      const b = (u - (corner & 1)) * second.width + t - (corner >> 1);
      vertex[3] = Math.min(vertex[3], first.logTimes[a], second.logTimes[b]);
      leansToSecond += +(first.field[a] < 0) - +(second.field[b] < 0);
    }
    vertex[4] = 0.5 + 0.5 * Math.sign(leansToSecond);
    this.emit();
  }

  private emit(): void {
    const { steps, vertex, positions, colouring, colourRange } = this;
    const at = 3 * this.count;
    for (let k = 0; k < 3; k++) {
      positions[at + k] =
        steps[k] + (vertex[0] * steps[3 + k] + vertex[1] * steps[6 + k] + vertex[2] * steps[9 + k]);
    }
    const value =
      colouring === "escape" || colouring === "plane"
        ? vertex[colouring === "escape" ? 3 : 4]
        : colourValueAt(colouring, this.geometry, positions[at], positions[at + 1], positions[at + 2]);
    this.colourIndices[this.count++] = (value - colourRange[0]) * colourRange[1];
  }
}

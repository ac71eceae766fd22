import { InputError } from "../../base/input-error.ts";
import { vector3 } from "../../math/vector.ts";
import { finestCell, type Lattice, latticeOf } from "./lattice.ts";
import type { Region, SolidSpec } from "./spec.ts";

export interface VisibleLattice {
  readonly lattice: Lattice;
  /** The part of the solid that the lattice covers, or null for all of it. */
  readonly region: Region | null;
  /** Whether doubles, and not the resolution, now limit the detail. */
  readonly exhausted: boolean;
}

function grown(lattice: Lattice, factor: number): Lattice {
  const { corner, cell, counts } = lattice;
  return {
    ...lattice,
    cell: cell * factor,
    corner: vector3((k) => corner[k] - ((factor - 1) * cell * counts[k]) / 2),
  };
}

/** The lattice for what a camera sees. `room` leaves space round a whole solid, as a factor. */
export function visibleLattice(spec: SolidSpec, seen: Region | null, room: number): VisibleLattice {
  const lattice = latticeOf(spec);
  const whole = {
    lattice: spec.region ? lattice : grown(lattice, room),
    region: spec.region,
    exhausted: false,
  };
  if (!seen || spec.region || seen[3] > 0.4 * lattice.cell * spec.resolution) return whole;
  const [x, y, z, half] = seen;
  const smallest = (spec.resolution * finestCell([x, y, z], spec.slice.offset)) / 1.99;
  const region: Region = [x, y, z, Math.max(half, smallest)];
  try {
    return { lattice: latticeOf({ ...spec, region }), region, exhausted: half < smallest };
  } catch (error) {
    // The camera looks at empty space.
    if (error instanceof InputError) return whole;
    throw error;
  }
}

import { canGoDeep } from "../../dynamics/deep/depth.ts";
import { exactSum, type Real } from "../../math/decimal.ts";
import { asTrue, type Frame, toTrueSize } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, vector3 } from "../../math/vector.ts";
import { focusOn } from "../deep-region.ts";
import { isEmpty, orEmpty } from "../empty.ts";
import {
  finestCell,
  regionAbout,
  regionCentre,
  type TrueRegion,
  toLocalRegion,
  toTrueRegion,
  trueCentre,
} from "../region.ts";
import { buildSliceGeometry, latticeToWorld, worldToLattice } from "../slice.ts";
import { fitLattice, type Lattice } from "./lattice.ts";
import { LARGEST_ZOOMED_SOLID, type SolidSpec } from "./spec.ts";

export interface VisibleLattice {
  readonly lattice: Lattice;
  /** The part of the solid that the lattice covers, or null for all of it. */
  readonly region: TrueRegion | null;
  /** The cube about the camera's target that a zoomed lattice serves. A scene's own region may move `region` off it. */
  readonly focus: TrueRegion | null;
  /** Whether that is the part in view, and not the whole solid or the whole of the spec's region. */
  readonly isZoomed: boolean;
  /** What the tables are computed from: these are local to the lattice's frame. */
  readonly systems: SolidSpec["systems"];
  /** Whether doubles, and not the resolution, now limit the detail. */
  readonly pastDoubles: boolean;
  /** The longest side of the box round the whole solid. */
  readonly wholeSide: number;
}

function grown(lattice: Lattice, factor: number): Lattice {
  const { corner, cell, counts } = lattice;
  return {
    ...lattice,
    cell: cell * factor,
    corner: vector3((k) => corner[k] - ((factor - 1) * cell * counts[k]) / 2),
  };
}

/** A cube in view, moved as little as brings it inside the spec's own region, whose faces then still cut the solid. */
function moveInside({ region, frame, slice }: SolidSpec, seen: TrueRegion): TrueRegion {
  if (!region) return seen;
  const geometry = buildSliceGeometry(slice);
  const local = toLocalRegion(frame, seen);
  const room = Math.max(0, region[3] - local[3]);
  const offset = worldToLattice(geometry, addScaled(regionCentre(local), regionCentre(region), -1));
  const shift = latticeToWorld(
    geometry,
    vector3((k) => clamp(offset[k], -room, room) - offset[k]),
  );
  const move = (k: number): Real => exactSum(seen[k], toTrueSize(frame, shift[k]));
  return asTrue([move(0), move(1), move(2), seen[3]]);
}

/** The lattice for a cube of a solid. */
export function fitCube(
  spec: SolidSpec,
  cube: TrueRegion,
  earlier?: Frame,
): Pick<VisibleLattice, "lattice" | "region" | "systems"> {
  const region = moveInside(spec, cube);
  const there = focusOn(spec, region, earlier);
  return { lattice: fitLattice(there), region, systems: there.systems };
}

/** The lattice for what a camera sees. `padding` leaves space round a whole solid, as a factor. */
export function visibleLattice(
  spec: SolidSpec,
  seen: TrueRegion | null,
  padding: number,
  earlier?: Frame,
): VisibleLattice {
  const lattice = fitLattice(spec);
  const wholeSide = +toTrueSize(spec.frame, lattice.cell * spec.resolution);
  const whole = {
    wholeSide,
    lattice: spec.region ? lattice : grown(lattice, padding),
    region: spec.region && toTrueRegion(spec.frame, spec.region),
    systems: spec.systems,
    focus: null,
    isZoomed: false,
    pastDoubles: false,
  };
  if (!seen || seen[3] > LARGEST_ZOOMED_SOLID * wholeSide) return whole;
  const [x, y, z, half] = seen;
  const finest = canGoDeep(spec.systems[0]) ? 0 : finestCell([+x, +y, +z], spec.slice.offset);
  const smallest = (spec.resolution * finest) / 1.99;
  const focus = regionAbout(trueCentre(seen), Math.max(half, smallest));
  const zoomed = orEmpty(() => fitCube(spec, focus, earlier));
  // The camera looks at empty space.
  if (isEmpty(zoomed)) return whole;
  return { ...zoomed, focus, isZoomed: true, pastDoubles: half < smallest, wholeSide };
}

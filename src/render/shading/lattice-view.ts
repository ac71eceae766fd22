import { memo } from "../../base/memo.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, dot, scaled, type Vector3 } from "../../math/vector.ts";
import { worldToLattice } from "../../space/slice.ts";
import type { Lattice } from "../../space/solid/lattice.ts";
import { placePlane } from "../../space/solid/nesting.ts";
import { worldToCells } from "../../space/solid/solid.ts";
import { LARGEST_ZOOMED_SOLID } from "../../space/solid/spec.ts";
import {
  CLIP,
  cameraBasis,
  cutPlane,
  perspectiveOf,
  tanHalfFov,
  toLocalView,
  type Viewpoint,
  visibleHalf,
} from "../camera/camera.ts";
import { listLevels, type SolidContent, toNestedSolid } from "../content/content.ts";
import { type Lights, placeLights } from "./lights.ts";
import { findNearDepth } from "./near-plane.ts";
import { type Plane, type Rays, shiftRays } from "./rays.ts";

/** The camera, the cut and the lights in the innermost lattice's cells. Found in doubles, they fit floats at any zoom. */
export interface LatticeView extends Rays, Lights {
  /** How far each plane's point moves, in cells, from one row of its table to the next. */
  readonly rowSteps: readonly number[];
  readonly cut: Plane;
  readonly nearPlane: Plane;
  /** 0 while the camera sees the solid whole, and 1 once it is zoomed. Haze and the near plane come in with it. */
  readonly closeness: number;
  /** The share of the farthest surface that haze hides. */
  readonly haze: number;
}

/** Without perspective the far levels do not shrink, and are too coarse to be left in sight at all. */
const THICKEST_HAZE = 0.62;
const NO_CUT: Plane = [0, 0, 0, 1e30];
/** A camera begins to be close when the half side of what it sees is this share of the whole solid. */
const CLOSE_FROM = 0.64;

/** The scene's cut, as a normal and its offset from a place in a lattice. */
function findCutFrom(view: Viewpoint, lattice: Lattice, place: Vector3): [Vector3, number] {
  const { scene, camera } = toLocalView(lattice.frame, view);
  const cut = cutPlane(camera, scene.cut ?? "x", scene.cutAt);
  const normal = worldToLattice(lattice.geometry, cut.normal);
  return [normal, (cut.offset - dot(normal, lattice.corner)) / lattice.cell - dot(normal, place)];
}

function placeCut(view: Viewpoint, solid: SolidContent): Plane {
  if (!view.scene.cut) return NO_CUT;
  const { focus, levels } = solid.nesting;
  const last = levels.length - 1;
  const [normal, offset] = findCutFrom(view, solid.lattice, focus);
  const [, inWhole] = findCutFrom(view, listLevels(solid)[last].lattice, levels[last].centre);
  return [...normal, dot(normal, focus) + placePlane(levels, offset, inWhole * levels[last].cell)];
}

const nearDepths = new WeakMap<SolidContent, (rays: Rays, cut: Plane) => number>();

/** Every pass of a picture, and every aim at it, asks for the same depth. */
function recallNearDepth(solid: SolidContent): (rays: Rays, cut: Plane) => number {
  const find =
    nearDepths.get(solid) ?? memo((rays: Rays, cut: Plane) => findNearDepth(toNestedSolid(solid), rays, cut));
  nearDepths.set(solid, find);
  return find;
}

export function toLatticeView(view: Viewpoint, solid: SolidContent): LatticeView {
  const { geometry, cell, frame } = solid.lattice;
  const { scene, camera } = toLocalView(frame, view);
  const axes = cameraBasis(camera);
  const [right, up, back] = [axes.right, axes.up, axes.back].map((axis) => worldToLattice(geometry, axis));
  const rays = {
    eye: addScaled(worldToCells(solid.lattice, camera.target), back, camera.distance / cell),
    cameraMatrix: [
      ...scaled(right, tanHalfFov(scene)),
      ...scaled(up, tanHalfFov(scene)),
      ...scaled(back, -1),
    ],
    cellLength: cell / camera.distance,
    perspective: perspectiveOf(scene),
  };
  const seen = (visibleHalf(scene) * view.camera.distance) / solid.wholeSide;
  const closeness = clamp((CLOSE_FROM - seen) / (CLOSE_FROM - LARGEST_ZOOMED_SOLID), 0, 1);
  const cut = placeCut(view, solid);
  const near = CLIP[0] + (closeness && closeness * (recallNearDepth(solid)(rays, cut) - CLIP[0]));
  return {
    ...shiftRays(rays, view.lens),
    rowSteps: geometry.planes.map(({ toShared }) => Math.abs(toShared)),
    cut,
    nearPlane: [...back, dot(back, rays.eye) - near / rays.cellLength],
    closeness,
    haze: closeness * (rays.perspective ? THICKEST_HAZE : 1),
    ...placeLights(scene, right, up, back),
  };
}

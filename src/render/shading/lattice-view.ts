import { addScaled, dot, scaled, type Vector3 } from "../../math/vector.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import {
  type Region,
  regionAbout,
  regionCentre,
  type TrueRegion,
  toLocalRegion,
} from "../../space/region.ts";
import { worldToLattice } from "../../space/slice.ts";
import { worldToCells } from "../../space/solid/ray.ts";
import { LARGEST_ZOOMED_SOLID } from "../../space/solid/visible-lattice.ts";
import {
  cameraBasis,
  cutPlane,
  perspectiveOf,
  TAN_HALF_FOV,
  toLocalView,
  VISIBLE_HALF,
  type Viewpoint,
} from "../camera/camera.ts";
import type { SolidContent } from "../content/content.ts";
import { type Lights, placeLights } from "./lighting.ts";

/** The camera, the cut and the lights in a lattice's own cells. Found in doubles, they fit floats at any zoom. */
export interface LatticeView extends Lights {
  readonly eye: Vector3;
  /** Right, up and forward, with the first two scaled by the angle of view. */
  readonly cameraMatrix: readonly number[];
  /** The length of a cell, in units of the camera's distance. */
  readonly cellLength: number;
  /** The normal and the offset of the plane beyond which the solid is removed. */
  readonly cut: readonly number[];
  readonly perspective: number;
  /** The centre and the radius of the visible ball, or zeros. */
  readonly ball: readonly number[];
}

/** The ball that a solid is shown in once the camera is close, since a box would show its corners. It closes in gradually.
 * It is in the lattice's own coordinates. */
export function findVisibleBall(
  camera: Camera,
  { lattice, region, isZoomed, request, wholeSide }: SolidContent,
): Region | null {
  const half = VISIBLE_HALF * camera.distance;
  const radius = half * Math.max(1, half / (LARGEST_ZOOMED_SOLID * wholeSide)) ** 2;
  if (!isZoomed && radius > 2 * wholeSide) return null;
  // Within a scene's own region, the part in view need not be centred on the target.
  const ball: TrueRegion =
    region && !request.spec.region && region[3] <= half ? region : regionAbout(camera.target, radius);
  return toLocalRegion(lattice.frame, ball);
}

export function toLatticeView(view: Viewpoint, solid: SolidContent): LatticeView {
  const { geometry, corner, cell, frame } = solid.lattice;
  const { scene, camera } = toLocalView(frame, view);
  const ball = findVisibleBall(view.camera, solid);
  const turned = (direction: Vector3): Vector3 => worldToLattice(geometry, direction);
  const axes = cameraBasis(camera);
  const [right, up, back] = [axes.right, axes.up, axes.back].map(turned);
  const toCells = (point: Vector3): Vector3 => worldToCells(solid.lattice, point);
  const cut = scene.cut && cutPlane(camera, scene.cut, scene.cutAt);
  return {
    eye: addScaled(toCells(camera.target), back, camera.distance / cell),
    cameraMatrix: [...scaled(right, TAN_HALF_FOV), ...scaled(up, TAN_HALF_FOV), ...scaled(back, -1)],
    cellLength: cell / camera.distance,
    cut: cut
      ? [...turned(cut.normal), (cut.offset - dot(turned(cut.normal), corner)) / cell]
      : [0, 0, 0, 1e9],
    perspective: perspectiveOf(scene),
    ball: ball ? [...toCells(regionCentre(ball)), ball[3] / cell] : [0, 0, 0, 0],
    ...placeLights(right, up, back),
  };
}

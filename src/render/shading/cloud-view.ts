import { clamp, type Range } from "../../math/range.ts";
import { addScaled, dot, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { type Bounds, trueRadius } from "../../space/bounds.ts";
import {
  CLIP,
  cameraBasis,
  cutPlane,
  perspectiveOf,
  tanHalfFov,
  toLocalView,
  type Viewpoint,
  visibleHalf,
  widthFactor,
} from "../camera/camera.ts";
import type { CloudContent } from "../content/content.ts";
import { type Lights, placeLights } from "./lights.ts";

/** The camera, the cut and the lights for a cloud's stored positions. Found in doubles, they fit floats at any zoom. */
export interface CloudView {
  /** With `viewShift`, takes a position to the picture's x and y at the target's depth, and to its depth. By columns. */
  readonly toView: readonly number[];
  readonly viewShift: Vector3;
  readonly perspective: number;
  /** Points are drawn between these depths. */
  readonly depthRange: Range;
  /** The normal and the offset of the plane beyond which points are removed. */
  readonly cut: readonly number[];
  readonly towardsEye: Vector3;
  /** The depth behind the target at which haze is full, and how much of a point it then hides. */
  readonly haze: readonly [depth: number, share: number];
}

/** From 0 while the whole cloud is in view to 1 once a region is, so that nothing jumps between them. */
export const findCloseness = ({ scene, camera }: Viewpoint, whole: Bounds): number =>
  clamp((2 * trueRadius(whole)) / (widthFactor(scene) * camera.distance) - 0.8, 0, 1);

export function toCloudView(view: Viewpoint, { spec, placement, whole }: CloudContent): CloudView & Lights {
  const { scene, camera } = toLocalView(spec.frame, view);
  const { right, up, back } = cameraBasis(camera);
  // Off the lens's middle the picture is sheared about the target's depth.
  const across = [right, up].map((axis, k) =>
    addScaled(scaled(axis, 1 / tanHalfFov(scene)), back, -(view.lens?.[k] ?? 0)),
  );
  const rows = [...across, scaled(back, -1)];
  const origin = addScaled(placement.origin, camera.target, -1).map((part) => part / camera.distance);
  const scale = placement.unit / camera.distance;
  const cut = scene.cut && cutPlane(camera, scene.cut, scene.cutAt);
  const radius = trueRadius(whole.bounds) / view.camera.distance;
  const closeness = findCloseness(view, whole.bounds);
  return {
    toView: [0, 1, 2].flatMap((column) => rows.map((row) => scale * row[column])),
    viewShift: vector3((k) => dot(rows[k], origin) + +(k === 2)),
    perspective: perspectiveOf(scene),
    // What is close to the eye would hide the region in view behind a few huge points.
    depthRange: [CLIP[0] + closeness * Math.max(0, 1 - visibleHalf(scene) - CLIP[0]), CLIP[1]],
    cut: cut
      ? [...cut.normal, clamp((cut.offset - dot(cut.normal, placement.origin)) / placement.unit, -1e30, 1e30)]
      : [0, 0, 0, 1],
    towardsEye: back,
    haze: [Math.max(Math.min(1.5 * radius, 1), !spec.region ? 0 : 1.8 * scale), 0.35 + 0.5 * closeness],
    ...placeLights(scene, right, up, back),
  };
}

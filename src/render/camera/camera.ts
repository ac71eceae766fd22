import { isSame } from "../../base/is-same.ts";
import { exactDifference } from "../../math/decimal.ts";
import {
  asTrue,
  type Frame,
  frameAt,
  LEAST_PLAIN_SIZE,
  type TruePoint,
  toLocal,
  toLocalLength,
  toTrue,
} from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, cross, dot, normalised, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import type { Disc } from "../../plan/deep-view.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { sliceOf } from "../../scene/schema/tricomplex.ts";
import { regionAbout, type TrueRegion } from "../../space/region.ts";
import type { ViewState } from "./view-state.ts";

const USUAL_TAN_HALF_FOV = 0.27;
/** The near and far planes, in units of the camera's distance from its target. */
export const CLIP = [0.05, 400] as const;
const RADIANS = Math.PI / 180;
export const USUAL_FOV = (2 * Math.atan(USUAL_TAN_HALF_FOV)) / RADIANS;

/** What decides how much a camera sees from its distance. */
export type Optics = Pick<Scene, "fov" | "orthographic">;

/** The tangent of half the field of view, across the picture's shorter side. */
export const tanHalfFov = ({ fov, orthographic }: Optics): number =>
  fov === null || orthographic ? USUAL_TAN_HALF_FOV : Math.tan((fov * RADIANS) / 2);

/** How many times wider than usual the picture is at the camera's target. */
export const widthFactor = (optics: Optics): number => tanHalfFov(optics) / USUAL_TAN_HALF_FOV;

/** Normalised device coordinates: from the middle of the picture, with y up and 1 at the end of its shorter side. */
export type NdcPoint = readonly [x: number, y: number];

/** A local camera is drawn in to where floats last. What it shows then is content that is about to be replaced. */
const FARTHEST = 1e9;

/** The frame in which a camera itself moves. */
export const frameOfCamera = (camera: Camera): Frame | undefined =>
  camera.distance < LEAST_PLAIN_SIZE ? frameAt(camera.target, camera.distance) : undefined;

function toLocalCamera(frame: Frame | undefined, camera: Camera): Camera<Vector3> {
  const drawnIn = (part: number): number => (frame ? clamp(part, -FARTHEST, FARTHEST) : part);
  const target = toLocal(frame, camera.target);
  return {
    ...camera,
    target: vector3((k) => drawnIn(target[k])),
    distance: drawnIn(toLocalLength(frame, camera.distance)),
  };
}

export function cameraBasis(camera: Camera<unknown>): { right: Vector3; up: Vector3; back: Vector3 } {
  const [azimuth, elevation] = [camera.azimuth * RADIANS, camera.elevation * RADIANS];
  const back: Vector3 = [
    Math.cos(elevation) * Math.cos(azimuth),
    Math.cos(elevation) * Math.sin(azimuth),
    Math.sin(elevation),
  ];
  const right: Vector3 = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  return { right, up: cross(back, right), back };
}

/** How a scene is looked at. */
export type Viewpoint = Pick<ViewState, "scene" | "camera" | "lens">;

/** A viewpoint in the coordinates of what it looks at. */
export interface LocalViewpoint {
  readonly scene: Scene & { readonly cutAt: number };
  readonly camera: Camera<Vector3>;
}

export function toLocalView(frame: Frame | undefined, { scene, camera }: Viewpoint): LocalViewpoint {
  const at = toLocal(frame, asTrue([scene.cutAt, scene.cutAt, scene.cutAt]))["xyz".indexOf(scene.cut ?? "x")];
  return {
    scene: { ...scene, cutAt: clamp(at, -FARTHEST, FARTHEST) },
    camera: toLocalCamera(frame, camera),
  };
}

/** 1 where things shrink with their depth, and 0 for an orthographic camera. */
export const perspectiveOf = (scene: Scene): number => +!scene.orthographic;

/** The ray through a point of the picture. It starts in the plane of the eye. */
export function rayThrough(
  { scene, camera }: LocalViewpoint,
  [x, y]: NdcPoint,
): { start: Vector3; direction: Vector3 } {
  const { right, up, back } = cameraBasis(camera);
  const aside = scaled(addScaled(scaled(right, x), up, y), tanHalfFov(scene));
  const perspective = perspectiveOf(scene);
  return {
    start: addScaled(camera.target, addScaled(back, aside, 1 - perspective), camera.distance),
    direction: normalised(addScaled(scaled(back, -1), aside, perspective)),
  };
}

/** Where a point is in the picture, and its depth in units of the camera's distance. */
export function project<View extends Viewpoint | LocalViewpoint>(
  { scene, camera }: View,
  point: View["camera"]["target"],
  [lensX, lensY]: NdcPoint = [0, 0],
): Vector3 {
  const { right, up, back } = cameraBasis(camera);
  const isDeep = camera.distance < LEAST_PLAIN_SIZE;
  const fromTarget = point.map(
    (part, k) =>
      (isDeep ? +exactDifference(part, camera.target[k]) : +part - +camera.target[k]) / camera.distance,
  );
  const depth = 1 - dot(fromTarget, back);
  const place = (axis: Vector3, lens: number): number =>
    (dot(fromTarget, axis) / tanHalfFov(scene) + lens * (depth - 1)) / (scene.orthographic ? 1 : depth);
  return [place(right, lensX), place(up, lensY), depth];
}

/** In units of the camera's distance. The ball in that cube just fills a wide picture. */
export const visibleHalf = (optics: Optics): number => 0.55 * widthFactor(optics);

/** The cube that a cloud, or the finest level of a solid, is computed in once the camera is close. */
export const visibleRegion = (camera: Camera, optics: Optics): TrueRegion =>
  regionAbout(camera.target, Math.max(LIMITS.smallestRadius, visibleHalf(optics) * camera.distance));

export function orbitCamera(camera: Camera, across: number, up: number): Camera {
  const round = (degrees: number): number => Math.round(100 * degrees) / 100 + 0;
  return {
    ...camera,
    azimuth: round((camera.azimuth + across) % 360),
    elevation: round(clamp(camera.elevation + up, -90, 90)),
  };
}

/** The camera at a distance that has a point at its target's depth, and at a place in the picture. */
export const lookAt = (
  view: Viewpoint,
  point: TruePoint,
  distance: number,
  [x, y]: NdcPoint = [0, 0],
): Camera =>
  panCamera(
    {
      ...view,
      camera: { ...view.camera, target: point, distance: Math.max(LIMITS.smallestRadius, distance) },
    },
    [-x, -y],
  );

export function panCamera({ scene, camera }: Viewpoint, [x, y]: NdcPoint): Camera {
  const { right, up } = cameraBasis(camera);
  const frame = frameOfCamera(camera);
  const local = toLocalCamera(frame, camera);
  const reach = tanHalfFov(scene) * local.distance;
  const moved = addScaled(addScaled(local.target, right, x * reach), up, y * reach);
  const target = vector3((k) => clamp(moved[k], -LIMITS.cameraReach, LIMITS.cameraReach));
  return { ...camera, target: toTrue(frame, target, 8) };
}

/** The cutting plane, as a normal and an offset: what lies beyond it, towards the eye, is removed. */
export function cutPlane(
  camera: Camera<unknown>,
  cut: "x" | "y" | "z",
  at: number,
): { normal: Vector3; offset: number } {
  const axis = "xyz".indexOf(cut);
  const side = cameraBasis(camera).back[axis] < 0 ? -1 : 1;
  return { normal: [axis === 0 ? side : 0, axis === 1 ? side : 0, axis === 2 ? side : 0], offset: side * at };
}

/** Whether a scene's slice is j = 0, whose x and y are those of its 2D pictures. */
export const holdsPlane = (scene: Scene): boolean => isSame(sliceOf(scene), INITIAL_SCENE.slice);

/** The camera that sees a disc of that plane. */
export const lookAtDisc = (view: Viewpoint, { centre, radius }: Disc): Camera =>
  lookAt(view, asTrue([centre[0], centre[1], 0]), radius / tanHalfFov(view.scene));

// The floor. It lies under all of the object, so it is drawn as a part of the background.

import { isDark } from "../../colour/backgrounds.ts";
import { toLocal, toLocalLength, toTrue } from "../../math/frame.ts";
import { addScaled, scaled, type Vector3 } from "../../math/vector.ts";
import { type Bounds, centreOf, trueRadius } from "../../space/bounds.ts";
import { cameraBasis, cutPlane, perspectiveOf, tanHalfFov, toLocalView } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { Content } from "../content/content.ts";
import { type Casters, findCloudCasters, findSolidCasters } from "./casters.ts";
import { findCloseness } from "./cloud-view.ts";
import { placeLights } from "./lights.ts";
import type { Rays } from "./rays.ts";
import { mapShadow, type Occluder, prepareShadow, type ShadowMap } from "./shadow-map.ts";

/** A dark floor is lit, or no shadow would show on it. Premultiplied. */
const LIT_FLOOR = [0.16, 0.168, 0.19, 0.2];
/** Under a deeper zoom the floor looks the same, and this fits a float. */
const LEAST_DISTANCE = 1e-9;

/** Places are in radii of the object, from the floor under its middle. */
export interface Ground extends ShadowMap {
  readonly rays: Rays;
  /** What the floor adds to the background at its middle. Premultiplied. */
  readonly tint: readonly number[];
  readonly opacity: number;
}

const footOf = (bounds: Bounds): Vector3 => [centreOf(bounds)[0], centreOf(bounds)[1], bounds.min[2]];

function findRays(state: ViewState, bounds: Bounds): Rays {
  const { scene, camera } = toLocalView(bounds.frame, state);
  const { right, up, back } = cameraBasis(camera);
  const distance = Math.max(LEAST_DISTANCE, camera.distance / bounds.radius);
  const target = scaled(addScaled(camera.target, footOf(bounds), -1), 1 / bounds.radius);
  return {
    eye: addScaled(target, back, distance),
    cameraMatrix: [...scaled([...right, ...up], tanHalfFov(scene)), ...scaled(back, -1)],
    cellLength: 1 / distance,
    perspective: perspectiveOf(scene),
  };
}

/** Why no floor is seen, or null if one may be. */
export function whyNoGround(state: ViewState, { cloud, solid }: Content): string | null {
  const { bounds, scene, camera } = state;
  if (!bounds || !(bounds.radius > 0) || !(solid || cloud?.chunks.length))
    return "there is no object to stand on it";
  if (scene.orthographic ? camera.elevation <= 0 : findRays(state, bounds).eye[2] <= 0)
    return "the camera is not above it";
  const isClose = !solid && cloud && (cloud.isZoomed || findCloseness(state, cloud.whole.bounds) === 1);
  return isClose ? "it fades as the camera closes in on a cloud" : null;
}

/** Those that the cut leaves, in the floor's coordinates. */
function placeCasters(
  state: ViewState,
  bounds: Bounds,
  { positions, origin, unit, frame }: Casters,
): Float32Array {
  const { scene, camera } = toLocalView(frame, state);
  const radius = toLocalLength(frame, trueRadius(bounds));
  const from = addScaled(origin, toLocal(frame, toTrue(bounds.frame, footOf(bounds), 8)), -1);
  const axis = "xyz".indexOf(scene.cut ?? "x");
  const { normal, offset } = cutPlane(camera, scene.cut ?? "x", scene.cutAt);
  const limit = scene.cut ? (offset - normal[axis] * origin[axis]) / unit : Infinity;
  const points = new Float32Array(positions.length);
  let count = 0;
  for (let at = 0; at < positions.length; at += 3)
    if (normal[axis] * positions[at + axis] <= limit)
      for (let k = 0; k < 3; k++) points[count++] = (from[k] + unit * positions[at + k]) / radius;
  return points.subarray(0, count);
}

/** The last one, since the camera moves much more often than the object. */
let kept: { source: WeakRef<object>; key: string; occluder: Occluder } | null = null;

function findOccluder(state: ViewState, bounds: Bounds, casters: Casters): Occluder {
  const source = casters.positions.buffer;
  const { cut, cutAt } = state.scene;
  const width = (casters.width * casters.unit) / toLocalLength(casters.frame, trueRadius(bounds));
  const key = JSON.stringify([bounds, width, cut && [cut, cutAt, cutPlane(state.camera, cut, 0).normal]]);
  if (kept?.source.deref() !== source || kept.key !== key)
    kept = {
      source: new WeakRef(source),
      key,
      occluder: prepareShadow(placeCasters(state, bounds, casters), width),
    };
  return kept.occluder;
}

export function placeGround(state: ViewState, content: Content): Ground | null {
  const { scene, camera, bounds } = state;
  const { cloud, solid } = content;
  if (!scene.ground || !bounds || whyNoGround(state, content)) return null;
  const casters = solid ? findSolidCasters(solid) : cloud && findCloudCasters(cloud);
  if (!casters) return null;
  const { right, up, back } = cameraBasis(camera);
  const occluder = findOccluder(state, bounds, casters);
  return {
    ...mapShadow(occluder, placeLights(scene, right, up, back).keyLight),
    rays: findRays(state, bounds),
    tint: isDark(scene.background) ? LIT_FLOOR : [0, 0, 0, 0],
    // A zoomed cloud holds too little of the whole to cast its shadow.
    opacity: !solid && cloud ? Math.min(1, 3 * (1 - findCloseness(state, cloud.whole.bounds))) : 1,
  };
}

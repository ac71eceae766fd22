// How a scene moves in a film.

import { ZERO } from "../math/complex.ts";
import type { Real } from "../math/decimal.ts";
import { toLocal } from "../math/frame.ts";
import { clamp } from "../math/range.ts";
import { addScaled, length } from "../math/vector.ts";
import { findHoldingDistance } from "../navigation/fit-camera.ts";
import { screenAxes } from "../plane/geometry/orientation.ts";
import { lookAt } from "../render/camera/camera.ts";
import type { Camera } from "../scene/parse/framing.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { in3D } from "../scene/schema/modes.ts";
import { atOffset } from "../scene/schema/tricomplex.ts";
import { type Bounds, centreOf } from "../space/bounds.ts";
import { regionAbout, type TrueRegion, trueCentre } from "../space/region.ts";
import { blendNumbers, blendScenes } from "./blend.ts";

/** A scene whose framing is given outright, with the bounds of its whole object if it is in 3D. */
export interface Pose {
  readonly scene: Scene;
  readonly bounds: Bounds | null;
}

/** The pose at a share of the film, from 0 to 1. */
export type Path = (share: number) => Pose;

export const motionOf = (scene: Scene): NonNullable<Scene["motion"]> =>
  scene.motion ?? (scene.keyframes ? "keyframes" : in3D(scene) ? "orbit" : "zoom");

/** The last frame of a loop is one step before its first, and that of any other film is its end. */
export function shareAt(scene: Scene, frame: number): number {
  const isLoop = motionOf(scene) === "orbit" || motionOf(scene) === "slice";
  return frame / (isLoop ? scene.frames : Math.max(1, scene.frames - 1));
}

export function orbitPath({ scene, bounds }: Pose): Path {
  const camera = scene.camera as Camera;
  return (share) => ({
    bounds,
    scene: { ...scene, camera: { ...camera, azimuth: (camera.azimuth + 360 * share) % 360 } },
  });
}

export function slicePath({ scene, bounds }: Pose, offsetAt: (share: number) => Real): Path {
  return (share) => ({ bounds, scene: { ...scene, ...atOffset(scene, offsetAt(share)) } });
}

export const keyframePath =
  (times: readonly number[], poses: readonly Pose[]): Path =>
  (share) => {
    const time = blendNumbers(times[0], times[times.length - 1], share);
    const k = clamp(
      times.findLastIndex((each) => each <= time),
      0,
      times.length - 2,
    );
    const between = (time - times[k]) / (times[k + 1] - times[k]);
    return {
      scene: blendScenes(poses[k].scene, poses[k + 1].scene, between),
      // Bounds that are local to different frames cannot be blended.
      bounds: poses.some(({ bounds }) => bounds?.frame)
        ? poses[k].bounds
        : blendNumbers(poses[k].bounds, poses[k + 1].bounds, between),
    };
  };

/** The pose with the same target that shows all of `whole`, which frames the whole set. */
export function zoomOutToWhole({ scene, bounds }: Pose, whole: Scene): Pose {
  const { camera, centre, radius } = scene;
  if (in3D(scene) && camera && bounds) {
    const distance = findHoldingDistance(camera, bounds, scene.size[0] / scene.size[1], scene);
    return {
      bounds,
      scene: {
        ...scene,
        camera: lookAt({ scene, camera }, camera.target, Math.max(camera.distance, distance)),
      },
    };
  }
  const [x, y] = addScaled((centre ?? ZERO).map(Number), (whole.centre ?? ZERO).map(Number), -1);
  const away = screenAxes(scene).map(
    (axis, k) => (Math.abs(x * axis[0] + y * axis[1]) * Math.min(...scene.size)) / scene.size[k],
  );
  return {
    bounds,
    scene: { ...scene, radius: Math.max(radius ?? 0, (whole.radius ?? 0) + Math.max(...away)) },
  };
}

/** The way from the `whole` set down to a pose's own. The region shrinks in step with the camera. */
export function zoomToRegion(pose: Pose, whole: Bounds): Path {
  const { scene } = pose;
  const centre = trueCentre(scene.region as TrueRegion);
  const half = whole.radius + length(addScaled(centreOf(whole), toLocal(undefined, centre), -1));
  const start = zoomOutToWhole(
    { scene: { ...scene, region: regionAbout(centre, half) }, bounds: whole },
    scene,
  );
  // With the region's own bounds, the axes would come back at the end.
  return keyframePath([0, 1], [start, { scene, bounds: whole }]);
}

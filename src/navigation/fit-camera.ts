import { asTrue, toLocal, toTrue, toTrueSize } from "../math/frame.ts";
import { clamp } from "../math/range.ts";
import { length, type Vector3, vector3 } from "../math/vector.ts";
import { cameraBasis, type Optics, tanHalfFov, widthFactor } from "../render/camera/camera.ts";
import type { Camera } from "../scene/parse/framing.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { type Bounds, centreOf } from "../space/bounds.ts";

const USUAL: Camera = { target: asTrue([0, 0, 0]), distance: 6, azimuth: -116, elevation: 20 };
/** The share of the picture's shorter side that a fitted object fills. */
const FILL = 0.9;
const FAR_OFF = 8;

/** The distance from which a camera with this target and direction just holds an object. */
export function findHoldingDistance(camera: Camera, bounds: Bounds, aspect: number, optics: Optics): number {
  const [wide, high] = [aspect, 1 / aspect].map((ratio) => clamp(0.9 * ratio, 1, 1.4));
  const centre = toLocal(bounds.frame, camera.target);
  const { right, up, back } = cameraBasis(camera);
  // The ends of the axes, with their labels, belong in the picture too.
  const tips = [0, 1, 2].flatMap((k) =>
    vector3((axis) => (axis === k ? Math.max(0, bounds.max[k]) + 0.08 * bounds.radius : 0)),
  );
  // Unless the object is a speck beside them.
  const isFarOff = bounds.frame || length(centreOf(bounds)) > FAR_OFF * bounds.radius;
  const outline = [...bounds.outline, ...(isFarOff ? [] : tips)];
  let distance = 1e-12;
  for (let i = 0; i < outline.length; i += 3) {
    const along = (axis: Vector3): number =>
      axis[0] * (outline[i] - centre[0]) +
      axis[1] * (outline[i + 1] - centre[1]) +
      axis[2] * (outline[i + 2] - centre[2]);
    distance = Math.max(
      distance,
      along(back) +
        Math.max(Math.abs(along(right)) / wide, Math.abs(along(up)) / high) / (FILL * tanHalfFov(optics)),
    );
  }
  return +toTrueSize(bounds.frame, distance);
}

/** The camera that frames an object from the usual direction. */
export function fitCamera(bounds: Bounds | null, aspect: number, optics: Optics): Camera {
  if (!bounds) return { ...USUAL, distance: USUAL.distance / widthFactor(optics) };
  const camera = { ...USUAL, target: toTrue(bounds.frame, centreOf(bounds), 8) };
  const distance = findHoldingDistance(camera, bounds, aspect, optics);
  return { ...camera, distance: clamp(distance, LIMITS.smallestRadius, LIMITS.cameraReach) };
}

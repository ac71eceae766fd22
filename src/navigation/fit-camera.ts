import { asTrue, toLocal, toTrue, toTrueSize } from "../math/frame.ts";
import { clamp } from "../math/range.ts";
import { addScaled, dot, length, type Vector3, vector3 } from "../math/vector.ts";
import { cameraBasis, tanHalfFov, widthFactor } from "../render/camera/camera.ts";
import { listCorners, standWalls, whyNoWalls } from "../render/overlays/standing-walls.ts";
import type { Camera } from "../scene/parse/framing.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { sliceOf } from "../scene/schema/tricomplex.ts";
import { type Bounds, centreOf } from "../space/bounds.ts";
import { buildLocalGeometry } from "../space/exact-slice.ts";
import type { SliceGeometry } from "../space/slice.ts";

const USUAL: Camera = { target: asTrue([0, 0, 0]), distance: 6, azimuth: -116, elevation: 20 };
/** The share of the picture's shorter side that a fitted object fills. */
const FILL = 0.9;
const FAR_OFF = 8;
/** The parts along u, s and t, but for their signs, of the direction from which both walls are seen well. */
const BETWEEN_WALLS = [0.4, 0.68, 0.61];

const findWalledGeometry = (scene: Scene, bounds: Bounds): SliceGeometry | null =>
  scene.planes && !whyNoWalls(scene) ? buildLocalGeometry(sliceOf(scene), bounds.frame) : null;

/** Of the eight such directions, the nearest to the usual one. */
function faceWalls({ basis }: SliceGeometry): Pick<Camera, "azimuth" | "elevation"> {
  const { back } = cameraBasis(USUAL);
  const [x, y, z] = basis.reduce(
    (sum, axis, k) => addScaled(sum, axis, (dot(axis, back) < 0 ? -1 : 1) * BETWEEN_WALLS[k]),
    [0, 0, 0],
  );
  const toDegrees = (radians: number): number => Math.round((18_000 * radians) / Math.PI) / 100;
  return { azimuth: toDegrees(Math.atan2(y, x)), elevation: toDegrees(Math.atan2(z, Math.hypot(x, y))) };
}

/** The distance from which a camera with this target and direction just holds an object. */
export function findHoldingDistance(camera: Camera, bounds: Bounds, aspect: number, scene: Scene): number {
  const [wide, high] = [aspect, 1 / aspect].map((ratio) => clamp(0.9 * ratio, 1, 1.4));
  const centre = toLocal(bounds.frame, camera.target);
  const { right, up, back } = cameraBasis(camera);
  // The ends of the axes, with their labels, belong in the picture too.
  const tips = [0, 1, 2].flatMap((k) =>
    vector3((axis) => (axis === k ? Math.max(0, bounds.max[k]) + 0.08 * bounds.radius : 0)),
  );
  // Unless the object is a speck beside them.
  const isFarOff = bounds.frame || length(centreOf(bounds)) > FAR_OFF * bounds.radius;
  const geometry = findWalledGeometry(scene, bounds);
  const corners = geometry ? standWalls(bounds, geometry, back).flatMap(listCorners).flat() : [];
  const outline = [...bounds.outline, ...(isFarOff ? [] : tips), ...corners];
  let distance = 1e-12;
  for (let i = 0; i < outline.length; i += 3) {
    const along = (axis: Vector3): number =>
      axis[0] * (outline[i] - centre[0]) +
      axis[1] * (outline[i + 1] - centre[1]) +
      axis[2] * (outline[i + 2] - centre[2]);
    distance = Math.max(
      distance,
      along(back) +
        Math.max(Math.abs(along(right)) / wide, Math.abs(along(up)) / high) / (FILL * tanHalfFov(scene)),
    );
  }
  return +toTrueSize(bounds.frame, distance);
}

/** The camera that frames an object from the usual direction. */
export function fitCamera(bounds: Bounds | null, aspect: number, scene: Scene): Camera {
  if (!bounds) return { ...USUAL, distance: USUAL.distance / widthFactor(scene) };
  const geometry = findWalledGeometry(scene, bounds);
  const target = toTrue(bounds.frame, centreOf(bounds), 8);
  const camera = { ...USUAL, target, ...(geometry && faceWalls(geometry)) };
  const distance = findHoldingDistance(camera, bounds, aspect, scene);
  return { ...camera, distance: clamp(distance, LIMITS.smallestRadius, LIMITS.cameraReach) };
}

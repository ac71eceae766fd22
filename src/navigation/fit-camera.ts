import { asTrue, toLocal, toTrue, toTrueSize } from "../math/frame.ts";
import { clamp, findRange, middle } from "../math/range.ts";
import { addScaled, dot, length, type Vector3, vector3 } from "../math/vector.ts";
import {
  cameraBasis,
  panCamera,
  project,
  tanHalfFov,
  toLocalView,
  widthFactor,
} from "../render/camera/camera.ts";
import {
  INSET_GAP,
  INSET_SIDE,
  listCorners,
  standWalls,
  whyNoWalls,
} from "../render/overlays/standing-walls.ts";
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

/** Of the eight such directions, the nearest to the usual one, and rather from above. A floor must be looked down on. */
function faceWalls({ basis }: SliceGeometry, { ground }: Scene): Pick<Camera, "azimuth" | "elevation"> {
  const { back } = cameraBasis({ ...USUAL, elevation: 38 });
  const [x, y, z] = basis.reduce(
    (sum, axis, k) => addScaled(sum, axis, (dot(axis, back) < 0 ? -1 : 1) * BETWEEN_WALLS[k]),
    [0, 0, 0],
  );
  const toDegrees = (radians: number): number => Math.round((18_000 * radians) / Math.PI) / 100;
  const elevation = Math.max(ground ? 14 : -90, toDegrees(Math.atan2(z, Math.hypot(x, y))));
  return { azimuth: toDegrees(Math.atan2(y, x)), elevation };
}

const listWallCorners = (camera: Camera, bounds: Bounds, geometry: SliceGeometry, scene: Scene): Vector3[] =>
  standWalls(scene, bounds, geometry, cameraBasis(camera).back).flatMap(listCorners);

/** Moves a camera sideways, until the object and its walls are in the middle of the picture. */
function centreWalls(camera: Camera, bounds: Bounds, geometry: SliceGeometry, scene: Scene): Camera {
  const { outline } = bounds;
  const points = listWallCorners(camera, bounds, geometry, scene);
  // Some of the outline will do.
  for (let i = 0; i < outline.length; i += 21) points.push(vector3((k) => outline[i + k]));
  const view = toLocalView(bounds.frame, { scene, camera });
  const places = points.map((point) => project(view, point));
  const [x, y] = [0, 1].map((k) => middle(findRange(places.map((place) => place[k]))));
  return panCamera({ scene, camera }, [x, y]);
}

/** How far an object may reach along a side of the picture that is `ratio` times the other. */
const findRoomAcross = (ratio: number): number => clamp(0.9 * ratio, 1, 1.4);

/** The distance from which a camera with this target and direction just holds an object. */
export function findHoldingDistance(camera: Camera, bounds: Bounds, aspect: number, scene: Scene): number {
  const [wide, high] = [aspect, 1 / aspect].map(findRoomAcross);
  const centre = toLocal(bounds.frame, camera.target);
  const { right, up, back } = cameraBasis(camera);
  // The ends of the axes, with their labels, belong in the picture too.
  const tips = [0, 1, 2].flatMap((k) =>
    vector3((axis) => (axis === k ? Math.max(0, bounds.max[k]) + 0.08 * bounds.radius : 0)),
  );
  // Unless the object is a speck beside them.
  const isFarOff = bounds.frame || length(centreOf(bounds)) > FAR_OFF * bounds.radius;
  const geometry = findWalledGeometry(scene, bounds);
  const corners = geometry ? listWallCorners(camera, bounds, geometry, scene).flat() : [];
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

/** Steps back and aside, so that the insets cover none of the object. */
function clearInsets(camera: Camera, aspect: number, scene: Scene): Camera {
  const shift = INSET_SIDE / 2 + INSET_GAP;
  const factor = Math.max(1, findRoomAcross(aspect) / (Math.max(1, aspect) - shift));
  return panCamera({ scene, camera: { ...camera, distance: factor * camera.distance } }, [shift, 0]);
}

/** The camera that frames an object from the usual direction. */
export function fitCamera(bounds: Bounds | null, aspect: number, scene: Scene): Camera {
  if (!bounds) return { ...USUAL, distance: USUAL.distance / widthFactor(scene) };
  const geometry = findWalledGeometry(scene, bounds);
  const target = toTrue(bounds.frame, centreOf(bounds), 8);
  const hold = (camera: Camera): Camera => {
    const distance = findHoldingDistance(camera, bounds, aspect, scene);
    return { ...camera, distance: clamp(distance, LIMITS.smallestRadius, LIMITS.cameraReach) };
  };
  if (!scene.planes) return hold({ ...USUAL, target });
  if (!geometry) return clearInsets(hold({ ...USUAL, target }), aspect, scene);
  return hold(
    centreWalls(hold({ ...USUAL, target, ...faceWalls(geometry, scene) }), bounds, geometry, scene),
  );
}

/** A fitted camera for an orbit, in which the walls change sides and must stay in the picture. */
export function fitOrbit(bounds: Bounds | null, aspect: number, scene: Scene): Camera {
  const fitted = fitCamera(bounds, aspect, scene);
  if (!bounds || !findWalledGeometry(scene, bounds)) return fitted;
  const camera = { ...fitted, target: toTrue(bounds.frame, centreOf(bounds), 8) };
  const distances = Array.from({ length: 36 }, (_, k) =>
    findHoldingDistance({ ...camera, azimuth: 10 * k }, bounds, aspect, scene),
  );
  return { ...camera, distance: Math.max(...distances) };
}

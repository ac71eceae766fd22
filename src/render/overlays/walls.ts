// Where the two planar sets are shown in a 3D picture: on walls behind the object, which lies where their prisms
// cross. Where there is no room or no such wall, they are insets that face the camera.

import { isDark } from "../../colour/backgrounds.ts";
import type { Rgb } from "../../colour/css-colour.ts";
import { PLANE_COLOURS } from "../../colour/plane-colours.ts";
import { abs, type Complex, div, mul, ONE } from "../../math/complex.ts";
import type { Frame } from "../../math/frame.ts";
import { extent, middle, widen } from "../../math/range.ts";
import { addScaled, cross, dot, length, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import { sliceOf } from "../../scene/schema/tricomplex.ts";
import { type Bounds, trueRadius } from "../../space/bounds.ts";
import { buildLocalGeometry } from "../../space/exact-slice.ts";
import { alongAt, type SliceGeometry, worldToLattice } from "../../space/slice.ts";
import { cameraBasis, frameOfCamera, tanHalfFov, toLocalView, visibleHalf } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import {
  INSET_GAP,
  INSET_SIDE,
  isProjection,
  type PlacedWall,
  pointOfWall,
  type Shares,
  standWalls,
  whyNoWalls,
} from "./standing-walls.ts";

export interface Wall extends PlacedWall {
  readonly colour: Rgb;
}

export interface Walls {
  /** With one, every point of space or of a plane here is local to it. */
  readonly frame?: Frame;
  readonly geometry: SliceGeometry;
  /** Insets lie over the object, at the depth of the camera's target. Walls are behind all of it. */
  readonly areInsets: boolean;
  /** Whether they show what lies round the camera's target, and not the whole object. */
  readonly isClose: boolean;
  readonly walls: readonly Wall[];
}

/** A camera is close when the half side of what it sees is this many of the object's radii. Any nearer, the object hides the walls. */
const CLOSE = 1.2;
/** Walls and insets fade this far as they change places, so that one of them is always in view. */
const FAINTEST = 0.5;
/** The height of a label's capitals, as a share of the longest side of the walls, and of an inset. */
export const LETTER = [0.02, 0.05];
/** A title's letters are this many times a label's, on a wall and on an inset. */
export const TITLE_SCALE = [1.5, 1];

/** Component k of a point of the slice. */
export function toComponent(geometry: SliceGeometry, k: number, point: Vector3): Complex {
  const place = worldToLattice(geometry, point);
  return mul(geometry.planes[k].turn, [alongAt(geometry, k, place[0]), place[k + 1]]);
}

/** Upright squares of the planes: round the camera's target once it is close, and else round the whole sets. */
function placeInsets(
  state: ViewState,
  { frame, geometry }: Pick<Walls, "frame" | "geometry">,
  aspect: number,
  sets: Bounds["sets"],
): Omit<PlacedWall, "opacity">[] {
  const { scene, camera } = toLocalView(frame, state);
  const { right, up } = cameraBasis(camera);
  const unit = tanHalfFov(scene) * camera.distance;
  const left = Math.max(1, aspect) - INSET_GAP - INSET_SIDE;
  return geometry.planes.map(({ turn }, plane) => {
    const set = sets?.[plane];
    const [x, y] = set
      ? mul(turn, [middle(set[0]), middle(set[1])])
      : toComponent(geometry, plane, camera.target);
    const half = abs(turn) * (set ? 0.6 * Math.max(...set.map(extent)) : unit);
    const bottom = plane ? -INSET_GAP / 2 - INSET_SIDE : INSET_GAP / 2;
    return {
      plane,
      window: { turn: ONE, along: widen([x, x], half), across: widen([y, y], half) },
      corner: addScaled(addScaled(camera.target, right, unit * left), up, unit * bottom),
      edges: [scaled(right, unit * INSET_SIDE), scaled(up, unit * INSET_SIDE)],
    };
  });
}

/**
 * The walls of a picture whose width is `aspect` times its height, or null if it has none. A close camera has the
 * object all round it, and so gets insets. `given` is the frame to use, in place of the object's or the camera's.
 */
export function placeWalls(state: ViewState, aspect: number, given?: { frame?: Frame }): Walls | null {
  const { scene, camera, bounds } = state;
  const slice = sliceOf(scene);
  if (!scene.planes || (slice.tricomplex && isProjection(scene))) return null;
  const farness = bounds ? (visibleHalf(scene) * camera.distance) / (CLOSE * trueRadius(bounds)) : 0;
  const whole = bounds && bounds.radius > 0 && (farness > 1 || isProjection(scene)) ? bounds : null;
  const { frame } = given ?? whole ?? { frame: frameOfCamera(camera) };
  const geometry = buildLocalGeometry(slice, frame);
  const fade = isProjection(scene) ? 1 : Math.min(1, FAINTEST + 10 * Math.abs(farness - 1));
  const areInsets = !whole || whyNoWalls(scene) !== null;
  const placed = areInsets
    ? placeInsets(state, { frame, geometry }, aspect, whole?.sets).map((each) => ({ ...each, opacity: 1 }))
    : standWalls(scene, whole, geometry, cameraBasis(camera).back);
  const colours = PLANE_COLOURS[isDark(scene.background) ? "dark" : "light"];
  const walls = placed.map((wall) => ({
    ...wall,
    colour: colours[wall.plane],
    opacity: fade * wall.opacity,
  }));
  return { frame, geometry, areInsets, isClose: !whole, walls };
}

export function toShares({ turn, along, across }: PlaneWindow, z: Complex): Shares {
  const [x, y] = div(z, turn);
  return [(x - along[0]) / extent(along), (y - across[0]) / extent(across)];
}

export const isOnWall = (shares: Shares): boolean => shares.every((share) => share >= 0 && share <= 1);

/** Where a point of a wall's plane is drawn. It may lie past the wall's edge. */
export const planeToWall = (wall: Wall, z: Complex): Vector3 => pointOfWall(wall, toShares(wall.window, z));

function sharesOfPoint({ corner, edges }: Wall, point: Vector3): Shares {
  const [a, b] = edges.map((edge) => dot(addScaled(point, corner, -1), edge) / length(edge) ** 2);
  return [a, b];
}

/** The point of its plane that a point of a wall shows. */
export function wallToPlane(wall: Wall, point: Vector3): Complex {
  const { turn, along, across } = wall.window;
  const [a, b] = sharesOfPoint(wall, point);
  return mul(turn, [along[0] + a * extent(along), across[0] + b * extent(across)]);
}

/** Where a ray meets a wall in sight. The object hides a wall, but not an inset. */
export function hitWalls(
  { walls }: Walls,
  { start, direction }: { start: Vector3; direction: Vector3 },
): { wall: Wall; point: Vector3; z: Complex } | null {
  for (const wall of walls) {
    const normal = cross(...wall.edges);
    const way = dot(addScaled(wall.corner, start, -1), normal) / dot(direction, normal);
    const point = vector3((k) => start[k] + way * direction[k]);
    if (wall.opacity > 0 && way > 0 && isOnWall(sharesOfPoint(wall, point)))
      return { wall, point, z: wallToPlane(wall, point) };
  }
  return null;
}

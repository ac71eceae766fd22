// Where the walls stand round a whole object, which is all that fitting a camera needs of them.

import { scale } from "../../math/complex.ts";
import { clamp, extent, findRange, middle, overlap, type Range, widen } from "../../math/range.ts";
import { addScaled, dot, scaled, type Vector3 } from "../../math/vector.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { sliceOf } from "../../scene/schema/tricomplex.ts";
import type { Bounds } from "../../space/bounds.ts";
import { alongAt, buildSliceGeometry, latticeToWorld, type SliceGeometry } from "../../space/slice.ts";

export interface Rectangle {
  readonly corner: Vector3;
  readonly edges: readonly [Vector3, Vector3];
}

/** A rectangle of space that shows a window of one plane. Its edges run along the window's two ranges. */
export interface PlacedWall extends Rectangle {
  /** 0 for the plane of the first component, p, and 1 for that of q. */
  readonly plane: number;
  readonly window: PlaneWindow;
  /** A wall fades before it changes sides, or gives way to an inset. */
  readonly opacity: number;
}

/** A plane that moves less than this with u would be a smear on its wall. */
const LEAST_SHARED = 0.15;
/** As shares of the object's longest side: a wall's margin, one with room for rays, and how far past the object it follows its set. */
const MARGIN = 0.09;
const RAY_MARGIN = 0.15;
const OVERHANG = 0.6;
/** An inset's side and its gap from the other and from the picture's right edge, in halves of the picture's shorter side. */
export const INSET_SIDE = 0.58;
export const INSET_GAP = 0.04;

export const isProjection = (scene: Scene): boolean => scene.project && modeOf(scene) === "cloud";

/** Why a scene's planes are insets from any distance, or null. */
export function whyNoWalls(scene: Scene): string | null {
  if (isProjection(scene)) return "a projection is not where two prisms cross";
  const flat = buildSliceGeometry(sliceOf(scene)).planes.findIndex(
    ({ toShared }) => Math.abs(toShared) < LEAST_SHARED,
  );
  return flat < 0 ? null : `this slice meets little more than a line of the plane of component ${flat + 1}`;
}

/** The ranges of u, s and t that the walls cover: the object's, and its planar sets' where they are near. */
function findRoom({ outline, sets }: Bounds, geometry: SliceGeometry, margin: number): Range[] {
  const box = geometry.basis.map(([x, y, z]) =>
    findRange(
      new Float64Array(outline.length / 3).map(
        (_, i) => x * outline[3 * i] + y * outline[3 * i + 1] + z * outline[3 * i + 2],
      ),
    ),
  );
  const toShared = (along: number, k: number): number =>
    (along - alongAt(geometry, k, 0)) / geometry.planes[k].toShared;
  const wanted = sets
    ? [sets.flatMap(([along], k) => along.map((end) => toShared(end, k))), sets[0][1], sets[1][1]]
    : box;
  const side = Math.max(...[...box, ...wanted.slice(1).map(findRange)].map(extent));
  return box.map((own, k) => {
    const range = overlap(findRange([...own, ...wanted[k]]), widen(own, OVERHANG * side));
    // A set as thin as a segment still gets a wall.
    return widen(range, Math.max(margin * side, (0.4 * side - extent(range)) / 2));
  });
}

/** The walls for a camera that looks from the direction `back`. Only their places depend on that, and not their windows. */
export function standWalls(
  scene: Scene,
  bounds: Bounds,
  geometry: SliceGeometry,
  back: Vector3,
): PlacedWall[] {
  const room = findRoom(bounds, geometry, scene.rays ? RAY_MARGIN : MARGIN);
  return geometry.planes.map(({ turn, toShared }, plane) => {
    const [own, other] = [1 + plane, 2 - plane];
    const facing = dot(back, geometry.basis[other]);
    // So far back that, seen from between the walls, the object hides little of either.
    const depth = (facing < 0 ? 0.5 : -0.5) * (extent(room[other]) + extent(room[own]));
    // A window is turned by a right angle at most, so that two walls with one set have one window.
    const sign = turn[0] < 0 ? -1 : 1;
    const start = [room[0][+(sign * toShared < 0)], room[own][+(sign < 0)], middle(room[other]) + depth];
    return {
      plane,
      window: {
        turn: scale(turn, sign),
        along: findRange(room[0].map((u) => sign * alongAt(geometry, plane, u))),
        across: findRange(scaled(room[own], sign)),
      },
      corner: latticeToWorld(geometry, [start[0], start[own], start[other]]),
      edges: [
        scaled(geometry.basis[0], Math.sign(sign * toShared) * extent(room[0])),
        scaled(geometry.basis[own], sign * extent(room[own])),
      ],
      opacity: clamp(Math.abs(facing) / 0.12, 0, 1),
    };
  });
}

/** A place on a wall, as shares of its two edges. */
export type Shares = readonly [along: number, across: number];

export const pointOfWall = ({ corner, edges }: Rectangle, [a, b]: Shares): Vector3 =>
  addScaled(addScaled(corner, edges[0], a), edges[1], b);

const CORNERS: readonly Shares[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** In order round the wall. */
export const listCorners = (wall: Rectangle): Vector3[] => CORNERS.map((shares) => pointOfWall(wall, shares));

// What is under the pointer in a picture with walls: a point of the object, or a point of a plane and all that lies over it.

import { type Complex, div, mul, sub } from "../math/complex.ts";
import { type ExactComplex, roundToPlaces } from "../math/decimal.ts";
import { asTrue, type Frame, type TruePoint, toLocal, toTrue, toTrueSize } from "../math/frame.ts";
import { extent, findRange, overlap, type Range, widen } from "../math/range.ts";
import { listExactComponents, pickComponent } from "../math/tricomplex.ts";
import { addScaled, length, type Vector3, vector3 } from "../math/vector.ts";
import { type NdcPoint, project, rayThrough, tanHalfFov, toLocalView } from "../render/camera/camera.ts";
import type { ViewState } from "../render/camera/view-state.ts";
import type { CloudContent, Content, SolidContent } from "../render/content/content.ts";
import { whyNoWalls } from "../render/overlays/standing-walls.ts";
import { hitWalls, placeWalls, toComponent, type Wall, type Walls } from "../render/overlays/walls.ts";
import { toCloudView } from "../render/shading/cloud-view.ts";
import { toLatticeView } from "../render/shading/lattice-view.ts";
import { heightAbove } from "../render/shading/rays.ts";
import { sliceOf } from "../scene/schema/tricomplex.ts";
import { toExactPointOf } from "../space/exact-slice.ts";
import { alongAt, latticeToWorld, type Slice, worldToLattice } from "../space/slice.ts";
import { findLevel, toLevel } from "../space/solid/nesting.ts";
import { findTexel, readDistance } from "../space/solid/ray.ts";
import { cellsToWorld } from "../space/solid/solid.ts";
import { fromHalf } from "../space/solid/texture.ts";
import { listProjections } from "../space/unit-slice.ts";
import { placesFor } from "./focus.ts";
import { findPointNear } from "./picking.ts";
import { SolidProbe } from "./solid-probe.ts";

export interface Component {
  /** From 0: there are two, or four in a tricomplex slice. */
  readonly index: number;
  readonly plane: number;
  /** With the digits that the picture can tell apart. */
  readonly value: ExactComplex;
}

/** Points are local to the content's frame. */
export interface Pointed {
  readonly frame?: Frame;
  /** Null where a wall is pointed at. */
  readonly point: Vector3 | null;
  /** The point in each plane that has one. */
  readonly places: readonly (Complex | null)[];
  readonly components: readonly Component[];
  /** What lies over a wall's point: points of a cloud, or the ends of a solid's runs in twos. */
  readonly over: readonly Vector3[];
}

/** So much of a cloud is searched, a fair sample that is read within a frame, and so many of its points are lit. */
const MOST_CHUNKS = 4;
const MOST_LIT = 400;
/** Samples along the side of the square in which a filament is looked for. */
const SNAP_SAMPLES = 33;
/** Where a plane does not move with u, a whole sheet lies over its point, and is hatched with this many lines. */
const SHEET_LINES = 40;

/** The walls in the frame of what they stand round. */
export const placeWallsRound = (state: ViewState, { solid, cloud }: Content, aspect: number): Walls | null =>
  placeWalls(state, aspect, { frame: solid ? solid.lattice.frame : cloud?.spec.frame });

function listComponentsOf(slice: Slice, point: TruePoint, plane: number): Component[] {
  const values = listExactComponents(toExactPointOf(slice, point));
  const indices = slice.tricomplex
    ? listProjections(slice.tricomplex.units, plane).map(({ component }) => component)
    : [plane];
  return indices.map((index) => ({ index, plane, value: pickComponent(values, index) }));
}

const roundTo = (size: number, { value: [re, im], ...rest }: Component): Component => {
  const places = placesFor(size, 1);
  return { ...rest, value: [roundToPlaces(re, places), roundToPlaces(im, places)] };
};

/** A square of a plane, in the plane's own coordinates. */
interface Spot {
  readonly plane: number;
  readonly along: number;
  readonly across: number;
  readonly half: number;
}

/** The values of u whose rows pass through a spot. They are endless where the plane does not move with u. */
const findRows = ({ geometry }: Walls, { plane, along, half }: Spot): Range =>
  findRange(
    [-half, half].map(
      (side) => (along + side - alongAt(geometry, plane, 0)) / geometry.planes[plane].toShared,
    ),
  );

function findInCloud(state: ViewState, cloud: CloudContent, walls: Walls, spot: Spot): Vector3[] {
  const { origin, unit } = cloud.placement;
  const { cut } = toCloudView(state, cloud);
  const [[ux, uy, uz], [ax, ay, az]] = [0, 1 + spot.plane].map((k) => walls.geometry.basis[k]);
  const start = worldToLattice(walls.geometry, origin);
  const [low, high] = findRows(walls, spot).map((u) => (u - start[0]) / unit);
  const [across, half] = [(spot.across - start[1 + spot.plane]) / unit, spot.half / unit];
  const found: Vector3[] = [];
  for (const { positions: p } of cloud.chunks.slice(0, MOST_CHUNKS)) {
    for (let at = 0; at < p.length && found.length < MOST_LIT; at += 3) {
      if (Math.abs(ax * p[at] + ay * p[at + 1] + az * p[at + 2] - across) > half) continue;
      const u = ux * p[at] + uy * p[at + 1] + uz * p[at + 2];
      if (u >= low && u <= high && cut[0] * p[at] + cut[1] * p[at + 1] + cut[2] * p[at + 2] <= cut[3])
        found.push(addScaled(origin, [p[at], p[at + 1], p[at + 2]], unit));
    }
  }
  return found;
}

/** The solid over the point of the plane's set that is nearest to the middle of a spot. It is drawn in cells. */
function findInSolid(
  state: ViewState,
  content: SolidContent,
  walls: Walls,
  spot: Spot,
): { over: Vector3[]; spot: Spot } {
  const { solid } = new SolidProbe(state, content);
  const { cut } = toLatticeView(state, content);
  const { nesting, levels } = solid;
  const { corner, cell } = content.lattice;
  const { plane } = spot;
  const [own, other] = [1 + plane, 2 - plane];
  const toPlace = (u: number, across: number, beyond: number): Vector3 =>
    plane ? [u, beyond, across] : [u, across, beyond];
  const toCells = (range: Range, k: number): Range =>
    overlap(
      [(range[0] - corner[k]) / cell, (range[1] - corner[k]) / cell],
      [nesting.low[k], nesting.high[k]],
    );
  const rows = toCells(findRows(walls, spot), 0);
  const columns = toCells(widen([spot.across, spot.across], spot.half), own);
  if (!(extent(rows) > 0 && extent(columns) > 0)) return { over: [], spot };
  const spread = (range: Range, count: number): number[] =>
    Array.from({ length: count }, (_, k) => range[0] + (extent(range) * (k + 0.5)) / count);

  let nearest: { row: number; column: number; spot: Spot } | null = null;
  let least = Infinity;
  for (const row of spread(rows, SNAP_SAMPLES)) {
    for (const column of spread(columns, SNAP_SAMPLES)) {
      const [along, across] = [
        alongAt(walls.geometry, plane, corner[0] + cell * row),
        corner[own] + cell * column,
      ];
      const gap = Math.hypot(along - spot.along, across - spot.across);
      if (gap >= least) continue;
      const place = toPlace(row, column, nesting.focus[other]);
      const k = findLevel(nesting, place);
      const there = toLevel(nesting, k, place);
      if (fromHalf(levels[k].tables[plane].texels[findTexel(levels[k], plane, there[0], there[own])]) >= 0)
        continue;
      [least, nearest] = [gap, { row, column, spot: { ...spot, along, across } }];
    }
  }
  if (!nearest) return { over: [], spot };

  const over: Vector3[] = [];
  for (const row of walls.geometry.planes[plane].toShared ? [nearest.row] : spread(rows, SHEET_LINES)) {
    let last = toPlace(row, nearest.column, nesting.low[other]);
    for (let at = nesting.low[other]; at < nesting.high[other]; ) {
      const place = toPlace(row, nearest.column, at);
      const distance = Math.max(readDistance(solid, place, "both"), heightAbove(cut, place));
      if (distance < 0 !== (over.length % 2 === 1)) over.push(distance < 0 ? place : last);
      at += Math.max(nesting.levels[findLevel(nesting, place)].cell, 0.5 * distance);
      last = place;
    }
    if (over.length % 2) over.push(last);
  }
  return { over: over.map((place) => cellsToWorld(content.lattice, place)), spot: nearest.spot };
}

function pointAtWall(
  state: ViewState,
  { solid, cloud }: Content,
  walls: Walls,
  { wall, z }: { wall: Wall; z: Complex },
  size: number,
): Pointed {
  const { frame, geometry } = walls;
  const { plane, window, edges } = wall;
  const { turn, toShared } = geometry.planes[plane];
  const [along, across] = div(z, turn);
  const half = (size * extent(window.across) * length(window.turn)) / (length(edges[1]) * length(turn));
  const aimed = { plane, along, across, half };
  const { over, spot } = solid
    ? findInSolid(state, solid, walls, aimed)
    : { over: cloud && !cloud.spec.project ? findInCloud(state, cloud, walls, aimed) : [], spot: aimed };
  const place = mul(turn, [spot.along, spot.across]);
  // Exact values are those of a point of the slice. Where it may not reach the place, the rest is added.
  const u = whyNoWalls(state.scene) ? 0 : (spot.along - alongAt(geometry, plane, 0)) / toShared;
  const near = latticeToWorld(
    geometry,
    vector3((k) => (k === 0 ? u : k === 1 + plane ? spot.across : 0)),
  );
  const rest = sub(place, toComponent(geometry, plane, near));
  const components = listComponentsOf(sliceOf(state.scene), toTrue(frame, near), plane).map((each) =>
    roundTo(+toTrueSize(frame, half), {
      ...each,
      value: toTrue({ origin: asTrue(each.value), depth: frame?.depth ?? 0 }, rest),
    }),
  );
  return { frame, point: null, places: [0, 1].map((k) => (k === plane ? place : null)), components, over };
}

/** `reach` is how far the pointer may miss a filament, as in an NdcPoint. Insets hide the object, and the object hides walls. */
export function pointAt(
  state: ViewState,
  content: Content,
  pointer: NdcPoint,
  aspect: number,
  reach: number,
): Pointed | null {
  const walls = placeWallsRound(state, content, aspect);
  if (!walls) return null;
  const { frame, geometry } = walls;
  const view = toLocalView(frame, state);
  const sizeAt = (point: Vector3): number =>
    reach *
    tanHalfFov(view.scene) *
    view.camera.distance *
    (view.scene.orthographic ? 1 : Math.abs(project(view, point)[2]));
  const hit = hitWalls(walls, rayThrough(view, pointer));
  const found = hit && walls.areInsets ? null : findPointNear(state, content, pointer, aspect, reach);
  if (!found) return hit && pointAtWall(state, content, walls, hit, sizeAt(hit.point));
  const point = toLocal(frame, found);
  // A projection has lost the fourth coordinate, which both components depend on.
  const planes = !content.solid && content.cloud?.spec.project ? [] : [0, 1];
  const size = +toTrueSize(frame, sizeAt(point));
  return {
    frame,
    point,
    places: planes.map((k) => toComponent(geometry, k, point)),
    components: planes
      .flatMap((k) => listComponentsOf(sliceOf(state.scene), found, k))
      .map((each) => roundTo(size, each)),
    over: [],
  };
}

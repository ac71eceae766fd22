// What a scene asks about landing points, centres and dendrites.

import { InputError } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import type { Progress } from "../base/progress.ts";
import { frameOf } from "../dynamics/deep/depth.ts";
import { explainNoLanding, landRay } from "../dynamics/rays/landing.ts";
import { type Area, findNearest, findSimplest, identifyPoint } from "../dynamics/rays/simplest-point.ts";
import { findByAngle, type PointKind, type SpecialPoint } from "../dynamics/rays/special-point.ts";
import { RayTracer } from "../dynamics/rays/tracer.ts";
import { type Angle, classifyAngle, formatAngle } from "../math/angle.ts";
import { isComplex } from "../math/bicomplex.ts";
import { type Complex, ZERO } from "../math/complex.ts";
import { type ExactComplex, roundToPlaces } from "../math/decimal.ts";
import { asTrue, SMALLEST_RADIUS, toTrueSize } from "../math/frame.ts";
import { listExactComponents } from "../math/tricomplex.ts";
import { automaticCap } from "../plane/forward/iteration-cap.ts";
import { COPY_RADIUS } from "../plane/forward/small-copy.ts";
import { GridLocator, gridOfView } from "../plane/geometry/grid.ts";
import { longerSide, middleOf } from "../plane/geometry/view.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { unicriticalDegree } from "../system/map.ts";
import { exactPlanarC, moveView } from "./deep-view.ts";
import { placePicture } from "./place-picture.ts";
import { NO_RAYS, toRayPlane } from "./ray-plane.ts";
import { planarDynamics, toSystem } from "./specs.ts";

/** The preperiod and the period are the angle's, and null where the map has no rays. */
export interface RayInfo {
  readonly angle: string;
  readonly preperiod: number | null;
  readonly period: number | null;
  readonly point: Complex | null;
  readonly reason?: string;
}

/** Enough for a double of any landing point that is not 0. */
const PLACES = 30;

export function describeRays(scene: Scene, onProgress?: Progress): RayInfo[] {
  const dynamics = planarDynamics({ ...scene, component: scene.component ?? 1 });
  const plane = toRayPlane(dynamics, exactPlanarC(scene));
  return (scene.rays ?? []).map((each, k, all): RayInfo => {
    onProgress?.(k / all.length);
    const angle = formatAngle(each);
    if (!plane) return { angle, preperiod: null, period: null, point: null, reason: NO_RAYS };
    const unlanded = { angle, ...classifyAngle(each, plane.degree), point: null };
    if (plane.c && !isComplex(scene.c) && !scene.component)
      return { ...unlanded, reason: "a ray lies in one plane, so choose a component" };
    const ray = new RayTracer(plane, each);
    const [re, im] = landRay(ray, PLACES)?.point.map((part) => +roundToPlaces(part, PLACES)) ?? [];
    return re === undefined
      ? { ...unlanded, reason: `the ray ${explainNoLanding(ray)}` }
      : { ...unlanded, point: [re, im] };
  });
}

function findDegree(scene: Scene): number | null {
  return scene.set === "newton" ? null : unicriticalDegree(toSystem({ ...scene, set: "mandelbrot" }, ZERO));
}

function requireDegree(scene: Scene): number {
  const degree = findDegree(scene);
  if (degree) return degree;
  throw new InputError("centres and dendrites are found for zⁿ + c, under the scheme picard");
}

export interface FoundPoint {
  readonly point: SpecialPoint;
  /** That of a view which shows it. */
  readonly radius: number;
  readonly notes: readonly Note[];
}

const UNFINISHED: Note = {
  text: "the search reached its limit, so a simpler Misiurewicz point may be in view; zoom in to be sure",
};

function findDendrite(scene: Scene, onProgress?: Progress): FoundPoint {
  const degree = requireDegree(scene);
  const {
    dynamics,
    view: placed,
    orientation,
  } = placePicture({ ...scene, set: "mandelbrot", method: "escape" });
  const origin = asTrue(middleOf(placed));
  const frame = frameOf(dynamics) ?? { origin, depth: 0 };
  const view = moveView(frameOf(dynamics), frame, placed);
  const [wide, high] = [view[1] - view[0], view[3] - view[2]];
  // Its pixels are local units.
  const locator = new GridLocator(gridOfView(view, wide, high, orientation));
  const area: Area = {
    degree,
    frame,
    middle: middleOf(view),
    half: Math.hypot(wide, high) / 2,
    holds: ([x, y], margin) =>
      Math.abs(locator.column(x, y) - wide / 2) <= wide / 2 + margin &&
      Math.abs(locator.row(x, y) - high / 2) <= high / 2 + margin,
  };
  const cap = 20 * automaticCap(dynamics, gridOfView(placed, 1, 1));
  const { point, isCertain } = findSimplest(area, "misiurewicz", cap, onProgress);
  if (!point)
    throw new InputError(
      isCertain
        ? "no Misiurewicz point was found in view: move to the edge of the set, or to a filament"
        : "no Misiurewicz point was found before the search reached its limit: move to a filament, or zoom in on one",
    );
  const radius = Math.min(point.scale, +toTrueSize(frame, longerSide(view) / 2));
  return { point, radius, notes: isCertain ? [] : [UNFINISHED] };
}

/** The point that `angle` or `dendrite` asks for. */
export function findPoint(scene: Scene, onProgress?: Progress): FoundPoint {
  if (!scene.angle) return findDendrite(scene, onProgress);
  if (scene.dendrite)
    throw new InputError("an angle already says which point to find; give one or the other", "dendrite");
  const point = findByAngle(requireDegree(scene), scene.angle);
  return { point, radius: Math.max(SMALLEST_RADIUS, COPY_RADIUS * point.scale), notes: [] };
}

/** What a picker's handle is to snap to. `reach` is a few of its pixels. */
export type Snap = { readonly angle: Angle } | { kind: PointKind; from: ExactComplex; reach: number };

export function snapPoint(scene: Scene, snap: Snap): SpecialPoint {
  const degree = requireDegree(scene);
  const point =
    "angle" in snap ? findByAngle(degree, snap.angle) : findNearest(degree, snap.from, snap.kind, snap.reach);
  if (point) return point;
  throw new InputError("none was found near here");
}

/** What each component of c is, to the digits that it has. */
export function identifyConstant(scene: Scene): (SpecialPoint | null)[] {
  const degree = findDegree({ ...scene, z0: null });
  return listExactComponents(scene.c).map((c) => (degree ? identifyPoint(degree, c) : null));
}

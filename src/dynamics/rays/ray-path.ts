// A whole ray as a curve, down to where it lands.

import { memo } from "../../base/memo.ts";
import type { Angle } from "../../math/angle.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import { type Complex, div, mul, scale, sub, ZERO } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { explainNoLanding, type Landing, landRay } from "./landing.ts";
import { modulus, offsetOf, type RayPlane } from "./slope-orbit.ts";
import { type Knot, RayTracer } from "./tracer.ts";

export interface RayPath {
  /** Its inner end. The knots are offsets from it, so that they keep their digits at any depth. */
  readonly origin: ExactComplex;
  readonly knots: readonly Knot<Complex>[];
  /** Why it does not reach the set, where it does not. */
  readonly reason?: string;
}

/** No view of this radius or more can tell a ray that has slowed so far from one that has landed. */
const SHALLOW = 1e-5;
const SHALLOW_SPEED = 1e-9;
/** The depths to which a slow ray is followed for such a view, and for a smaller one. */
const [SHALLOW_DEPTH, FULL_DEPTH] = [200, 1000];
const LEAST_LAPS = 12;

/** Near a repelling point, each period of a ray is a smaller copy of the one before (Koenigs; Tan Lei). */
function repeatLastLap(knots: Knot<Complex>[], period: number, ratio: Complex, least: number): void {
  const { depth: last } = knots[knots.length - 1];
  const first = knots.findIndex(({ depth }) => depth > last - period);
  for (let k = first; modulus(knots[knots.length - 1].point) > least && k < first + 100_000; k++) {
    const { depth, point, velocity } = knots[k];
    knots.push({ depth: depth + period, point: mul(point, ratio), velocity: mul(velocity, ratio) });
  }
}

/** A ray comes to a parabolic point along a curve with a tangent there, so its direction is linear in its distance. */
function closeIn(knots: Knot<Complex>[], earlier: Complex, least: number): void {
  const { depth, point: end } = knots[knots.length - 1];
  const change = div(earlier, end);
  const bend = Math.atan2(change[1], change[0]) / (modulus(change) - 1);
  for (let k = 1, share = 0.7; share * modulus(end) > least; k++, share *= 0.7) {
    const turned = bend * (share - 1);
    const point = mul(end, scale([Math.cos(turned), Math.sin(turned)], share));
    knots.push({ depth: depth + k, point, velocity: mul(point, scale([1, bend * share], Math.log(0.7))) });
  }
}

function listKnots({ knots }: RayTracer, origin: ExactComplex): Knot<Complex>[] {
  const near = toDoubles(origin);
  return knots.map((knot) => {
    const offset = sub(toDoubles(knot.point), near);
    return { ...knot, point: modulus(offset) > 1e-6 ? offset : offsetOf(knot.point, origin) };
  });
}

function completePath(
  ray: RayTracer,
  { point: origin, ratio }: Landing,
  depth: number,
  least: number,
): RayPath {
  // A step costs as much as its depth, unless the ray is of a Julia set.
  const wanted = Math.max(
    LEAST_LAPS,
    Math.ceil((ray.plane.c ? 5 * depth : ray.places ? 0 : depth) / ray.period),
  );
  if (!ratio) ray.advanceTo(ray.depthAfter(wanted));
  const knots = listKnots(ray, origin);
  const laps = Math.floor((ray.last.depth - ray.preperiod) / ray.period);
  if (ratio) repeatLastLap(knots, ray.period, ratio, least);
  else closeIn(knots, offsetOf(ray.pointAfter(Math.floor(laps / 2)), origin), least);
  return { origin, knots };
}

/** `places` is 0 for a shallow view. */
const tracePath = memo((plane: RayPlane, angle: Angle, places: number): RayPath => {
  const ray = new RayTracer(plane, angle);
  const hasArrived = (): boolean => !ray.isStopped && ray.speed < SHALLOW_SPEED;
  if (!places) ray.advanceTo(SHALLOW_DEPTH, SHALLOW_SPEED);
  const landing = !places && hasArrived() ? null : landRay(ray, places);
  if (landing)
    return completePath(ray, landing, places ? FULL_DEPTH : SHALLOW_DEPTH, 10 ** -Math.min(305, places || 9));
  ray.advanceTo(FULL_DEPTH, places ? 10 ** -Math.min(places, 40) : SHALLOW_SPEED);
  const origin = ray.end ?? ray.last.point;
  const knots = listKnots(ray, origin);
  if (ray.end) {
    // It slows to no end before that, and the last stretch is straight.
    const [{ depth, point }] = knots.splice(-1);
    const velocity = scale(point, -1);
    knots.push({ depth, point, velocity: ZERO }, { depth: depth + 1, point: ZERO, velocity });
  }
  const isDone = !ray.end && ray.speed < (places ? 10 ** -places : SHALLOW_SPEED);
  return { origin, knots, reason: isDone ? undefined : explainNoLanding(ray) };
}, 128);

/** A ray that is exact enough for a view of some radius. One path serves a wide range of zooms. */
export const findRayPath = (plane: RayPlane, angle: Angle, radius: number): RayPath =>
  tracePath(plane, angle, radius >= SHALLOW ? 0 : 32 * Math.ceil((6 - Math.log10(radius)) / 32));

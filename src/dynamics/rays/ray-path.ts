// A whole ray as a curve, down to where it lands.

import { memo } from "../../base/memo.ts";
import type { Angle } from "../../math/angle.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import { type Complex, div, modulus, mul, scale, sub, ZERO } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { offsetOf } from "../deep/exact-orbit.ts";
import { explainNoLanding, type Landing, landRay } from "./landing.ts";
import type { RayPlane } from "./slope-orbit.ts";
import { type Knot, RayTracer } from "./tracer.ts";

export interface RayPath {
  /** Its inner end. The knots are offsets from it, so that they keep their digits at any depth. */
  readonly origin: ExactComplex;
  readonly knots: readonly Knot<Complex>[];
  /** Why it does not reach the set, where it does not. */
  readonly reason?: string;
}

/** How well a ray is followed. One that slows to `speed` has as good as landed; one that does not is followed to `depth`. */
interface Detail {
  readonly speed: number;
  readonly depth: number;
  /** Those of its landing point. */
  readonly places: number;
}

/** Few details serve all views, so that a zoom seldom traces a ray again. */
function chooseDetail(radius: number): Detail {
  if (radius >= 0.5) return { speed: 1e-6, depth: 64, places: 9 };
  if (radius >= 1e-5) return { speed: 1e-9, depth: 200, places: 9 };
  return {
    speed: 0,
    depth: FULL_DEPTH,
    places: Math.min(305, 32 * Math.ceil((6 - Math.log10(radius)) / 32)),
  };
}

const FULL_DEPTH = 1000;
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

function completePath(ray: RayTracer, { point: origin, ratio }: Landing, { depth, places }: Detail): RayPath {
  const least = 10 ** -places;
  // In a Julia set a deeper step costs no more, and with big integers it costs far more.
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

const tracePath = memo((plane: RayPlane, angle: Angle, detail: Detail): RayPath => {
  const ray = new RayTracer(plane, angle);
  if (detail.speed) ray.advanceTo(detail.depth, detail.speed);
  const landing = ray.speed < detail.speed ? null : landRay(ray, detail.places);
  if (landing) return completePath(ray, landing, detail);
  const speed = detail.speed || 10 ** -detail.places;
  ray.advanceTo(FULL_DEPTH, Math.max(speed, 1e-40));
  const origin = ray.end ?? ray.last.point;
  const knots = listKnots(ray, origin);
  if (ray.end) {
    // Its velocity grows without bound there, so the last stretch is drawn straight.
    const [{ depth, point }] = knots.splice(-1);
    const velocity = scale(point, -1);
    knots.push({ depth, point, velocity: ZERO }, { depth: depth + 1, point: ZERO, velocity });
  }
  const isDone = !ray.end && ray.speed < speed;
  return { origin, knots, reason: isDone ? undefined : explainNoLanding(ray) };
}, 128);

/** A ray that is exact enough for a view of some radius. */
export const findRayPath = (plane: RayPlane, angle: Angle, radius: number): RayPath =>
  tracePath(plane, angle, chooseDetail(radius));

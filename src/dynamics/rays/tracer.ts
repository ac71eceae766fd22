// Following an external ray inwards. At the depth t, Green's function is n^−t, so a step of the map takes 1 off it.

import { type Angle, classifyAngle } from "../../math/angle.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import {
  add,
  type Complex,
  distance,
  div,
  modulus,
  mul,
  ONE,
  scale,
  sub,
  turn,
  ZERO,
} from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { moveBack } from "../deep/exact-orbit.ts";
import { type RayPlane, SlopeOrbit } from "./slope-orbit.ts";

/** A point of a ray, and its derivative by the depth. */
export interface Knot<Point = ExactComplex> {
  readonly depth: number;
  readonly point: Point;
  readonly velocity: Complex;
}

/** Green's function where a ray starts, which is beyond every view. */
const OUTERMOST = 17;
/** A step's length in the hyperbolic metric of the outside. */
const STRIDE = 0.24;
const LEAST_STEP = 1e-9;
const DEEPEST = 100_000;
/** The steps of orbits that a ray may take in all. One with big integers counts as many. */
const MOST_WORK = 3e8;
const EXACT_WORK = 50;
/** A ray that moves less than this in a unit of depth is lost in the rounding of doubles. */
const LEAST_PLAIN_SPEED = 1e-10;

const TAU = 2 * Math.PI;
const wrap = (radians: number): number => radians - TAU * Math.round(radians / TAU);

/**
 * Follows an orbit out until Böttcher's coordinate is z itself, and returns the log of |z| there. From the first point
 * that is `seen` on, c turns each step by much less than a quarter.
 */
function runOut(orbit: SlopeOrbit, degree: number, cap: number, seen?: () => void): number | null {
  const size = Math.max(2, modulus(orbit.c));
  if (orbit.runTo(cap, (4 * size) ** (1 / degree)).steps >= cap) return null;
  for (; ; orbit.runTo(orbit.steps + 1)) {
    seen?.();
    const log = Math.log(modulus(orbit.z));
    if (!(degree * log < 30 + Math.log(size))) return log;
  }
}

export class RayTracer {
  readonly knots: Knot[];
  readonly plane: RayPlane;
  readonly preperiod: number;
  readonly period: number;
  /** The preimage of 0 that the ray has run into. */
  end: Complex | null = null;
  /** Whether it can be followed no farther. */
  isStopped = false;
  /** The decimal places that the last knot needs, or 0 where doubles will do. */
  places = 0;
  private readonly denominator: number;
  private readonly numerators: number[];
  /** In a dust, the depth of 0. Depths here leave out its fraction, so a ray can branch only at a whole one. */
  private readonly criticalDepth: number | null;
  private readonly phase: number;
  private readonly atWholeDepth = new Map<number, ExactComplex>();
  private step = 1;
  private work = 0;

  constructor(plane: RayPlane, angle: Angle) {
    const { degree, c } = plane;
    this.plane = plane;
    ({ preperiod: this.preperiod, period: this.period } = classifyAngle(angle, degree));
    [this.numerators, this.denominator] = [[angle[0]], angle[1]];
    const critical = new SlopeOrbit(plane, ZERO);
    const log = c && runOut(critical, degree, DEEPEST);
    this.criticalDepth = log ? critical.steps - Math.log(log) / Math.log(degree) : null;
    this.phase = (this.criticalDepth ?? 0) % 1;
    const depth = -Math.log(OUTERMOST) / Math.log(degree) - this.phase;
    const far = scale(turn((360 * angle[0]) / angle[1]), Math.exp(OUTERMOST));
    this.knots = [this.solve(depth, far) as Knot];
  }

  get last(): Knot {
    return this.knots[this.knots.length - 1];
  }

  get speed(): number {
    return modulus(this.last.velocity);
  }

  depthAfter(laps: number): number {
    return this.preperiod + laps * this.period;
  }

  /** Where the ray is after some of its periods, if it has come so far. */
  pointAfter(laps: number): ExactComplex {
    return this.atWholeDepth.get(this.depthAfter(laps)) as ExactComplex;
  }

  /** Whether it got to a whole depth. It stays where it has slowed to `leastSpeed`. */
  advanceTo(depth: number, leastSpeed = 0): boolean {
    while (this.last.depth < depth) {
      this.isStopped ||= this.work > MOST_WORK || this.last.depth > DEEPEST;
      if (this.isStopped || this.speed < leastSpeed) return false;
      const next = this.pullBack() ?? this.stride();
      if (!next) continue;
      this.knots.push(next);
      if (Number.isInteger(next.depth)) this.atWholeDepth.set(next.depth, next.point);
    }
    return true;
  }

  /** One step along the tangent, corrected. Where the ray bends too much it fails, and the next is shorter. */
  private stride(): Knot | null {
    const { degree } = this.plane;
    const { depth, point, velocity } = this.last;
    const longest = STRIDE / Math.log(degree) / Math.max(1, degree ** -(depth + this.phase) / 2);
    const whole = Math.floor(depth) + 1;
    const parts = Math.ceil((whole - depth) / Math.min(this.step, longest));
    const step = (whole - depth) / parts;
    const guess = moveBack(point, scale(velocity, -step), this.places);
    const { places } = this;
    const next = this.solve(parts === 1 ? whole : depth + step, guess, 0.5 * step * this.speed);
    if (next && distance(div(next.velocity, velocity), ONE) < 0.8) {
      this.step = 2 * Math.max(step, this.step / 2);
      return next;
    }
    [this.step, this.places] = [step / 2, places];
    if (step < LEAST_STEP) this.stop(whole);
    return null;
  }

  private stop(whole: number): void {
    this.isStopped = true;
    if (this.criticalDepth === null || whole - this.last.depth > 1e-4) return;
    const steps = Math.round(whole + this.phase - this.criticalDepth);
    let point = toDoubles(this.last.point);
    for (let round = 0; round < 30; round++) {
      const { z, slope } = new SlopeOrbit(this.plane, point).runTo(steps);
      point = sub(point, div(z, slope));
    }
    if (steps >= 0 && Number.isFinite(point[0] + point[1])) this.end = point;
  }

  /** The ray's angle after some steps of the map, in radians. */
  private angleAfter(steps: number): number {
    const { numerators, denominator, plane } = this;
    while (numerators.length <= steps)
      numerators.push((numerators[numerators.length - 1] * plane.degree) % denominator);
    return (TAU * numerators[steps]) / denominator;
  }

  /** Newton's method on the log of Böttcher's coordinate, which is nearly linear where the coordinate is not. */
  private solve(depth: number, guess: ExactComplex, reach = Infinity): Knot | null {
    const { degree } = this.plane;
    let point = guess;
    for (let round = 0, moved = 0; round < 8 && moved <= reach; round++) {
      const orbit = new SlopeOrbit(this.plane, point, this.places);
      let turned = 0;
      const log = runOut(orbit, degree, Math.max(0, depth) + 12, () => {
        const error = Math.atan2(orbit.y, orbit.x) - this.angleAfter(orbit.steps);
        turned = degree * turned + wrap(error - degree * turned);
      });
      this.work += (orbit.steps + 30) * (degree - 1) * (this.places ? EXACT_WORK : 1);
      if (log === null) return null;
      const wanted = degree ** (orbit.steps - depth - this.phase);
      const unit = div(orbit.z, orbit.slope);
      const error: Complex = [log - wanted, turned];
      const correction = mul(error, unit);
      moved += modulus(correction);
      if (!Number.isFinite(moved)) return null;
      point = moveBack(point, correction, this.places);
      if (modulus(error) > 1e-3 * Math.min(wanted, reach / modulus(unit))) continue;
      const velocity = scale(unit, -wanted * Math.log(degree));
      const resolution = (modulus(velocity) * orbit.leastSlope) / Math.max(1, modulus(orbit.c));
      this.places = resolution > LEAST_PLAIN_SPEED ? 0 : Math.ceil(12 - Math.log10(resolution || 1e-300));
      return { depth, point, velocity };
    }
    return null;
  }

  /**
   * Near a cycle that hardly repels, a ray of a Julia set creeps along a line. A whole period is then one step: the
   * preimage of the last point, at a cost that does not grow with the depth.
   */
  private pullBack(): Knot | null {
    const { plane, preperiod, period } = this;
    const { depth } = this.last;
    const from = toDoubles(this.last.point);
    const laps = (depth - preperiod) / period;
    if (!plane.c || !Number.isInteger(laps) || laps < 8 || this.speed < 1e-13) return null;
    const { z: target, slope } = new SlopeOrbit(plane, from).runTo(preperiod);
    const before = sub(from, toDoubles(this.pointAfter(laps - 1)));
    let chord = before;
    for (let round = 0; round < 3; round++) {
      const orbit = new SlopeOrbit(plane, add(from, chord)).runTo(preperiod + period);
      if (!(distance(div(orbit.slope, slope), ONE) < 0.05)) return null;
      chord = sub(chord, div(sub(orbit.z, target), orbit.slope));
    }
    if (!(distance(div(chord, before), ONE) < 0.2)) return null;
    return { depth: depth + period, point: add(from, chord), velocity: scale(chord, 1 / period) };
  }
}

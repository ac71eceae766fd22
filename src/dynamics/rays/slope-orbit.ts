import { toDoubles } from "../../math/bicomplex.ts";
import type { Complex } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { writePower } from "../../math/write-power.ts";
import { bitsFor, ExactOrbit } from "../deep/exact-orbit.ts";

/** A plane of zⁿ + c: that of a Julia set, or where c is null, that of the Mandelbrot set. */
export interface RayPlane {
  readonly degree: number;
  readonly c: ExactComplex | null;
}

/** zⁿ⁻¹ for the step in hand. */
const lower = new Float64Array(2);

/** The orbit of a point of the plane, which in the Mandelbrot set is c itself, and its derivative by that point. */
export class SlopeOrbit {
  x: number;
  y: number;
  dx = 1;
  dy = 0;
  steps = 0;
  /** The least that the derivative has been. Rounding at that step moves the point by so many times more. */
  leastSlope = 1;
  readonly c: Complex;
  private readonly degree: number;
  private readonly byC: number;
  private readonly exact: ExactOrbit | null;

  /** It is followed in doubles where `places` is 0. */
  constructor({ degree, c }: RayPlane, point: ExactComplex, places = 0) {
    [this.x, this.y] = toDoubles(point);
    this.c = toDoubles(c ?? point);
    this.degree = degree;
    this.byC = c ? 0 : 1;
    this.exact = places ? new ExactOrbit(degree, c ?? point, point, bitsFor(places)) : null;
  }

  get z(): Complex {
    return [this.x, this.y];
  }

  get slope(): Complex {
    return [this.dx, this.dy];
  }

  /** Goes on to a step, or until it is past a radius. */
  runTo(last: number, radius = Infinity): this {
    const { degree, byC, exact } = this;
    const [cx, cy] = this.c;
    let { x, y, dx, dy, steps, leastSlope } = this;
    for (; steps < last && x * x + y * y <= radius * radius; steps++) {
      let px = x;
      let py = y;
      if (degree > 2) {
        writePower(x, y, degree - 1, lower);
        px = lower[0];
        py = lower[1];
      }
      const slopeRe = degree * (px * dx - py * dy) + byC;
      dy = degree * (px * dy + py * dx);
      dx = slopeRe;
      const slope = Math.abs(dx) + Math.abs(dy);
      if (slope < leastSlope) leastSlope = slope;
      if (exact) {
        exact.step();
        x = exact.numbers.toNumber(exact.x);
        y = exact.numbers.toNumber(exact.y);
      } else {
        const re = px * x - py * y + cx;
        y = px * y + py * x + cy;
        x = re;
      }
    }
    this.x = x;
    this.y = y;
    this.dx = dx;
    this.dy = dy;
    this.steps = steps;
    this.leastSlope = leastSlope;
    return this;
  }
}

import {
  abs,
  add,
  type Complex,
  distance,
  div,
  mul,
  ONE,
  power,
  root,
  rootsOfUnity,
  scale,
  sqrt,
  sub,
  ZERO,
} from "../../math/complex.ts";
import { evaluateSeries, raiseSeries } from "../../math/series.ts";

/** A point in the coordinate, with w′ and w″/w′. */
export interface FatouPoint {
  readonly petal: number;
  readonly w: Complex;
  readonly slope: Complex;
  readonly bend: Complex;
}

/** The principal logarithm in plain arithmetic, so that engines agree on it. */
function log(z: Complex): Complex {
  let [near, factor] = [z, 2];
  for (; distance(near, ONE) > 0.1 && factor < 1e6; factor *= 2) near = sqrt(near);
  const t = div(sub(near, ONE), add(near, ONE));
  const square = mul(t, t);
  let sum = ZERO;
  for (let n = 11; n > 0; n -= 2) sum = add(mul(sum, square), [1 / n, 0]);
  return scale(mul(sum, t), factor);
}

/** The coefficients of w′ = Σ cⱼ·uʲ⁻ᵏ⁻¹ that solve Abel's equation w(F(u)) = w(u) + 1, where F(u) = u·(1 + growth(u)). */
function solveAbel(growth: Complex[], petals: number): Complex[] {
  const rest = growth.slice(petals).map((_, n) => (n ? ZERO : ONE));
  return rest.map((_, j) => {
    const change = raiseSeries(growth.slice(0, growth.length - j), j - petals).slice(petals);
    const coefficient = div(rest[j], change[0]);
    for (const [n, term] of change.entries()) rest[j + n] = sub(rest[j + n], mul(coefficient, term));
    return coefficient;
  });
}

/**
 * The coordinate w in which a map with a parabolic fixed point is w + 1. With k petals it is −1/ξᵏ + β·ln u, where u
 * is the offset from the point and ξ a power series in u, each turned so that the petal's repelling direction is
 * positive. The series diverges, so it serves only close to the point.
 */
export class FatouCoordinate {
  readonly centre: Complex;
  readonly petals: number;
  /** The length in the plane of a unit of ξ, at the point. */
  readonly unit: number;
  private readonly size: number;
  private readonly series: Complex[];
  private readonly beta: Complex;
  private readonly directions: Complex[];

  /** `growth` is the series of F(u)/u − 1, with u = (z − centre)/size. Its first term is that of uᵏ. */
  constructor(centre: Complex, size: number, growth: Complex[], petals: number) {
    const slopes = solveAbel(growth, petals);
    const lead = scale(slopes[0], 1 / petals);
    const poles = slopes.map((c, j) => (j === petals ? ZERO : div(scale(c, 1 / (petals - j)), lead)));
    const factor = raiseSeries(poles, -1 / petals).map((term, n) => (n ? scale(term, -1 / petals) : ONE));
    const first = root(lead, petals);
    this.centre = centre;
    this.petals = petals;
    this.unit = size * abs(first);
    this.size = size;
    this.series = [ZERO, ...factor];
    this.beta = slopes[petals];
    this.directions = rootsOfUnity(petals).map((turn) => mul(first, turn));
  }

  private offsetOf = (z: Complex): Complex => scale(sub(z, this.centre), 1 / this.size);

  private straighten(u: Complex): Complex[] {
    const radius = abs(u);
    const terms = radius < 1e-3 ? 8 : radius < 0.03 ? 16 : Infinity;
    return evaluateSeries(this.series, Math.min(terms, this.series.length), u);
  }

  /** |ξ|, which unlike w stays finite at the point. */
  radiusOf(z: Complex): number {
    return (abs(this.straighten(this.offsetOf(z))[0]) * this.size) / this.unit;
  }

  /** A point in the coordinate of one repelling petal: by default the nearest. */
  locate(z: Complex, inPetal?: number): FatouPoint {
    const { petals, beta, directions, size } = this;
    const u = this.offsetOf(z);
    const [value, first, second] = this.straighten(u);
    const gaps = directions.map((direction) => -(direction[0] * value[0] + direction[1] * value[1]));
    const petal = inPetal ?? gaps.indexOf(Math.min(...gaps));
    const direction = directions[Math.max(0, petal)];
    const pole = power(div(direction, value), petals);
    const rate = div(first, value);
    const slope = add(scale(mul(pole, rate), petals), div(beta, u));
    const curve = mul(scale(pole, petals), sub(div(second, value), scale(mul(rate, rate), petals + 1)));
    return {
      petal,
      w: sub(mul(beta, log(div(u, direction))), pole),
      slope: scale(slope, 1 / size),
      bend: div(sub(curve, div(beta, mul(u, u))), scale(slope, size)),
    };
  }

  /** The point of a repelling petal that has this w, by Newton's method. */
  place(petal: number, w: Complex): Complex {
    const direction = this.directions[petal];
    const aim = (logarithm: Complex): Complex =>
      div(direction, root(sub(mul(this.beta, logarithm), w), this.petals));
    let u = aim(ZERO);
    for (let pass = 0, move = Infinity; pass < 40 && move > 1e-15; pass++) {
      const [value, slope] = this.straighten(u);
      const step = div(sub(value, aim(log(div(u, direction)))), slope);
      u = sub(u, step);
      move = abs(step);
    }
    return add(this.centre, scale(u, this.size));
  }
}

import type { Arithmetic } from "./operations.ts";
import { realFunctions } from "./real-functions.ts";

/** The handles of a complex number's parts. */
export type Pair = readonly [re: number, im: number];

/** Farther from the real axis, the tangent is ±i to the last bit. */
const FLAT_TANGENT = 300;
/** Farther from the real axis, a secant is 0 but for 10⁻³⁰⁴, and the cosine would soon overflow. */
const FLAT_SECANT = 700;
/** Farther from 0, atanh is ±iπ/2 to the last bit, and a square would soon overflow. */
const FLAT_ATANH = 1e150;

/** Principal values. On the negative real axis, roots and logarithms take the upper side of the cut. */
export function complexFunctions(arithmetic: Arithmetic) {
  const { of, apply } = arithmetic;
  const real = realFunctions(arithmetic);
  const { add, sub, mul, div, less, negate, select } = real;

  const constant = (re: number, im = 0): Pair => [of(re), of(im)];
  const plus = (a: Pair, b: Pair): Pair => [add(a[0], b[0]), add(a[1], b[1])];
  const minus = (a: Pair, b: Pair): Pair => [sub(a[0], b[0]), sub(a[1], b[1])];
  const times = (a: Pair, b: Pair): Pair => [
    sub(mul(a[0], b[0]), mul(a[1], b[1])),
    add(mul(a[0], b[1]), mul(a[1], b[0])),
  ];
  const scale = (a: Pair, factor: number): Pair => [mul(a[0], factor), mul(a[1], factor)];
  const conj = (a: Pair): Pair => [a[0], negate(a[1])];
  const norm = (a: Pair): number => add(mul(a[0], a[0]), mul(a[1], a[1]));
  const choose = (condition: number, a: Pair, b: Pair): Pair => [
    select(condition, a[0], b[0]),
    select(condition, a[1], b[1]),
  ];
  const size = (a: Pair): number => add(apply("abs", a[0]), apply("abs", a[1]));
  const isZero = (a: Pair): number => less(size(a), of(Number.MIN_VALUE));

  /** a = unit·2ᵖᵒʷᵉʳ, so that the unit's norm neither overflows nor underflows. */
  function normalise(a: Pair): { unit: Pair; power: number; shrink: number } {
    const power = real.clamp(apply("exponent", size(a)), 1022);
    const shrink = apply("pow2", negate(power));
    return { unit: scale(a, shrink), power, shrink };
  }

  function abs(a: Pair): number {
    if (a[1] === of(0)) return apply("abs", a[0]);
    const { unit, power } = normalise(a);
    return mul(apply("sqrt", norm(unit)), apply("pow2", power));
  }

  function reciprocal(a: Pair): Pair {
    // The difference is 0, or NaN for an infinite norm, whose reciprocal would pass for 0.
    if (arithmetic.isModerate) return scale(conj(a), add(div(of(1), norm(a)), sub(norm(a), norm(a))));
    const { unit, shrink } = normalise(a);
    return scale(conj(unit), div(shrink, norm(unit)));
  }

  function sqrt(a: Pair): Pair {
    const large = apply("sqrt", mul(of(0.5), add(abs(a), apply("abs", a[0]))));
    const small = div(apply("abs", a[1]), real.max(add(large, large), of(1e-300)));
    const [re, im] = choose(less(a[0], of(0)), [small, large], [large, small]);
    return [re, select(less(a[1], of(0)), negate(im), im)];
  }

  function exp([x, y]: Pair): Pair {
    const [sin, cos] = real.sinCos(y);
    return scale([cos, sin], real.exponentials(x).exp);
  }

  function log(a: Pair): Pair {
    const { unit, power } = normalise(a);
    const value: Pair = [mul(of(0.5), real.log(norm(unit), add(power, power))), real.atan2(unit[1], unit[0])];
    return choose(isZero(a), constant(Number.NaN), value);
  }

  function sinCos([x, y]: Pair): [sin: Pair, cos: Pair] {
    const [[sin, cos], { sinh, cosh }] = [real.sinCos(x), real.exponentials(y)];
    return [
      [mul(sin, cosh), mul(cos, sinh)],
      [mul(cos, cosh), negate(mul(sin, sinh))],
    ];
  }

  function tan([x, y]: Pair): Pair {
    const [[sin, cos], { sinh, cosh }] = [real.sinCos(x), real.exponentials(real.clamp(y, FLAT_TANGENT))];
    return scale([mul(sin, cos), mul(sinh, cosh)], div(of(1), norm([cos, sinh])));
  }

  function cscSec([x, y]: Pair): Pair[] {
    return sinCos([x, real.clamp(y, FLAT_SECANT)]).map(reciprocal);
  }

  function realAsinh(x: number): number {
    const size = apply("abs", x);
    const value = real.log1p(add(size, mul(size, div(size, add(of(1), abs([of(1), size]))))));
    return select(less(x, of(0)), negate(value), value);
  }

  /** From two square roots, so that nothing cancels (Kahan, 1987). `root` is √(1 − a²), on the same branch. */
  function asinAcos(a: Pair): { asin: Pair; acos: Pair; root: Pair } {
    const [below, above] = [sqrt(minus(constant(1), a)), sqrt(plus(constant(1), a))];
    const root = times(below, above);
    const im = realAsinh(times(conj(below), above)[1]);
    return {
      asin: [real.atan2(a[0], root[0]), im],
      acos: [mul(of(2), real.atan2(below[0], above[0])), negate(im)],
      root,
    };
  }

  /** `root` is √(a² − 1), on the same branch. */
  function acosh(a: Pair): { value: Pair; root: Pair } {
    const [below, above] = [sqrt(minus(a, constant(1))), sqrt(plus(a, constant(1)))];
    return {
      value: [realAsinh(times(conj(below), above)[0]), mul(of(2), real.atan2(below[1], above[0]))],
      root: times(below, above),
    };
  }

  /** It is odd, and is worked out in the left half-plane, where the logarithm's argument is at least 1. */
  function atanh(a: Pair): Pair {
    const sign = select(less(of(0), a[0]), of(-1), of(1));
    const [x, y] = scale(a, sign).map((part) => real.clamp(part, FLAT_ATANH));
    const gap = add(of(1), x);
    const re = real.log1p(div(mul(of(-4), x), norm([gap, y])));
    const im = real.atan2(add(y, y), sub(mul(gap, sub(of(1), x)), mul(y, y)));
    return scale([mul(of(-0.25), re), mul(of(0.5), im)], sign);
  }

  return {
    constant,
    plus,
    minus,
    times,
    scale,
    conj,
    norm,
    choose,
    isZero,
    less,
    abs,
    reciprocal,
    sqrt,
    exp,
    log,
    sinCos,
    tan,
    cscSec,
    asinAcos,
    acosh,
    atanh,
  };
}

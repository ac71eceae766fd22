// Sine, exponential, logarithm and arctangent without branches: a reduction of the range (Cody and Waite, 1980),
// then a polynomial. WebAssembly has none of them, and JavaScript's differ between engines.
import type { Arithmetic, Operation } from "./operations.ts";

/** Each sums to its constant. The leading parts are short, so their whole multiples are exact. */
const PI_PARTS = [3.1415926218032837, 3.1786509424591713e-8, 1.2246467991473532e-16];
const LN2_PARTS = [0.6931471803691238, 1.9082149292705877e-10];
/** Past this, even half the exponential overflows. */
const LARGEST_EXPONENT = 710.6;

// In powers of x²: Taylor series, economised by Chebyshev polynomials to about a unit of rounding over their ranges.
const SIN = [
  1, -0.16666666666666666, 0.008333333333333316, -0.00019841269841254893, 2.7557319219141012e-6,
  -2.505210761413159e-8, 1.605897712487885e-10, -7.643964258046905e-13, 2.731368945932043e-15,
];
const COS = [
  1, -0.5, 0.04166666666666633, -0.001388888888886056, 2.480158729240474e-5, -2.7557317761965877e-7,
  2.0876630516342764e-9, -1.1464678572086615e-11, 4.627533810591563e-14,
];
const SINH = [
  1, 0.16666666666666669, 0.008333333333330055, 0.0001984126986308902, 2.7557268405281184e-6,
  2.5100411415645547e-8,
];
const COSH = [
  1, 0.5000000000000001, 0.04166666666662403, 0.0013888888917260001, 2.4801521224471185e-5,
  2.762012228950446e-7,
];
const ATAN = [
  1, -0.33333333333333237, 0.199999999997613, -0.1428571418892312, 0.11111096371840587, -0.09089837579666368,
  0.07652117766067945, -0.05909696080331122,
];
const ATANH = [
  1, 0.3333333333333335, 0.19999999999948842, 0.14285714313385184, 0.11111105504417156, 0.09091449039920253,
  0.07665715027870976, 0.0730999496070508,
];

export function realFunctions({ of, apply }: Arithmetic) {
  const [add, sub, mul, div, min, max, less] = (
    ["add", "sub", "mul", "div", "min", "max", "less"] satisfies Operation[]
  ).map((op) => (a: number, b: number) => apply(op, a, b));
  const negate = (x: number): number => sub(of(0), x);
  const select = (condition: number, then: number, otherwise: number): number =>
    apply("select", then, otherwise, condition);
  const clamp = (x: number, limit: number): number => max(min(x, of(limit)), of(-limit));
  const round = (x: number): number => apply("floor", add(x, of(0.5)));
  const reduce = (x: number, multiple: number, parts: number[]): number =>
    parts.reduce((rest, part) => sub(rest, mul(multiple, of(part))), x);

  const even = (coefficients: number[], x: number): number =>
    coefficients.map(of).reduceRight((sum, coefficient) => add(mul(sum, mul(x, x)), coefficient));
  const odd = (coefficients: number[], x: number): number => mul(x, even(coefficients, x));

  function sinCos(x: number): [sin: number, cos: number] {
    const halfTurns = round(mul(x, of(1 / Math.PI)));
    // Past 2⁵³ the remainder means nothing, but the results must stay bounded.
    const rest = clamp(reduce(x, halfTurns, PI_PARTS), 1.6);
    const turns = mul(halfTurns, of(0.5));
    const sign = sub(of(1), mul(sub(turns, apply("floor", turns)), of(4)));
    return [mul(sign, odd(SIN, rest)), mul(sign, even(COS, rest))];
  }

  /** From x = k·ln 2 + r. A program keeps only the results that it uses. */
  function exponentials(x: number): { exp: number; sinh: number; cosh: number } {
    const bounded = clamp(x, LARGEST_EXPONENT);
    const k = round(mul(bounded, of(Math.LOG2E)));
    const r = reduce(bounded, k, LN2_PARTS);
    const [sinh, cosh] = [odd(SINH, r), even(COSH, r)];
    const [up, down] = [sub(k, of(1)), sub(of(-1), k)].map((power) => apply("pow2", max(power, of(-1023))));
    const [sum, difference] = [add(up, down), sub(up, down)];
    return {
      exp: mul(up, mul(of(2), add(cosh, sinh))),
      sinh: add(mul(difference, cosh), mul(sum, sinh)),
      cosh: add(mul(sum, cosh), mul(difference, sinh)),
    };
  }

  /** ln(x·2ᵖᵒʷᵉʳ), for a positive x of moderate size. */
  function log(x: number, power: number): number {
    const k = apply("exponent", mul(x, of(Math.SQRT2)));
    const near1 = mul(x, apply("pow2", negate(k)));
    const ratio = div(sub(near1, of(1)), add(near1, of(1)));
    return add(mul(add(k, power), of(Math.LN2)), mul(of(2), odd(ATANH, ratio)));
  }

  /** ln(1 + x) for x ≥ 0. The second term restores what the sum rounded away. */
  function log1p(x: number): number {
    const sum = add(of(1), x);
    return add(log(sum, of(0)), div(sub(x, sub(sum, of(1))), sum));
  }

  /** In (−π, π], whatever the sign of a zero. */
  function atan2(y: number, x: number): number {
    const [across, along] = [apply("abs", y), apply("abs", x)];
    const [small, large] = [min(across, along), max(across, along)];
    // The nearest of the angles 0, π/8 and π/4 is split off.
    const [isLow, isMiddle] = [0.1989, 0.6682].map((slope) => less(small, mul(of(slope), large)));
    const pick = (middle: number, high: number): number =>
      select(isLow, of(0), select(isMiddle, of(middle), of(high)));
    const slope = pick(0.41421356237309503, 1);
    const rest = div(sub(small, mul(slope, large)), add(large, mul(slope, small)));
    const octant = add(pick(Math.PI / 8, Math.PI / 4), odd(ATAN, rest));
    const quadrant = select(less(along, across), sub(of(Math.PI / 2), octant), octant);
    const half = select(less(x, of(0)), sub(of(Math.PI), quadrant), quadrant);
    return select(less(y, of(0)), negate(half), half);
  }

  return {
    add,
    sub,
    mul,
    div,
    min,
    max,
    less,
    negate,
    select,
    clamp,
    sinCos,
    exponentials,
    log,
    log1p,
    atan2,
  };
}

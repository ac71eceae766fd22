// Forward-mode automatic differentiation: the language's operators on truncated Taylor series.
import { complexFunctions, type Pair } from "./complex-functions.ts";
import type { Arithmetic } from "./operations.ts";
import type { FunctionName, Sign } from "./syntax.ts";

/**
 * A value, then up to two Taylor coefficients in a real parameter. That gives `conj`, `abs`, `re` and `im`
 * a derivative too: the one along the direction in which the first jet points.
 */
export type Jet = readonly Pair[];
export type Operator = Sign | FunctionName;

export function jetAlgebra(arithmetic: Arithmetic, order: number) {
  const { of } = arithmetic;
  const complex = complexFunctions(arithmetic);
  const { constant, plus, minus, times, scale, choose, isZero } = complex;
  const [ZERO, ONE] = [constant(0), constant(1)];

  const jet = (...terms: Pair[]): Jet => Array.from({ length: order + 1 }, (_, k) => terms[k] ?? ZERO);
  const product = (a: Jet, b: Jet): Jet =>
    a.map((_, k) =>
      a
        .slice(0, k + 1)
        .map((term, i) => times(term, b[k - i]))
        .reduce(plus),
    );

  /** For a whole n from 1. */
  function power(base: Jet, n: number): Jet {
    if (n === 1) return base;
    const half = power(base, n >> 1);
    return n % 2 ? product(product(half, half), base) : product(half, half);
  }

  /** The chain rule, given a function's value and first two derivatives at a[0]. */
  function compose([, first = ZERO, second = ZERO]: Jet, value: Pair, slope: Pair, bend: Pair): Jet {
    return jet(
      value,
      times(slope, first),
      plus(times(slope, second), times(scale(bend, of(0.5)), times(first, first))),
    );
  }

  /** Derivatives count as 0 at a branch point, since Mandelbrot orbits start there. */
  const inverseOrZero = (a: Pair): Pair => choose(isZero(a), ZERO, complex.reciprocal(a));
  const negative = (a: Pair): Pair => minus(ZERO, a);
  const turnLeft = (a: Jet): Jet => a.map((term) => times(term, constant(0, 1)));
  const turnRight = (a: Jet): Jet => a.map((term) => times(term, constant(0, -1)));
  const pick = (condition: number, a: Jet, b: Jet): Jet => a.map((term, k) => choose(condition, term, b[k]));

  const operators: Record<Operator, (a: Jet, b: Jet) => Jet> = {
    "+": (a, b) => a.map((term, k) => plus(term, b[k])),
    "-": (a, b) => a.map((term, k) => minus(term, b[k])),
    "*": product,
    "/"(a, b) {
      const inverse = complex.reciprocal(b[0]);
      const square = times(inverse, inverse);
      return product(a, compose(b, inverse, negative(square), scale(times(square, inverse), of(2))));
    },
    "^"(a, b) {
      const ofZero = choose(
        complex.less(of(0), b[0][0]),
        ZERO,
        choose(isZero(b[0]), ONE, constant(Number.NaN)),
      );
      return pick(isZero(a[0]), jet(ofZero), call("exp", product(b, call("log", a))));
    },
    sin(a) {
      const [sin, cos] = complex.sinCos(a[0]);
      return compose(a, sin, cos, negative(sin));
    },
    cos(a) {
      const [sin, cos] = complex.sinCos(a[0]);
      return compose(a, cos, negative(sin), negative(cos));
    },
    tan(a) {
      const tan = complex.tan(a[0]);
      const slope = plus(ONE, times(tan, tan));
      return compose(a, tan, slope, scale(times(tan, slope), of(2)));
    },
    sinh: (a) => turnRight(call("sin", turnLeft(a))),
    cosh: (a) => call("cos", turnLeft(a)),
    tanh: (a) => turnRight(call("tan", turnLeft(a))),
    exp(a) {
      const exp = complex.exp(a[0]);
      return compose(a, exp, exp, exp);
    },
    log(a) {
      const inverse = complex.reciprocal(a[0]);
      return compose(a, complex.log(a[0]), inverse, negative(times(inverse, inverse)));
    },
    sqrt(a) {
      const root = complex.sqrt(a[0]);
      const slope = scale(inverseOrZero(root), of(0.5));
      return compose(a, root, slope, scale(times(slope, times(slope, slope)), of(-2)));
    },
    conj: (a) => a.map(complex.conj),
    abs(a) {
      const modulus: Pair = [complex.abs(a[0]), of(0)];
      const slope = scale(inverseOrZero(modulus), of(0.5));
      const square = call("re", product(a, call("conj", a)));
      return compose(square, modulus, slope, scale(times(slope, times(slope, slope)), of(-2)));
    },
    re: (a) => a.map((term) => [term[0], of(0)]),
    im: (a) => a.map((term) => [term[1], of(0)]),
    max: (a, b) => pick(complex.less(a[0][0], b[0][0]), b, a),
    min: (a, b) => pick(complex.less(b[0][0], a[0][0]), b, a),
  };
  const call = (op: Operator, a: Jet, b = a): Jet => operators[op](a, b);

  return { complex, jet, power, call };
}

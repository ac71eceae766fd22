// Forward-mode automatic differentiation: the language's operators on truncated Taylor series.
import { raise } from "../math/raise.ts";
import { complexFunctions, type Pair } from "./complex-functions.ts";
import type { FunctionName } from "./functions.ts";
import type { Arithmetic } from "./operations.ts";
import type { Sign } from "./syntax.ts";

/**
 * A value, then up to two Taylor coefficients in a real parameter. That gives `conj`, `abs`, `arg`, `re` and
 * `im` a derivative too: the one along the direction in which the first jet points.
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

  const power = (base: Jet, n: number): Jet => raise(base, n, product);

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
  const cube = (a: Pair): Pair => times(a, times(a, a));
  const ofReciprocal = (op: Operator) => (a: Jet) => call(op, call("/", jet(ONE), a));
  const logTo = (ln: number) => (a: Jet) => call("log", a).map((term) => scale(term, of(1 / ln)));

  /** The secant or the cosecant, given its value and its logarithmic derivative. */
  const secant = (a: Jet, value: Pair, rate: Pair): Jet =>
    compose(a, value, times(value, rate), times(value, plus(ONE, scale(times(rate, rate), of(2)))));

  function arcsine(a: Jet, op: "asin" | "acos"): Jet {
    const values = complex.asinAcos(a[0]);
    const slope = scale(inverseOrZero(values.root), of(op === "asin" ? 1 : -1));
    return compose(a, values[op], slope, times(a[0], cube(slope)));
  }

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
    cot(a) {
      const cot = complex.reciprocal(complex.tan(a[0]));
      const slope = negative(plus(ONE, times(cot, cot)));
      return compose(a, cot, slope, scale(times(cot, slope), of(-2)));
    },
    sec: (a) => secant(a, complex.cscSec(a[0])[1], complex.tan(a[0])),
    csc: (a) => secant(a, complex.cscSec(a[0])[0], negative(complex.reciprocal(complex.tan(a[0])))),
    sinh: (a) => turnRight(call("sin", turnLeft(a))),
    cosh: (a) => call("cos", turnLeft(a)),
    tanh: (a) => turnRight(call("tan", turnLeft(a))),
    coth: (a) => turnLeft(call("cot", turnLeft(a))),
    sech: (a) => call("sec", turnLeft(a)),
    csch: (a) => turnLeft(call("csc", turnLeft(a))),
    asin: (a) => arcsine(a, "asin"),
    acos: (a) => arcsine(a, "acos"),
    atan: (a) => turnRight(call("atanh", turnLeft(a))),
    acot: (a) => pick(isZero(a[0]), call("-", jet(constant(Math.PI / 2)), a), ofReciprocal("atan")(a)),
    asec: ofReciprocal("acos"),
    acsc: ofReciprocal("asin"),
    asinh: (a) => turnRight(call("asin", turnLeft(a))),
    acosh(a) {
      const { value, root } = complex.acosh(a[0]);
      const slope = inverseOrZero(root);
      return compose(a, value, slope, negative(times(a[0], cube(slope))));
    },
    atanh(a) {
      const slope = complex.reciprocal(times(minus(ONE, a[0]), plus(ONE, a[0])));
      return compose(a, complex.atanh(a[0]), slope, scale(times(a[0], times(slope, slope)), of(2)));
    },
    acoth: (a) => turnLeft(call("acot", turnLeft(a))),
    asech: ofReciprocal("acosh"),
    acsch: ofReciprocal("asinh"),
    exp(a) {
      const exp = complex.exp(a[0]);
      return compose(a, exp, exp, exp);
    },
    log(a) {
      const inverse = complex.reciprocal(a[0]);
      return compose(a, complex.log(a[0]), inverse, negative(times(inverse, inverse)));
    },
    log2: logTo(Math.LN2),
    log10: logTo(Math.LN10),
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
    arg: (a) => pick(isZero(a[0]), jet(), call("im", call("log", a))),
    re: (a) => a.map((term) => [term[0], of(0)]),
    im: (a) => a.map((term) => [term[1], of(0)]),
    max: (a, b) => pick(complex.less(a[0][0], b[0][0]), b, a),
    min: (a, b) => pick(complex.less(b[0][0], a[0][0]), b, a),
  };
  const call = (op: Operator, a: Jet, b = a): Jet => operators[op](a, b);

  return { complex, jet, power, call };
}

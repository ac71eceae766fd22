// The functions of the language, and the names that they go by.

const words = <const T extends string>(...names: T[]): readonly T[] => names;

/** No constant may have one of these names. Each takes one argument, except `max` and `min`. */
export const RESERVED_FUNCTIONS = words(
  ...words("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "log", "sqrt"),
  ...words("conj", "abs", "re", "im", "max", "min"),
);

export const FUNCTIONS = words(
  ...RESERVED_FUNCTIONS,
  ...words("cot", "sec", "csc", "coth", "sech", "csch", "arg", "log2", "log10"),
  ...words("asin", "acos", "atan", "acot", "asec", "acsc"),
  ...words("asinh", "acosh", "atanh", "acoth", "asech", "acsch"),
);
export type FunctionName = (typeof FUNCTIONS)[number];

export const isFunction = (name: string): name is FunctionName => FUNCTIONS.some((known) => known === name);

/** The parser writes these out in operators, so that `sqr(z) + c` is known as a polynomial. */
const SHORTHANDS = words("sqr", "pow", "complex", "atan2");

/** What a root finder's step may call: the function and its derivatives, in order. */
export const DERIVATIVES = words("f", "f'", "f''");
export type Derivative = (typeof DERIVATIVES)[number];
export const isDerivative = (name: string): name is Derivative => DERIVATIVES.some((known) => known === name);

/** The maps that other texts define. */
export type MapName = "Q" | Derivative;
export type Callable = FunctionName | (typeof SHORTHANDS)[number] | MapName;

/** Every spelling of a function, in lower case. */
export const FUNCTION_SPELLINGS: ReadonlyMap<string, Callable> = new Map<string, Callable>([
  ...[...FUNCTIONS, ...SHORTHANDS].map((name) => [name, name] as const),
  ...FUNCTIONS.filter((name) => isFunction(name.slice(1))).flatMap((name) =>
    (name.endsWith("h") ? ["arc", "ar"] : ["arc"]).map((prefix) => [prefix + name.slice(1), name] as const),
  ),
  ...Object.entries<Callable>({
    ln: "log",
    log_2: "log2",
    log_10: "log10",
    real: "re",
    imag: "im",
    conjugate: "conj",
    absolute: "abs",
    fabs: "abs",
    angle: "arg",
    phase: "arg",
    cosec: "csc",
    cosech: "csch",
    cotan: "cot",
    square: "sqr",
    power: "pow",
    arctan2: "atan2",
    maximum: "max",
    minimum: "min",
  }),
]);

// The real operations that every formula is made of. IEEE 754 fixes each result, so all engines agree to the bit.

export const OPERATIONS = [
  "mul",
  "add",
  "sub",
  "div",
  "sqrt",
  "abs",
  "min",
  "max",
  "floor",
  "less",
  "select",
  "pow2",
  "exponent",
  "copy",
] as const;
export type Operation = (typeof OPERATIONS)[number];

/** Arithmetic on handles: the numbers themselves, or the registers of a program that will hold them. */
export interface Arithmetic {
  /** Whether divisors are seldom so large or small that their squares leave the doubles. Those then give NaN. */
  readonly isModerate?: boolean;
  of(value: number): number;
  apply(op: Operation, a: number, b?: number, c?: number): number;
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

export function calculate(op: Operation, a: number, b = 0, c = 0): number {
  switch (op) {
    case "mul":
      return a * b;
    case "add":
      return a + b;
    case "sub":
      return a - b;
    case "div":
      return a / b;
    case "sqrt":
      return Math.sqrt(a);
    case "abs":
      return Math.abs(a);
    // As WebAssembly's pmin and pmax: a NaN passes through from the first operand only.
    case "min":
    case "max":
      return (op === "min" ? b < a : a < b) ? b : a;
    case "floor":
      return Math.floor(a);
    // Its result is for `select` alone.
    case "less":
      return +(a < b);
    case "select":
      return c ? a : b;
    // For a whole number from −1023, which gives 0, to 1024, which gives infinity.
    case "pow2":
      words[0] = 0;
      words[1] = (a + 1023) << 20;
      return double[0];
    // ⌊log₂ a⌋, for a positive number.
    case "exponent":
      double[0] = a;
      return ((words[1] >> 20) & 0x7ff) - 1023;
    case "copy":
      return a;
  }
}

export const NUMBERS: Arithmetic = { of: (value) => value, apply: calculate };

/** The derivative of an operation by its first operand or its second. */
export function differentiateOperation(op: Operation, by: 0 | 1, a: number, b: number, c: number): number {
  if (op === "mul") return by ? a : b;
  if (op === "add" || op === "sub") return by && op === "sub" ? -1 : 1;
  if (op === "div") return by ? -a / b / b : 1 / b;
  if (op === "min" || op === "max") return +((calculate(op, a, b) === a) === !by);
  if (op === "select") return +(!c === !!by);
  if (by) return 0;
  return op === "sqrt" ? (a ? 0.5 / Math.sqrt(a) : 0) : op === "abs" ? Math.sign(a) : +(op === "copy");
}

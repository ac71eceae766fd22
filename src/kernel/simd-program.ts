// A program's arithmetic on one vector of two orbits.
import type { Operation } from "../formula/operations.ts";
import { REGISTER } from "./assembler.ts";
import type { Program } from "./program.ts";
import { type Code, f64x2, get, i32, set } from "./wasm.ts";

/** What a kernel's code depends on. */
export type Shape = Omit<Program, "numbers">;

/** A double of this size holds a whole number in its low bits. */
export const WHOLE = 2 ** 52;
const BIAS = 1023;

const EMITTERS: Record<Operation, (...operands: Code[]) => Code> = {
  ...f64x2,
  pow2: (k) => f64x2.shiftLeft(f64x2.add(k, f64x2.of(WHOLE + BIAS)), i32.of(52)),
  exponent: (x) =>
    f64x2.sub(f64x2.or(f64x2.shiftRight(x, i32.of(52)), f64x2.of(WHOLE)), f64x2.of(WHOLE + BIAS)),
  copy: (x) => x,
};

/** The local of each register. Results that are read no more give theirs up, since engines limit their number. */
function allocateLocals(shape: Shape, shared: readonly number[], local: () => number): number[] {
  const { inputCount, instructions, setup, outputs } = shape;
  const lastRead = new Map(instructions.flatMap(({ operands }, i) => operands.map((r) => [r, i])));
  const locals = [...Array.from({ length: REGISTER.numbers }, local), ...shared];
  const free: number[] = [];
  instructions.forEach(({ operands }, i) => {
    for (const r of new Set(operands))
      if (r >= inputCount + setup && lastRead.get(r) === i && !outputs.includes(r)) free.push(locals[r]);
    locals.push(free.pop() ?? local());
  });
  return locals;
}

/** `shared` are the locals of the program's numbers, and `local` declares another. */
export function emitProgram(shape: Shape, shared: readonly number[], local: () => number) {
  const locals = allocateLocals(shape, shared, local);
  const code = shape.instructions.map(({ op, operands }, i) =>
    set(locals[shape.inputCount + i], EMITTERS[op](...operands.map((r) => get(locals[r])))),
  );
  return { locals, setup: code.slice(0, shape.setup), compute: code.slice(shape.setup) };
}

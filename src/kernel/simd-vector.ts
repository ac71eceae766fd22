// The state of two orbits in a pass: its locals, and how it is loaded and stored.
import { REGISTER } from "./assembler.ts";
import { longestStride, stepCost } from "./program.ts";
import { emitProgram, type Shape } from "./simd-program.ts";
import { type Code, f64x2, get, i32, set } from "./wasm.ts";
import { type Column, columnAt, INPUTS_AT, LIMIT, LIST_AT, STATE } from "./workspace.ts";

/** Several vectors of two orbits are in flight, which hides the latency of each one's arithmetic. */
const MOST_VECTORS = 6;

/** Sines and exponentials are long chains of operations that each wait for the one before. */
export const hasChains = ({ instructions }: Shape): boolean => instructions.some(({ op }) => op === "floor");

/** As many as the processor's registers hold. A very long program compiles sooner with one. */
export function countVectors(shape: Shape): number {
  if (shape.instructions.length > 2000) return 1;
  // A short step with a derivative has twice the state, and two chains of its own to overlap.
  if (hasChains(shape) || (shape.outputs.length === 4 && stepCost(shape) <= 20)) return 2;
  return shape.radius === null && stepCost(shape) <= 8 ? MOST_VECTORS : 4;
}

// Integer locals. The first two are the arguments; the rest follow a group through one pass.
export const [END, STEPS, READ, WRITE, LEFT, STRIDE, ACCEPTED, KEPT, TARGET, SLOTS] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];
export const INTEGERS = SLOTS + 2 * MOST_VECTORS;

const { add, mul } = f64x2;
export const squaredNorm = (x: Code, y: Code): Code => add(mul(x, x), mul(y, y));
export const input = (register: number): Code => f64x2.loadBoth(INPUTS_AT + 8 * register);
export const increase = (local: number, by: Code): Code => set(local, i32.add(get(local), by));

export const isSet = (mask: number, lane: number): Code =>
  i32.and(i32.shiftRight(get(mask), i32.of(lane)), i32.of(1));

/** Lists a slot if its lane is in KEPT. Otherwise the next entry overwrites it. */
export const keepListed = (slot: Code, lane: number): Code => [
  i32.store(get(WRITE), LIST_AT, slot),
  increase(WRITE, i32.mul(isSet(KEPT, lane), i32.of(4))),
];

/** The code for one vector of two orbits, which all kinds of pass share. `local` declares a vector local. */
export function emitVector(
  shape: Shape,
  index: number,
  isListed: boolean,
  shared: number[],
  local: () => number,
) {
  const { outputs, radius, mayReturn } = shape;
  const { locals: register, setup, compute } = emitProgram(shape, shared, local);
  const at = (r: number): Code => get(register[r]);
  const slots = [SLOTS + 2 * index, SLOTS + 2 * index + 1];
  const gather = (column: Column): Code =>
    isListed
      ? f64x2.gather(get(slots[0]), get(slots[1]), columnAt(column))
      : f64x2.load(i32.add(get(READ), get(READ)), columnAt(column) + 16 * index);
  const steps = local();
  return {
    at,
    gather,
    /** Stores a column of orbits that are not listed. */
    put: (column: Column, value: Code): Code =>
      f64x2.store(i32.add(get(READ), get(READ)), columnAt(column) + 16 * index, value),
    /** One of the program's outputs, before it is committed. */
    output: (r: number): Code => at(outputs[r]),
    /** The locals of z and its derivative. */
    state: register.slice(0, outputs.length),
    /** The local for the orbits' new count of steps. */
    steps,
    radius: radius === null ? input(LIMIT.accept) : f64x2.max(input(LIMIT.accept), at(radius)),
    /** The local for the mask of the orbits that were accepted at every step so far. */
    stayed: (mayReturn && longestStride(shape) >= 2) || hasChains(shape) ? local() : null,
    /** Loads the state from some columns, and computes what does not depend on it. */
    load: (columns: readonly Column[]): Code => [
      outputs.map((_, r) => set(register[r], gather(columns[r]))),
      radius === null
        ? []
        : [set(register[REGISTER.c], gather("x")), set(register[REGISTER.c + 1], gather("y"))],
      setup,
    ],
    compute,
    nextNorm: squaredNorm(at(outputs[0]), at(outputs[1])),
    /** Moves on to the computed state: everywhere, or only in the lanes of a mask. */
    commit: (mask?: Code): Code =>
      outputs.map((from, r) => set(register[r], mask ? f64x2.select(at(from), at(r), mask) : at(from))),
    /** Stores each lane's state at `target`, and lists it again if it is in KEPT. */
    store: (target: (slot: Code, lane: number) => Code): Code =>
      slots.map((slot, lane) => [
        set(TARGET, target(get(slot), lane)),
        outputs.map((_, r) => f64x2.storeLane(get(TARGET), columnAt(STATE[r]), at(r), lane)),
        f64x2.storeLane(get(TARGET), columnAt("steps"), get(steps), lane),
        keepListed(get(slot), lane),
      ]),
  };
}

export type Vector = ReturnType<typeof emitVector>;

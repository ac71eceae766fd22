import { memo } from "../../base/memo.ts";
import { REGISTER } from "./assembler.ts";
import { longestStride, type Program, stepCost } from "./program.ts";
import { emitProgram, type Shape } from "./simd-program.ts";
import {
  assemble,
  branch,
  branchIf,
  type Code,
  f64,
  f64x2,
  get,
  i32,
  i32x4,
  loop,
  set,
  when,
} from "./wasm.ts";
import {
  type Column,
  columnAt,
  DISCARD,
  IN_CYCLE,
  INPUTS_AT,
  type Kernel,
  LIMIT,
  LIST_AT,
  PADDING,
  type Pass,
  STATE,
  TIME_AT,
  workspace,
} from "./workspace.ts";

/** Several vectors of two orbits are in flight, which hides the latency of each one's arithmetic. */
const MOST_VECTORS = 6;

/** Sines and exponentials are long chains of operations that each wait for the one before. */
const hasChains = ({ instructions }: Shape): boolean => instructions.some(({ op }) => op === "floor");

/** As many as the processor's registers hold. A very long program compiles sooner with one. */
function countVectors(shape: Shape): number {
  if (shape.instructions.length > 2000) return 1;
  if (hasChains(shape)) return 2;
  return shape.radius === null && stepCost(shape) <= 8 ? MOST_VECTORS : 4;
}

// Integer locals. The first two are the arguments; the rest follow a group through one pass.
const [END, STEPS, READ, WRITE, LEFT, STRIDE, ACCEPTED, KEPT, TARGET, SLOTS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const INTEGERS = SLOTS + 2 * MOST_VECTORS;

const { add, sub, mul, le, and, andNot } = f64x2;
const squaredNorm = (x: Code, y: Code): Code => add(mul(x, x), mul(y, y));
const input = (register: number): Code => f64x2.loadBoth(INPUTS_AT + 8 * register);
const both = f64x2.of;
const ALL_SET = le(both(0), both(0));
const increase = (local: number, by: Code): Code => set(local, i32.add(get(local), by));

const anySet = (masks: number[]): Code => i32x4.bitmask(masks.map(get).reduce((a, b) => f64x2.or(a, b)));
/** One instruction of each vector in turn. A processor does not see far enough ahead to overlap long chains itself. */
const interleave = (lists: Code[][]): Code => lists[0].map((_, i) => lists.map((list) => list[i]));
const isSet = (mask: number, lane: number): Code =>
  i32.and(i32.shiftRight(get(mask), i32.of(lane)), i32.of(1));

/**
 * Takes steps while any are left and any lane of the masks is set. The test comes first: after the step, V8 would
 * order the arithmetic of all vectors by its depth, which needs more registers than there are.
 */
const whileAny = (masks: number[], step: Code): Code =>
  loop(when(i32.mul(get(LEFT), anySet(masks)), step, increase(LEFT, i32.of(-1)), branch(1)));

/** The code for one vector of two orbits, which all kinds of pass share. `local` declares a vector local. */
function emitVector(shape: Shape, index: number, isListed: boolean, shared: number[], local: () => number) {
  const { outputs, radius, mayReturn } = shape;
  const { locals: register, setup, compute } = emitProgram(shape, shared, local);
  const at = (r: number): Code => get(register[r]);
  const slots = [SLOTS + 2 * index, SLOTS + 2 * index + 1];
  const gather = (column: Column): Code =>
    isListed
      ? f64x2.gather(get(slots[0]), get(slots[1]), columnAt(column))
      : f64x2.load(i32.add(get(READ), get(READ)), columnAt(column) + 16 * index);
  const columns: readonly Column[] = isListed || radius !== null ? STATE : ["x", "y"];
  const steps = local();
  return {
    at,
    gather,
    /** The locals of z and its derivative. */
    state: register.slice(0, outputs.length),
    /** The local for the orbits' new count of steps. */
    steps,
    radius: radius === null ? input(LIMIT.accept) : f64x2.max(input(LIMIT.accept), at(radius)),
    /** The local for the mask of the orbits that were accepted at every step so far. */
    stayed: (mayReturn && longestStride(shape) >= 2) || hasChains(shape) ? local() : null,
    load: [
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
    /** Stores each lane's state at `target`, and lists it again if it is in KEPT; else its entry is overwritten. */
    store: (target: (slot: Code, lane: number) => Code): Code =>
      slots.map((slot, lane) => [
        set(TARGET, target(get(slot), lane)),
        outputs.map((_, r) => f64x2.storeLane(get(TARGET), columnAt(STATE[r]), at(r), lane)),
        f64x2.storeLane(get(TARGET), columnAt("steps"), get(steps), lane),
        i32.store(get(WRITE), LIST_AT, get(slot)),
        increase(WRITE, i32.mul(isSet(KEPT, lane), i32.of(4))),
      ]),
  };
}

type Vector = ReturnType<typeof emitVector>;

/** What a pass does with one group of orbits, once they are loaded. */
type Body = (vectors: Vector[], local: () => number) => Code;

// The innermost loop holds nothing but the orbits' own state, so that it fits in the processor's registers.
function takeSteps(vectors: Vector[]): Code {
  const masks = vectors.flatMap(({ stayed }) => stayed ?? []);
  const testsEachStep = masks.length > 0;
  return [
    masks.map((stayed) => set(stayed, ALL_SET)),
    loop(
      testsEachStep ? interleave(vectors.map(({ compute }) => compute)) : [],
      vectors.map(({ compute, commit, stayed, nextNorm, radius }) => [
        stayed === null ? compute : set(stayed, and(get(stayed), le(nextNorm, radius))),
        commit(),
      ]),
      increase(LEFT, i32.of(-1)),
      branchIf(0, testsEachStep ? i32.mul(get(LEFT), anySet(masks)) : get(LEFT)),
    ),
  ];
}

// No branch depends on an orbit: a rejected state is stored in the DISCARD slot.
const runUnchecked: Body = (vectors, local) => {
  const [norm, accepted, inCycle] = [local(), local(), local()];
  return [
    takeSteps(vectors),
    vectors.map(({ at, gather, steps, radius, stayed, store }) => {
      const gap = squaredNorm(sub(at(0), gather("savedX")), sub(at(1), gather("savedY")));
      const gained = add(f64x2.splat(f64.fromInteger(get(STEPS))), and(get(inCycle), both(IN_CYCLE)));
      return [
        set(norm, squaredNorm(at(0), at(1))),
        set(accepted, stayed === null ? le(get(norm), radius) : get(stayed)),
        set(inCycle, le(gap, mul(input(LIMIT.cycle), get(norm)))),
        set(steps, add(gather("steps"), gained)),
        set(ACCEPTED, f64x2.bitmask(get(accepted))),
        set(KEPT, f64x2.bitmask(andNot(and(get(accepted), le(get(norm), input(LIMIT.keep))), get(inCycle)))),
        store((slot, lane) => i32.pick(slot, 8 * DISCARD, isSet(ACCEPTED, lane))),
      ];
    }),
  ];
};

// The whole search stays in registers, since loading and storing an orbit costs as much as five cheap steps.
const runBisecting: Body = (vectors, local) => {
  const accepted = local();
  const before = vectors.map(({ state }) => state.map(local));
  return [
    vectors.map(({ steps, gather }) => set(steps, gather("steps"))),
    set(STRIDE, get(STEPS)),
    loop(
      vectors.map(({ state }, v) => state.map((part, r) => set(before[v][r], get(part)))),
      set(LEFT, get(STRIDE)),
      takeSteps(vectors),
      vectors.map(({ at, state, steps, radius, stayed }, v) => [
        set(accepted, stayed === null ? le(squaredNorm(at(0), at(1)), radius) : get(stayed)),
        state.map((part, r) => set(part, f64x2.select(get(part), get(before[v][r]), get(accepted)))),
        set(steps, add(get(steps), and(get(accepted), f64x2.splat(f64.fromInteger(get(STRIDE)))))),
      ]),
      set(STRIDE, i32.shiftRight(get(STRIDE), i32.of(1))),
      branchIf(0, get(STRIDE)),
    ),
    vectors.map(({ store }) => store((slot) => slot)),
  ];
};

// An orbit that has stopped computes the same rejected step again, so the loop ends once all have.
const runChecked: Body = (vectors, local) => {
  const accepted = vectors.map(local);

  return [
    vectors.map(({ steps, gather }) => set(steps, gather("steps"))),
    loop(
      vectors.map(({ compute, nextNorm, radius, commit, steps }, v) => [
        compute,
        set(accepted[v], le(nextNorm, radius)),
        commit(get(accepted[v])),
        set(steps, add(get(steps), and(get(accepted[v]), both(1)))),
      ]),
      increase(LEFT, i32.of(-1)),
      branchIf(0, i32.mul(get(LEFT), anySet(accepted))),
    ),
    vectors.map(({ store }, v) => [set(KEPT, f64x2.bitmask(get(accepted[v]))), store((slot) => slot)]),
  ];
};

// Neighbours mostly escape together, so with few steps it is quicker to wait for a whole group than to list its orbits.
const runBrief: Body = (vectors, local) => {
  const pairs = Array.from({ length: vectors.length / 2 }, (_, k) => ({
    pair: vectors.slice(2 * k, 2 * k + 2),
    stayed: local(),
    times: local(),
  }));
  return [
    // A mask is −1 as an integer, so subtracting it counts, and it is the time of an orbit that stays.
    pairs.map(({ stayed, times }) => [set(stayed, ALL_SET), set(times, i32x4.sub(both(0), ALL_SET))]),
    whileAny(
      pairs.map(({ stayed }) => stayed),
      pairs.map(({ pair, stayed, times }) => [
        interleave(pair.map(({ compute }) => compute)),
        set(
          stayed,
          and(get(stayed), i32x4.joinMasks(pair.map(({ nextNorm, radius }) => le(nextNorm, radius)))),
        ),
        set(times, i32x4.sub(get(times), get(stayed))),
        pair.map(({ commit }) => commit()),
      ]),
    ),
    pairs.map(({ stayed, times }, k) =>
      i32x4.store(get(READ), TIME_AT + 16 * k, f64x2.or(get(times), get(stayed))),
    ),
  ];
};

function instantiate(bytes: Uint8Array<ArrayBuffer>): Pass {
  const env = { memory: workspace().memory as WebAssembly.Memory };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports.run as Pass;
}

function buildPass(shape: Shape, body: Body): Pass {
  let localCount = INTEGERS;
  const local = (): number => localCount++;
  const isListed = body !== runBrief;
  const group = 2 * countVectors(shape);
  const shared = Array.from({ length: shape.inputCount - REGISTER.numbers }, local);
  const vectors = Array.from({ length: group / 2 }, (_, v) => emitVector(shape, v, isListed, shared, local));
  const code = [
    shared.map((target, k) => set(target, input(REGISTER.numbers + k))),
    loop(
      Array.from({ length: isListed ? group : 0 }, (_, k) =>
        set(SLOTS + k, i32.load(get(READ), LIST_AT + 4 * k)),
      ),
      vectors.map(({ load }) => load),
      set(LEFT, get(STEPS)),
      body(vectors, local),
      increase(READ, i32.of(4 * group)),
      branchIf(0, i32.lt(get(READ), get(END))),
    ),
    get(WRITE),
  ];
  const { list } = workspace();
  const run = instantiate(assemble(INTEGERS - 2, localCount - INTEGERS, code));
  return (count, steps) => {
    for (let k = count; k % group; k++) list[k] = 8 * PADDING;
    return count && run(4 * count, steps) >> 2;
  };
}

/** Builds a trial module, since one that validates may still be forbidden by a content security policy. */
export const hasSimd = memo((): boolean => {
  try {
    instantiate(assemble(0, 1, f64x2.bitmask(get(2))));
    return true;
  } catch {
    return false;
  }
});

/** Assembles the passes for one shape of step, each when it is first used. */
const assemblePasses = memo((shape: Shape): Kernel => {
  const whenUsed = (body: Body): Pass => {
    let pass: Pass | undefined;
    return (count, steps) => {
      pass ??= buildPass(shape, body);
      return pass(count, steps);
    };
  };
  return {
    runUnchecked: whenUsed(runUnchecked),
    runBisecting: whenUsed(runBisecting),
    runChecked: whenUsed(runChecked),
    runBrief: countVectors(shape) > 1 ? whenUsed(runBrief) : null,
  };
}, 32);

const kernels = new WeakMap<Program, Kernel>();

/** The program's numbers must be among the workspace's inputs when a pass runs. */
export function simdKernel(program: Program): Kernel {
  const { numbers: _, ...shape } = program;
  const kernel = kernels.get(program) ?? assemblePasses(shape);
  kernels.set(program, kernel);
  return kernel;
}

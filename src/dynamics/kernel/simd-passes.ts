// What each kind of pass does with a group of vectors.
import {
  ACCEPTED,
  increase,
  input,
  isSet,
  KEPT,
  LEFT,
  READ,
  STEPS,
  STRIDE,
  squaredNorm,
  type Vector,
} from "./simd-vector.ts";
import { branch, branchIf, type Code, f64, f64x2, get, i32, i32x4, loop, set, when } from "./wasm.ts";
import { DISCARD, IN_CYCLE, LIMIT, TIME_AT } from "./workspace.ts";

const { add, sub, mul, le, and, andNot } = f64x2;
const both = f64x2.of;
const ALL_SET = le(both(0), both(0));

const anySet = (masks: number[]): Code => i32x4.bitmask(masks.map(get).reduce((a, b) => f64x2.or(a, b)));
/** One instruction of each vector in turn. A processor does not see far enough ahead to overlap long chains itself. */
const interleave = (lists: Code[][]): Code => lists[0].map((_, i) => lists.map((list) => list[i]));

/**
 * Takes steps while any are left and any lane of the masks is set. The test comes first: after the step, V8 would
 * order the arithmetic of all vectors by its depth, which needs more registers than there are.
 */
const whileAny = (masks: number[], step: Code): Code =>
  loop(when(i32.mul(get(LEFT), anySet(masks)), step, increase(LEFT, i32.of(-1)), branch(1)));

/** What a pass does with one group of orbits, once they are loaded. */
export type Body = (vectors: Vector[], local: () => number) => Code;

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
export const runUnchecked: Body = (vectors, local) => {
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
export const runBisecting: Body = (vectors, local) => {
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
export const runChecked: Body = (vectors, local) => {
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
export const runBrief: Body = (vectors, local) => {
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

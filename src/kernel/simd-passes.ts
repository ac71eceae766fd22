// What each kind of pass does with a group of vectors.
import { longestStride } from "./program.ts";
import { type Shape, WHOLE } from "./simd-program.ts";
import {
  ACCEPTED,
  hasChains,
  increase,
  input,
  isSet,
  KEPT,
  keepListed,
  LEFT,
  READ,
  STEPS,
  STRIDE,
  squaredNorm,
  type Vector,
} from "./simd-vector.ts";
import { branch, branchIf, type Code, f64, f64x2, get, i32, i32x4, loop, set, when } from "./wasm.ts";
import { CYCLE_TOLERANCE, DISCARD, IN_CYCLE, LIMIT, STATE, TIME_AT } from "./workspace.ts";

const { add, sub, mul, le, less, and, andNot, select } = f64x2;
const both = f64x2.of;
const ALL_SET = le(both(0), both(0));

const asDouble = (local: number): Code => f64x2.splat(f64.fromInteger(get(local)));
const anySet = (masks: Code[]): Code => i32x4.bitmask(masks.reduce((a, b) => f64x2.or(a, b)));
/** One instruction of each vector in turn. A processor does not see far enough ahead to overlap long chains itself. */
const interleave = (lists: Code[][]): Code => lists[0].map((_, i) => lists.map((list) => list[i]));
const isWithin = ({ at, radius }: Vector): Code => le(squaredNorm(at(0), at(1)), radius);

/** What a pass does with one group of orbits. */
export type Body = (vectors: Vector[], local: () => number, shape: Shape) => Code;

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
      branchIf(0, testsEachStep ? i32.mul(get(LEFT), anySet(masks.map(get))) : get(LEFT)),
    ),
  ];
}

// No branch depends on an orbit: a rejected state is stored in the DISCARD slot.
const takeStride =
  (findsCycles: boolean): Body =>
  (vectors, local) => {
    const [norm, accepted, stops, gapX, gapY] = Array.from({ length: 5 }, local);
    return [
      vectors.map(({ load }) => load(STATE)),
      takeSteps(vectors),
      vectors.map(({ at, gather, steps, radius, stayed, store }) => [
        set(norm, squaredNorm(at(0), at(1))),
        set(accepted, stayed === null ? le(get(norm), radius) : get(stayed)),
        set(steps, add(gather("steps"), asDouble(STEPS))),
        findsCycles
          ? [
              set(gapX, sub(at(0), gather("savedX"))),
              set(gapY, sub(at(1), gather("savedY"))),
              set(stops, le(squaredNorm(get(gapX), get(gapY)), mul(both(CYCLE_TOLERANCE), get(norm)))),
              set(steps, add(get(steps), and(get(stops), both(IN_CYCLE)))),
            ]
          : set(stops, less(input(LIMIT.keep), get(norm))),
        set(ACCEPTED, f64x2.bitmask(get(accepted))),
        set(KEPT, f64x2.bitmask(andNot(get(accepted), get(stops)))),
        store((slot, lane) => i32.pick(slot, 8 * DISCARD, isSet(ACCEPTED, lane))),
      ]),
    ];
  };

export const runUnchecked = takeStride(false);
export const runFindingCycles = takeStride(true);

// The whole search stays in registers, since loading and storing an orbit costs as much as five cheap steps.
function bisect(vectors: Vector[], local: () => number): Code {
  const accepted = local();
  const before = vectors.map(({ state }) => state.map(local));
  const isSought = ({ gather }: Vector): Code =>
    and(le(input(LIMIT.checked), gather("steps")), less(gather("steps"), input(LIMIT.cap)));
  return when(
    i32.mul(get(STEPS), anySet(vectors.map(isSought))),
    vectors.map(({ load, steps }) => [load(STATE), set(steps, both(0))]),
    set(STRIDE, get(STEPS)),
    loop(
      vectors.map(({ state }, v) => state.map((part, r) => set(before[v][r], get(part)))),
      set(LEFT, get(STRIDE)),
      takeSteps(vectors),
      vectors.map(({ state, steps, stayed }, v) => [
        set(accepted, stayed === null ? isWithin(vectors[v]) : get(stayed)),
        state.map((part, r) => set(part, select(get(part), get(before[v][r]), get(accepted)))),
        set(steps, add(get(steps), and(get(accepted), asDouble(STRIDE)))),
      ]),
      set(STRIDE, i32.shiftRight(get(STRIDE), i32.of(1))),
      branchIf(0, get(STRIDE)),
    ),
    vectors.map((vector) => {
      const { gather, put, state, steps } = vector;
      return [
        set(accepted, isSought(vector)),
        state.map((part, r) => put(STATE[r], select(get(part), gather(STATE[r]), get(accepted)))),
        put("steps", add(gather("steps"), and(get(steps), get(accepted)))),
      ];
    }),
  );
}

export const findTimes: Body = (vectors, local, shape) => {
  const [escaped, time] = [local(), local()];
  return [
    longestStride(shape) >= 2 ? bisect(vectors, local) : [],
    vectors.map(({ gather }, v) => [
      set(escaped, less(gather("steps"), input(LIMIT.cap))),
      set(time, select(add(gather("steps"), both(WHOLE + 1)), ALL_SET, get(escaped))),
      set(KEPT, f64x2.bitmask(get(escaped))),
      [0, 1].map((lane) => [
        i32x4.storeLane(get(READ), TIME_AT + 4 * (2 * v + lane), get(time), 2 * lane),
        keepListed(i32.add(i32.add(get(READ), get(READ)), i32.of(8 * (2 * v + lane))), lane),
      ]),
    ]),
  ];
};

// An orbit that has stopped computes the same rejected step again, so the loop ends once all have.
export const runChecked: Body = (vectors, local) => {
  const accepted = vectors.map(local);

  return [
    vectors.map(({ load, steps, gather }) => [load(STATE), set(steps, gather("steps"))]),
    loop(
      vectors.map(({ compute, nextNorm, radius, commit, steps }, v) => [
        compute,
        set(accepted[v], le(nextNorm, radius)),
        commit(get(accepted[v])),
        set(steps, add(get(steps), and(get(accepted[v]), both(1)))),
      ]),
      increase(LEFT, i32.of(-1)),
      branchIf(0, i32.mul(get(LEFT), anySet(accepted.map(get)))),
    ),
    vectors.map(({ store }, v) => [set(KEPT, f64x2.bitmask(get(accepted[v]))), store((slot) => slot)]),
  ];
};

// Neighbours converge together, and soon, so a group stays in registers until its last point has.
export const runConverging: Body = (vectors, local, shape) => {
  const going = vectors.map(local);
  const time = local();
  return [
    vectors.map(({ load, state, steps }, v) => [
      load(["x", "y", "x", "x"]),
      state.slice(2).map((move) => set(move, input(LIMIT.accept))),
      set(steps, both(0)),
      set(going[v], ALL_SET),
    ]),
    loop(
      hasChains(shape) ? interleave(vectors.map(({ compute }) => compute)) : [],
      vectors.map(({ compute, output, commit, steps }, v) => [
        hasChains(shape) ? [] : compute,
        set(going[v], and(get(going[v]), le(output(2), input(LIMIT.accept)))),
        commit(get(going[v])),
        // A mask is −1 as an integer, so subtracting it counts.
        set(steps, i32x4.sub(get(steps), get(going[v]))),
        set(going[v], and(get(going[v]), le(input(LIMIT.keep), output(2)))),
      ]),
      increase(LEFT, i32.of(-1)),
      branchIf(0, i32.mul(get(LEFT), anySet(going.map(get)))),
    ),
    vectors.map(({ at, put, state, steps }, v) => [
      state.map((part, r) => put(STATE[r], get(part))),
      set(time, select(get(steps), ALL_SET, less(at(2), input(LIMIT.keep)))),
      [0, 1].map((lane) => i32x4.storeLane(get(READ), TIME_AT + 4 * (2 * v + lane), get(time), 2 * lane)),
    ]),
  ];
};

// Neighbours mostly escape together, so with few steps it is quicker to wait for a whole group than to list its orbits.
export const runBrief: Body = (vectors, local, { radius }) => {
  const pairs = Array.from({ length: vectors.length / 2 }, (_, k) => ({
    pair: vectors.slice(2 * k, 2 * k + 2),
    stayed: local(),
    times: local(),
  }));
  const step = vectors.map(({ compute, commit }) => [compute, commit()]);
  return [
    vectors.map(({ load }) => load(radius === null ? ["x", "y"] : STATE)),
    // A mask is −1 as an integer, so subtracting it counts, and it is the time of an orbit that stays.
    pairs.map(({ stayed, times }) => [set(stayed, ALL_SET), set(times, i32x4.sub(both(0), ALL_SET))]),
    step,
    // A point is tested just before its next step, so that the two share its squares.
    loop(
      pairs.map(({ pair, stayed, times }) => [
        set(stayed, and(get(stayed), i32x4.joinMasks(pair.map(isWithin)))),
        set(times, i32x4.sub(get(times), get(stayed))),
      ]),
      increase(LEFT, i32.of(-1)),
      when(i32.mul(get(LEFT), anySet(pairs.map(({ stayed }) => get(stayed)))), step, branch(1)),
    ),
    pairs.map(({ stayed, times }, k) =>
      f64x2.store(get(READ), TIME_AT + 16 * k, f64x2.or(get(times), get(stayed))),
    ),
  ];
};

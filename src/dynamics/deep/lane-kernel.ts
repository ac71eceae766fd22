// The plain steps of z² + c by perturbation, for several samples at once in WebAssembly SIMD. One sample's steps wait
// for each other, so alone it leaves the processor mostly idle. Follows `Perturbation.follow`, number for number.

import { memo } from "../../base/memo.ts";
import { instantiate } from "../../kernel/simd-kernel.ts";
import {
  assemble,
  branch,
  branchIf,
  type Code,
  f64x2,
  get,
  i32,
  leave,
  loop,
  set,
  when,
} from "../../kernel/wasm.ts";
import { DEEP_AT, DEEP_BYTES } from "../../kernel/workspace.ts";
import { CYCLE_TOLERANCE, FIELD, REBASE, TINY, VISIBLE } from "./sample-state.ts";

/** What all lanes share, after their columns. */
export const SHARED = { cap: FIELD.size, unit: FIELD.size + 1, nearRadius: FIELD.size + 2 } as const;

/**
 * A point of the reference. A δ below `quiet` can neither escape nor show there, which spares most steps every other
 * test. A sample leaves its lane where δ and Δc are below `radius` and `reach`.
 */
export const POINT = { x: 0, y: 1, quiet: 2, radius: 3, reach: 4, size: 5 } as const;
export const POINT_BYTES = 8 * POINT.size;
export const POINTS_AT = DEEP_AT + 4096;
export const MOST_POINTS = Math.floor((DEEP_AT + DEEP_BYTES - POINTS_AT) / POINT_BYTES);

/** A pair of lanes takes this many steps in registers, and then the next pair has its turn. */
const TURN = 4;

const { add, sub, mul, abs, less, le, and, andNot, select, bitmask, of } = f64x2;
/** Two parameters, and then the integer locals. */
const [END, LANE, FIRST, SECOND, MASK, INTEGERS] = [0, 1, 2, 3, 4, 5];
const POINTERS = [FIRST, SECOND];

const read = (field: number): Code => f64x2.load(get(LANE), DEEP_AT + 8 * field);
const write = (field: number, value: Code): Code => f64x2.store(get(LANE), DEEP_AT + 8 * field, value);
const shared = (place: number): Code => f64x2.loadBoth(DEEP_AT + 8 * place);
const addressAt = (lane: number): number => DEEP_AT + 8 * (FIELD.address + lane);
const sizeOf = (x: Code, y: Code): Code => add(abs(x), abs(y));
const failures = (holds: Code): Code => i32.xor(bitmask(holds), i32.of(3));

function emit(hasDerivative: boolean, isJulia: boolean): Uint8Array<ArrayBuffer> {
  let locals = INTEGERS;
  const local = (): number => locals++;
  const [x, y, zx, zy, gainX, gainY, dx, dy] = Array.from({ length: 8 }, local);
  const [nextX, nextY, nextZx, nextZy, pointX, pointY] = Array.from({ length: 6 }, local);
  const [size, modulus, steps, isVisible, holds] = Array.from({ length: 5 }, local);
  const held = [
    [x, FIELD.x],
    [y, FIELD.y],
    [zx, FIELD.zx],
    [zy, FIELD.zy],
    [gainX, FIELD.gainX],
    [gainY, FIELD.gainY],
    ...(hasDerivative
      ? [
          [dx, FIELD.dx],
          [dy, FIELD.dy],
        ]
      : []),
  ];
  const putBack = (taken: number): Code => [
    held.map(([from, field]) => write(field, get(from))),
    write(FIELD.steps, add(read(FIELD.steps), of(taken))),
    POINTERS.map((from, k) =>
      i32.store(get(LANE), addressAt(k), i32.add(get(from), i32.of(POINT_BYTES * taken))),
    ),
  ];
  const leaveIf = (mask: Code, taken: number): Code => [
    set(MASK, mask),
    when(get(MASK), putBack(taken), leave(i32.add(get(LANE), get(MASK)))),
  ];
  const ofPoint = (part: number, step: number): Code =>
    f64x2.gather(get(FIRST), get(SECOND), 8 * part + POINT_BYTES * step);

  const watchVisible = (step: number): Code => {
    const fromSaved = sizeOf(sub(get(nextZx), read(FIELD.savedX)), sub(get(nextZy), read(FIELD.savedY)));
    const repeats = less(fromSaved, mul(of(CYCLE_TOLERANCE), add(get(size), get(modulus))));
    const save = (field: number, value: Code): Code => write(field, select(value, read(field), get(holds)));
    return [
      leaveIf(bitmask(and(get(isVisible), repeats)), step - 1),
      set(steps, add(read(FIELD.steps), of(step))),
      set(holds, and(get(isVisible), le(read(FIELD.saveAt), get(steps)))),
      when(
        bitmask(get(holds)),
        save(FIELD.savedX, get(nextZx)),
        save(FIELD.savedY, get(nextZy)),
        save(FIELD.saveAt, add(get(steps), f64x2.floor(mul(get(steps), of(0.5))))),
      ),
      // Rebasing.
      set(holds, less(get(modulus), mul(of(REBASE), get(size)))),
      set(MASK, failures(get(holds))),
      POINTERS.map((to, k) =>
        set(
          to,
          i32.pick(
            get(to),
            POINTS_AT - POINT_BYTES * step,
            i32.and(i32.shiftRight(get(MASK), i32.of(k)), i32.of(1)),
          ),
        ),
      ),
      set(nextX, select(get(nextZx), get(nextX), get(holds))),
      set(nextY, select(get(nextZy), get(nextY), get(holds))),
      [pointX, pointY].map((part) => set(part, andNot(get(part), get(holds)))),
    ];
  };

  const testFully = (step: number): Code => {
    const norm = add(mul(get(nextZx), get(nextZx)), mul(get(nextZy), get(nextZy)));
    const maySkip = and(
      less(get(size), ofPoint(POINT.radius, step)),
      less(read(FIELD.offset), ofPoint(POINT.reach, step)),
    );
    return [
      leaveIf(failures(andNot(less(norm, shared(SHARED.nearRadius)), maySkip)), step - 1),
      set(modulus, sizeOf(get(nextZx), get(nextZy))),
      set(isVisible, less(get(modulus), mul(of(VISIBLE), get(size)))),
      when(bitmask(get(isVisible)), watchVisible(step)),
    ];
  };

  const slope = (part: number): Code => add(get(part), get(part));
  const stepDerivative = [
    add(sub(mul(slope(zx), get(dx)), mul(slope(zy), get(dy))), shared(SHARED.unit)),
    set(dy, add(mul(slope(zx), get(dy)), mul(slope(zy), get(dx)))),
  ];

  const takeStep = (step: number): Code => {
    const isQuiet = less(get(size), ofPoint(POINT.quiet, step));
    return [
      set(nextX, add(mul(get(gainX), get(x)), sub(read(FIELD.offsetX), mul(get(gainY), get(y))))),
      set(nextY, add(mul(get(gainX), get(y)), add(read(FIELD.offsetY), mul(get(gainY), get(x))))),
      set(pointX, ofPoint(POINT.x, step)),
      set(pointY, ofPoint(POINT.y, step)),
      set(nextZx, add(get(pointX), get(nextX))),
      set(nextZy, add(get(pointY), get(nextY))),
      set(size, sizeOf(get(nextX), get(nextY))),
      when(failures(isJulia ? and(isQuiet, le(of(TINY), get(size))) : isQuiet), testFully(step)),
      hasDerivative ? set(dx, stepDerivative) : [],
      [set(x, get(nextX)), set(y, get(nextY)), set(zx, get(nextZx)), set(zy, get(nextZy))],
      set(gainX, add(get(pointX), get(zx))),
      set(gainY, add(get(pointY), get(zy))),
    ];
  };

  const body = loop(
    held.map(([to, field]) => set(to, read(field))),
    POINTERS.map((to, k) => set(to, i32.load(get(LANE), addressAt(k)))),
    leaveIf(failures(less(add(read(FIELD.steps), of(TURN)), shared(SHARED.cap))), 0),
    Array.from({ length: TURN }, (_, k) => takeStep(k + 1)),
    putBack(TURN),
    set(LANE, i32.add(get(LANE), i32.of(16))),
    branchIf(0, i32.lt(get(LANE), get(END))),
    set(LANE, i32.of(0)),
    branch(0),
  );
  return assemble(INTEGERS - 2, locals - INTEGERS, [body, i32.of(0)]);
}

/**
 * Steps the lanes in pairs, round and round from the one at byte `lane` to byte `end`, until a step would end near the
 * escape radius, at the cap, in a cycle or at a skip. That step is not taken. Returns the pair's byte, plus 1 if its
 * first lane is at fault and 2 if its second is.
 */
export type RunLanes = (end: number, lane: number) => number;

export const laneKernel = memo(
  (...shape: Parameters<typeof emit>): RunLanes => instantiate(emit(...shape)),
  4,
);

import { memo } from "../../math/memo.ts";
import { INPUT_COUNT, programOf, REGISTER, type Shape } from "./program.ts";
import { assemble, branchIf, type Code, f64, f64x2, get, i32, loop, set } from "./wasm.ts";
import {
  BIN,
  type Column,
  columnAt,
  FOREVER,
  INPUTS_AT,
  LIMIT,
  LIST_AT,
  PADDING,
  type Pass,
  STATE,
  workspace,
} from "./workspace.ts";

/** Four vectors of two orbits are in flight, which hides the latency of each one's arithmetic. */
const VECTORS = 4;
const GROUP = 2 * VECTORS;

// Integer locals. The first two are the arguments; the rest follow a group through one pass.
const [END, STEPS, READ, WRITE, LEFT, ACCEPTED, KEPT, TARGET, PLACES] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const INTEGERS = PLACES + GROUP;

const { add, sub, mul, le, and, andNot } = f64x2;
const normOf = (x: Code, y: Code): Code => add(mul(x, x), mul(y, y));
const input = (register: number): Code => f64x2.loadBoth(INPUTS_AT + 8 * register);
const increase = (local: number, by: Code): Code => set(local, i32.add(get(local), by));

/** The innermost loop holds nothing but the orbits' own state, so that it fits in the processor's registers. */
function passSource(shape: Shape): Uint8Array<ArrayBuffer> {
  const { instructions, outputs } = programOf(shape);
  let localCount = INTEGERS;
  const local = (): number => localCount++;
  const shared = Array.from({ length: INPUT_COUNT }, local);
  const [norm, accepted, inCycle, gained] = [local(), local(), local(), local()];
  const ownInputs = shape.byC ? REGISTER.zero : REGISTER.c;

  const vectors = Array.from({ length: VECTORS }, (_, v) => {
    const register = Array.from({ length: INPUT_COUNT + instructions.length }, (_, r) =>
      r >= ownInputs && r < INPUT_COUNT ? shared[r] : local(),
    );
    const at = (r: number): Code => get(register[r]);
    const places = [PLACES + 2 * v, PLACES + 2 * v + 1];
    const gather = (column: Column): Code => f64x2.gather(get(places[0]), get(places[1]), columnAt(column));
    const isSet = (mask: number, lane: number): Code =>
      i32.and(i32.shiftRight(get(mask), i32.of(lane)), i32.of(1));
    const radius = shape.byC
      ? f64x2.max(input(LIMIT.accept), normOf(at(REGISTER.c), at(REGISTER.c + 1)))
      : input(LIMIT.accept);
    return {
      load: [
        outputs.map((_, r) => set(register[r], gather(STATE[r]))),
        shape.byC ? [set(register[REGISTER.c], gather("x")), set(register[REGISTER.c + 1], gather("y"))] : [],
      ],
      step: [
        instructions.map(({ op, left, right }, i) =>
          set(register[INPUT_COUNT + i], f64x2[op](at(left), at(right))),
        ),
        outputs.map((from, r) => set(register[r], at(from))),
      ],
      // No branch depends on an orbit: a rejected state goes to the bin, and a dropped entry is overwritten.
      store: [
        set(norm, normOf(at(0), at(1))),
        set(accepted, le(get(norm), radius)),
        set(
          inCycle,
          le(
            normOf(sub(at(0), gather("savedX")), sub(at(1), gather("savedY"))),
            mul(input(LIMIT.cycle), get(norm)),
          ),
        ),
        set(
          gained,
          add(
            gather("steps"),
            add(f64x2.splat(f64.fromInteger(get(STEPS))), and(get(inCycle), f64x2.splat(f64.of(FOREVER)))),
          ),
        ),
        set(ACCEPTED, f64x2.bitmask(get(accepted))),
        set(KEPT, f64x2.bitmask(andNot(and(get(accepted), le(get(norm), input(LIMIT.keep))), get(inCycle)))),
        places.map((place, lane) => [
          set(TARGET, i32.pick(get(place), 8 * BIN, isSet(ACCEPTED, lane))),
          outputs.map((_, r) => f64x2.storeLane(get(TARGET), columnAt(STATE[r]), at(r), lane)),
          f64x2.storeLane(get(TARGET), columnAt("steps"), get(gained), lane),
          i32.store(get(WRITE), LIST_AT, get(place)),
          increase(WRITE, i32.mul(isSet(KEPT, lane), i32.of(4))),
        ]),
      ],
    };
  });

  return assemble(INTEGERS - 2, localCount - INTEGERS, [
    shared.map((target, r) => set(target, input(r))),
    loop(
      Array.from({ length: GROUP }, (_, k) => set(PLACES + k, i32.load(get(READ), LIST_AT + 4 * k))),
      vectors.map(({ load }) => load),
      set(LEFT, get(STEPS)),
      loop(
        vectors.map(({ step }) => step),
        increase(LEFT, i32.of(-1)),
        branchIf(0, get(LEFT)),
      ),
      vectors.map(({ store }) => store),
      increase(READ, i32.of(4 * GROUP)),
      branchIf(0, i32.lt(get(READ), get(END))),
    ),
    get(WRITE),
  ]);
}

export const hasSimd = memo(
  (): boolean => workspace().memory !== null && WebAssembly.validate(assemble(0, 1, f64x2.bitmask(get(2)))),
);

/** Assembles a pass for one shape of step. */
export const simdPass = memo((shape: Shape): Pass => {
  const { memory, list } = workspace();
  const env = { memory: memory as WebAssembly.Memory };
  const run = new WebAssembly.Instance(new WebAssembly.Module(passSource(shape)), { env }).exports
    .run as Pass;
  return (count, steps) => {
    for (let k = count; k % GROUP; k++) list[k] = 8 * PADDING;
    return count && run(4 * count, steps) >> 2;
  };
}, 32);

import {
  BAILOUT,
  BATCH,
  COLUMNS,
  CYCLE_INTERVAL,
  CYCLE_TOLERANCE,
  type Detail,
  MAX_EXTRA_STEPS,
  NEAR_OVERFLOW,
} from "./batch.ts";
import { INPUT_COUNT, programOf, REGISTER, type Shape } from "./program.ts";
import { assemble, block, branch, branchIf, type Code, f64x2, get, i32, loop, set, when } from "./wasm.ts";

/** Four vectors of two orbits are in flight, which hides the latency of each one's arithmetic. */
const VECTORS = 4;
export const GROUP = 2 * VECTORS;

// Memory, in doubles: the batch's columns, the program's inputs, then the squared base radius.
export const INPUTS_AT = COLUMNS.length * BATCH;
export const RADIUS_AT = INPUTS_AT + INPUT_COUNT;

// Integer locals. The first two are the arguments.
const [END, CAP, ADDRESS, STEP, NEXT_CHECK, NEXT_SAVE] = [0, 1, 2, 3, 4, 5];
const INTEGERS = 6;

const { add, sub, mul, le, and, andNot, or, select, any } = f64x2;
const normOf = (x: Code, y: Code): Code => add(mul(x, x), mul(y, y));
const increase = (local: number, by: Code): Code => set(local, i32.add(get(local), by));

/** Assembles `run(byteCount, iterations)` for one shape of step. scalar-kernel.ts is the same in plain code. */
export function simdSource(shape: Shape, detail: Detail): Uint8Array<ArrayBuffer> {
  const program = programOf(shape);
  let localCount = INTEGERS;
  const local = (): number => localCount++;
  const shared = Array.from({ length: INPUT_COUNT }, local);
  const sharedRadius = local();
  const outputs = program.outputs.map((_, i) => i);

  const vectors = Array.from({ length: VECTORS }, (_, index) => {
    const ownInputs = shape.byC ? REGISTER.zero : REGISTER.c;
    const register = Array.from({ length: INPUT_COUNT + program.instructions.length }, (_, r) =>
      r >= ownInputs && r < INPUT_COUNT ? shared[r] : local(),
    );
    return {
      register,
      at: (r: number): Code => get(register[r]),
      column: (name: (typeof COLUMNS)[number]): number => 8 * COLUMNS.indexOf(name) * BATCH + 16 * index,
      radius: shape.byC ? local() : sharedRadius,
      alive: local(),
      /** The lanes that the current piece of code acts on. */
      lanes: local(),
      time: local(),
      extraSteps: local(),
      saved: [local(), local()],
      /** z and its derivative when the orbit escaped. */
      final: detail === "time" ? [] : outputs.map(local),
    };
  });
  type Vector = (typeof vectors)[number];

  const each = (code: (v: Vector) => Code): Code => vectors.map(code);
  const anyOf = (mask: (v: Vector) => Code): Code => any(vectors.map(mask).reduce((a, b) => or(a, b)));
  const noneAlive = i32.not(anyOf((v) => get(v.alive)));
  const compute = (v: Vector, from: number, to?: number): Code =>
    program.instructions
      .map(({ op, left, right }, i) => set(v.register[INPUT_COUNT + i], f64x2[op](v.at(left), v.at(right))))
      .slice(from, to);
  const advance = (v: Vector): Code => outputs.map((i) => set(v.register[i], v.at(program.outputs[i])));
  const setInLanes = (v: Vector, target: number, value: Code): Code =>
    set(target, select(value, get(target), get(v.lanes)));
  const keepFinal = (v: Vector): Code => v.final.map((target, i) => setInLanes(v, target, v.at(i)));
  const save = (v: Vector): Code => v.saved.map((target, i) => set(target, v.at(i)));
  const soon = i32.add(get(STEP), i32.of(CYCLE_INTERVAL));
  const planCheck = set(NEXT_CHECK, i32.select(soon, get(CAP), i32.lt(soon, get(CAP))));

  const begin = (v: Vector): Code => {
    const point = shape.byC ? REGISTER.c : REGISTER.z;
    return [
      outputs.map((i) => set(v.register[i], get(shared[i]))),
      set(v.register[point], f64x2.load(get(ADDRESS), v.column("x"))),
      set(v.register[point + 1], f64x2.load(get(ADDRESS), v.column("y"))),
      shape.byC ? set(v.radius, f64x2.max(get(sharedRadius), normOf(v.at(point), v.at(point + 1)))) : [],
      set(v.alive, le(f64x2.of(0), f64x2.of(0))),
      set(v.time, f64x2.of(-1)),
      set(v.extraSteps, f64x2.of(0)),
      v.final.map((target) => set(target, f64x2.of(0))),
      save(v),
      compute(v, 0),
      advance(v),
    ];
  };

  // The hot path only asks whether any lane has just escaped; the bookkeeping is off to the side.
  const recordEscapes = when(
    anyOf((v) => get(v.lanes)),
    each((v) => [
      setInLanes(v, v.time, f64x2.fromInteger(get(STEP))),
      keepFinal(v),
      set(v.alive, andNot(get(v.alive), get(v.lanes))),
    ]),
    branchIf(2, noneAlive),
  );

  // Brent's method: compare with a point that is saved at doubling intervals.
  const dropCycles = when(
    i32.eq(get(STEP), get(NEXT_CHECK)),
    branchIf(2, i32.eq(get(STEP), get(CAP))),
    each((v) => {
      const gap = normOf(sub(v.at(0), get(v.saved[0])), sub(v.at(1), get(v.saved[1])));
      return set(v.alive, andNot(get(v.alive), le(gap, mul(f64x2.of(CYCLE_TOLERANCE), v.at(program.norm)))));
    }),
    branchIf(2, noneAlive),
    when(i32.ge(get(STEP), get(NEXT_SAVE)), each(save), increase(NEXT_SAVE, get(NEXT_SAVE))),
    planCheck,
  );

  const iterate = block(
    loop(
      each((v) => [
        compute(v, 0, program.normLength),
        set(v.lanes, andNot(get(v.alive), le(v.at(program.norm), get(v.radius)))),
      ]),
      recordEscapes,
      dropCycles,
      each((v) => [compute(v, program.normLength), advance(v)]),
      increase(STEP, i32.of(1)),
      branch(0),
    ),
  );

  const followOut = [
    each((v) => [set(v.lanes, get(v.alive)), keepFinal(v)]),
    set(STEP, i32.of(0)),
    loop(
      each((v) => {
        const [nextX, nextY] = program.outputs.map(v.at);
        const escaped = le(f64x2.of(1), get(v.time));
        const near = le(v.at(program.norm), mul(f64x2.of(BAILOUT), get(v.radius)));
        return [
          v.final.map((source, i) => set(v.register[i], get(source))),
          compute(v, 0),
          set(v.lanes, and(and(escaped, near), le(normOf(nextX, nextY), f64x2.of(NEAR_OVERFLOW)))),
          advance(v),
          keepFinal(v),
          setInLanes(v, v.extraSteps, add(get(v.extraSteps), f64x2.of(1))),
        ];
      }),
      increase(STEP, i32.of(1)),
      when(
        i32.lt(get(STEP), i32.of(MAX_EXTRA_STEPS)),
        branchIf(
          1,
          anyOf((v) => get(v.lanes)),
        ),
      ),
    ),
  ];

  const store = (v: Vector): Code => {
    const [x, y, dx, dy] = v.final.map(get);
    const put = (name: (typeof COLUMNS)[number], value: Code) =>
      f64x2.store(get(ADDRESS), v.column(name), value);
    return [
      put("time", get(v.time)),
      detail === "time" ? [] : [put("norm", normOf(x, y)), put("extraSteps", get(v.extraSteps))],
      detail === "distance" ? put("slopeNorm", normOf(dx, dy)) : [],
    ];
  };

  return assemble(INTEGERS - 2, localCount - INTEGERS, [
    shared.map((target, r) => set(target, f64x2.loadBoth(8 * (INPUTS_AT + r)))),
    set(sharedRadius, f64x2.loadBoth(8 * RADIUS_AT)),
    loop(
      each(begin),
      set(STEP, i32.of(0)),
      planCheck,
      set(STEP, i32.of(1)),
      set(NEXT_SAVE, i32.of(CYCLE_INTERVAL)),
      iterate,
      detail === "time" ? [] : followOut,
      each(store),
      increase(ADDRESS, i32.of(8 * GROUP)),
      branchIf(0, i32.lt(get(ADDRESS), get(END))),
    ),
  ]);
}

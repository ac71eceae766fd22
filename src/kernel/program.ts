import { memo } from "../base/memo.ts";
import type { Pair } from "../formula/complex-functions.ts";
import { type Jet, jetAlgebra } from "../formula/jets.ts";
import { readTerm, type Term, wholeExponent } from "../formula/terms.ts";
import { isZero } from "../math/complex.ts";
import { describeMap, LARGEST_RADIUS } from "../system/map.ts";
import type { System } from "../system/system.ts";
import { Assembler, type Listing, REGISTER } from "./assembler.ts";
import { TALLIES, type Tally } from "./tallies.ts";

/** How many derivatives come with a value. */
export type Order = 0 | 1 | 2;

/** Its outputs are Re and Im of the new z, then of each Taylor coefficient that was asked for. */
export interface Program extends Listing {
  readonly numbers: readonly number[];
  /** Where each orbit has its own c: the register of its own squared escape radius. */
  readonly radius: number | null;
  /** Whether an orbit past the radius can come back. */
  readonly mayReturn: boolean;
}

const pairAt = (register: number): Pair => [register, register + 1];

/** Where c is a variable, derivatives are with respect to it, unless its `slope` is 0. A variable that is `given` is not z. */
export function emitTerm(
  assembler: Assembler,
  root: Term,
  z: Jet,
  slope = 1,
  given?: ReadonlyMap<Term, Jet>,
): Jet {
  const { complex, jet, power, call } = jetAlgebra(assembler, z.length - 1);
  return readTerm<Jet>(root, (term, read) => {
    const { op, args, value = [0, 0] } = term;
    if (term.value || op === "number")
      return jet(isZero(value) ? [assembler.opaqueZero(), assembler.of(0)] : complex.constant(...value));
    if (op === "z") return given?.get(term) ?? z;
    if (op === "c") return jet(pairAt(REGISTER.c), complex.constant(slope));
    const exponent = wholeExponent(term);
    return exponent ? power(read(args[0]), exponent) : call(op, read(args[0]), args[1] && read(args[1]));
  });
}

/** `emit` gives the outputs. `raisedTo` makes it a program for orbits that each have their own c. */
function compile(
  emit: (assembler: Assembler) => number[],
  raisedTo: Term | null,
  mayReturn: boolean,
): Program {
  const assembler = new Assembler();
  const results = emit(assembler);
  const count = results.length;
  if (raisedTo) {
    const [radius] = emitTerm(assembler, raisedTo, [pairAt(REGISTER.z)]);
    const squared = jetAlgebra(assembler, 0).complex.norm(radius);
    results.push(assembler.apply("min", squared, assembler.of(LARGEST_RADIUS * LARGEST_RADIUS)));
  }
  const { listing, numbers } = assembler.finish(results);
  return {
    ...listing,
    outputs: listing.outputs.slice(0, count),
    numbers,
    radius: listing.outputs[count] ?? null,
    mayReturn,
  };
}

const jetOfZ = (order: Order): Jet => [REGISTER.z, REGISTER.dz, REGISTER.ddz].slice(0, order + 1).map(pairAt);

export const compileTerm = (
  term: Term,
  order: Order,
  raisedTo: Term | null = null,
  mayReturn = false,
): Program => compile((assembler) => emitTerm(assembler, term, jetOfZ(order)).flat(), raisedTo, mayReturn);

function compileFor(system: System, emit: (assembler: Assembler, step: Term) => number[]): Program {
  const { step, escape: test } = describeMap(system);
  const raisedTo = system.set === "mandelbrot" ? test.raisedTo : null;
  return compile((assembler) => emit(assembler, step), raisedTo, test.mayReturn);
}

export const compileStep = memo(
  (system: System, order: Order): Program =>
    compileFor(system, (assembler, step) => emitTerm(assembler, step, jetOfZ(order)).flat()),
  16,
);

/** The derivative is by z alone, as a cycle's multiplier needs it, even where c is a variable. */
export const compileCycleStep = memo(
  (system: System): Program =>
    compileFor(system, (assembler, step) => emitTerm(assembler, step, jetOfZ(1), 0).flat()),
  4,
);

/** A step that keeps a tally of the orbit in the register of Re z′. */
export const compileTalliedStep = memo(
  (system: System, tally: Tally): Program =>
    compileFor(system, (assembler, step) => {
      const [z] = emitTerm(assembler, step, jetOfZ(0));
      return [...z, TALLIES[tally](assembler, REGISTER.dz, z)];
    }),
  4,
);

/** The instructions in one step. */
export const stepCost = ({ instructions, setup }: Listing): number => instructions.length - setup;

/** The costlier a step, the less an escape test costs beside it, and the more a stride past the escape wastes. */
export const longestStride = (listing: Listing): number => Math.max(1, 160 / Math.max(5, stepCost(listing)));

import { memo } from "../base/memo.ts";
import type { Pair } from "../formula/complex-functions.ts";
import { type Jet, jetAlgebra } from "../formula/jets.ts";
import { readTerm, type Term, wholeExponent } from "../formula/terms.ts";
import { isZero } from "../math/complex.ts";
import { describeMap, LARGEST_RADIUS } from "../system/map.ts";
import type { System } from "../system/system.ts";
import { Assembler, type Listing, REGISTER } from "./assembler.ts";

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

/** Where c is a variable, derivatives are with respect to it. */
export function emitTerm(assembler: Assembler, root: Term, z: Jet): Jet {
  const { complex, jet, power, call } = jetAlgebra(assembler, z.length - 1);
  return readTerm<Jet>(root, (term, read) => {
    const { op, args, value = [0, 0] } = term;
    if (term.value || op === "number")
      return jet(isZero(value) ? [assembler.opaqueZero(), assembler.of(0)] : complex.constant(...value));
    if (op === "z") return z;
    if (op === "c") return jet(pairAt(REGISTER.c), complex.constant(1));
    const exponent = wholeExponent(term);
    return exponent ? power(read(args[0]), exponent) : call(op, read(args[0]), args[1] && read(args[1]));
  });
}

/** `raisedTo` makes it a program for orbits that each have their own c. */
export function compileTerm(
  term: Term,
  order: Order,
  raisedTo: Term | null = null,
  mayReturn = false,
): Program {
  const assembler = new Assembler();
  const z = [REGISTER.z, REGISTER.dz, REGISTER.ddz].slice(0, order + 1).map(pairAt);
  const results = emitTerm(assembler, term, z).flat();
  if (raisedTo) {
    const squared = jetAlgebra(assembler, 0).complex.norm(emitTerm(assembler, raisedTo, [z[0]])[0]);
    results.push(assembler.apply("min", squared, assembler.of(LARGEST_RADIUS * LARGEST_RADIUS)));
  }
  const { listing, numbers } = assembler.finish(results);
  const count = 2 * order + 2;
  return {
    ...listing,
    outputs: listing.outputs.slice(0, count),
    numbers,
    radius: listing.outputs[count] ?? null,
    mayReturn,
  };
}

export const compileStep = memo((system: System, order: Order): Program => {
  const { step, escape: test } = describeMap(system);
  return compileTerm(step, order, system.set === "mandelbrot" ? test.raisedTo : null, test.mayReturn);
}, 16);

/** The instructions in one step. */
export const stepCost = ({ instructions, setup }: Listing): number => instructions.length - setup;

/** The costlier a step, the less an escape test costs beside it, and the more a stride past the escape wastes. */
export const longestStride = (listing: Listing): number => Math.max(1, 160 / Math.max(5, stepCost(listing)));

import { memo } from "../base/memo.ts";
import { complexFunctions, type Pair } from "../formula/complex-functions.ts";
import { DERIVATIVES } from "../formula/functions.ts";
import type { Jet } from "../formula/jets.ts";
import { multiplyOut } from "../formula/polynomial.ts";
import type { Steps } from "../formula/syntax.ts";
import { resolveSteps, type Term, toScope, toTerm } from "../formula/terms.ts";
import { parseTexts } from "../formula/texts.ts";
import { isOne, scale, ZERO } from "../math/complex.ts";
import { FINDERS } from "../system/finders.ts";
import { describeMap } from "../system/map.ts";
import type { NewtonMethod, Search, System } from "../system/system.ts";
import { Assembler, REGISTER } from "./assembler.ts";
import { emitTerm, type Program } from "./program.ts";

/** Up to this degree |f′|² overflows only past about 10²², from where a finder would take hundreds of steps to return. */
const MODERATE_DEGREE = 8;

const Z: Pair = [REGISTER.z, REGISTER.z + 1];

/** The n of a function that is zⁿ − 1. */
export function matchUnity(f: System): number | null {
  const { step, growth } = describeMap(f);
  const terms = multiplyOut(step);
  const isUnity =
    terms?.size === 2 && isOne(terms.get(growth.degree) ?? ZERO) && isOne(scale(terms.get(0) ?? ZERO, -1));
  return isUnity ? growth.degree : null;
}

/** For zⁿ − 1: −f/f′ as (z¹⁻ⁿ − z)/n, which does not overflow where zⁿ would, and 1/z. */
function emitUnity(assembler: Assembler, degree: number, z: Pair): { move: Pair; inverse: Pair } {
  const { apply, of } = assembler;
  const { conj, minus, norm, scale: multiply, times } = complexFunctions(assembler);
  const divide = ([x, y]: Pair, by: number): Pair =>
    assembler.isModerate
      ? multiply([x, y], apply("div", of(1), by))
      : [apply("div", x, by), apply("div", y, by)];
  const inverse = divide(conj(z), norm(z));
  const power = Array<Pair>(degree - 1)
    .fill(inverse)
    .reduce(times);
  return { move: divide(minus(power, z), of(degree)), inverse };
}

/** On a multiple root a move is 0/0. So it is where an exponential underflows, which is no root. */
function stayOnRoot(assembler: Assembler, f: System, z: Pair, next: Pair): Pair {
  const { choose, isZero, less, norm } = complexFunctions(assembler);
  const { step, isTranscendental } = describeMap(f);
  if (isTranscendental) return next;
  const [value] = emitTerm(assembler, step, [z]);
  return choose(assembler.isModerate ? less(norm(value), assembler.of(1e-300)) : isZero(value), z, next);
}

/** z − f/f′, or where f has no complex derivative, the same method on its two real parts. */
function emitNewton(assembler: Assembler, f: System, z: Pair): Pair {
  const degree = matchUnity(f);
  const { apply } = assembler;
  const { conj, constant, minus, plus, reciprocal, times } = complexFunctions(assembler);
  if (degree) return plus(z, emitUnity(assembler, degree, z).move);
  const { step, isHolomorphic } = describeMap(f);
  const [value, byX] = emitTerm(assembler, step, [z, constant(1)]);
  const [, byY] = emitTerm(assembler, step, [z, constant(0, 1)]);
  const cross = (a: Pair, b: Pair): number => times(conj(a), b)[1];
  const move: Pair = isHolomorphic
    ? times(value, reciprocal(byX))
    : [apply("div", cross(value, byY), cross(byX, byY)), apply("div", cross(byX, value), cross(byX, byY))];
  return stayOnRoot(assembler, f, z, minus(z, move));
}

/** A scheme whose Q is a finder's step. Each call of a map is emitted as it is met, and is then a variable of the term. */
function emitSearch(assembler: Assembler, f: System, search: Search): Pair {
  const { constant, plus, scale: multiply } = complexFunctions(assembler);
  // The named finders read only ratios, so for them zⁿ − 1 and its derivatives may be divided by −f′.
  const unity = Object.values(FINDERS).some(({ step }) => step === search.finder) && matchUnity(f);
  const { steps, finder } = parseTexts({ ...f, ...search }, Object.keys(f.constants));
  const given = new Map<Term, Jet>();
  const emit = (term: Term): Pair => emitTerm(assembler, term, [Z], 0, given)[0];
  const hold = (value: Pair): Term => {
    const variable: Term = { op: "z", args: [] };
    given.set(variable, [value]);
    return variable;
  };
  const constants = toScope({ ...f.constants, c: f.c });
  const scopeAt = (z: Pair) => new Map([...constants, ["z", hold(z)]]);
  const callF = (at: Term, name: string): Term => {
    if (unity) {
      const { move, inverse } = emitUnity(assembler, unity, emit(at));
      return name === "f'"
        ? toTerm([-1, 0])
        : hold(name === "f" ? move : multiply(inverse, assembler.of(1 - unity)));
    }
    const jet = emitTerm(assembler, describeMap(f).step, [emit(at), constant(1), constant(0)]);
    return hold([jet[0], jet[1], plus(jet[2], jet[2])][(DERIVATIVES as readonly string[]).indexOf(name)]);
  };
  const emitFinder = (z: Pair): Pair => {
    if (search.finder === FINDERS.newton.step) return emitNewton(assembler, f, z);
    const next = emit(resolveSteps(finder as Steps, scopeAt(z), callF));
    return unity ? next : stayOnRoot(assembler, f, z, next);
  };
  return emit(resolveSteps(steps, scopeAt(Z), (at) => hold(emitFinder(emit(at)))));
}

/** A disc in which a point has converged to the centre. */
export type Stop = readonly [x: number, y: number, radius: number];

/** Its outputs are the next z, the square of the move to it, and if asked, that of the move before. */
export const compileNewtonStep = memo(
  ({ f, search, tolerance }: NewtonMethod, stops: readonly Stop[] = [], keepsMoves = false): Program => {
    const assembler = new Assembler();
    // Newton's method at the usual tolerance keeps the last bits that saved pictures were made with.
    assembler.isModerate = Boolean(search ?? tolerance) && describeMap(f).growth.degree <= MODERATE_DEGREE;
    const { apply, of } = assembler;
    const { choose, constant, less, minus, norm } = complexFunctions(assembler);
    let next = search ? emitSearch(assembler, f, search) : emitNewton(assembler, f, Z);
    let move = norm(minus(next, Z));
    for (const [x, y, radius] of stops) {
      const isInside = less(norm(minus(next, constant(x, y))), of(radius * radius));
      next = choose(isInside, constant(x, y), next);
      move = apply("select", of(0), move, isInside);
    }
    const { listing, numbers } = assembler.finish([...next, move, ...(keepsMoves ? [REGISTER.dz] : [])]);
    return { ...listing, numbers, radius: null, mayReturn: false };
  },
  8,
);

import { memo } from "../base/memo.ts";
import { complexFunctions, type Pair } from "../formula/complex-functions.ts";
import { multiplyOut } from "../formula/polynomial.ts";
import { isOne, scale, ZERO } from "../math/complex.ts";
import { describeMap } from "../system/map.ts";
import type { System } from "../system/system.ts";
import { Assembler, REGISTER } from "./assembler.ts";
import { emitTerm, type Program } from "./program.ts";

const Z: Pair = [REGISTER.z, REGISTER.z + 1];

/** The n of a function that is zⁿ − 1. */
export function matchUnity(f: System): number | null {
  const { step, growth } = describeMap(f);
  const terms = multiplyOut(step);
  const isUnity =
    terms?.size === 2 && isOne(terms.get(growth.degree) ?? ZERO) && isOne(scale(terms.get(0) ?? ZERO, -1));
  return isUnity ? growth.degree : null;
}

/** z + (z¹⁻ⁿ − z)/n, which does not overflow where zⁿ would. */
function emitUnityStep(assembler: Assembler, degree: number): Pair {
  const { apply, of } = assembler;
  const { conj, minus, norm, plus, times } = complexFunctions(assembler);
  const divide = ([x, y]: Pair, by: number): Pair => [apply("div", x, by), apply("div", y, by)];
  const power = Array<Pair>(degree - 1)
    .fill(divide(conj(Z), norm(Z)))
    .reduce(times);
  return plus(Z, divide(minus(power, Z), of(degree)));
}

/** z − f/f′, or where f has no complex derivative, the same method on its two real parts. */
function emitStep(assembler: Assembler, f: System): Pair {
  const { apply } = assembler;
  const { choose, conj, constant, isZero, minus, reciprocal, times } = complexFunctions(assembler);
  const { step, isHolomorphic, isTranscendental } = describeMap(f);
  const [value, byX] = emitTerm(assembler, step, [Z, constant(1)]);
  const [, byY] = emitTerm(assembler, step, [Z, constant(0, 1)]);
  const cross = (a: Pair, b: Pair): number => times(conj(a), b)[1];
  const move: Pair = isHolomorphic
    ? times(value, reciprocal(byX))
    : [apply("div", cross(value, byY), cross(byX, byY)), apply("div", cross(byX, value), cross(byX, byY))];
  // On a multiple root the move is 0/0. So it is where an exponential underflows, which is no root.
  return isTranscendental ? minus(Z, move) : choose(isZero(value), Z, minus(Z, move));
}

export const compileNewtonStep = memo((f: System): Program => {
  const assembler = new Assembler();
  const degree = matchUnity(f);
  const { listing, numbers } = assembler.finish(
    degree ? emitUnityStep(assembler, degree) : emitStep(assembler, f),
  );
  return { ...listing, numbers, radius: null, mayReturn: false };
}, 4);

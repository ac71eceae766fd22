// The papers' family a·zⁿ + m·z + c, however it was typed, and what is proved of it under the built-in schemes.

import { type Coefficients, multiplyOut, POWER_OF_C } from "../formula/polynomial.ts";
import { combine, type Term, toTerm } from "../formula/terms.ts";
import { abs, type Complex, div, isOne, isZero, realRoot, root, scale, ZERO } from "../math/complex.ts";
import { listWeights, SCHEMES, type SchemeName } from "./schemes.ts";
import type { Constants } from "./system.ts";

export interface Trinomial {
  readonly degree: number;
  readonly a: Complex;
  readonly m: Complex;
}

/** The a·zⁿ + m·z of a polynomial that has no other term but the one of exponent `rest`. */
export function matchTrinomial(terms: Coefficients, rest: number): Trinomial | null {
  const [degree, ...others] = [...terms.keys()].filter((power) => power !== 1 && power !== rest);
  if (!(degree >= 2 && degree < POWER_OF_C) || others.length > 0) return null;
  return { degree, a: terms.get(degree) ?? ZERO, m: terms.get(1) ?? ZERO };
}

/** For a term in which both z and c are variables. */
export function recogniseTrinomial(Q: Term): Trinomial | null {
  const terms = multiplyOut(Q);
  return terms && isOne(terms.get(POWER_OF_C) ?? ZERO) ? matchTrinomial(terms, POWER_OF_C) : null;
}

export function trinomialTerm({ degree, a, m }: Trinomial, z: Term, c: Term): Term {
  const leading = combine("*", toTerm(a), combine("^", z, toTerm([degree, 0])));
  return combine("+", isZero(m) ? leading : combine("+", leading, combine("*", toTerm(m), z)), c);
}

/** The principal one. */
export const criticalPoint = ({ degree, a, m }: Trinomial): Complex =>
  root(div(scale(m, -1), scale(a, degree)), degree - 1);

/** The escape radius, before it is raised to |c|. */
export function schemeRadius({ degree, a, m }: Trinomial, scheme: SchemeName, constants: Constants): number {
  const { jungck, safeGain } = SCHEMES[scheme];
  const weights = { alpha: constants.alpha[0], beta: constants.beta[0], gamma: constants.gamma[0] };
  const smallest = Math.min(1, ...listWeights(scheme).map((name) => weights[name] || 1));
  const slack = 1 + abs(jungck ? constants.b : m);
  const gain = Math.max((2 * slack) / smallest, safeGain?.(weights, degree, slack) ?? 0);
  return realRoot(gain / abs(a), degree - 1);
}

// What follows from a system's texts: the step as a term, the escape test, and whatever more is known of the map.
import { memo } from "../base/memo.ts";
import { findLeadingTerm, multiplyOut, proveRadius } from "../formula/polynomial.ts";
import { C, listOperators, resolve, resolveSteps, type Term, toScope, toTerm, Z } from "../formula/terms.ts";
import { parseTexts } from "../formula/texts.ts";
import { abs, type Complex, isOne, isZero, norm, ZERO } from "../math/complex.ts";
import { recogniseScheme, SCHEMES, type SchemeName } from "./schemes.ts";
import type { System } from "./system.ts";
import {
  criticalPoint,
  matchTrinomial,
  recogniseTrinomial,
  schemeRadius,
  type Trinomial,
  trinomialTerm,
} from "./trinomial.ts";

/** The escape radius where none is proved or typed. */
const USUAL_RADIUS = 100;
export const LARGEST_RADIUS = 1e100;

export interface Growth {
  /** The degree of one whole step, as a polynomial in z. Infinity if it is none. */
  readonly degree: number;
  /** The log of the filled set's capacity ρ: far out, a step takes |z|/ρ to (|z|/ρ)^degree. */
  readonly logCapacity: number;
}

export interface EscapeTest {
  /** Every orbit's radius is at least this. */
  readonly base: number;
  /** What raises an orbit's radius to its own modulus: a term in c, or a constant for a Julia set. */
  readonly raisedTo: Term;
  /** Whether orbits past the radius tend to infinity as a polynomial's do, so that they have a potential. */
  readonly isProved: boolean;
  readonly mayReturn: boolean;
}

export interface PlanarMap {
  /** The next z. In a Julia system, c is a constant of it. */
  readonly step: Term;
  /** Where a Mandelbrot orbit starts. */
  readonly start: Term;
  readonly escape: EscapeTest;
  readonly growth: Growth;
  /** The built-in scheme that the steps spell out. */
  readonly scheme: SchemeName | null;
  /** Present where Q is a·zⁿ + m·z + c and the scheme is built in. */
  readonly trinomial: Trinomial | null;
  /** Whether the step has a complex derivative in z. */
  readonly isHolomorphic: boolean;
  /** Whether it takes a sine or an exponential of z, whose sets repeat or run on for ever. */
  readonly isTranscendental: boolean;
  readonly hasPoles: boolean;
}

type Known = Pick<PlanarMap, "step" | "start" | "scheme" | "trinomial">;

const NO_POLYNOMIAL: Growth = { degree: Infinity, logCapacity: 0 };

function findGrowth({ c }: System, { step, trinomial }: Known): Growth {
  const lead = findLeadingTerm(step, c, USUAL_RADIUS);
  if (lead && lead.degree > 1) return { degree: lead.degree, logCapacity: -lead.logLead / (lead.degree - 1) };
  // With every weight 0, a built-in scheme is the identity.
  return trinomial ? { degree: 1, logCapacity: 0 } : NO_POLYNOMIAL;
}

function proveEscape(
  system: System,
  { step, scheme, trinomial }: Known,
  c: Term,
  least: number,
): EscapeTest | null {
  if (trinomial && scheme) {
    const base = schemeRadius(trinomial, scheme, system.constants);
    return { base, raisedTo: c, isProved: true, mayReturn: SCHEMES[scheme].mayReturn ?? false };
  }
  const base = system.set === "julia" ? proveRadius(step, system.c, least) : null;
  return base ? { base, raisedTo: toTerm(ZERO), isProved: true, mayReturn: false } : null;
}

const unproved = (base: number, raisedTo = toTerm(ZERO)): EscapeTest => ({
  base,
  raisedTo,
  isProved: false,
  mayReturn: true,
});

function typedEscape(system: System, known: Known, c: Term, bailout: Term): EscapeTest {
  if (!bailout.value) return unproved(0, bailout);
  const base = Math.min(abs(bailout.value), LARGEST_RADIUS) || 0;
  const proved = proveEscape(system, known, c, base);
  // In the Mandelbrot set of zⁿ + c, an orbit whose |c| is over the radius leaves at once, and for good.
  const coversC = c.value ? abs(c.value) <= base : isUnicriticalMap(known);
  return proved && proved.base <= base && (coversC || !known.trinomial)
    ? { ...proved, base, raisedTo: toTerm(ZERO) }
    : unproved(base);
}

const isUnicriticalMap = ({ scheme, trinomial, start }: Known): boolean =>
  scheme === "picard" &&
  trinomial !== null &&
  isOne(trinomial.a) &&
  isZero(trinomial.m) &&
  isZero(start.value ?? [1, 0]);

export const describeMap = memo((system: System): PlanarMap => {
  const parsed = parseTexts(system, Object.keys(system.constants));
  const constants = toScope(system.constants);
  const scopeAt = (z: Term, c: Term) => new Map([...constants, ["z", z], ["c", c]]);
  const c = system.set === "julia" ? toTerm(system.c) : C;

  const ofQ = recogniseTrinomial(resolve(parsed.formula, scopeAt(Z, C)));
  const Q = (z: Term): Term => (ofQ ? trinomialTerm(ofQ, z, c) : resolve(parsed.formula, scopeAt(z, c)));
  const step = resolveSteps(parsed.steps, scopeAt(Z, c), Q);
  const scheme = recogniseScheme(parsed.steps);
  const known: Known = {
    step,
    start: parsed.z0 ? resolve(parsed.z0, scopeAt(Z, c)) : toTerm(ofQ ? criticalPoint(ofQ) : ZERO),
    scheme,
    trinomial: ofQ && scheme && (!SCHEMES[scheme].jungck || isZero(ofQ.m)) ? ofQ : null,
  };
  const operators = listOperators(step);
  const hasAny = (...some: Term["op"][]): boolean => some.some((op) => operators.has(op));
  return {
    ...known,
    escape: parsed.bailout
      ? typedEscape(system, known, c, resolve(parsed.bailout, scopeAt(Z, c)))
      : (proveEscape(system, known, c, USUAL_RADIUS) ?? unproved(USUAL_RADIUS)),
    growth: findGrowth(system, known),
    isHolomorphic: !hasAny("conj", "abs", "arg", "re", "im", "max", "min"),
    isTranscendental: [...operators].some((op) => /^(exp|(sin|cos|tan|cot|sec|csc)h?)$/.test(op)),
    hasPoles: operators.has("pole"),
  };
}, 16);

/** The escape radius, before it is raised to |c| or to a typed expression in a Mandelbrot set's c. */
export const baseRadius = (system: System): number => describeMap(system).escape.base;

export function escapeRadius(system: System): number {
  const { base, raisedTo } = describeMap(system).escape;
  return Math.max(base, abs(raisedTo.value ?? ZERO));
}

export function squaredEscapeRadius(system: System): number {
  const { base, raisedTo } = describeMap(system).escape;
  return Math.max(base * base, norm(raisedTo.value ?? ZERO));
}

export const computeGrowth = (system: System): Growth => describeMap(system).growth;

/** The size of the filled set, roughly: tolerances are relative to it. */
export const roughSize = (system: System): number => Math.exp(computeGrowth(system).logCapacity);

/** The n of a system whose step is zⁿ + c, with Mandelbrot orbits that start at 0. Null for any other. */
export function unicriticalDegree(system: System): number | null {
  const map = describeMap(system.set === "julia" ? { ...system, z0: null } : system);
  return map.trinomial && isUnicriticalMap(map) ? map.trinomial.degree : null;
}

/** A Julia system's step as a·zⁿ + m·z + c, where it is one. Mann's is, with other coefficients than Q's. */
export const matchStep = memo((system: System): [Trinomial, Complex] | null => {
  const terms = multiplyOut(describeMap(system).step);
  const trinomial = terms && matchTrinomial(terms, 0);
  return trinomial && [trinomial, terms.get(0) ?? ZERO];
}, 4);

/** Whether a Julia system's step is a polynomial in z of degree 2 or more. */
export const isPolynomial = (system: System): boolean => {
  const { degree } = computeGrowth(system);
  return degree > 1 && degree < Infinity;
};

/** A polynomial's Julia set and cycles do not depend on a typed radius, which may lie within them. */
export const withProvedRadius = (system: System): System =>
  system.bailout !== null && isPolynomial(system) ? { ...system, bailout: null } : system;

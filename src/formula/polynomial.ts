// What can be said of a term that is a polynomial in z.
import { abs, add, type Complex, isZero, mul, ONE, scale, ZERO } from "../math/complex.ts";
import { raise } from "../math/raise.ts";
import { MAX_WHOLE_POWER, readTerm, type Term, wholeExponent } from "./terms.ts";

/** The coefficients that are not 0, by their exponents. */
export type Coefficients = ReadonlyMap<number, Complex>;

/** Where c is a variable it stands as this power of z (Kronecker's substitution). */
export const POWER_OF_C = 4 * MAX_WHOLE_POWER;
/** Multiplying out stops past this many terms. */
const MOST_TERMS = 72;

function collect(terms: [number, Complex][]): Coefficients | null {
  const sums = new Map<number, Complex>();
  for (const [power, value] of terms) sums.set(power, add(sums.get(power) ?? ZERO, value));
  const kept = [...sums].filter(([, value]) => !isZero(value));
  const isSmall = kept.every(
    ([power, value]) => power % POWER_OF_C <= MAX_WHOLE_POWER && power < 2 ** 30 && abs(value) < Infinity,
  );
  return isSmall && kept.length <= MOST_TERMS ? new Map(kept) : null;
}

const multiply = (a: Coefficients | null, b: Coefficients | null): Coefficients | null =>
  a &&
  b &&
  collect([...a].flatMap(([i, x]) => [...b].map(([j, y]): [number, Complex] => [i + j, mul(x, y)])));

const expansions = new WeakMap<Term, Coefficients | null>();

function expand(term: Term): Coefficients | null {
  const { op, args, value } = term;
  if (value || op === "z" || op === "c")
    return collect([[value ? 0 : op === "z" ? 1 : POWER_OF_C, value ?? ONE]]);
  const exponent = wholeExponent(term);
  if (exponent) return raise(multiplyOut(args[0]), exponent, multiply);
  if (op !== "+" && op !== "-" && op !== "*") return null;
  const [a, b] = args.map(multiplyOut);
  if (op === "*") return multiply(a, b);
  return (
    a &&
    b &&
    collect([...a, ...[...b].map(([power, y]): [number, Complex] => [power, scale(y, op === "-" ? -1 : 1)])])
  );
}

/** Null if it is no polynomial, or too large a one. */
export function multiplyOut(term: Term): Coefficients | null {
  if (!expansions.has(term)) expansions.set(term, expand(term));
  return expansions.get(term) ?? null;
}

/** Past some radius, a polynomial is exp(logLead)·phase·z^degree·(1 + ε), with |ε| at most `spread`. */
export interface LeadingTerm {
  readonly degree: number;
  readonly logLead: number;
  readonly phase: Complex;
  readonly spread: number;
}

function monomial(degree: number, value: Complex): LeadingTerm {
  if (isZero(value)) return { degree: -Infinity, logLead: -Infinity, phase: ONE, spread: 0 };
  return { degree, logLead: Math.log(abs(value)), phase: scale(value, 1 / abs(value)), spread: 0 };
}

const multiplyLeads = (a: LeadingTerm, b: LeadingTerm): LeadingTerm => ({
  degree: a.degree + b.degree,
  logLead: a.logLead + b.logLead,
  phase: mul(a.phase, b.phase),
  spread: a.spread + b.spread + a.spread * b.spread,
});

/** Null where the two cancel. */
function addLeads(a: LeadingTerm, b: LeadingTerm, radius: number): LeadingTerm | null {
  if (b.degree > a.degree || (b.degree === a.degree && b.logLead > a.logLead)) return addLeads(b, a, radius);
  if (b.degree === -Infinity) return a;
  const share = Math.exp(b.logLead - a.logLead + (b.degree - a.degree) * Math.log(radius));
  if (b.degree < a.degree) return { ...a, spread: a.spread + share * (1 + b.spread) };
  const sum = add(a.phase, scale(b.phase, share));
  if (abs(sum) < 1e-9) return null;
  const { logLead, phase } = monomial(0, sum);
  return { ...a, logLead: a.logLead + logLead, phase, spread: (a.spread + share * b.spread) / abs(sum) };
}

/** Found without multiplying out, since a scheme's degree runs to millions. Null if it is no polynomial. */
export function findLeadingTerm(root: Term, c: Complex, radius: number): LeadingTerm | null {
  const lead = readTerm<LeadingTerm | null>(root, (term, read) => {
    const { op, args, value } = term;
    if (value || op === "z" || op === "c") return op === "z" ? monomial(1, ONE) : monomial(0, value ?? c);
    const exponent = wholeExponent(term);
    if (!exponent && op !== "+" && op !== "-" && op !== "*") return null;
    const [a, b] = args.map(read);
    if (!a || !b) return null;
    if (exponent) return raise(a, exponent, multiplyLeads);
    if (op === "*") return multiplyLeads(a, b);
    const sum = addLeads(a, op === "-" ? { ...b, phase: scale(b.phase, -1) } : b, radius);
    const terms = sum ? null : multiplyOut(term);
    if (!terms || [...terms.keys()].some((power) => power >= POWER_OF_C)) return sum;
    return [...terms].reduce(
      (total, [power, x]) => addLeads(total, monomial(power, x), radius) ?? total,
      monomial(0, ZERO),
    );
  });
  return lead && lead.degree < Number.MAX_SAFE_INTEGER && lead.logLead < Infinity ? lead : null;
}

/** The first of `least`, twice that, and so on, past which a step surely doubles |z|. */
export function proveRadius(step: Term, c: Complex, least: number): number | null {
  for (let radius = least; radius > 0 && radius < 1e60; radius *= radius < 1e6 ? 2 : 16) {
    const lead = findLeadingTerm(step, c, radius);
    if (!lead || lead.degree < 2) break;
    if (lead.logLead + (lead.degree - 1) * Math.log(radius) + Math.log(1 - lead.spread) >= Math.LN2)
      return radius;
  }
  return null;
}

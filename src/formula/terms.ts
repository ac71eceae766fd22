// A formula with its names resolved and its constant parts worked out. Terms share their operands.
import { type Complex, div, ONE, ZERO } from "../math/complex.ts";
import { isDerivative, type MapName } from "./functions.ts";
import { jetAlgebra, type Operator } from "./jets.ts";
import { NUMBERS } from "./operations.ts";
import type { Steps, Syntax } from "./syntax.ts";

export interface Term {
  readonly op: Operator | "number" | "z" | "c";
  readonly args: readonly Term[];
  /** Present where it depends on no variable. */
  readonly value?: Complex;
}

export const Z: Term = { op: "z", args: [] };
export const C: Term = { op: "c", args: [] };
export const toTerm = (value: Complex): Term => ({ op: "number", args: [], value });

/** Up to this exponent, a whole power is a product. */
export const MAX_WHOLE_POWER = 1024;

function toWhole({ value }: Term): number | null {
  return value && value[1] === 0 && Number.isInteger(value[0]) && Math.abs(value[0]) <= MAX_WHOLE_POWER
    ? value[0]
    : null;
}

/** The exponent of a term that is a whole power, which is then at least 1. */
export const wholeExponent = ({ op, args }: Term): number | null => (op === "^" ? toWhole(args[1]) : null);

const onNumbers = jetAlgebra(NUMBERS, 0);

function evaluate(term: Term, op: Operator, [a, b = a]: Complex[]): Complex {
  const exponent = wholeExponent(term);
  return op === "/"
    ? div(a, b)
    : (exponent ? onNumbers.power([a], exponent) : onNumbers.call(op, [a], [b]))[0];
}

export function combine(op: Operator, ...args: Term[]): Term {
  const [left, right] = args;
  const exponent = wholeExponent({ op, args });
  if (exponent === 0) return toTerm(ONE);
  if (exponent && exponent < 0) return combine("/", toTerm(ONE), combine("^", left, toTerm([-exponent, 0])));
  if (op === "^" && left.value?.[0] === Math.E && left.value[1] === 0) return combine("exp", right);
  if (op === "/" && right.value && !left.value) return combine("*", left, combine("/", toTerm(ONE), right));
  const values = args.flatMap(({ value }) => (value ? [value] : []));
  return values.length < args.length ? { op, args } : { op, args, value: evaluate({ op, args }, op, values) };
}

export type Scope = ReadonlyMap<string, Term>;

export const toScope = (constants: Readonly<Record<string, Complex>>): Scope =>
  new Map(Object.entries(constants).map(([name, value]) => [name, toTerm(value)]));

const UNIVERSAL = toScope({ i: [0, 1], pi: [Math.PI, 0], e: [Math.E, 0] });

export type CallMap = (z: Term, name: MapName) => Term;

/** The parser has checked that every name is in the scope, and that a map is called only where there is one. */
export function resolve(syntax: Syntax, scope: Scope, Q: CallMap = (z) => z): Term {
  if (syntax.kind === "number") return toTerm([syntax.value, 0]);
  if (syntax.kind === "name") return (scope.get(syntax.name) ?? UNIVERSAL.get(syntax.name)) as Term;
  const { kind } = syntax;
  const args = syntax.args.map((arg) => resolve(arg, scope, Q));
  if (kind === "brackets") return args[0];
  if (kind === "negative") return combine("-", toTerm(ZERO), args[0]);
  if (kind === "Q" || isDerivative(kind)) return Q(args[0], kind);
  return args.length === 1
    ? combine(kind, args[0])
    : args.reduce((left, right) => combine(kind, left, right));
}

export function resolveSteps({ stages, next }: Steps, outer: Scope, Q: CallMap): Term {
  const scope = new Map(outer);
  for (const { name, is } of stages) scope.set(name, resolve(is, scope, Q));
  return resolve(next, scope, Q);
}

/** Evaluates a term under some reading of its operators. A shared term is read once. */
export function readTerm<T>(root: Term, reading: (term: Term, read: (operand: Term) => T) => T): T {
  const known = new Map<Term, T>();
  const read = (term: Term): T => {
    if (!known.has(term)) known.set(term, reading(term, read));
    return known.get(term) as T;
  };
  return read(root);
}

const HAS_POLES = /^(tan|cot|sec|csc)/;

/** The operators that are applied to something that varies with z, or with c where `variable` says so. */
export function listOperators(root: Term, variable: "z" | "c" = "z"): Set<Term["op"] | "pole"> {
  const found = new Set<Term["op"] | "pole">();
  readTerm<boolean>(root, (term, read) => {
    const varying = term.value ? [] : term.args.map(read);
    if (term.op === "^" && varying[1]) found.add("exp");
    if (varying.includes(true) || term.op === variable) found.add(term.op);
    const isNegativePower = term.op === "^" && varying[0] && (term.args[1].value?.[0] ?? 0) < 0;
    if (isNegativePower || (term.op === "/" && varying[1]) || (HAS_POLES.test(term.op) && varying[0]))
      found.add("pole");
    return term.op === variable || varying.includes(true);
  });
  return found;
}

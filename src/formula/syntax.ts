// A formula as it was written. It is only ever data: nothing here or later turns it into JavaScript or markup.
import { type FunctionName, isDerivative, isFunction, type MapName } from "./functions.ts";
import type { Place } from "./spellings.ts";

export type Sign = "+" | "-" | "*" | "/" | "^";

export type Syntax =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "brackets" | "negative"; readonly args: readonly [Syntax] }
  | { readonly kind: Sign; readonly args: readonly [Syntax, Syntax] }
  | { readonly kind: FunctionName | MapName; readonly args: readonly Syntax[] };

export interface Assignment {
  readonly name: string;
  readonly is: Syntax;
  /** Of the name. */
  readonly place: Place;
}

/** A scheme: its named stages, then the next z. */
export interface Steps {
  readonly stages: readonly Assignment[];
  readonly next: Syntax;
}

const flatten = (syntax: Syntax): Syntax[] => [
  syntax,
  ...("args" in syntax ? syntax.args.flatMap(flatten) : []),
];

/** Every call of f or of a derivative in some steps. */
export const listCallsOfF = ({ stages, next }: Steps): Syntax[] =>
  [...stages.map(({ is }) => is), next].flatMap(flatten).filter(({ kind }) => isDerivative(kind));

/** The names that some steps take from outside, with Q among them if they call it. */
export function listFreeNames({ stages, next }: Steps): string[] {
  const [free, bound] = [new Set<string>(), new Set<string>()];
  for (const { name, is } of [...stages, { name: "z", is: next }]) {
    for (const part of flatten(is)) {
      if (part.kind === "Q") free.add("Q");
      if (part.kind === "name" && !bound.has(part.name)) free.add(part.name);
    }
    bound.add(name);
  }
  return [...free];
}

export const listNames = (syntax: Syntax): string[] => listFreeNames({ stages: [], next: syntax });

/** In brackets, unless it is one piece already. */
export const enclose = (syntax: Syntax): Syntax =>
  /^([-+*/^]|negative)$/.test(syntax.kind) ? { kind: "brackets", args: [syntax] } : syntax;

/** With every product's sign, and brackets where the order could be doubted. */
export function writeSyntax(syntax: Syntax): string {
  if (syntax.kind === "number") return String(syntax.value);
  if (syntax.kind === "name") return syntax.name;
  const { kind, args } = syntax;
  const parts = args.map(writeSyntax);
  const [first, second] = parts;
  if (kind === "brackets") return "args" in args[0] ? `(${first})` : first;
  if (kind === "negative") return `-${first}`;
  if (kind === "+" || kind === "-") return `${first} ${kind} ${second}`;
  if (kind === "^") return `${first}^${second}`;
  if (kind !== "*" && kind !== "/") return `${kind}(${parts.join(", ")})`;
  return `${/^[/^]$/.test(args[0].kind) ? `(${first})` : first}${kind === "*" ? "·" : "/"}${second}`;
}

/** A sum or product counts 1; a quotient, power or function 10; and a call of Q what Q counts. */
export function countOperations(syntax: Syntax, ofQ = 0): number {
  if (!("args" in syntax)) return 0;
  const { kind, args } = syntax;
  const isCostly = isFunction(kind) || kind === "/" || kind === "^";
  const own = kind === "Q" ? ofQ : isCostly ? 10 * Math.max(1, args.length - 1) : +(kind !== "brackets");
  return args.reduce((sum: number, arg) => sum + countOperations(arg, ofQ), own);
}

/** Writing stages out can double a text with each, so it is cut at a length that no built-in scheme reaches. */
const LONGEST_SIGNATURE = 1000;

/** The same text for steps that differ only in spelling, the names of their stages, or the order of operands. */
export function signSteps({ stages, next }: Steps): string {
  const known = new Map<string, string>();
  const sign = (syntax: Syntax): string => {
    if (syntax.kind === "number") return String(syntax.value);
    if (syntax.kind === "name") return known.get(syntax.name) ?? syntax.name;
    const args = syntax.args.map(sign);
    if (syntax.kind === "brackets") return args[0];
    if (syntax.kind === "+" || syntax.kind === "*") args.sort();
    return `${syntax.kind}(${args})`.slice(0, LONGEST_SIGNATURE);
  };
  for (const { name, is } of stages) known.set(name, sign(is));
  return sign(next);
}

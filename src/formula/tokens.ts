// A formula's numbers, words and signs, each with its place in the text that was typed.
import { InputError, quote } from "../base/input-error.ts";
import { greekName } from "./greek.ts";
import { type Place, respell } from "./spellings.ts";

export const FORMULA_LIMITS = {
  /** Characters in one text. */
  formulaLength: 2000,
  formulaDepth: 32,
  /** Operations in one step, with every Q written out. See `countOperations`. */
  formulaSize: 2000,
  constants: 16,
} as const;

/** A fault at a place in a text, from `start` up to `end`. */
export class FormulaError extends InputError {
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: Place, field?: string) {
    super(message, field);
    this.start = start;
    this.end = end;
  }
}

export interface Token extends Place {
  /** A word may hold several names, and a Greek letter holds one. The parser turns both into names and functions. */
  readonly kind: "number" | "word" | "letter" | "sign" | "end" | "name" | "function";
  readonly text: string;
  /** How a name or a function was written. */
  readonly spelling?: string;
}

export function failAt(place: Place, problem: string, advice = ""): never {
  throw new FormulaError(`${problem} at character ${place.start + 1}${advice && `; ${advice}`}`, place);
}

const TOKEN = new RegExp(
  [
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/,
    /(?<word>[A-Za-z]\w*(?:(?<=_)\{\w[-+]\d+\}|(?<=[fp])'+)?)/,
    /(?<letter>[α-ω](?:_?\d+|_[A-Za-z]|_\{\w[-+]\d+\})?)/,
    /(?<sign>[-+*/^()[\]{}|,;=\n:@→]|\.(?:re|im|conj)\b|\\(?:frac|bar|sqrt)\b)/,
    /\\[A-Za-z]+|[^ ]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

/** The last token marks the end. A new line is the sign `;` where `splitsLines`, and otherwise a space. */
export function tokenise(text: string, splitsLines: boolean): Token[] {
  const { formulaLength } = FORMULA_LIMITS;
  if (text.length > formulaLength) {
    const place = { start: formulaLength, end: text.length };
    throw new FormulaError(`it has ${text.length} characters; the limit is ${formulaLength}`, place);
  }
  const { plain, places } = respell(text, splitsLines);
  const tokens: Token[] = [];
  for (const { 0: found, index, groups = {} } of plain.matchAll(TOKEN)) {
    const place = { start: places[index].start, end: places[index + found.length - 1].end };
    const kind = (["number", "word", "letter", "sign"] as const).find((name) => groups[name]);
    if (!kind) failAt(place, `${quote(found)} cannot be used`);
    if (found === "\n" && !splitsLines) continue;
    const spelt = kind === "letter" ? greekName(found) + found.slice(1) : found;
    tokens.push({ kind, text: found === "\n" ? ";" : spelt, ...place });
  }
  return [...tokens, { kind: "end", text: "", start: text.length, end: text.length }];
}

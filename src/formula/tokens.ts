// The characters of a formula, as people type them or paste them from a paper.
import { InputError, quote } from "../base/input-error.ts";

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

export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Place {
  /** A word is a run of letters, and may hold several names. */
  readonly kind: "number" | "word" | "name" | "sign" | "end";
  readonly text: string;
}

export function failAt(place: Place, problem: string, advice = ""): never {
  throw new FormulaError(`${problem} at character ${place.start + 1}${advice && `; ${advice}`}`, place);
}

/** The letters α to ω in Unicode's order, which has two sigmas. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );
const ALPHA = 0x3b1;

export const greekLetter = (name: string): string | undefined =>
  GREEK.includes(name) ? String.fromCharCode(ALPHA + GREEK.lastIndexOf(name)) : undefined;

const SUPERSCRIPT = /[²³¹⁰-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻᶿ]/;

/** Plain characters for one that was typed. */
function simplify(character: string): string {
  const folded = character.normalize("NFKC");
  const plain = folded.length === 1 ? folded : character;
  if (/[\u2010-\u2015\u2212]/.test(plain)) return "-";
  if (/[·⋅×∗]/.test(plain)) return "*";
  if (/[\r\n\u2028\u2029]/.test(plain)) return "\n";
  if (/[\s\u200b-\u200f\u2060-\u2062]/.test(plain)) return " ";
  return plain === "÷" ? "/" : plain === "√" ? " sqrt " : plain;
}

/** The text in plain characters, with a run of superscripts as ^(…), and where each came from. */
function normalise(text: string): { plain: string; places: Place[] } {
  let [plain, start, isRaised] = ["", 0, false];
  const places: Place[] = [];
  const push = (part: string, place: Place): void => {
    plain += part;
    while (places.length < plain.length) places.push(place);
  };
  for (const character of text) {
    const place = { start, end: start + character.length };
    if (SUPERSCRIPT.test(character) !== isRaised)
      push(isRaised ? ")" : "^(", isRaised ? places[places.length - 1] : place);
    isRaised = SUPERSCRIPT.test(character);
    push(simplify(character), place);
    start = place.end;
  }
  if (isRaised) push(")", places[places.length - 1]);
  return { plain, places };
}

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?<word>[A-Za-z]\w*)|(?<name>[α-ω]_?\d+|[α-ω])|(?<sign>\*\*|[-+*/^()[\]{}|,;=\n])|[^ ]/gu;

/** The last token marks the end. A new line is the sign `;` where `splitsLines`, and otherwise a space. */
export function tokenise(text: string, splitsLines: boolean): Token[] {
  const { formulaLength } = FORMULA_LIMITS;
  if (text.length > formulaLength) {
    const place = { start: formulaLength, end: text.length };
    throw new FormulaError(`it has ${text.length} characters; the limit is ${formulaLength}`, place);
  }
  const { plain, places } = normalise(text);
  const tokens: Token[] = [];
  for (const { 0: found, index, groups = {} } of plain.matchAll(TOKEN)) {
    const place = { start: places[index].start, end: places[index + found.length - 1].end };
    const kind = (["number", "word", "name", "sign"] as const).find((name) => groups[name]);
    if (!kind) failAt(place, `${quote(found)} cannot be used`);
    if (found === "\n" && !splitsLines) continue;
    const sign = found === "**" ? "^" : found === "\n" ? ";" : found;
    tokens.push({
      kind,
      text: kind === "name" ? GREEK[found.charCodeAt(0) - ALPHA] + found.slice(1) : sign,
      ...place,
    });
  }
  return [...tokens, { kind: "end", text: "", start: text.length, end: text.length }];
}

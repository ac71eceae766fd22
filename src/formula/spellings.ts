// A formula as it is pasted from a paper, LaTeX, Python or Matlab, rewritten in the language's own characters.
import { FUNCTION_SPELLINGS } from "./functions.ts";
import { greekLetter } from "./greek.ts";

export interface Place {
  readonly start: number;
  readonly end: number;
}

/** A text, and where each of its characters came from. */
interface Traced {
  readonly plain: string;
  readonly places: readonly Place[];
}

type Rule = readonly [pattern: RegExp, replacement: string | ((...groups: string[]) => string)];

/** Plain characters for one that was typed. */
function simplify(character: string): string {
  const folded = character.normalize("NFKC");
  const plain = folded.length === 1 ? folded : character;
  if (/[\u2010-\u2015\u2212]/.test(plain)) return "-";
  if (/[·⋅×∗]/.test(plain)) return "*";
  if (/[\r\n\u2028\u2029]/.test(plain)) return "\n";
  if (/[\s\u200b-\u200f\u2060-\u2062]/.test(plain)) return " ";
  if (/[′’ʹ]/.test(plain)) return "'";
  return plain === "÷" ? "/" : plain === "√" ? " sqrt " : plain;
}

const UNICODE: Rule[] = [
  [/[²³¹⁰-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻᶿ]+/g, (run) => `^(${run})`],
  [/[ₙₖ](?:[₊₋][₀-₉])?/g, (run) => `_{${run}}`],
  [/(?<=[fp])[″"”]/g, "''"],
  [/[^ -~]/gu, simplify],
];

const COMMANDS: [names: RegExp, plain: string][] = [
  [/^(left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber)$/, " "],
  [/^(cdot|times|ast)$/, "*"],
  [/^div$/, "/"],
  [/^[lr]?vert$/, "|"],
  [/^(to|(long)?(mapsto|rightarrow))$/, "→"],
  [/^(gets|leftarrow|coloneqq)$/, "="],
  [/^colon$/, ":"],
  [/^imath$/, " i "],
  [/^[dtc]frac$/, "\\frac"],
  [/^overline$/, "\\bar"],
];

/** The parser reads `\frac`, `\bar` and `\sqrt`. Any other command that is left is refused by its name. */
function readCommand(command: string, name: string): string {
  const isFunction = name !== "sqrt" && FUNCTION_SPELLINGS.has(name.toLowerCase());
  const plain = COMMANDS.find(([names]) => names.test(name))?.[1] ?? greekLetter(name.replace(/^var/, ""));
  return plain ?? (isFunction ? ` ${name}` : command);
}

const LATEX: Rule[] = [
  [/\^(?:\\prime|\{(?: *\\prime| *')+ *\})/g, (primes) => "'".repeat(primes.split(/prime|'/).length - 1)],
  [/\\\\/g, "\n"],
  [/\\(?:begin|end|label) *\{[^{}]*\}|\\[,;:! ()[\]]|[$&]/g, " "],
  [/\\(?:math(?:rm|it|bf)|operatorname|text) *\{ *(\w+) *\}/g, (_, word) => ` ${word} `],
  [/\\([{}])/g, (_, brace) => brace],
  // A digit is no part of a command's name.
  [/\\[A-Za-z]+(?=\d)/g, (command) => `${command} `],
  [/\\([A-Za-z]+)/g, readCommand],
  [/\\frac *(\d) *(\d?)/g, (_, above, below) => `\\frac{${above}}${below && `{${below}}`}`],
  [/\{([A-Za-z])\}(?=_)/g, (_, letter) => ` ${letter}`],
];

const PROGRAMS: Rule[] = [
  [/\b(?:np|numpy|c?math|Math|mp|mpmath|sp|sympy)\.(?=[A-Za-z])/g, " "],
  [/\.(?=[*/^])/g, ""],
  [/\*\*/g, "^"],
  [/(?<!\b\d+)\.(?:real|imag)\b/g, (part) => ` ${part.slice(0, 3)} `],
  [/\.conj(?:ugate)? *\( *\)|\^(?:\*|\{\*\})/g, " .conj "],
];

const PAPERS: Rule[] = [
  [/[-=]>|[↦⟼⟶]/g, "→"],
  [/<-|:=|[←≔]/g, "="],
  [/_[{(] *(\w+) *[})]/g, (_, index) => `_${index} `],
  [/_[{(] *(\w) *([-+]) *(\d+) *[})]/g, (_, index, sign, shift) => `_{${index}${sign}${shift}}`],
  [/_([nk]) *\+ *1(?= *=)/g, (_, index) => `_{${index}+1}`],
  [/[\u0304\u0305](_\w)?/g, (_, index = "") => `${index} .conj `],
  // The punctuation of the sentence that it stood in.
  [/\.(?= *(?:\n|$))|,(?=\s*$)/g, " "],
];

/** `z(n)` is a product, unless the text also assigns to `z(n+1)`. */
const ASSIGNS_IN_BRACKETS = /[([] *[nk] *\+ *1 *[)\]] *=/;
const BRACKETED_INDEX: Rule = [
  /(?<=[A-Za-zα-ω])[([] *([nk]) *(?:([-+]) *(\d+) *)?[)\]]/g,
  (_, index, sign, shift) => (sign ? `_{${index}${sign}${shift}}` : `_${index} `),
];

/** Only before another assignment, so that a decimal comma is still refused. */
const COMMA_BETWEEN_LINES: Rule = [/,(?= *(?:\n|[A-Za-zα-ω]\w*(?:\{[^{}]*\})? *=))/g, ";"];

function rewrite({ plain, places }: Traced, [pattern, replacement]: Rule): Traced {
  const result = { plain: "", places: [] as Place[] };
  let done = 0;
  const copyUpTo = (end: number): void => {
    result.plain += plain.slice(done, end);
    result.places.push(...places.slice(done, end));
  };
  for (const match of plain.matchAll(pattern)) {
    copyUpTo(match.index);
    done = match.index + match[0].length;
    const place = { start: places[match.index].start, end: places[done - 1].end };
    result.plain += typeof replacement === "string" ? replacement : replacement(...match);
    while (result.places.length < result.plain.length) result.places.push(place);
  }
  copyUpTo(plain.length);
  return result;
}

export function respell(text: string, hasLines: boolean): Traced {
  const typed: Traced = {
    plain: text,
    places: Array.from({ length: text.length }, (_, start) => ({ start, end: start + 1 })),
  };
  const respelt = [...UNICODE, ...LATEX, ...PROGRAMS, ...PAPERS].reduce(rewrite, typed);
  return [
    ...(ASSIGNS_IN_BRACKETS.test(respelt.plain) ? [BRACKETED_INDEX] : []),
    ...(hasLines ? [COMMA_BETWEEN_LINES] : []),
  ].reduce(rewrite, respelt);
}

import { quote } from "../base/input-error.ts";
import { FUNCTIONS } from "./syntax.ts";
import { failAt, greekLetter, type Token } from "./tokens.ts";

/** The names that mean the same in every text. */
export const BUILT_IN_NAMES: readonly string[] = [...FUNCTIONS, "ln", "i", "pi", "e"];

/** Functions that we lack. Read as products of names, they would give a wrong picture without a word. */
const MISSING = /^(a|arc?)(sin|cos|tan)h?$|^(sec|csc|cosec|cot)h?$|^(sinc|cis|arg|erf|sign|pow|mod|ceil)$/;

/** Longest names first, backing up where the rest cannot be read. */
function split(word: string, names: readonly string[]): string[] | null {
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  // From the end: the name to take at each place, if the word can be read from there on.
  const taken: (string | undefined)[] = [];
  for (let at = word.length - 1; at >= 0; at--) {
    taken[at] = longestFirst.find(
      (name) => word.startsWith(name, at) && (at + name.length === word.length || taken[at + name.length]),
    );
  }
  const parts: string[] = [];
  for (let at = 0, name = taken[0]; name; at += name.length, name = taken[at]) parts.push(name);
  return parts.length > 0 ? parts : null;
}

/** The names in a word: `bz` is b times z, unless `bz` is a name itself. */
export function readNames(token: Token, scope: readonly string[]): Token[] {
  const { text } = token;
  const names = [...scope, ...BUILT_IN_NAMES];
  if (names.includes(text)) return [{ ...token, kind: "name" }];
  if (MISSING.test(text)) {
    const product = /^a(sin|cos|tan)/.test(text) ? `for a product write "a ${text.slice(1)}"; ` : "";
    failAt(
      token,
      `there is no function ${quote(text)}`,
      `${product}the functions are ${FUNCTIONS.join(", ")}`,
    );
  }
  const isWhole = token.kind === "name" || (text.length > 2 && greekLetter(text));
  const capitalised = FUNCTIONS.find((name) => name === text.toLowerCase());
  const parts = capitalised ? [capitalised] : isWhole ? null : split(text, names);
  if (!parts) {
    const isReserved = text === "z" || text === "Q" || text === "c";
    const advice = `${isReserved ? "" : "define it with let, or "}use ${[...scope, "i", "pi", "e"].join(", ")}`;
    failAt(token, `${quote(text)} ${isReserved ? "cannot be used" : "is not known"}`, advice);
  }
  let end = token.start;
  return parts.map((name) => {
    end += name.length;
    return { kind: "name", text: name, start: end - name.length, end };
  });
}

import { quote } from "../base/input-error.ts";
import { DERIVATIVES, FUNCTION_SPELLINGS, FUNCTIONS, RESERVED_FUNCTIONS } from "./functions.ts";
import { greekLetter } from "./greek.ts";
import { failAt, type Token } from "./tokens.ts";

const UNIVERSAL = ["i", "pi", "e"];
/** The names that mean the same in every text. */
export const BUILT_IN_NAMES: readonly string[] = [...RESERVED_FUNCTIONS, "ln", ...UNIVERSAL];

export const NO_MEMORY = "a step remembers nothing but z";

/** Functions that we lack. Read as products of names, they would give a wrong picture without a word. */
const MISSING = /^(sinc|cis|erf|sign|mod|ceil)$/;
/** Functions that are never read as products, though `a sin` could be spelt so. */
const UNSPLIT = /^(a|arc?)(sin|cos|tan)h?$|^(sec|csc|cosec|cot)h?$|^(arg|pow)$/;

const CAPITALS = { Z: "z", C: "c", I: "i", E: "e", Pi: "pi", PI: "pi" };
/** What papers call the map. Only T is also written without a bracket. */
const NAMES_OF_Q = ["T", "Q", "f", "F", "g", "P", "p"];

type Meaning = Pick<Token, "kind" | "text">;
type Dictionary = ReadonlyMap<string, Meaning>;

const asName = (text: string): Meaning => ({ kind: text === "Q" ? "function" : "name", text });
const asFunction = (text: string): Meaning => ({ kind: "function", text });

/** In a finder's step, f is the function, even if a constant has that name. */
const listDerivatives = (scope: readonly string[]): readonly string[] =>
  scope.includes("f'") ? DERIVATIVES : [];

function listOwnNames(scope: readonly string[]): Dictionary {
  return new Map([
    ...[...scope, ...UNIVERSAL].map((name) => [name, asName(name)] as const),
    ...[...RESERVED_FUNCTIONS, ...listDerivatives(scope)].map((name) => [name, asFunction(name)] as const),
    ["ln", asFunction("log")],
  ]);
}

/** Later entries win, so a name of the user's hides any other spelling. */
function listAllSpellings(scope: readonly string[], isCalled: boolean): Dictionary {
  const known = [...scope, ...UNIVERSAL];
  const capitals = Object.entries(CAPITALS).filter(([, name]) => known.includes(name));
  const values = [...capitals, ...scope.filter((name) => name !== "Q").map((name) => [name, name])];
  const maps = scope.includes("Q") ? NAMES_OF_Q.slice(0, isCalled ? undefined : 2) : [];
  return new Map([
    ...[...FUNCTION_SPELLINGS].map(([spelling, name]) => [spelling, asFunction(name)] as const),
    ...maps.flatMap((name) => [name, `${name}_c`]).map((spelling) => [spelling, asFunction("Q")] as const),
    ...listDerivatives(scope).map((name) => [name.replace("f", "p"), asFunction(name)] as const),
    ...["", "_n", "_k"].flatMap((index) =>
      values.map(([spelling, name]) => [spelling + index, asName(name)] as const),
    ),
    // A subscript may also be the last letter of a name.
    ...scope.map((name) => [name.replace(/(?<=[^_])[nk]$/, "_$&"), asName(name)] as const),
    ...listOwnNames(scope),
  ]);
}

/** Longest spellings first, backing up where the rest cannot be read. */
function split(token: Token, dictionary: Dictionary): Token[] | null {
  const word = token.text;
  const longestFirst = [...dictionary.keys()].sort((a, b) => b.length - a.length);
  // From the end: the spelling to take at each place, if the word can be read from there on.
  const taken: (string | undefined)[] = [];
  for (let at = word.length - 1; at >= 0; at--) {
    taken[at] = longestFirst.find(
      (name) => word.startsWith(name, at) && (at + name.length === word.length || taken[at + name.length]),
    );
  }
  const parts: Token[] = [];
  for (let at = 0, name = taken[0]; name; at += name.length, name = taken[at]) {
    const start = Math.min(token.start + at, token.end);
    const end = at + name.length < word.length ? Math.min(start + name.length, token.end) : token.end;
    parts.push({ ...(dictionary.get(name) as Meaning), start, end, spelling: name });
  }
  const isWhole = token.kind === "letter" || (word.length > 2 && greekLetter(word));
  return parts.length === 1 || (parts.length > 1 && !isWhole) ? parts : null;
}

function refuse(token: Token, scope: readonly string[], isCalled: boolean): never {
  const { text } = token;
  if (/\{.[-+]\d+\}$/.test(text)) failAt(token, `${quote(text)} cannot be used`, NO_MEMORY);
  if (text.endsWith("'"))
    failAt(
      token,
      `${quote(text)} cannot be used`,
      "a finder may use f, f' and f'', and no other text has derivatives",
    );
  if (MISSING.test(text) || (isCalled && text.length > 2 && !greekLetter(text)))
    failAt(token, `there is no function ${quote(text)}`, `the functions are ${FUNCTIONS.join(", ")}`);
  if (/^j$/i.test(text)) failAt(token, `${quote(text)} is not known`, "write i for the imaginary unit");
  const isReserved = /^[zcQ]$/.test(text);
  const advice = `${isReserved ? "" : "define it with let, or "}use ${[...scope, ...UNIVERSAL].join(", ")}`;
  failAt(token, `${quote(text)} ${isReserved ? "cannot be used" : "is not known"}`, advice);
}

/**
 * The names in a word: `bz` is b times z, unless `bz` is a name itself. Other spellings, such as `Z`, `z_n` and
 * `real`, are tried only where the scope's own names cannot make up the word. `isCalled` says that a bracket follows.
 */
export function readNames(token: Token, scope: readonly string[], isCalled: boolean): Token[] {
  const { text } = token;
  if (listDerivatives(scope).includes(text)) return [{ ...token, ...asFunction(text) }];
  if (scope.includes(text)) return [{ ...token, ...asName(text) }];
  if (MISSING.test(text)) refuse(token, scope, isCalled);
  const name = FUNCTION_SPELLINGS.get(text.toLowerCase());
  const whole = name && [{ ...token, ...asFunction(name) }];
  if (whole && (UNSPLIT.test(text) || RESERVED_FUNCTIONS.some((known) => known === text.toLowerCase())))
    return whole;
  return (
    split(token, listOwnNames(scope)) ??
    whole ??
    split(token, listAllSpellings(scope, isCalled)) ??
    refuse(token, scope, isCalled)
  );
}

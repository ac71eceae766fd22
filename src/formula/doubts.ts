// Texts that have one reading here, but that their writer probably meant otherwise. Each test gives advice, or none.
import { FUNCTION_SPELLINGS } from "./functions.ts";
import type { Syntax } from "./syntax.ts";
import type { Token } from "./tokens.ts";

type Advice = string | undefined;

const AS_PRODUCT = "write * if a product is meant";

/** A word that was split into several names: `cabs(z)`, `sinn(z)` or `zn`, but not `cz(1 - z)` or `aQ(z)`. */
export function doubtWord({ text }: Token, parts: readonly Token[], isCalled: boolean): Advice {
  if (parts.length < 2) return;
  const names = parts.map((part) => part.text);
  if (names.some((name, k) => name === "z" && names[k + 1] === "n")) return "write z^n for a power";
  if (FUNCTION_SPELLINGS.has(text)) return `the constants' names hide the function ${text}`;
  const looksLikeFunction = isCalled && text.length > 2 && !names.includes("z") && !names.includes("Q");
  return looksLikeFunction ? `there is no function ${text}, so ${AS_PRODUCT}` : undefined;
}

/** A name before the bracket at `at`, which a product would not need: `z(n)` or `gamma(z)`, but not `z(z + 1)`. */
export function doubtBracket(
  word: Token,
  parts: readonly Token[],
  tokens: readonly Token[],
  at: number,
): Advice {
  const { kind, text } = parts[parts.length - 1];
  if (kind !== "name" || !/^[([]$/.test(tokens[at].text) || tokens[at].start !== word.end) return;
  const after = tokens.slice(at + 1, at + 5).map((token) => token.text);
  const inside = after.join(" ");
  if (text === "z" && /^n ([-+] 1 )?[)\]]/.test(inside)) return "write z alone for the present point";
  const isCall =
    /^[A-Za-z]\w* [)\]]/.test(inside) || (word.kind === "word" && text === "gamma" && after[0] === "z");
  return isCall ? `there is no function ${text}, so ${AS_PRODUCT}` : undefined;
}

/** What comes before a quotient's sign, or directly before another factor: `1/2z`, `e^iz` or `z^1/2`. */
export function doubtOrder(left: Syntax, sign: "*" | "/"): Advice {
  if (left.kind === "/" && sign === "*") return "put a divisor of several factors in brackets";
  if (left.kind === "*" || left.kind === "negative") return doubtOrder(left.args[left.args.length - 1], sign);
  if (left.kind !== "^") return;
  const [base, exponent] = left.args;
  const isCut =
    sign === "/"
      ? exponent.kind === "number" && exponent.value === 1
      : base.kind === "name" && base.name === "e" && exponent.kind !== "brackets";
  return isCut ? "put the whole exponent in brackets" : undefined;
}

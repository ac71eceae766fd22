// The kinds of value that hold a typed formula and its constants.
import { InputError, quote } from "../../base/input-error.ts";
import { parseConstants, parseExpression } from "../../formula/parse.ts";
import { listNames } from "../../formula/syntax.ts";
import { resolve, type Term, toTerm } from "../../formula/terms.ts";
import { FORMULA_LIMITS, failAt } from "../../formula/tokens.ts";
import { type Complex, ZERO } from "../../math/complex.ts";
import { FINDER_NAMES } from "../../system/finders.ts";
import { PARAMETERS } from "../../system/schemes.ts";
import type { Constants } from "../../system/system.ts";
import { choice, complex, type Kind } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { plain } from "./words.ts";

/** Kept as it was typed. Its names depend on other fields, so `checkFormulas` reads it. */
export const formulaText: Kind<string> = { format: String, parse: (text) => text.trim() };

const finderName = choice(FINDER_NAMES);

/** A word is a name, and anything else a typed step. */
export const finder: Kind<string> = {
  choices: FINDER_NAMES,
  besides: "a step like z - 2 f(z)/f'(z)",
  format: String,
  parse: (text) =>
    /^\s*\p{L}*\s*$/u.test(text)
      ? finderName.parse(
          plain(text)
            .replace(/^schr[öo]der$/, "schroeder")
            .replace(/^chebyshev$/, "householder"),
        )
      : text.trim(),
};

const FIELDS_OF_NAMES = new Map(
  [...PARAMETERS, "c", "degree", "iterations"].map((name) => [name, name === "n" ? "degree" : name]),
);

/** Without what could end it, or would be refused, once another definition follows. */
const tidyExpression = (text: string): string =>
  text
    .replaceAll("\\;", " ")
    .replace(/[\s.,]+$/, "")
    .trim();

/** The user's constants. One that follows others before it is the text of its expression. */
export type Definitions = Readonly<Record<string, Complex | string>>;

/** `s=0.5; t=2+i`. A value may be any expression in the constants before it. */
export const constants: Kind<Definitions> = {
  format: (values) =>
    Object.entries(values)
      .map(([name, value]) => `${name}=${typeof value === "string" ? value : complex.format(value)}`)
      .join("; "),
  object: {
    text: (parts) =>
      Object.entries(parts)
        .map(([name, text]) => `${name}=${text.includes(";") ? complex.format(complex.parse(text)) : text}`)
        .join(";"),
  },
  parse(text) {
    const scope = new Map<string, Term>();
    const values: [string, Complex | string][] = [];
    for (const { name, is, place, text: typed } of parseConstants(text, []).parsed) {
      const field = FIELDS_OF_NAMES.get(name);
      if (field || name === "z")
        failAt(
          place,
          `${quote(name)} is taken`,
          field ? `set it as the field ${field}` : "choose another name",
        );
      if (scope.has(name)) failAt(place, `${quote(name)} is given twice`);
      const term = resolve(is, scope);
      const [re, im] = term.value as Complex;
      if (!(Math.max(Math.abs(re), Math.abs(im)) <= LIMITS.magnitude))
        failAt(
          place,
          `${quote(name)} is out of range`,
          `its parts must be within ±${LIMITS.magnitude.toLocaleString("en")}`,
        );
      scope.set(name, term);
      const follows = listNames(is).some((used) => scope.has(used));
      values.push([name, follows ? tidyExpression(typed) : [re + 0, im + 0]]);
    }
    if (values.length > FORMULA_LIMITS.constants)
      throw new InputError(`it has ${values.length} constants; the limit is ${FORMULA_LIMITS.constants}`);
    return Object.fromEntries(values);
  },
};

export function evaluateConstants(definitions: Definitions | null): Constants {
  const scope = new Map<string, Term>();
  for (const [name, is] of Object.entries(definitions ?? {}))
    scope.set(
      name,
      typeof is === "string" ? resolve(parseExpression(is, [...scope.keys()]).parsed, scope) : toTerm(is),
    );
  return Object.fromEntries(
    [...scope].map(([name, { value = ZERO }]) => [name, [value[0] + 0, value[1] + 0]]),
  );
}

/** The values that a film moves towards another scene: all but those that both define by the same expression. */
export function listMovingConstants(own: Definitions, other: Definitions): Constants {
  const values = Object.entries(evaluateConstants(own));
  return Object.fromEntries(
    values.filter(([name]) => typeof own[name] !== "string" || own[name] !== other[name]),
  );
}

/** Some names, and the constants that they follow. */
export function withSources(names: readonly string[], definitions: Definitions | null): string[] {
  const known = Object.keys(definitions ?? {});
  const found = [...names];
  for (const [k, name] of [...known.entries()].reverse()) {
    const is = definitions?.[name];
    if (typeof is === "string" && found.includes(name))
      found.push(...listNames(parseExpression(is, known.slice(0, k)).parsed));
  }
  return found;
}

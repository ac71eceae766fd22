// The kinds of value that hold a typed formula and its constants.
import { InputError, quote } from "../../base/input-error.ts";
import { parseConstants } from "../../formula/parse.ts";
import { resolve, type Term } from "../../formula/terms.ts";
import { FORMULA_LIMITS, failAt } from "../../formula/tokens.ts";
import type { Complex } from "../../math/complex.ts";
import { PARAMETERS } from "../../system/schemes.ts";
import type { Constants } from "../../system/system.ts";
import { complex, type Kind } from "./kinds.ts";
import { LIMITS } from "./limits.ts";

/** Kept as it was typed. Its names depend on other fields, so `checkFormulas` reads it. */
export const formulaText: Kind<string> = { format: String, parse: (text) => text.trim() };

const FIELDS_OF_NAMES = new Map(
  [...PARAMETERS, "c", "degree", "iterations"].map((name) => [name, name === "n" ? "degree" : name]),
);

/** `s=0.5; t=2+i`. A value may be any expression in the constants before it. */
export const constants: Kind<Constants> = {
  format: (values) =>
    Object.entries(values)
      .map(([name, value]) => `${name}=${complex.format(value)}`)
      .join("; "),
  object: {
    text: (parts) =>
      Object.entries(parts)
        .map(([name, text]) => `${name}=${text.includes(";") ? complex.format(complex.parse(text)) : text}`)
        .join(";"),
  },
  parse(text) {
    const scope = new Map<string, Term>();
    const values: [string, Complex][] = [];
    for (const { name, is, place } of parseConstants(text, [])) {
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
      values.push([name, [re + 0, im + 0]]);
    }
    if (values.length > FORMULA_LIMITS.constants)
      throw new InputError(`it has ${values.length} constants; the limit is ${FORMULA_LIMITS.constants}`);
    return Object.fromEntries(values);
  },
};

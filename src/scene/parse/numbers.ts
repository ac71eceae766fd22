// Numbers as people type them. docs/commands.md lists the forms.

import { InputError, quote } from "../../base/input-error.ts";
import { isComplex } from "../../math/bicomplex.ts";
import { countPlaces, type ExactComplex, exactProduct, type Real, toReal } from "../../math/decimal.ts";
import { fromEightParts, isTricomplex, type Multicomplex, UNIT_NAMES } from "../../math/tricomplex.ts";
import { LIMITS } from "./limits.ts";
import { plain } from "./words.ts";

const DECIMAL = String.raw`(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:e[+-]?\d+)?`;
const UNIT = "i[1-4]|j[1-3]|i|j";
// A term is a unit, a number, or their product, over an optional number.
const TERM = new RegExp(
  `([+-]?) ?(?:(${UNIT}) ?\\* ?(${DECIMAL})|(${DECIMAL})(?: ?\\*? ?(${UNIT}))?|(${UNIT}))(?: ?/ ?(${DECIMAL})(?: ?(\\*?) ?(${UNIT}))?)? ?`,
  "gy",
);
const BICOMPLEX_UNITS = ["", "i1", "i2", "j"];
const TRICOMPLEX_UNITS = ["", ...UNIT_NAMES.slice(1)];
const LOOKS_GROUPED = /^[1-9]\d{0,2},\d{3}$/;

/** Other languages' spellings, each with what it stands for here. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  // The unit in Julia, in Maxima and Scilab, and anywhere.
  [/(?<![a-z])im\b|%i\b|\bsqrt\(-1\)/g, "i"],
  // Exponents in Julia, Fortran and Mathematica.
  [/(?<=[\d.])(?:[fd]|\*\^)(?=[+-]?\d)/g, "e"],
  // Julia's fractions, and Matlab's product of elements.
  [/\/\//g, "/"],
  [/\.\*/g, "*"],
  // Matlab's 1i, Julia's 1im and Python's 1j as a factor.
  [/\* ?1(?:\.0*)?(?=[ij])/g, "*"],
  [/(?<=^|[^e][+-]|^[+-]| )1(?:\.0*)?(?=[ij] ?\*)/g, ""],
  // What printing "%g + %gi" gives for a negative part.
  [/(?<=[\d.] ?)\+ ?-/g, "-"],
];
const CONSTRUCTOR = /^(?:complex(?:f32|f64|\{\w+\})?|cmplx) ?(?=[([])/;

const respell = (text: string): string =>
  SPELLINGS.reduce((result, [spelling, usual]) => result.replace(spelling, usual), text);

function decimal(digits: string, whole: string): Real {
  // Another comma in the same text that can only be decimal settles it.
  const settled = whole.match(/\d*,\d+/g)?.some((other) => !LOOKS_GROUPED.test(other));
  if (LOOKS_GROUPED.test(digits) && !settled) {
    throw new InputError(
      `${quote(digits)} is ambiguous: write ${digits.replace(",", ".")} or ${digits.replace(",", "")}`,
    );
  }
  const text = digits.replace(",", ".");
  if (!Number.isFinite(Number(text))) throw new InputError(`${quote(whole)} is not a finite number`);
  if (countPlaces(text) > LIMITS.digits)
    throw new InputError(`${quote(whole)} has more than ${LIMITS.digits} decimal places, which is the limit`);
  return toReal(text);
}

function sumOfTerms(text: string, example: string): Real[] {
  const parts = UNIT_NAMES.map((): Real | undefined => undefined);
  const notANumber = () => new InputError(`${quote(text)} is not a number; write it like ${example}`);
  if (text === "") throw notANumber();
  if (text.includes(",") && text.includes(".")) throw notANumber();
  const sum = respell(text);
  const terms = [...sum.matchAll(TERM)];
  const isSum = terms.map(([term]) => term).join("") === sum && terms.slice(1).every(([, sign]) => sign);
  if (!isSum) throw notANumber();
  for (const match of terms) {
    const [, sign, unitFirst, factor, number, unitAfter, unitAlone, divisor, star, unitLast] = match;
    const unit = unitFirst ?? unitAfter ?? unitAlone;
    if (unit && unitLast) throw notANumber();
    if (unitLast && !star) {
      throw new InputError(
        `${quote(text)} is ambiguous: write ${number}${unitLast}/${divisor} to divide by ${divisor}`,
      );
    }
    const dividend = decimal(factor ?? number ?? "1", text);
    // A fraction is rounded to a double, since it may have no last digit.
    const value = divisor ? +dividend / +decimal(divisor, text) : dividend;
    if (!Number.isFinite(+value)) throw new InputError(`${quote(text)} is not a finite number`);
    const index = TRICOMPLEX_UNITS.indexOf((unit ?? unitLast ?? "").replace(/^[ij]$/, "$&1"));
    if (parts[index] !== undefined) {
      throw new InputError(
        `${quote(text)} has two ${(BICOMPLEX_UNITS[index] ?? UNIT_NAMES[index]) || "real"} parts; write it like ${example}`,
      );
    }
    parts[index] = sign === "-" ? exactProduct(value, -1) : value;
  }
  return parts.map((part) => part ?? 0);
}

export const parseExactReal = (text: string): Real => realLike(text, "0.25, -1.5e-3 or 1/4");

export const parseReal = (text: string): number => +parseExactReal(text);

function realLike(text: string, example: string): Real {
  const [real, ...others] = sumOfTerms(plain(text), example);
  if (others.some((part) => part !== 0)) throw new InputError(`${quote(text)} must be a real number`);
  return real;
}

const unbracketed = (text: string): string => text.replace(/^\(([^()]*)\)$|^\[([^[\]]*)\]$/, "$1$2").trim();

/** Splits at semicolons, else at commas with a space, else at commas, else at spaces: whichever gives a count. */
export function parseExactList(text: string, counts: readonly number[], example: string): Real[] {
  const inner = unbracketed(plain(text));
  const separators = inner.includes(";") ? [";"] : [", ", ",", " "];
  const items = separators
    .map((separator) => inner.split(separator))
    .find(({ length }) => counts.includes(length));
  if (!items) {
    const hint =
      inner.includes(";") || !/\d,\d/.test(inner)
        ? ""
        : " (with decimal commas, separate them by semicolons)";
    throw new InputError(`${quote(text)} must be ${counts.join(" or ")} numbers, like ${example}${hint}`);
  }
  return items.map(parseExactReal);
}

export const parseList = (text: string, counts: readonly number[], example: string): number[] =>
  parseExactList(text, counts, example).map(Number);

export function parseMulticomplex(text: string): Multicomplex {
  const cleaned = plain(text).replace(CONSTRUCTOR, "");
  const components = /^\(([^()]*)\) ?\*? ?e1 ?\+ ?\(([^()]*)\) ?\*? ?e2$/.exec(cleaned);
  if (components) return { c1: parseComplex(components[1]), c2: parseComplex(components[2]) };
  const inner = unbracketed(cleaned);
  // A comma separates parts where it cannot be decimal, and inside brackets.
  const separates =
    /;|, |,[+-]/.test(inner) || (inner.includes(",") && (inner !== cleaned || inner.includes(".")));
  if (!separates || /[ij]/.test(inner))
    return fromEightParts(sumOfTerms(inner, "-0.123+0.745i or 0.1+0.2i1-0.3i2+0.4j"));
  const parts = parseExactList(inner, [2, 4, 8], "(-0.123, 0.745)");
  return fromEightParts(UNIT_NAMES.map((_, k) => parts[k] ?? 0));
}

export const NOT_COMPLEX =
  "j is the hyperbolic unit and i2 the second imaginary one, so write i for the imaginary part";

export function parseComplex(text: string): ExactComplex {
  const value = parseMulticomplex(text);
  if ("c1" in value || !isComplex(value))
    throw new InputError(`${quote(text)} must be a complex number: ${NOT_COMPLEX}`);
  return [value[0], value[1]];
}

const POWERS: Record<string, number> = { k: 3, m: 6, g: 9 };

/** A whole number, also as 1e6, 1,000,000 or 1M. */
export function parseCount(text: string): number {
  const cleaned = plain(text);
  const grouped = /^[1-9]\d{0,2}([,_ '’.])\d{3}(?:\1\d{3})*$/.exec(cleaned);
  if (grouped) {
    if (/^\d+\.\d+$/.test(cleaned)) {
      throw new InputError(`${quote(text)} is ambiguous: write ${cleaned.replace(".", "")} if that is meant`);
    }
    return Number(cleaned.replaceAll(grouped[1], ""));
  }
  const short = /^(.*\d) ?([kmg])$/.exec(cleaned);
  // Scaled in decimal, since 1.1 × 10⁶ in doubles is not whole.
  const value = short
    ? Number((parseReal(short[1]) * 10 ** POWERS[short[2]]).toPrecision(15))
    : +realLike(cleaned, "200, 1e6 or 1M");
  if (!Number.isInteger(value)) throw new InputError(`${quote(text)} must be a whole number`);
  return value;
}

function formatTerms(parts: readonly Real[], units: readonly string[]): string {
  const terms = parts.map((part, k) => {
    const [, sign, size] = /^(-?)(.*)$/.exec(String(part)) as string[];
    return part === 0 ? "" : `${sign || "+"}${size === "1" && k > 0 ? "" : size}${units[k]}`;
  });
  return terms.join("").replace(/^\+/, "") || "0";
}

export const formatComplex = (z: ExactComplex): string => formatTerms(z, ["", "i"]);

/** Text that parses back to exactly the same number. */
export function formatMulticomplex(w: Multicomplex): string {
  if ("c1" in w) return `(${formatComplex(w.c1)})e1+(${formatComplex(w.c2)})e2`;
  return isComplex(w)
    ? formatComplex([w[0], w[1]])
    : formatTerms(w, isTricomplex(w) ? TRICOMPLEX_UNITS : BICOMPLEX_UNITS);
}

// Numbers for reading, not for typing back in.

import { describeError, InputError } from "../../base/input-error.ts";
import { isComplex } from "../../math/bicomplex.ts";
import type { ExactComplex, Real } from "../../math/decimal.ts";
import { isTricomplex, listExactComponents, type Multicomplex, toEightParts } from "../../math/tricomplex.ts";
import { TRICOMPLEX_LABELS } from "../../render/overlays/axes.ts";

export function short(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "overflow";
  const rounded = Number(value.toPrecision(digits));
  return (Math.abs(rounded) >= 1e7 ? rounded.toExponential() : String(rounded)).replaceAll("-", "−");
}

export function shortComplex([re, im]: readonly number[], digits = 4): string {
  if (!Number.isFinite(re + im)) return "overflow";
  const noise = 1e-12 * Math.max(Math.abs(re), Math.abs(im));
  const imaginary = `${Math.abs(im) === 1 ? "" : short(Math.abs(im), digits)}i`;
  if (Math.abs(im) <= noise) return short(re, digits);
  if (Math.abs(re) <= noise) return `${im < 0 ? "−" : ""}${imaginary}`;
  return `${short(re, digits)} ${im < 0 ? "−" : "+"} ${imaginary}`;
}

/** As a sum along the tricomplex units. */
export function shortParts(w: Multicomplex, digits = 4): string {
  const terms = toEightParts(w).flatMap((part, k) =>
    part === 0 ? [] : `${short(+part, digits)}${k ? TRICOMPLEX_LABELS[k] : ""}`,
  );
  return terms.join(" + ").replaceAll("+ −", "− ") || "0";
}

const MOST_DIGITS = 12;

/** "= 0.25" or "≈ 0.3333". A number that would round to a much shorter one, as 0.25000001, gets more digits. */
function equate(parts: readonly Real[], least: number, write: (digits: number) => string): string {
  const isExact = (part: Real, digits: number): boolean => Number((+part).toPrecision(digits)) === part;
  const looksRound = (part: Real, digits: number): boolean =>
    !isExact(part, digits) && Number((+part).toPrecision(digits)) === Number((+part).toPrecision(least - 1));
  let digits = least;
  while (digits < MOST_DIGITS && parts.some((part) => looksRound(part, digits))) digits++;
  return `${parts.every((part) => isExact(part, digits)) ? "=" : "≈"} ${write(digits)}`;
}

export const equateReal = (value: Real): string => equate([value], 4, (digits) => short(+value, digits));

export const equateComplex = (z: ExactComplex, least = 4): string =>
  equate(z, least, (digits) => shortComplex(z.map(Number), digits));

export function describeConstant(c: Multicomplex): string {
  if (isTricomplex(c)) return `c ${equate(c, 4, (digits) => shortParts(c, digits))}`;
  const [c1, c2] = listExactComponents(c).map((component) => equateComplex(component));
  return isComplex(c) ? `c ${c1}` : `c₁ ${c1}, c₂ ${c2}`;
}

/** "1 point", "2,000 points". */
export const counted = (count: number, noun: string, text = count.toLocaleString("en")): string =>
  `${text} ${noun}${count === 1 ? "" : "s"}`;

export const compact = (count: number): string =>
  count.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** Without the name of the field at fault, which the page calls otherwise. */
export const explainError = (error: unknown): string =>
  sentence(error instanceof InputError ? error.message : describeError(error));

/** An area or a volume, which may be below every double. */
export function shortReal(value: Real): string {
  const [digits, exponent] = String(value).split("e");
  return +exponent < -300 ? `${short(+digits)}e${exponent.replace("-", "−")}` : short(+value);
}

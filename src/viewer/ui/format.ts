// Numbers for reading, not for typing back in.

import { isComplex, toComponents } from "../../math/bicomplex.ts";
import type { Real } from "../../math/decimal.ts";
import { isTricomplex, type Multicomplex, toEightParts } from "../../math/tricomplex.ts";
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
export function shortParts(w: Multicomplex): string {
  const terms = toEightParts(w).flatMap((part, k) =>
    part === 0 ? [] : `${short(+part)}${k ? TRICOMPLEX_LABELS[k] : ""}`,
  );
  return terms.join(" + ").replaceAll("+ −", "− ") || "0";
}

export function describeConstant(c: Multicomplex): string {
  if (isTricomplex(c)) return `c = ${shortParts(c)}`;
  const { c1, c2 } = toComponents(c);
  return isComplex(c) ? `c = ${shortComplex(c1)}` : `c₁ = ${shortComplex(c1)}, c₂ = ${shortComplex(c2)}`;
}

export const compact = (count: number): string =>
  count.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** An area or a volume, which may be below every double. */
export function shortReal(value: Real): string {
  const [digits, exponent] = String(value).split("e");
  return +exponent < -300 ? `${short(+digits)}e${exponent.replace("-", "−")}` : short(+value);
}

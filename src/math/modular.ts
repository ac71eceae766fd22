// Exact arithmetic on polynomials, in the integers modulo a prime. An identity that holds there by chance alone does
// so about once in PRIME times.

import type { Complex } from "./complex.ts";
import { raise } from "./raise.ts";

/** Under 2²⁶, so that doubles hold products exactly, and 1 modulo 4, so that −1 has a square root. */
const PRIME = 67_108_837;

/** Coefficients from the constant up, with no leading zero. */
export type Polynomial = readonly number[];

const multiply = (a: number, b: number): number => (a * b) % PRIME;
export const invert = (value: number): number => raise(value, PRIME - 2, multiply);
const toResidue = (whole: number): number => ((whole % PRIME) + PRIME) % PRIME;
const trim = (terms: number[]): Polynomial => terms.slice(0, terms.findLastIndex((term) => term !== 0) + 1);

/** The first convergent of x's continued fraction that rounds to x: 0.1 is read as a tenth. */
function readFraction(x: number): number {
  let [p, q, lastP, lastQ] = [1, 0, 0, 1];
  for (let rest = Math.abs(x); p / q !== Math.abs(x) && q < 2 ** 53; rest = 1 / (rest % 1)) {
    const whole = Math.min(Math.floor(rest), 2 ** 53);
    [p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q];
  }
  return (toResidue(Math.sign(x) * p) * invert(toResidue(q))) % PRIME;
}

export function toConstant([re, im]: Complex): Polynomial {
  // 2 is not a square modulo PRIME, so this power of it squares to −1.
  const i = raise(2, (PRIME - 1) / 4, multiply);
  return trim([(readFraction(re) + i * readFraction(im)) % PRIME]);
}

function addMultiple(a: Polynomial, b: Polynomial, factor: number): Polynomial {
  const length = Math.max(a.length, b.length);
  return trim(Array.from({ length }, (_, k) => ((a[k] ?? 0) + factor * (b[k] ?? 0)) % PRIME));
}

export const plus = (a: Polynomial, b: Polynomial): Polynomial => addMultiple(a, b, 1);
export const minus = (a: Polynomial, b: Polynomial): Polynomial => addMultiple(a, b, PRIME - 1);
export const differentiate = (a: Polynomial): Polynomial =>
  trim(a.slice(1).map((term, k) => (term * (k + 1)) % PRIME));

/** Division by the zero polynomial leaves `a` whole. */
function remainder(a: Polynomial, divisor: Polynomial): Polynomial {
  if (divisor.length === 0) return a;
  const rest = [...a];
  const inverse = PRIME - invert(divisor[divisor.length - 1]);
  for (let shift = a.length - divisor.length; shift >= 0; shift--) {
    const factor = (rest[shift + divisor.length - 1] * inverse) % PRIME;
    for (let k = 0; k < divisor.length; k++)
      rest[shift + k] = (rest[shift + k] + factor * divisor[k]) % PRIME;
  }
  return trim(rest);
}

export function times(a: Polynomial, b: Polynomial, modulus: Polynomial = []): Polynomial {
  const terms = Array<number>(a.length + b.length).fill(0);
  for (let j = 0; j < a.length; j++)
    for (let k = 0; k < b.length; k++) terms[j + k] = (terms[j + k] + a[j] * b[k]) % PRIME;
  return remainder(trim(terms), modulus);
}

export const toPower = (a: Polynomial, n: number, modulus: Polynomial): Polynomial =>
  raise(a, n, (first, second) => times(first, second, modulus));

/** The degree of the greatest common divisor, by Euclid's algorithm. */
export function countCommonRoots(first: Polynomial, second: Polynomial): number {
  let [a, b] = [first, second];
  while (b.length > 0) [a, b] = [b, remainder(a, b)];
  return a.length - 1;
}

// Rational angles, in turns, and their orbits under multiplication by a degree.

import { raise } from "./raise.ts";

/** In lowest terms, from 0 up to 1. A denominator times a degree is still a whole double. */
export type Angle = readonly [numerator: number, denominator: number];

export const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

export const formatAngle = ([p, q]: Angle): string => (p ? `${p}/${q}` : "0");

/** With repeats, from the least. */
function listPrimeFactors(whole: number): number[] {
  const primes: number[] = [];
  for (let k = 2; k * k <= whole; k += k > 2 ? 2 : 1) for (; whole % k === 0; whole /= k) primes.push(k);
  return whole > 1 ? [...primes, whole] : primes;
}

export const listDivisors = (whole: number): number[] =>
  Array.from({ length: whole }, (_, k) => k + 1).filter((k) => whole % k === 0);

export interface OrbitType {
  readonly preperiod: number;
  readonly period: number;
}

/** The period may be nearly as large as the denominator, so it is found among the divisors of Euler's φ. */
export function classifyAngle([, denominator]: Angle, degree: number): OrbitType {
  let [preperiod, rest] = [0, denominator];
  for (; gcd(rest, degree) > 1; preperiod++) rest /= gcd(rest, degree);
  let period = [...new Set(listPrimeFactors(rest))].reduce(
    (left, prime) => (left / prime) * (prime - 1),
    rest,
  );
  const modulus = BigInt(rest);
  for (const prime of listPrimeFactors(period))
    if (raise(BigInt(degree) % modulus, period / prime, (a, b) => (a * b) % modulus) === 1n) period /= prime;
  return { preperiod, period };
}

// What a step can add up or keep the least of along an orbit, for colourings.

import { complexFunctions, type Pair } from "../formula/complex-functions.ts";
import type { Arithmetic } from "../formula/operations.ts";

/** Keeps 0 from being divided by itself. */
const TINY = 1e-300;

/** ½ + ½·sin(5·arg z), from the sine s of arg z: sin 5θ = 16s⁵ − 20s³ + 5s. */
export function stripeAt(x: number, y: number): number {
  const s = y / Math.sqrt(x * x + y * y + TINY);
  return 0.5 + s * (2.5 + s * s * (8 * s * s - 10));
}

/** Each gives the tally after a step to z. */
export const TALLIES = {
  /** The sum of `stripeAt`. */
  stripes(arithmetic: Arithmetic, sum: number, z: Pair): number {
    const { of, apply } = arithmetic;
    const s = apply("div", z[1], apply("sqrt", apply("add", complexFunctions(arithmetic).norm(z), of(TINY))));
    const square = apply("mul", s, s);
    const even = [2.5, -10, 8]
      .map(of)
      .reduceRight((rest, next) => apply("add", apply("mul", rest, square), next));
    return apply("add", sum, apply("add", of(0.5), apply("mul", s, even)));
  },
  /** The least |z|². */
  trap: (arithmetic: Arithmetic, least: number, z: Pair): number =>
    arithmetic.apply("min", least, complexFunctions(arithmetic).norm(z)),
};

export type Tally = keyof typeof TALLIES;
export const isTally = (name: string): name is Tally => name in TALLIES;

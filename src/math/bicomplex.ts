import type { Complex } from "./complex.ts";

/** The parts along 1, i1, i2 and j. */
export type Parts = readonly [number, number, number, number];

/** The idempotent components: w = c1·e₁ + c2·e₂. */
export interface Components {
  readonly c1: Complex;
  readonly c2: Complex;
}

/** Kept in the form it was given in, because converting between the two rounds the last digit. */
export type Bicomplex = Parts | Components;

export function toComponents(w: Bicomplex): Components {
  if ("c1" in w) return w;
  return { c1: [w[0] + w[3], w[1] - w[2]], c2: [w[0] - w[3], w[1] + w[2]] };
}

export function toParts(w: Bicomplex): Parts {
  if (!("c1" in w)) return w;
  const { c1: p, c2: q } = w;
  return [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (q[1] - p[1]) / 2, (p[0] - q[0]) / 2];
}

export const fromComplex = (z: Complex): Parts => [z[0], z[1], 0, 0];

export function isComplex(w: Bicomplex): boolean {
  const [, , i2, j] = toParts(w);
  return i2 === 0 && j === 0;
}

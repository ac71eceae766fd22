// Tricomplex numbers: eight real parts, or four complex components that iterate apart.

import {
  type Bicomplex,
  fromComplex,
  isComplex,
  toComponents,
  toDoubles,
  toExactComponents,
  toExactParts,
} from "./bicomplex.ts";
import type { Complex } from "./complex.ts";
import { type ExactComplex, exactDifference, exactProduct, exactSum, type Real } from "./decimal.ts";

/** A unit is its place in this list, whose bits say which of i1, i2 and i3 it is the product of. */
export const UNIT_NAMES = ["1", "i1", "i2", "j1", "i3", "j2", "j3", "i4"] as const;
export type UnitName = (typeof UNIT_NAMES)[number];

export type EightParts = readonly [Real, Real, Real, Real, Real, Real, Real, Real];

/** A number that has nothing along the last four units is always kept as a bicomplex one. */
export type Multicomplex = Bicomplex | EightParts;

export const isTricomplex = (w: Multicomplex): w is EightParts => !("c1" in w) && w.length === 8;

export const toEightParts = (w: Multicomplex): EightParts =>
  isTricomplex(w) ? w : [...toExactParts(w), 0, 0, 0, 0];

export function fromEightParts(parts: readonly Real[]): Multicomplex {
  const [re, i1, i2, j1, i3, j2, j3, i4] = parts;
  return [i3, j2, j3, i4].every((part) => part === 0) ? [re, i1, i2, j1] : [re, i1, i2, j1, i3, j2, j3, i4];
}

export const withPart = (w: Multicomplex, unit: number, part: Real): Multicomplex =>
  fromEightParts(toEightParts(w).with(unit, part));

/** The signs σ and τ of each component. The first two components of a bicomplex number are its c1 and c2. */
const SIGNS = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

/** What a unit is in a component: ±1 or ±i. */
export function unitValue(unit: number, component: number): Complex {
  const [sigma, tau] = SIGNS[component];
  const sign = [1, 1, -sigma, sigma, -tau, tau, -sigma * tau, -sigma * tau][unit];
  return UNIT_NAMES[unit][0] === "i" ? [0, sign] : [sign, 0];
}

/** Two components of a bicomplex number, or four of a tricomplex one. */
export function listExactComponents(w: Multicomplex): ExactComplex[] {
  if (!isTricomplex(w)) {
    const { c1, c2 } = toExactComponents(w);
    return [c1, c2];
  }
  const sum = (k: number, axis: number): Real =>
    exactSum(...w.map((part, unit) => exactProduct(part, unitValue(unit, k)[axis])));
  return SIGNS.map((_, k) => [sum(k, 0), sum(k, 1)]);
}

export const listComponents = (w: Multicomplex): Complex[] =>
  isTricomplex(w) ? listExactComponents(w).map(toDoubles) : Object.values(toComponents(w));

/** Component k of four. The two of a bicomplex number repeat. */
export const pickComponent = <T>(components: readonly T[], k: number): T => components[k % components.length];

/** Where all components then agree, it is a plain complex number. */
export function withComponent(w: Multicomplex, k: number, to: ExactComplex): Multicomplex {
  if (!isTricomplex(w)) {
    const components = { ...toExactComponents(w), [`c${(k % 2) + 1}`]: to };
    return isComplex(components) ? fromComplex(to) : components;
  }
  const change = listExactComponents(w)[k].map((part, axis) => exactDifference(to[axis], part));
  return fromEightParts(
    w.map((part, unit) =>
      exactSum(part, ...change.map((by, axis) => exactProduct(by, unitValue(unit, k)[axis] / 4))),
    ),
  );
}

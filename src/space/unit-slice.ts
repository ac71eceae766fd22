// A slice of tricomplex space along three units. Like any other, it is two planes that share the axis u.

import { type Complex, div } from "../math/complex.ts";
import { exactSum, type Real } from "../math/decimal.ts";
import { type EightParts, UNIT_NAMES, unitValue } from "../math/tricomplex.ts";
import { type Vector3, vector3 } from "../math/vector.ts";

/**
 * One of the two planes of a slice. Its points are (along + i·across)·turn, where `across` is the slice's
 * coordinate s or t. Over both planes, the sum of along·toOffset is normal·w, and of along·toShared is u.
 */
export interface Plane {
  readonly turn: Complex;
  readonly toOffset: number;
  readonly toShared: number;
}

/** w = origin + x·units[0] + y·units[1] + z·units[2]. */
export interface UnitSlice {
  readonly units: Vector3;
  readonly origin: EightParts;
}

/** The unit along which a slice's offset is measured: the product of its three, and so never one of them. */
export const offsetUnit = ([x, y, z]: Vector3): number => x ^ y ^ z;

/** The axes in the order u, then the two of one kind, real or imaginary, whose sum and difference are s and t. */
function orderAxes(units: Vector3): Vector3 {
  const isReal = units.map((unit) => UNIT_NAMES[unit][0] !== "i");
  const shared = isReal[1] === isReal[2] ? 0 : isReal[0] === isReal[2] ? 1 : 2;
  return vector3((k) => (shared + k) % 3);
}

/** How a component depends on its plane's point p: it changes by Re p·byReal + Im p·byImaginary. */
export interface Projection {
  readonly component: number;
  readonly byReal: Complex;
  readonly byImaginary: Complex;
}

/** The two components that depend on plane k alone. */
export function listProjections(units: Vector3, k: number): Projection[] {
  const [u, y, z] = orderAxes(units).map((axis) => units[axis]);
  return [0, 1, 2, 3]
    .filter((component) => div(unitValue(y, component), unitValue(z, component))[0] === 1 - 2 * k)
    .map((component) => ({
      component,
      byReal: unitValue(u, component),
      byImaginary: unitValue(y, component),
    }));
}

/** Plane k's point is u ± offset + i·√2·(s or t), much as in the bicomplex slice j = offset. */
export function buildUnitPlanes(units: Vector3): {
  planes: [Plane, Plane];
  basis: [Vector3, Vector3, Vector3];
} {
  const plane = (k: number): Plane => {
    const [{ component, byReal }] = listProjections(units, k);
    const [sign] = div(unitValue(offsetUnit(units), component), byReal);
    return { turn: [Math.SQRT2, 0], toOffset: sign * Math.SQRT1_2, toShared: Math.SQRT1_2 };
  };
  const [u, y] = orderAxes(units);
  const diagonal = (sign: number): Vector3 =>
    vector3((k) => (k === u ? 0 : k === y ? Math.SQRT1_2 : sign * Math.SQRT1_2));
  return { planes: [plane(0), plane(1)], basis: [vector3((k) => +(k === u)), diagonal(1), diagonal(-1)] };
}

/** The parts of the slice's point at x, y, z, with every digit. */
export const toPartsInSlice = ({ units, origin }: UnitSlice, point: readonly Real[]): Real[] =>
  origin.map((part, unit) => exactSum(part, point[units.indexOf(unit)] ?? 0));

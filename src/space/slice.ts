import { type Parts, toComponents, toParts } from "../math/bicomplex.ts";
import { abs, type Complex, mul, ONE, scale, turn } from "../math/complex.ts";
import type { Real } from "../math/decimal.ts";
import { addScaled, cross, dot, length, normalised, scaled, type Vector3, vector3 } from "../math/vector.ts";
import { buildUnitPlanes, type Plane, type UnitSlice } from "./unit-slice.ts";

/** The hyperplane normal·w = offset, once the normal is normalised and then tilted. */
export interface Slice {
  readonly normal: Parts;
  readonly offset: Real;
  /** Degrees by which the normal turns towards the slice's own x, y and z axes, in that order. */
  readonly tilt: Vector3;
  /** A tricomplex slice, which takes the place of the normal and the tilt. The offset is a part of its origin. */
  readonly tricomplex?: UnitSlice;
}

type Axes = readonly [Parts, Parts, Parts];

/** What users see: w = origin + x·axes[0] + y·axes[1] + z·axes[2]. */
export interface SliceAxes {
  readonly normal: Parts;
  readonly origin: Parts;
  readonly axes: Axes;
}

export const UNITS: readonly Parts[] = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
  [0, 0, 0, 1],
];

/** The index of the unit that a normal lies along, or −1. */
export function unitOf(normal: Parts): number {
  return normal.filter((part) => part !== 0).length === 1 ? normal.findIndex((part) => part !== 0) : -1;
}

/** Turns three axes about a fixed combination of themselves. */
function spin(axes: Axes, degreesAbout: Vector3): Axes {
  const degrees = length(degreesAbout);
  if (degrees === 0) return axes;
  const pole = scaled(degreesAbout, 1 / degrees);
  const [cos, sin] = turn(degrees);
  const turned = (axis: number): Parts => {
    const own = vector3((k) => +(k === axis));
    const mix = addScaled(addScaled(scaled(own, cos), cross(pole, own), sin), pole, pole[axis] * (1 - cos));
    return addScaled(addScaled(scaled(axes[0], mix[0]), axes[1], mix[1]), axes[2], mix[2]);
  };
  return [turned(0), turned(1), turned(2)];
}

/**
 * Axes for a normal. "The other three units, in order" is right-handed for j, −i2, i1 and −1, and one continuous
 * field passes through those four. It is left-handed for their opposites, so a seam is unavoidable: it is put
 * 12° round each of them. A tilt never crosses it.
 */
function axesAcross(normal: Parts): Axes {
  const unit = unitOf(normal);
  if (unit >= 0) return UNITS.filter((_, k) => k !== unit) as readonly Parts[] as Axes;
  const nearOpposite = Math.max(normal[0], -normal[1], normal[2], -normal[3]) > 0.9777;
  const n = nearOpposite ? scaled(normal, -1) : normal;
  // The shortest turn from j to n, then a spin that puts the axes in order as n nears i1 or −1.
  const carried = (k: number): Parts => addScaled(UNITS[k], addScaled(n, UNITS[3], 1), -n[k] / (1 + n[3]));
  const towardsI1 = 90 * Math.max(0, n[1]) ** 2;
  const towardsReal = (120 / Math.sqrt(3)) * Math.min(0, n[0]) ** 2;
  const axes: Axes = [carried(0), carried(1), carried(2)];
  return spin(axes, [towardsI1 + towardsReal, towardsReal, towardsReal]);
}

export function buildSliceAxes(slice: Slice): SliceAxes {
  let normal = normalised(slice.normal);
  const axes: [Parts, Parts, Parts] = [...axesAcross(normal)];
  slice.tilt.forEach((degrees, k) => {
    const [cos, sin] = turn(degrees);
    [normal, axes[k]] = [
      addScaled(scaled(normal, cos), axes[k], sin),
      addScaled(scaled(axes[k], cos), normal, -sin),
    ];
  });
  return { normal, origin: scaled(normal, +slice.offset), axes };
}

export function toFourParts({ origin, axes }: SliceAxes, [x, y, z]: Vector3): Parts {
  return addScaled(addScaled(addScaled(origin, axes[0], x), axes[1], y), axes[2], z);
}

/** A slice as two planes that share the axis u. Its axes of four parts say nothing of a tricomplex one. */
export interface SliceGeometry extends SliceAxes {
  readonly offset: number;
  readonly planes: readonly [Plane, Plane];
  /** The directions of u, s and t in x, y, z. They are orthonormal, and may be left-handed. */
  readonly basis: readonly [Vector3, Vector3, Vector3];
  /** For local coordinates: where their origin is, seen from the slice's. It is drawn in to where doubles last. */
  readonly fromOrigin: Vector3;
}

export function buildSliceGeometry(slice: Slice): SliceGeometry {
  const seen = buildSliceAxes(slice);
  const { c1, c2 } = toComponents(seen.normal);
  const [r1, r2] = [c1, c2].map((n) => (abs(n) < 1e-12 ? 0 : abs(n) / Math.SQRT2));
  const [turn1, turn2] = [
    r1 ? scale(c1, 1 / r1) : scale(ONE, Math.SQRT2),
    r2 ? scale(c2, 1 / r2) : scale(ONE, Math.SQRT2),
  ];
  const direction = (p: Complex, q: Complex): Vector3 => {
    const w = toParts({ c1: mul(turn1, p), c2: mul(turn2, q) });
    return vector3((k) => dot(w, seen.axes[k]));
  };
  return {
    ...seen,
    offset: +slice.offset,
    fromOrigin: [0, 0, 0],
    planes: [
      { turn: turn1, toOffset: r1, toShared: r2 },
      { turn: turn2, toOffset: r2, toShared: -r1 },
    ],
    basis: [direction([r2, 0], [-r1, 0]), direction([0, 1], [0, 0]), direction([0, 0], [0, 1])],
    ...(slice.tricomplex && buildUnitPlanes(slice.tricomplex.units)),
  };
}

/** Where the row u of the slice lies in plane k. */
export const alongAt = (geometry: SliceGeometry, k: number, u: number): number =>
  geometry.offset * geometry.planes[k].toOffset + u * geometry.planes[k].toShared;

/** From (u, s, t) to (x, y, z). */
export function latticeToWorld({ basis }: SliceGeometry, [u, s, t]: Vector3): Vector3 {
  return vector3((k) => u * basis[0][k] + s * basis[1][k] + t * basis[2][k]);
}

/** From (x, y, z) to (u, s, t). */
export const worldToLattice = ({ basis }: SliceGeometry, point: Vector3): Vector3 =>
  vector3((k) => dot(point, basis[k]));

export const isLeftHanded = ({ basis }: SliceGeometry): boolean =>
  dot(cross(basis[0], basis[1]), basis[2]) < 0;

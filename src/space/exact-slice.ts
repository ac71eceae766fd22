// The geometry of slice.ts in as many digits as a deep point needs. A test holds the two together.

import { memo } from "../base/memo.ts";
import { bitsFor } from "../dynamics/deep/exact-orbit.ts";
import type { Parts } from "../math/bicomplex.ts";
import { exactProduct, exactSum, fromFixedPoint, type Real } from "../math/decimal.ts";
import { FixedPoint } from "../math/fixed-point.ts";
import { type Frame, toLocalLength } from "../math/frame.ts";
import { fromEightParts, type Multicomplex } from "../math/tricomplex.ts";
import { scaled, type Vector3, vector3 } from "../math/vector.ts";
import {
  buildSliceAxes,
  buildSliceGeometry,
  type Slice,
  type SliceGeometry,
  toFourParts,
  UNITS,
  unitOf,
} from "./slice.ts";
import { toPartsInSlice } from "./unit-slice.ts";

type Vector = readonly bigint[];

/** Enough for the deepest region, and the same at every depth, so that zooming does not move a reference orbit. */
const PLACES = 330;

const numbers = memo(() => new FixedPoint(bitsFor(2 * PLACES)));
const times = (a: bigint, b: bigint): bigint => numbers().times(a, b);
const combine = (vectors: readonly Vector[], weights: Vector): Vector =>
  vectors[0].map((_, k) => vectors.reduce((sum, vector, i) => sum + times(vector[k], weights[i]), 0n));

/** A vector's length and direction. */
function measure(vector: Vector): [bigint, Vector] {
  // Scaled first, since the root of a tiny number would lose its digits.
  const size = vector.reduce((sum, part) => sum + (part < 0n ? -part : part), 0n);
  if (size === 0n) return [0n, vector];
  const scaled = vector.map((part) => numbers().over(part, size));
  const length = numbers().root(
    scaled.reduce((sum, part) => sum + times(part, part), 0n),
    2,
  );
  return [times(length, size), scaled.map((part) => numbers().over(part, length))];
}

function cosAndSin(radians: bigint): [bigint, bigint] {
  const sums: [bigint, bigint] = [0n, 0n];
  for (let k = 0, term = numbers().one; term !== 0n; k++, term = times(term, radians) / BigInt(k))
    sums[k & 1] += k & 2 ? -term : term;
  return sums;
}

/** x + sin x triples the digits of π. */
const findPi = memo(() => {
  let pi = numbers().from(Math.PI);
  for (let k = 0; k < 4; k++) pi += cosAndSin(pi)[1];
  return pi;
});

const turn = (degrees: bigint) => cosAndSin(times(degrees, findPi()) / 180n);

function axesAcross(normal: Vector, rounded: Parts): Vector[] {
  const { one } = numbers();
  const units = UNITS.map((unit) => unit.map((part) => BigInt(part) * one));
  if (unitOf(rounded) >= 0) return units.filter((_, k) => k !== unitOf(rounded));
  const nearOpposite = Math.max(rounded[0], -rounded[1], rounded[2], -rounded[3]) > 0.9777;
  const n = normal.map((part) => (nearOpposite ? -part : part));
  const axes = [0, 1, 2].map((k) => {
    const share = -numbers().over(n[k], one + n[3]);
    return combine([units[k], n, units[3]], [one, share, share]);
  });
  const towardsI1 = n[1] > 0n ? 90n * times(n[1], n[1]) : 0n;
  const towardsReal = n[0] < 0n ? 40n * times(numbers().root(3n * one, 2), times(n[0], n[0])) : 0n;
  const [degrees, pole] = measure([towardsI1 + towardsReal, towardsReal, towardsReal]);
  const [cos, sin] = turn(degrees);
  return axes.map((_, k) => {
    const across = [0, 1, 2].map((i) =>
      i === k ? 0n : i === (k + 1) % 3 ? pole[(k + 2) % 3] : -pole[(k + 1) % 3],
    );
    return combine(
      axes,
      combine([units[k].slice(0, 3), across, pole], [cos, sin, times(pole[k], one - cos)]),
    );
  });
}

/** The normal, then the three axes. */
const buildExactAxes = memo((slice: Slice): Vector[] => {
  let [, normal] = measure(slice.normal.map((part) => numbers().from(part)));
  const axes = axesAcross(normal, buildSliceAxes({ ...slice, tilt: [0, 0, 0] }).normal);
  slice.tilt.forEach((degrees, k) => {
    const [cos, sin] = turn(numbers().from(degrees));
    [normal, axes[k]] = [combine([normal, axes[k]], [cos, sin]), combine([axes[k], normal], [cos, -sin])];
  });
  return [normal, ...axes];
});

/** `toFourParts` for a point with any number of digits. */
export function toExactFourParts(slice: Slice, point: readonly Real[]): Parts<Real> {
  const weights = [slice.offset, ...point];
  const parts = (part: (k: number) => Real): Parts<Real> => [part(0), part(1), part(2), part(3)];
  if (unitOf(slice.normal) >= 0 && !slice.tilt.some(Boolean)) {
    const { normal, axes } = buildSliceAxes(slice);
    return parts((k) => exactSum(...[normal, ...axes].map((axis, i) => exactProduct(axis[k], weights[i]))));
  }
  const sum = combine(
    buildExactAxes(slice),
    weights.map((weight) => numbers().from(weight)),
  );
  return parts((k) => fromFixedPoint(sum[k], numbers().bits, PLACES));
}

/** The other way: the offset at which a bicomplex slice would hold a point, and the point's x, y and z there. */
export function toSliceCoordinates(slice: Slice, parts: Parts<Real>): Real[] {
  const point = parts.map((part) => numbers().from(part));
  return buildExactAxes(slice).map((axis) =>
    fromFixedPoint(
      axis.reduce((sum, part, k) => sum + times(part, point[k]), 0n),
      numbers().bits,
      PLACES,
    ),
  );
}

/** A slice's point at x, y, z, with every digit. */
export const toExactPointOf = (slice: Slice, point: readonly Real[]): Multicomplex =>
  slice.tricomplex ? fromEightParts(toPartsInSlice(slice.tricomplex, point)) : toExactFourParts(slice, point);

/** The same for a point in doubles, which is quicker. */
export const toPointOf = (slice: Slice, point: Vector3): Multicomplex =>
  slice.tricomplex ? toExactPointOf(slice, point) : toFourParts(buildSliceAxes(slice), point);

/** From this many local units away, distance from the origin grows evenly across any region. */
const FAR_AWAY = 1e6;

/** The geometry of local coordinates. A frame's origin lies in the slice, which so has no offset from it. */
export function buildLocalGeometry(slice: Slice, frame?: Frame): SliceGeometry {
  if (!frame) return buildSliceGeometry(slice);
  const away = vector3((k) => toLocalLength(frame, frame.origin[k]));
  const fromOrigin = scaled(away, Math.min(1, FAR_AWAY / Math.max(...away.map(Math.abs))));
  return { ...buildSliceGeometry({ ...slice, offset: 0 }), fromOrigin };
}

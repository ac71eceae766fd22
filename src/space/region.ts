import { exactDifference, type Real, roundToPlaces } from "../math/decimal.ts";
import {
  asTrue,
  type Frame,
  type True,
  type TruePoint,
  toLocal,
  toLocalLength,
  toTrue,
  toTrueSize,
} from "../math/frame.ts";
import type { Vector3 } from "../math/vector.ts";
import { finestStep } from "../plane/geometry/view.ts";
import { EmptyError } from "./empty.ts";

/** A cube about (x, y, z), given by its half side. Its faces follow the slice's two planes. */
export type Region = readonly [x: number, y: number, z: number, half: number];

/** As a scene holds it, with every digit of its centre. */
export type TrueRegion = True<readonly [x: Real, y: Real, z: Real, half: number]>;

export const regionAbout = ([x, y, z]: TruePoint, half: number): TrueRegion => asTrue([x, y, z, half]);
export const trueCentre = ([x, y, z]: TrueRegion): TruePoint => asTrue([x, y, z]);

export const toLocalRegion = (frame: Frame | undefined, region: TrueRegion): Region => [
  ...toLocal(frame, trueCentre(region)),
  toLocalLength(frame, region[3]),
];

export const toTrueRegion = (frame: Frame | undefined, [x, y, z, half]: Region): TrueRegion =>
  regionAbout(toTrue(frame, [x, y, z]), +toTrueSize(frame, half));

export const regionCentre = ([x, y, z]: Region): Vector3 => [x, y, z];

/** The finest cell that doubles can tell apart, near a point of a slice. */
export const finestCell = (point: Vector3, offset: Real): number =>
  2 * finestStep(Math.hypot(...point, +offset));

export function emptyRegion(region: TrueRegion, nearest: TruePoint): EmptyError {
  // Enough digits that a region of the same size about this point holds the set.
  const decimals = Math.max(0, Math.ceil(2 - Math.log10(region[3])));
  const round = (k: number): Real => roundToPlaces(nearest[k], decimals);
  const rounded = asTrue([round(0), round(1), round(2)]);
  const away = Number(
    Math.hypot(...nearest.map((part, k) => +exactDifference(part, region[k]))).toPrecision(2),
  );
  const text = `the region is empty: the nearest part of the set is at ${rounded.join(",")}, about ${away} from its centre`;
  return new EmptyError({ text, field: "region", nearest: rounded });
}

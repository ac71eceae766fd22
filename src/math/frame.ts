import { exactDifference, exactSum, type Real, roundToPlaces, timesTenTo } from "./decimal.ts";

/**
 * How a place past doubles is said: the local point x stands for origin + x·10^−depth. The depth is chosen so that
 * what is in view has a local size near 1, where neither doubles nor floats nor their squares run out.
 * Where there is no frame, local coordinates have the values of the true ones.
 */
export interface Frame {
  readonly origin: True<readonly Real[]>;
  readonly depth: number;
}

declare const isTrue: unique symbol;

/**
 * Coordinates as a scene holds them, with every digit. Plain numbers are local: they cannot stand for these without
 * `toTrue`, nor these for them without `toLocal`.
 */
export type True<Point> = Point & { readonly [isTrue]: true };
export type TruePoint = True<readonly [x: Real, y: Real, z: Real]>;
export type TrueComplex = True<readonly [re: Real, im: Real]>;

/** For what was typed, or worked out from true coordinates alone. */
export const asTrue = <const Point extends readonly Real[]>(point: Point) => point as True<Point>;

/** Below this size the rounding of doubles begins to show, and a view, a camera or a film's path takes a frame. */
export const LEAST_PLAIN_SIZE = 1e-9;
/** The least radius of a view, or half side of a region. Differences between its samples must still be doubles. */
export const SMALLEST_RADIUS = 1e-300;

/** An earlier origin is kept within this many radii, and with it the reference orbits that workers hold. */
const NEARBY = 30;

/** The frame for what lies within a radius of a centre. */
export function frameAt(centre: Frame["origin"], radius: number, earlier?: Frame): Frame {
  const depth = Math.max(0, -Number(radius.toExponential().split("e")[1]));
  const isNear = earlier?.origin.every(
    (part, k) => Math.abs(+exactDifference(centre[k], part)) < NEARBY * radius,
  );
  return { origin: earlier && isNear ? earlier.origin : centre, depth };
}

export const toLocalLength = (frame: Frame | undefined, length: Real): number =>
  Number(frame ? timesTenTo(length, frame.depth) : length);

/** A local length, or with a `power` an area or a volume, at its true size, which may be below every double. */
export const toTrueSize = (frame: Frame | undefined, size: number, power = 1): Real =>
  frame ? timesTenTo(size, -power * frame.depth) : size;

type Tuple<Length, Part> = Length extends 2 ? readonly [Part, Part] : readonly [Part, Part, Part];

export const toLocal = <Point extends TruePoint | TrueComplex>(frame: Frame | undefined, point: Point) =>
  point.map((part, k) =>
    toLocalLength(frame, frame ? exactDifference(part, frame.origin[k]) : part),
  ) as readonly number[] as Tuple<Point["length"], number>;

/** The point that a local one stands for. Its offset from the origin is rounded to some local `places`. */
export const toTrue = <const Point extends Tuple<2 | 3, number>>(
  frame: Frame | undefined,
  point: Point,
  places = 20,
) =>
  point.map((part, k) =>
    frame ? exactSum(frame.origin[k], timesTenTo(roundToPlaces(part, places), -frame.depth)) : part,
  ) as readonly Real[] as True<Tuple<Point["length"], Real>>;

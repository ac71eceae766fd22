import { exactDifference, exactSum, type Real, roundToPlaces, timesTenTo } from "./decimal.ts";

/**
 * How a place past doubles is said: the local point x stands for origin + x·10^−depth. The depth is chosen so that
 * what is in view has a local size near 1, where neither doubles nor floats nor their squares run out.
 * Where there is no frame, local coordinates are the true ones.
 */
export interface Frame {
  readonly origin: readonly Real[];
  readonly depth: number;
}

type Maybe = Frame | null | undefined;
type Mapped<Point extends readonly Real[], To> = { readonly [K in keyof Point]: To };

/** The least radius of a view, or half side of a region. Differences between its samples must still be doubles. */
export const SMALLEST_RADIUS = 1e-300;

/** An earlier origin is kept within this many radii, and with it the reference orbits that workers hold. */
const NEARBY = 30;

/** The frame for what lies within a radius of a centre. */
export function frameAt(centre: readonly Real[], radius: number, earlier?: Maybe): Frame {
  const depth = Math.max(0, -Number(radius.toExponential().split("e")[1]));
  const isNear = earlier?.origin.every(
    (part, k) => Math.abs(+exactDifference(centre[k], part)) < NEARBY * radius,
  );
  return { origin: earlier && isNear ? earlier.origin : centre, depth };
}

export const toLocalLength = (frame: Maybe, length: Real): number =>
  Number(frame ? timesTenTo(length, frame.depth) : length);

/** A local length, or with a `power` an area or a volume, at its true size, which may be below every double. */
export const toTrueSize = (frame: Maybe, size: number, power = 1): Real =>
  frame ? timesTenTo(size, -power * frame.depth) : size;

export const toLocal = <Point extends readonly Real[]>(frame: Maybe, point: Point) =>
  point.map((part, k) =>
    toLocalLength(frame, frame ? exactDifference(part, frame.origin[k]) : part),
  ) as Mapped<Point, number>;

/** The point that a local one stands for. Its offset from the origin is rounded to some local `places`. */
export const toTrue = <Point extends readonly number[]>(frame: Maybe, point: Point, places = 20) =>
  point.map((part, k) =>
    frame ? exactSum(frame.origin[k], timesTenTo(roundToPlaces(part, places), -frame.depth)) : part,
  ) as Mapped<Point, Real>;

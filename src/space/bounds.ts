import { type Frame, toTrueSize } from "../math/frame.ts";
import type { Range } from "../math/range.ts";
import { type Vector3, vector3 } from "../math/vector.ts";

/** The ranges that each whole planar set covers, in its plane's own coordinates. */
export type SetRanges = readonly (readonly [along: Range, across: Range])[];

/** A box along x, y and z, and the radius of the ball about its middle that holds the object. */
export interface Bounds {
  readonly min: Vector3;
  readonly max: Vector3;
  readonly radius: number;
  /** x, y, z of some points that outline the object. */
  readonly outline: Float64Array;
  /** With one, all of the above is local to it. */
  readonly frame?: Frame;
  /** Only for all of a bounded set. */
  readonly sets?: SetRanges;
}

export const trueRadius = ({ frame, radius }: Bounds): number => +toTrueSize(frame, radius);

export const centreOf = ({ min, max }: Pick<Bounds, "min" | "max">): Vector3 =>
  vector3((k) => (min[k] + max[k]) / 2);

export function computeBounds(positions: ArrayLike<number>, frame?: Frame, sets?: SetRanges): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  const [x, y, z] = centreOf({ min, max });
  let farthest = 0;
  for (let i = 0; i < positions.length; i += 3) {
    farthest = Math.max(
      farthest,
      (positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2,
    );
  }
  return {
    min,
    max,
    radius: Math.sqrt(farthest),
    outline: Float64Array.from(positions),
    ...(frame && { frame }),
    ...(sets && { sets }),
  };
}

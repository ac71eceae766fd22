// How a view lies on the screen. A view gives a centre and two sides, and is turned about that centre.

import { type Complex, turn } from "../../math/complex.ts";
import { middleOf, type View } from "./view.ts";

export interface Orientation {
  /** Degrees by which the picture is turned anticlockwise, after any flip. */
  readonly rotate: number;
  /** Whether Im points down. */
  readonly flip: boolean;
}

export const UPRIGHT: Orientation = { rotate: 0, flip: false };

export const orientationOf = ({ rotate, flip }: Orientation): Orientation => ({ rotate, flip });

export const isUpright = ({ rotate, flip }: Orientation): boolean => rotate % 360 === 0 && !flip;

/** The directions in the plane that point right and up on the screen. Quarter turns are exact. */
export function screenAxes({ rotate, flip }: Orientation): [right: Complex, up: Complex] {
  const [cos, sin] = turn(rotate);
  const sign = flip ? -1 : 1;
  return [
    [cos, -sign * sin],
    [sin, sign * cos],
  ];
}

/** Moves interleaved points of an upright view to where the same pixels lie in the plane once it is turned. */
export function turnPoints(points: Float64Array, view: View, orientation: Orientation): Float64Array {
  if (isUpright(orientation)) return points;
  const [right, up] = screenAxes(orientation);
  const middle = middleOf(view);
  return points.map((_, i) => {
    const k = i % 2;
    return middle[k] + (points[i - k] - middle[0]) * right[k] + (points[i - k + 1] - middle[1]) * up[k];
  });
}

/** The smallest view that still shows all of an upright one when it is turned. */
export function holdTurned(view: View, { rotate }: Orientation): View {
  if (rotate % 180 === 0) return view;
  const [xmin, xmax, ymin, ymax] = view;
  const [cos, sin] = turn(rotate).map(Math.abs);
  const [x, y, wide, high] = [xmin + xmax, ymin + ymax, xmax - xmin, ymax - ymin].map((sum) => sum / 2);
  const [across, up] = [cos * wide + sin * high, sin * wide + cos * high];
  return [x - across, x + across, y - up, y + up];
}

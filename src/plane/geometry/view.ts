import type { Complex } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";

export type View = readonly [xmin: number, xmax: number, ymin: number, ymax: number];

export function union(a: View, b: View): View {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.max(a[3], b[3])];
}

/** Grows a view about its middle until its pixels are square in a picture of this shape. */
export function withAspect([xmin, xmax, ymin, ymax]: View, aspect: number): View {
  const growX = Math.max(0, (ymax - ymin) * aspect - (xmax - xmin)) / 2;
  const growY = Math.max(0, (xmax - xmin) / aspect - (ymax - ymin)) / 2;
  return [xmin - growX, xmax + growX, ymin - growY, ymax + growY];
}

/** The smallest step that doubles resolve well among numbers of this size. */
export const finestStep = (magnitude: number): number => 2 * Number.EPSILON * Math.max(magnitude, 0.25);

export const longerSide = ([xmin, xmax, ymin, ymax]: View): number => Math.max(xmax - xmin, ymax - ymin);
export const shorterSide = ([xmin, xmax, ymin, ymax]: View): number => Math.min(xmax - xmin, ymax - ymin);
export const middleOf = ([xmin, xmax, ymin, ymax]: View): Complex => [(xmin + xmax) / 2, (ymin + ymax) / 2];

export function withMargin([xmin, xmax, ymin, ymax]: View, margin: number): View {
  return [xmin - margin, xmax + margin, ymin - margin, ymax + margin];
}

/** The box round some interleaved points. */
export function boundingView(points: Float64Array): View {
  let [xmin, xmax, ymin, ymax] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    xmin = Math.min(xmin, points[i]);
    xmax = Math.max(xmax, points[i]);
    ymin = Math.min(ymin, points[i + 1]);
    ymax = Math.max(ymax, points[i + 1]);
  }
  return [xmin, xmax, ymin, ymax];
}

/** A view about another centre, or of another radius: half its shorter side. What is null is kept. */
export function reframe(view: View, centre: ExactComplex | null, radius: number | null): View {
  if (centre === null && radius === null) return view;
  const [x, y] = centre?.map(Number) ?? middleOf(view);
  const half = radius ?? shorterSide(view) / 2;
  return [x - half, x + half, y - half, y + half];
}

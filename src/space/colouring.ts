import type { SliceGeometry } from "./slice.ts";

export const COLOURINGS = ["radius", "length", "height", "fourth", "escape", "plane"] as const;

/**
 * `radius` is the distance from the slice's origin, `length` is x and `height` is z. `fourth`, the place along
 * the normal, is for clouds, and `escape` for solids; elsewhere each of them means `radius`. `plane` is 0 where the first
 * planar set bounds the object, 1 where the second does, and ½ where both do.
 */
export type Colouring = (typeof COLOURINGS)[number];

/** The quantity that a position is coloured by. */
export function colourValueAt(
  colouring: Colouring,
  { fromOrigin: o }: SliceGeometry,
  x: number,
  y: number,
  z: number,
): number {
  if (colouring === "length" || colouring === "height") return colouring === "length" ? x : z;
  return Math.sqrt((x + o[0]) * (x + o[0]) + (y + o[1]) * (y + o[1]) + (z + o[2]) * (z + o[2]));
}

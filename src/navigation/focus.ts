// How much of the set is in view, which decides how far a control reaches.

import { roundToPlaces } from "../math/decimal.ts";
import { asTrue, type TruePoint } from "../math/frame.ts";
import { extent, type Range } from "../math/range.ts";
import { shorterSide } from "../plane/geometry/view.ts";
import { tanHalfFov } from "../render/camera/camera.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { in3D, modeOf } from "../scene/schema/modes.ts";
import { trueCentre } from "../space/region.ts";

/** The radius of a view that holds the whole of a usual set. */
const WHOLE_RADIUS = 1.5;
/** A range that would narrow by less than this is left whole. */
const LEAST_NARROWING = 3;

export interface Focus {
  readonly centre: TruePoint;
  /** Half the picture's shorter side, or the region's half side if that is less. */
  readonly radius: number;
}

/** What a 3D scene looks at. Null where it is fitted to the whole set. */
export function findFocus(scene: Scene): Focus | null {
  const { camera } = scene;
  const region = scene.project && modeOf(scene) === "cloud" ? null : scene.region;
  const seen = camera && { centre: camera.target, radius: tanHalfFov(scene) * camera.distance };
  return region && !(seen && seen.radius < region[3])
    ? { centre: trueCentre(region), radius: region[3] }
    : seen;
}

/** Infinity for a view that is fitted to the whole set. */
export function radiusInView(scene: Scene): number {
  if (in3D(scene)) return findFocus(scene)?.radius ?? Infinity;
  const { view, radius } = scene;
  return radius ?? (view ? shorterSide(view) / 2 : Infinity);
}

export const isZoomedIn = (scene: Scene): boolean => LEAST_NARROWING * radiusInView(scene) < WHOLE_RADIUS;

/**
 * How far a value may move either way without losing what is in view, or null if over its `whole` range.
 * A coordinate stays within the picture. Any other value's range shrinks with the view.
 */
export function findReach(radius: number, whole: Range, isCoordinate: boolean): number | null {
  const half = extent(whole) / 2;
  const reach = radius * (isCoordinate ? 0.75 : half / WHOLE_RADIUS);
  return LEAST_NARROWING * reach < half ? Number(reach.toPrecision(1)) : null;
}

/** The decimal places that divide a length into 10^`digits` steps at least. */
export const placesFor = (length: number, digits: number): number =>
  Math.max(0, Math.ceil(digits - Math.log10(length)));

/** The middle of the view, with no more digits than the picture can show. */
export function roundedCentre({ centre, radius }: Focus): TruePoint {
  const [x, y, z] = centre.map((part) => roundToPlaces(part, placesFor(radius, 3)));
  return asTrue([x, y, z]);
}

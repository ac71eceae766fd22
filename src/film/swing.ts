import { exactSum, type Real, roundToPlaces } from "../math/decimal.ts";
import { clamp, extent, middle, type Range } from "../math/range.ts";
import { findReach, placesFor, radiusInView } from "../navigation/focus.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { sliceOf } from "../scene/schema/tricomplex.ts";

/** The slice's offset on a trip through the set and back, which starts at `from` and takes a `share` of 1. */
function swingOffset(offsets: Range, from: number, share: number): number {
  const swing = 0.45 * extent(offsets);
  const phase = Math.asin(clamp((from - middle(offsets)) / swing, -1, 1));
  return middle(offsets) + swing * Math.sin(phase + 2 * Math.PI * share);
}

/** The same for a scene whose set lies between `offsets`. Under zoom the trip is through the part in view. */
export function swingInView(scene: Scene, offsets: Range): (share: number) => Real {
  const from = sliceOf(scene).offset;
  const reach = findReach(radiusInView(scene), offsets, true);
  if (reach === null) return (share) => swingOffset(offsets, +from, share);
  return (share) =>
    exactSum(from, roundToPlaces(swingOffset([-reach, reach], 0, share), placesFor(reach, 4)));
}

import { exactDifference, exactSum, type Real, roundToPlaces } from "../math/decimal.ts";
import { asTrue, type TruePoint } from "../math/frame.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { toExactFourParts, toSliceCoordinates } from "../space/exact-slice.ts";
import { regionAbout, trueCentre } from "../space/region.ts";
import type { Slice } from "../space/slice.ts";
import { findFocus, isZoomedIn, placesFor } from "./focus.ts";

/**
 * The fields that give a bicomplex slice another direction. Under zoom it turns about the point in the middle of the
 * view, since the least turn about the origin would carry that point far away.
 */
export function turnSlice(scene: Scene, turned: Slice): Partial<Scene> {
  const focus = findFocus(scene);
  if (!focus || !isZoomedIn(scene)) return { slice: turned };
  const [offset, ...centre] = toSliceCoordinates(turned, toExactFourParts(scene.slice, focus.centre)).map(
    (part) => roundToPlaces(part, placesFor(focus.radius, 6)),
  );
  const carry = (point: TruePoint): TruePoint => {
    const along = (k: number): Real => exactSum(centre[k], exactDifference(point[k], focus.centre[k]));
    return asTrue([along(0), along(1), along(2)]);
  };
  const { camera, region } = scene;
  return {
    slice: { ...turned, offset },
    camera: camera && { ...camera, target: carry(camera.target) },
    region: region && regionAbout(carry(trueCentre(region)), region[3]),
  };
}

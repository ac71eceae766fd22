// A region of a slice in local coordinates.

import { InputError } from "../base/input-error.ts";
import { inFrame, needsFrame, wholeSystem } from "../dynamics/deep/depth.ts";
import {
  asTrue,
  type Frame,
  frameAt,
  LEAST_PLAIN_SIZE,
  SMALLEST_RADIUS,
  toLocalLength,
  toTrueSize,
} from "../math/frame.ts";
import { listComponents, listExactComponents, type Multicomplex, pickComponent } from "../math/tricomplex.ts";
import type { System } from "../system/system.ts";
import { toExactPointOf, toPointOf } from "./exact-slice.ts";
import { type Region, type TrueRegion, toLocalRegion } from "./region.ts";
import type { Slice } from "./slice.ts";

/** What says where in a slice a solid or a cloud is computed. */
export interface RegionSpec {
  /** One for each component: two, or four in a tricomplex slice. */
  readonly systems: readonly System[];
  /** A Julia set's constant, with every digit. */
  readonly c: Multicomplex;
  /** Always the true slice. */
  readonly slice: Slice;
  /** The cube that is computed, or null for the whole set. */
  readonly region: Region | null;
  /** With one, the systems, the region and every length are local to it. */
  readonly frame?: Frame;
}

/** A region is drawn by distances, which outlast escape times, and its files hold true coordinates for as long as they can. */
const LEAST_PLAIN_HALF = LEAST_PLAIN_SIZE / 100;
/** A thickening or a thickness of more local units than this fills any region. */
const LONGEST = 1e6;

/** The frame for a cube, or none where doubles will do, or are all there is. */
export function findRegionFrame(
  { systems, slice }: RegionSpec,
  [x, y, z, half]: TrueRegion,
  earlier?: Frame,
): Frame | undefined {
  const centres = listComponents(toPointOf(slice, [+x, +y, +z]));
  if (!systems.some((system, k) => needsFrame(system, pickComponent(centres, k), half, LEAST_PLAIN_HALF)))
    return undefined;
  if (half < SMALLEST_RADIUS)
    throw new InputError(`its half side is past the limit of ${SMALLEST_RADIUS}`, "region");
  return frameAt(asTrue([x, y, z]), half, earlier);
}

/** Each plane's system, local to where a slice's frame lies in that plane. */
export function framePlanes({ systems, slice, c }: RegionSpec, frame?: Frame): System[] {
  if (!frame) return systems.map(wholeSystem);
  const origins = listExactComponents(toExactPointOf(slice, frame.origin));
  const constants = listExactComponents(c);
  return systems.map((system, k) =>
    inFrame(system, { ...frame, origin: asTrue(pickComponent(origins, k)) }, pickComponent(constants, k)),
  );
}

/** The spec for a cube of the same set, in a frame of its own if doubles cannot resolve it. An `earlier` origin is kept if it is near. */
export function focusOn<Spec extends RegionSpec & { thicken?: number | null; thickness?: number }>(
  spec: Spec,
  region: TrueRegion | null,
  earlier?: Frame,
): Spec {
  const frame = region ? findRegionFrame(spec, region, earlier) : undefined;
  const local = region && toLocalRegion(frame, region);
  if (!frame && !spec.frame) return { ...spec, region: local };
  const rescale = (length: number): number =>
    Math.min(LONGEST, toLocalLength(frame, toTrueSize(spec.frame, length)));
  const { thicken, thickness } = spec;
  return {
    ...spec,
    systems: framePlanes(spec, frame),
    region: local,
    frame,
    ...(thicken && { thicken: rescale(thicken) }),
    ...(thickness && { thickness: rescale(thickness) }),
  };
}

import { memo } from "../../base/memo.ts";
import { type Note, PAST_DOUBLES } from "../../base/note.ts";
import { div } from "../../math/complex.ts";
import { findRange, type Range, widen } from "../../math/range.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import { type Bounds, computeBounds } from "../bounds.ts";
import { colourValueAt } from "../colouring.ts";
import { emptyRegion, toTrueRegion } from "../region.ts";
import { type CoarsePass, filledPlanes, runCoarsePass } from "./coarse-pass.ts";
import { drawPreview } from "./draw.ts";
import { findNearestPart } from "./nearest-part.ts";
import type { Pairing } from "./pairing.ts";
import { previewRegion, sampleRegion } from "./region-samplers.ts";
import { findWindows, smallestHalf } from "./region-windows.ts";
import type { CloudSpec } from "./spec.ts";
import { miimProductSamplers } from "./whole-samplers.ts";

export interface CloudOutline {
  readonly bounds: Bounds;
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  /** Whether a filled set has an interior, so that boundary and core differ. Always false for the core. */
  readonly filled: boolean;
  readonly colourRange: Range;
  readonly notes: readonly Note[];
}

/** What every chunk of a cloud shares. */
export interface PreparedCloud {
  readonly coarse: CoarsePass;
  readonly outline: CloudOutline;
  /** Null where each chunk has walks of its own. */
  readonly pairings: readonly Pairing[] | null;
}

const PREVIEW_POINTS = 2048;

const UNREACHED: Note = {
  text: "a random walk all but never reaches this region, so its points are spread evenly, as by miim",
  remedy: { label: "Use MIIM", fields: { method: "miim" } },
};

function fitColourRange(spec: CloudSpec, { geometry, offsets }: CoarsePass, positions: Float64Array): Range {
  if (spec.colouring !== "fourth") {
    return findRange(
      Array.from({ length: PREVIEW_POINTS }, (_, k) =>
        colourValueAt(spec.colouring, geometry, positions[3 * k], positions[3 * k + 1], positions[3 * k + 2]),
      ),
    );
  }
  const { thickness } = spec.region ? findWindows(spec, spec.region) : spec;
  return spec.project ? offsets : widen([geometry.offset, geometry.offset], thickness);
}

function outlineCloud(
  spec: CloudSpec,
  coarse: CoarsePass,
  pairings: readonly Pairing[],
  notes: Note[] = [],
): CloudOutline {
  const positions = drawPreview(pairings, coarse.geometry, PREVIEW_POINTS);
  return {
    bounds: computeBounds(positions, spec.frame),
    offsets: coarse.offsets,
    filled: filledPlanes(spec, coarse).includes(true),
    colourRange: spec.colourRange ?? fitColourRange(spec, coarse, positions),
    notes,
  };
}

/** The outline of the whole set, whatever the region. It is quick. */
export function outlineWholeCloud(spec: CloudSpec): CloudOutline {
  const coarse = runCoarsePass(spec);
  return outlineCloud({ ...spec, region: null }, coarse, [coarse.pairing]);
}

// Two, since the viewer asks for a region and the cloud round it in turn.
export const prepareCloud = memo((spec: CloudSpec): PreparedCloud => {
  const coarse = runCoarsePass(spec);
  const { region } = spec;
  if (!region) {
    const pairings = spec.method === "miim" ? miimProductSamplers(spec, coarse) : null;
    return { coarse, pairings, outline: outlineCloud(spec, coarse, [coarse.pairing]) };
  }
  const isFilled = filledPlanes(spec, coarse);
  const isMissed = previewRegion(spec, region, isFilled).length === 0;
  const found = isMissed ? null : sampleRegion(spec, region, isFilled);
  if (!found?.pairings.length) {
    const exact = toTrueRegion(spec.frame, region);
    throw emptyRegion(exact, findNearestPart(spec, coarse, exact));
  }
  const notes = [
    ...(found.isEven && spec.method === "iim" ? [UNREACHED] : []),
    ...(region[3] < smallestHalf(region, coarse.geometry.offset) ? [PAST_DOUBLES] : []),
  ];
  return { coarse, pairings: found.pairings, outline: outlineCloud(spec, coarse, found.pairings, notes) };
}, 2);

/** The part of each plane that a cloud's points come from. */
export function findPlaneWindows(spec: CloudSpec, { geometry, clouds }: CoarsePass): readonly PlaneWindow[] {
  if (spec.region) return findWindows(spec, spec.region).windows;
  return geometry.planes.map(({ turn }, k) => {
    const [xmin, xmax, ymin, ymax] = clouds[k].box;
    const corners = [xmin, xmax].flatMap((x) => [ymin, ymax].map((y) => div([x, y], turn)));
    const [along, across] = [0, 1].map((part) => findRange(corners.map((corner) => corner[part])));
    return { turn, along, across };
  });
}

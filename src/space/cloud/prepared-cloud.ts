import { memo } from "../../base/memo.ts";
import { type Note, PAST_DOUBLES } from "../../base/note.ts";
import { findRange, type Range, widen } from "../../math/range.ts";
import { type Bounds, computeBounds } from "../bounds.ts";
import { colourValueAt } from "../colouring.ts";
import { emptyRegion, toTrueRegion } from "../region.ts";
import { runCoarsePass, tooFewPairs } from "./coarse-pass.ts";
import { drawPreview } from "./draw.ts";
import { pairHarmonically } from "./iim-pairings.ts";
import { findNearestPart } from "./nearest-part.ts";
import { countDistinctPairs, type Pairing } from "./pairing.ts";
import { smallestHalf } from "./region-windows.ts";
import { previewRegion, Sampler } from "./sampler.ts";
import { type CloudSpec, givenRange, neededPoints } from "./spec.ts";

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
  readonly sampler: Sampler;
  readonly outline: CloudOutline;
  /** Null where each chunk has walks of its own. */
  readonly pairings: readonly Pairing[] | null;
}

const PREVIEW_POINTS = 2048;

const UNREACHED: Note = {
  text: "a random walk all but never reaches this region, so its points are spread evenly, as by miim",
  remedy: { label: "Use MIIM", fields: { method: "miim" } },
};

export const ON_BOTH: Note = {
  text: "every point of this cloud is on the edge of both planar sets, so colouring by plane gives it one colour",
};

function fitColourRange({ spec, coarse, planes }: Sampler, positions: Float64Array): Range {
  const { geometry, offsets } = coarse;
  if (spec.colouring !== "fourth") {
    return findRange(
      Array.from({ length: PREVIEW_POINTS }, (_, k) =>
        colourValueAt(spec.colouring, geometry, positions[3 * k], positions[3 * k + 1], positions[3 * k + 2]),
      ),
    );
  }
  const { thickness } = spec.region ? planes : spec;
  return spec.project ? offsets : widen([geometry.offset, geometry.offset], thickness);
}

function outlineCloud(sampler: Sampler, pairings: readonly Pairing[], notes: Note[] = []): CloudOutline {
  const { spec, coarse } = sampler;
  const positions = drawPreview(pairings, coarse.geometry, PREVIEW_POINTS);
  const filled = coarse.isFilled.includes(true);
  return {
    bounds: computeBounds(positions, spec.frame, spec.region ? undefined : coarse.sets),
    offsets: coarse.offsets,
    filled,
    colourRange: givenRange(spec) ?? fitColourRange(sampler, positions),
    notes: spec.colouring === "plane" && !filled ? [...notes, ON_BOTH] : notes,
  };
}

/** The outline of the whole set, whatever the region. It is quick. */
export function outlineWholeCloud(spec: CloudSpec): CloudOutline {
  const coarse = runCoarsePass(spec);
  return outlineCloud(new Sampler({ ...spec, region: null }, coarse), [coarse.pairing]);
}

// Two, since the viewer asks for a region and the cloud round it in turn.
export const prepareCloud = memo((spec: CloudSpec): PreparedCloud => {
  const coarse = runCoarsePass(spec);
  const sampler = new Sampler(spec, coarse);
  const { region, method } = spec;
  if (!region) {
    const pairings = method === "miim" ? sampler.pairEvenly() : null;
    const capacity = pairings ? countDistinctPairs(pairings) : Infinity;
    if (capacity < neededPoints(spec)) throw tooFewPairs(coarse, capacity, "raise the thickness");
    return { sampler, pairings, outline: outlineCloud(sampler, [coarse.pairing]) };
  }
  const preview = previewRegion(spec);
  if (spec.isDraft) return { sampler, pairings: preview, outline: outlineCloud(sampler, preview) };
  const isMet = preview.length > 0;
  const walked = isMet && method === "iim" ? pairHarmonically(sampler, region) : null;
  const pairings = walked ?? (isMet ? sampler.pairEvenly() : []);
  if (pairings.length === 0) {
    const exact = toTrueRegion(spec.frame, region);
    throw emptyRegion(exact, findNearestPart(spec, coarse, exact));
  }
  const notes = [
    ...(method === "iim" && !walked ? [UNREACHED] : []),
    ...(region[3] < smallestHalf(region, coarse.geometry.offset) ? [PAST_DOUBLES] : []),
  ];
  return { sampler, pairings, outline: outlineCloud(sampler, pairings, notes) };
}, 2);

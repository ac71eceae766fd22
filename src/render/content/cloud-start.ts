import type { Scratch } from "../../base/scratch.ts";
import { checkReading } from "../../dynamics/analysis/check-system.ts";
import { cloudOutline } from "../../space/cloud/cloud.ts";
import { findDraft } from "../../space/cloud/draft.ts";
import { type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import {
  findVisibleCloud,
  placeCloud,
  placedChunk,
  type VisibleCloud,
} from "../../space/cloud/visible-cloud.ts";
import type { TrueRegion } from "../../space/region.ts";
import type { CloudContent } from "./content.ts";
import { measureGrain } from "./grain.ts";

/** A cloud with its first chunk alone. */
function start(visible: VisibleCloud, scratch: Scratch): CloudContent {
  const { spec } = visible;
  const { bounds, colourRange, notes } = cloudOutline(spec);
  const placement = placeCloud(spec);
  const first = placedChunk(spec, 0, scratch);
  const grain = measureGrain(first.positions, spec.region ? 1 : bounds.radius || 1);
  const isComplete = !visible.isZoomed && chunkCount(spec) === 1;
  return {
    ...visible,
    notes: [...checkReading(spec.systems[0]), ...notes],
    colourRange,
    placement,
    grain,
    chunks: [first],
    isComplete,
  };
}

export const startCloud = (spec: CloudSpec, seen: TrueRegion | null, scratch: Scratch): CloudContent =>
  start(findVisibleCloud(spec, seen), scratch);

/** Something to show meanwhile, where a zoomed cloud is slow to start. */
export function draftCloud(spec: CloudSpec, seen: TrueRegion, scratch: Scratch): CloudContent | null {
  const draft = findDraft(spec, seen);
  return draft && start(draft, scratch);
}

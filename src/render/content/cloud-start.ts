import type { Scratch } from "../../base/scratch.ts";
import { checkReading } from "../../dynamics/analysis/check-system.ts";
import { cloudOutline } from "../../space/cloud/cloud.ts";
import { type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import { findVisibleCloud, placeCloud, placedChunk } from "../../space/cloud/visible-cloud.ts";
import type { TrueRegion } from "../../space/region.ts";
import type { CloudContent } from "./content.ts";
import { measureGrain } from "./grain.ts";

/** A cloud with its first chunk alone. */
export function startCloud(asked: CloudSpec, seen: TrueRegion | null, scratch: Scratch): CloudContent {
  const visible = findVisibleCloud(asked, seen);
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

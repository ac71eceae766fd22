import { memo } from "../../base/memo.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { toTrueSize } from "../../math/frame.ts";
import { Random } from "../../math/random.ts";
import { type Range, widen } from "../../math/range.ts";
import { boundingView, withMargin } from "../../plane/geometry/view.ts";
import { measureSpan, miim } from "../../plane/inverse/inverse.ts";
import type { WholeSystem } from "../../system/system.ts";
import type { EmptyError } from "../empty.ts";
import { emptySlice } from "../empty-slice.ts";
import { buildLocalGeometry } from "../exact-slice.ts";
import { buildSliceGeometry, type SliceGeometry } from "../slice.ts";
import { hasInterior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { type PlaneSamples, toPlaneSamples } from "./plane-samples.ts";
import type { CloudSpec } from "./spec.ts";

const CELLS = 128;

/** A coarse MIIM cloud of one plane's Julia set. */
export const sampleCoarsely = memo((system: WholeSystem) => {
  const random = new Random(0);
  const span = measureSpan(system, random);
  const points = miim(system, span / CELLS, 3, random);
  const margin = (3 * span) / CELLS;
  const box = withMargin(boundingView(points), margin);
  return { points, span, margin, box, hasInterior: memo(() => hasInterior(system, box)) };
}, 4);

export type CoarseCloud = ReturnType<typeof sampleCoarsely>;

/** A quick first look at a cloud: where its set lies, and which points of each plane can meet the slice. */
export interface CoarsePass {
  /** Local to the spec's frame, if it has one. Nothing else here is. */
  readonly geometry: SliceGeometry;
  readonly thickness: number;
  readonly clouds: readonly CoarseCloud[];
  readonly pairable: readonly Range[];
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  /** The coarse clouds, paired over a slab thick enough for their coarseness. */
  readonly pairing: Pairing;
  /** Why the slice is empty, if it turns out so. */
  empty(): EmptyError;
}

/** The offset nearest to the slice's own at which two planes' samples meet. */
function nearestOffset(geometry: SliceGeometry, planes: PlaneSamples[]): number {
  const [firsts, seconds] = planes.map((samples, k) =>
    samples.along.map((along) => along * geometry.planes[k].toOffset).sort(),
  );
  let nearest = Infinity;
  for (let i = 0, j = seconds.length - 1; i < firsts.length && j >= 0; ) {
    const sum = firsts[i] + seconds[j];
    if (Math.abs(sum - geometry.offset) < Math.abs(nearest - geometry.offset)) nearest = sum;
    if (sum < geometry.offset) i++;
    else j--;
  }
  return nearest;
}

export function runCoarsePass(spec: CloudSpec): CoarsePass {
  const geometry = buildSliceGeometry(spec.slice);
  const thickness = spec.project ? Infinity : +toTrueSize(spec.frame, spec.thickness);
  const clouds = spec.systems.map((system) => sampleCoarsely(wholeSystem(system)));
  const planes = clouds.map(({ points }, k) => toPlaneSamples(points, geometry.planes[k]));
  const shares = planes.map((samples, k): Range => {
    const [low, high] = samples.range();
    return [low * geometry.planes[k].toOffset, high * geometry.planes[k].toOffset];
  });
  const margins = clouds.map(({ margin }, k) => margin * geometry.planes[k].toOffset);
  const pairable = [1, 0].map((other) =>
    widen(
      [geometry.offset - shares[other][1], geometry.offset - shares[other][0]],
      thickness + margins[other],
    ),
  );
  const offsets: Range = [shares[0][0] + shares[1][0], shares[0][1] + shares[1][1]];
  const pairing = new Pairing(planes[0], planes[1], geometry, thickness + (margins[0] + margins[1]) / 2);
  const empty = () => emptySlice(spec.slice, offsets, nearestOffset(geometry, planes));
  if (pairing.pairs === 0) throw empty();
  return {
    geometry: buildLocalGeometry(spec.slice, spec.frame),
    thickness,
    clouds,
    pairable,
    offsets,
    pairing,
    empty,
  };
}

/** Which planes give their filled set, and not only its edge, to the cloud. */
export function filledPlanes(spec: CloudSpec, coarse: CoarsePass): boolean[] {
  return coarse.clouds.map((cloud) => spec.part === "boundary" && cloud.hasInterior());
}

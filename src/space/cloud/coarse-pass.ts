import { memo } from "../../base/memo.ts";
import { isDust } from "../../dynamics/analysis/critical-orbits.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { toTrueSize } from "../../math/frame.ts";
import { Random } from "../../math/random.ts";
import { type Range, widen } from "../../math/range.ts";
import { boundingView, withMargin } from "../../plane/geometry/view.ts";
import { viewToWindow } from "../../plane/geometry/window.ts";
import { measureSpan, miim } from "../../plane/inverse/inverse.ts";
import type { WholeSystem } from "../../system/system.ts";
import type { SetRanges } from "../bounds.ts";
import { EmptyError } from "../empty.ts";
import { emptySlice } from "../empty-slice.ts";
import { buildLocalGeometry } from "../exact-slice.ts";
import { buildSliceGeometry, type SliceGeometry } from "../slice.ts";
import { Interior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { type PlaneSamples, toPlaneSamples } from "./plane-samples.ts";
import type { PlaneWindows } from "./region-windows.ts";
import type { CloudSpec } from "./spec.ts";

const CELLS = 128;

/** A coarse MIIM cloud of one plane's Julia set. */
export const sampleCoarsely = memo((system: WholeSystem) => {
  const random = new Random(0);
  const span = measureSpan(system, random);
  const points = miim(system, span / CELLS, 3, random);
  const margin = (3 * span) / CELLS;
  const box = withMargin(boundingView(points), margin);
  const window = viewToWindow(box);
  // False for a dendrite or a dust, and where the interior is too small to find or see.
  const hasInterior = memo((): boolean => {
    if (isDust(system)) return false;
    const interior = new Interior(system, window, new Random(0));
    return Array.from({ length: 4 }).some(() => interior.next().length > 0);
  });
  return { points, span, margin, box, window, hasInterior };
}, 4);

/** A quick first look at a cloud: where its set lies, and which points of each plane can meet the slice. */
export interface CoarsePass extends PlaneWindows {
  /** Local to the spec's frame, if it has one. Nothing else here is. */
  readonly geometry: SliceGeometry;
  readonly clouds: readonly ReturnType<typeof sampleCoarsely>[];
  readonly pairable: readonly Range[];
  /** Which planes give their filled set, and not only its edge, to the cloud. */
  readonly isFilled: readonly boolean[];
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  readonly sets: SetRanges;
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
    windows: clouds.map(({ window }) => window),
    clouds,
    pairable,
    isFilled: clouds.map((cloud) => spec.part === "boundary" && cloud.hasInterior()),
    offsets,
    sets: planes.map((samples) => [samples.range(), samples.range("across")]),
    pairing,
    empty,
  };
}

export function tooFewPairs(coarse: CoarsePass, pairs: number, remedy: string): EmptyError {
  const text = `the slice only grazes the set, with too few distinct points; move it or ${remedy}`;
  return pairs === 0 ? coarse.empty() : new EmptyError({ text, field: "slice" });
}

import { memo } from "../../base/memo.ts";
import type { System } from "../../dynamics/system.ts";
import { Random } from "../../math/random.ts";
import { type Range, widen } from "../../math/range.ts";
import { miim, spanOfSet } from "../../plane/inverse.ts";
import { viewRound, withMargin } from "../../plane/view.ts";
import { type EmptySlice, emptySlice } from "../empty-slice.ts";
import { type Frame, frameOf } from "../slice.ts";
import { hasInterior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { type PointPool, poolOf } from "./point-pool.ts";
import type { CloudSpec } from "./spec.ts";

const CELLS = 128;

/** A coarse MIIM cloud of one plane's Julia set. */
const sketchOf = memo((system: System) => {
  const random = new Random(0);
  const span = spanOfSet(system, random);
  const points = miim(system, span / CELLS, 3, random);
  const margin = (3 * span) / CELLS;
  const box = withMargin(viewRound(points), margin);
  return { points, span, margin, box, hasInterior: memo(() => hasInterior(system, box)) };
}, 4);

export type Sketch = ReturnType<typeof sketchOf>;

/** A quick first look at a cloud: where its set lies, and which points of each plane can meet the slice. */
export interface Survey {
  readonly frame: Frame;
  readonly thickness: number;
  readonly sketches: readonly Sketch[];
  readonly useful: readonly Range[];
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  /** The sketches, paired over a slab thick enough for their coarseness. */
  readonly rough: Pairing;
  /** Why the slice is empty, if it turns out so. */
  empty(): EmptySlice;
}

/** The offset nearest to the slice's own at which two pools meet. */
function nearestOffset(frame: Frame, pools: PointPool[]): number {
  const [firsts, seconds] = pools.map((pool, k) =>
    pool.along.map((along) => along * frame.planes[k].toOffset).sort(),
  );
  let nearest = Infinity;
  for (let i = 0, j = seconds.length - 1; i < firsts.length && j >= 0; ) {
    const sum = firsts[i] + seconds[j];
    if (Math.abs(sum - frame.offset) < Math.abs(nearest - frame.offset)) nearest = sum;
    if (sum < frame.offset) i++;
    else j--;
  }
  return nearest;
}

export function surveyOf(spec: CloudSpec): Survey {
  const frame = frameOf(spec.slice);
  const thickness = spec.project ? Infinity : spec.thickness;
  const sketches = spec.systems.map((system) => sketchOf(system));
  const pools = sketches.map(({ points }, k) => poolOf(points, frame.planes[k]));
  const shares = pools.map((pool, k): Range => {
    const [low, high] = pool.range();
    return [low * frame.planes[k].toOffset, high * frame.planes[k].toOffset];
  });
  const margins = sketches.map(({ margin }, k) => margin * frame.planes[k].toOffset);
  const useful = [1, 0].map((other) =>
    widen([frame.offset - shares[other][1], frame.offset - shares[other][0]], thickness + margins[other]),
  );
  const offsets: Range = [shares[0][0] + shares[1][0], shares[0][1] + shares[1][1]];
  const rough = new Pairing(pools[0], pools[1], frame, thickness + (margins[0] + margins[1]) / 2);
  const empty = () => emptySlice(frame.offset, offsets, nearestOffset(frame, pools));
  if (rough.pairs === 0) throw empty();
  return { frame, thickness, sketches, useful, offsets, rough, empty };
}

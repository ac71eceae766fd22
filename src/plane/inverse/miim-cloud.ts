import { memo } from "../../base/memo.ts";
import { Random } from "../../math/random.ts";
import type { WholeSystem } from "../../system/system.ts";
import { distanceRows } from "../forward/forward.ts";
import { gridOfView, pixelSize } from "../geometry/grid.ts";
import { boundingView, withAspect } from "../geometry/view.ts";
import { HitCounts } from "./hit-counts.ts";
import { measureSpan, miim } from "./inverse.ts";
import { InverseBranch } from "./inverse-branch.ts";
import { fillHoles } from "./miim-plot.ts";
import { PointPyramid } from "./point-pyramid.ts";

export const VISITS = 2;
export const firstCells = (isRough: boolean): number => (isRough ? 128 : 512);
/** The grid is refined until the cloud has this many points, or this many cells across. */
const ENOUGH_POINTS = 100_000;
const ENOUGH_CELLS = 8192;
/** Holes are looked for in a picture of this size. */
const PIXELS = 384;
const ITERATIONS = 1500;
const MOST_POINTS_A_HOLE = 12;

export interface MiimCloud {
  readonly cells: number;
  readonly points: Float64Array;
}

/** Points for the places that the preimage tree reaches too seldom: the eyes of spirals, and round the critical point. */
function sampleHoles(system: WholeSystem, points: Float64Array): number[] {
  const grid = gridOfView(withAspect(boundingView(points), 1), PIXELS, PIXELS);
  const hits = new HitCounts(grid, [0, PIXELS]);
  hits.add(points);
  const pyramid = new PointPyramid(points, 1024);
  const branch = new InverseBranch(system, ITERATIONS);
  const extra: number[] = [];
  fillHoles(hits, pyramid, branch, distanceRows(system, ITERATIONS, grid, hits.rows).distances, () => {
    const pixelThere = pixelSize(grid) * branch.magnification;
    const count = pyramid.within(branch.x, branch.y, 1.5 * pixelThere, pixelThere / 3, 256);
    extra.push(branch.result[0], branch.result[1]);
    for (let k = 0; k < count; k += Math.ceil(count / MOST_POINTS_A_HOLE)) {
      branch.pullBack(pyramid.points, pyramid.found[k]);
      extra.push(branch.result[0], branch.result[1]);
    }
  });
  return extra;
}

/** Asks for finer samples until one has enough points or cells, or is given back since it is the finest. */
export function refineUntil<Sample extends MiimCloud>(
  sample: Sample,
  points: number,
  cells: number,
  refine: (sample: Sample, factor: number) => Sample,
): Sample {
  if (sample.cells >= cells || sample.points.length >= 2 * points) return sample;
  const finer = refine(sample, sample.points.length < points / 3 ? 4 : 2);
  return finer === sample ? sample : refineUntil(finer, points, cells, refine);
}

/** A MIIM cloud of a whole Julia set, with at least this many cells across, and its holes filled. A rough one is the bare tree. */
export const miimCloud = memo(
  (system: WholeSystem, seed: number, leastCells: number, isRough: boolean): MiimCloud => {
    const random = new Random(seed);
    const span = measureSpan(system, random);
    const grow = (cells: number): MiimCloud => ({
      cells,
      points: miim(system, span / cells, VISITS, random),
    });
    if (isRough) return grow(leastCells);
    const finer = (last: MiimCloud, factor: number): MiimCloud => grow(factor * last.cells);
    const { cells, points: tree } = refineUntil(grow(leastCells), ENOUGH_POINTS, ENOUGH_CELLS, finer);
    const extra = sampleHoles(system, tree);
    const points = new Float64Array(tree.length + extra.length);
    points.set(tree);
    points.set(extra, tree.length);
    return { cells, points };
  },
  2,
);

/** That cloud, indexed for pulling back into windows. */
export const indexMiimCloud = memo((system: WholeSystem, seed: number, isRough: boolean): PointPyramid => {
  const { cells, points } = miimCloud(system, seed, firstCells(isRough), isRough);
  return new PointPyramid(points, Math.min(cells, 1024));
}, 2);

import { memo } from "../base/memo.ts";
import type { System } from "../dynamics/system.ts";
import { Random } from "../math/random.ts";
import { Atlas } from "./atlas.ts";
import { distanceRows } from "./forward.ts";
import { gridOfView, pixelOf } from "./grid.ts";
import { miim, spanOfSet } from "./inverse.ts";
import { fillHoles } from "./miim-plot.ts";
import { Plot } from "./plot.ts";
import { PullBack } from "./pull-back.ts";
import { viewRound, withAspect } from "./view.ts";

const VISITS = 2;
/** The grid is refined until the cloud has this many points, or this many cells across. */
const ENOUGH_POINTS = 100_000;
const ENOUGH_CELLS = 8192;
/** Holes are looked for in a picture of this size. */
const PIXELS = 384;
const ITERATIONS = 1500;
const MOST_POINTS_A_HOLE = 12;

export interface EvenCloud {
  readonly cells: number;
  readonly points: Float64Array;
}

/** Points for the places that the tree starves: the eyes of spirals, and round the critical point. */
function patches(system: System, points: Float64Array): number[] {
  const grid = gridOfView(withAspect(viewRound(points), 1), PIXELS, PIXELS);
  const plot = new Plot(grid, [0, PIXELS]);
  plot.add(points);
  const atlas = new Atlas(points, 1024);
  const pull = new PullBack(system, ITERATIONS);
  const found = new Int32Array(256);
  const extra: number[] = [];
  fillHoles(plot, atlas, pull, distanceRows(system, ITERATIONS, grid, plot.rows).distances, () => {
    const pixelThere = pixelOf(grid) * pull.magnification;
    const count = atlas.within(pull.x, pull.y, 1.5 * pixelThere, pixelThere / 3, found);
    extra.push(pull.result[0], pull.result[1]);
    for (let k = 0; k < count; k += Math.ceil(count / MOST_POINTS_A_HOLE)) {
      pull.carry(atlas.points, found[k]);
      extra.push(pull.result[0], pull.result[1]);
    }
  });
  return extra;
}

/** A MIIM cloud of a whole Julia set, with at least this many cells across, and its holes filled. */
export const evenCloud = memo((system: System, seed: number, leastCells: number): EvenCloud => {
  const random = new Random(seed);
  const span = spanOfSet(system, random);
  let cells = leastCells;
  let tree = miim(system, span / cells, VISITS, random);
  while (cells < ENOUGH_CELLS && tree.length < 2 * ENOUGH_POINTS) {
    cells *= tree.length < ENOUGH_POINTS / 3 ? 4 : 2;
    tree = miim(system, span / cells, VISITS, random);
  }
  const extra = patches(system, tree);
  const points = new Float64Array(tree.length + extra.length);
  points.set(tree);
  points.set(extra, tree.length);
  return { cells, points };
}, 2);

// IIM at any zoom. Harmonic measure gives each branch of Q⁻ᵏ the weight n⁻ᵏ, so the preimages of one depth of an
// ordinary walk's points are a fair sample, and those in a window can be found without the others.

import { memo } from "../../base/memo.ts";
import { PointList } from "../../base/point-list.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { Random } from "../../math/random.ts";
import { computeGrowth } from "../../system/map.ts";
import type { System, WholeSystem } from "../../system/system.ts";
import { type PlaneWindow, windowSide } from "../geometry/window.ts";
import { Walk } from "./inverse.ts";
import type { PointPyramid } from "./point-pyramid.ts";
import { TileCover } from "./tile-cover.ts";

const BLOCKS = 8;

/** The points of a walk, by their real parts. */
const sortWalk = memo((system: WholeSystem, seed: number): Float64Array => {
  const walk = new Walk(system, new Random(seed, 3));
  const all = Array.from({ length: BLOCKS }, () => [...walk.next()]).flat();
  const order = Int32Array.from({ length: all.length / 2 }, (_, i) => 2 * i).sort((a, b) => all[a] - all[b]);
  return Float64Array.from(all, (_, i) => all[order[i >> 1] + (i & 1)]);
}, 2);

/** Pulls back the sorted points that lie in the tile's image, each with a chance, and lists those that land in it. */
function pullWalk(
  cover: TileCover,
  walk: Float64Array,
  chance: number,
  random: Random,
  list: PointList,
): void {
  const { branch, imageRadius: radius } = cover;
  const { x, y } = branch;
  let from = 0;
  for (let step = walk.length / 2; step >= 2; step /= 2) if (walk[from + step] < x - radius) from += step;
  const first = list.end;
  for (let at = from; at < walk.length && walk[at] <= x + radius; at += 2) {
    if ((walk[at] - x) ** 2 + (walk[at + 1] - y) ** 2 > radius * radius || random.unit() >= chance) continue;
    list.push(walk[at], walk[at + 1]);
  }
  cover.pullBack(list, first);
}

export interface HarmonicSample {
  readonly points: Float64Array;
  /** The logarithm of the window's harmonic measure; −Infinity where no point was found. */
  readonly logMeasure: number;
}

/** About `count` points of a Julia set in a window, distributed as those of a random walk that fall there. */
export function sampleHarmonically(
  system: System,
  pyramid: PointPyramid,
  window: PlaneWindow,
  count: number,
  seed: number,
): HarmonicSample {
  const walk = sortWalk(wholeSystem(system), seed);
  const random = new Random(seed, 4);
  const cover = new TileCover(system, pyramid, window);
  const { branch } = cover;
  const { degree } = computeGrowth(system);
  const smallest = windowSide(window) / 2 ** 14;
  const list = new PointList();

  // First the measure, as a number of the walk's points at the least depth, which decides how deep to go.
  const tiles: [steps: number, landed: number][] = [];
  cover.traverse(
    smallest,
    () => cover.imageRadius > pyramid.span / 64,
    () => {
      pullWalk(cover, walk, 1, random, list);
      if (list.end > 0) tiles.push([branch.steps, list.end / 2]);
      list.end = 0;
    },
  );
  if (tiles.length === 0) return { points: new Float64Array(), logMeasure: -Infinity };
  let depth = tiles.reduce((least, [steps]) => Math.min(least, steps), Infinity);
  let expected = tiles.reduce((sum, [steps, landed]) => sum + landed * degree ** (depth - steps), 0);
  for (; expected < count; depth++) expected *= degree;

  const chance = Math.fround(count / expected);
  cover.traverse(
    smallest,
    () => branch.steps >= depth,
    () => pullWalk(cover, walk, chance, random, list),
  );
  const { points } = list;
  return { points, logMeasure: Math.log(points.length / (walk.length * chance)) - depth * Math.log(degree) };
}

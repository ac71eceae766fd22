// Boxes far below a picture's pixels. Each box that meets the edge of the set is split, level by level, and where
// there are too many, a stratified sample stands for all.

import { Random } from "../../math/random.ts";
import { finestStep, longerSide, type View } from "../geometry/view.ts";
import type { Labeller, Labels } from "./edge-labels.ts";

export interface Level {
  readonly side: number;
  readonly boxes: number;
  /** The share of the boxes that lie in what was only the fringe of the level before. */
  readonly fringeShare: number;
}

interface Box {
  readonly column: number;
  readonly row: number;
  /** How far the edge seems from its centre, in sides. It foretells how many of the box's parts will meet the edge. */
  readonly gap: number;
  /** How many boxes it stands for. */
  readonly weight: number;
}

const FIRST_ACROSS = 16;
const SPLIT = 4;
/** The work is that of this many full levels. A sparse set does not fill them, and so goes deeper. */
const FULL_LEVELS = 14;
/** Another basin is looked for this many boxes away, since a thin fjord may run on unseen. */
const REACH = 2;
const SAMPLES = SPLIT + 2 * REACH;
/** A box meets the edge if its gap is under 1. Up to this it is kept as a fringe, in case it does too. */
const FRINGE = 1.6;
const FRINGE_RATE = 0.2;

/** Neighbours have a say, because the estimate is far too large amid a ring of pieces, where their pulls cancel. */
function measureGap({ basins, distances }: Labels, at: number): number {
  let gap = Infinity;
  for (let y = -REACH; y <= REACH; y++) {
    for (let x = -REACH; x <= REACH; x++) {
      const other = at + y * SAMPLES + x;
      gap = Math.min(
        gap,
        (basins[other] === basins[at] ? distances[other] : 0) + Math.sqrt(x * x + y * y) / 2,
      );
    }
  }
  return gap;
}

const isFringe = (box: Box): boolean => box.gap >= 1;
const countClose = (boxes: Box[]): number =>
  boxes.reduce((sum, box) => sum + (isFringe(box) ? 0 : box.weight), 0);

/** For each box, those of its parts of this side that are in view and near the edge. */
function splitBoxes(boxes: Box[], side: number, view: View, label: Labeller): Box[][] {
  const points = new Float64Array(2 * boxes.length * SAMPLES ** 2);
  let end = 0;
  for (const { column, row } of boxes) {
    for (let k = 0; k < SAMPLES ** 2; k++) {
      points[end++] = view[0] + side * (SPLIT * column + (k % SAMPLES) - REACH + 0.5);
      points[end++] = view[2] + side * (SPLIT * row + Math.floor(k / SAMPLES) - REACH + 0.5);
    }
  }
  const labels = label(points, side);
  return boxes.map((box, i) => {
    const parts: Box[] = [];
    for (let y = 0; y < SPLIT; y++) {
      for (let x = 0; x < SPLIT; x++) {
        const column = SPLIT * box.column + x;
        const row = SPLIT * box.row + y;
        const gap = measureGap(labels, (i * SAMPLES + y + REACH) * SAMPLES + x + REACH);
        if (gap < FRINGE && view[0] + side * column < view[1] && view[2] + side * row < view[3])
          parts.push({ column, row, gap, weight: box.weight });
      }
    }
    return parts;
  });
}

/** Systematic sampling in order of gap. The fringe seldom has parts, so it is drawn less often and weighs more. */
function sampleBoxes(boxes: Box[], most: number, random: Random): Box[] {
  if (boxes.length <= most) return boxes;
  const importance = (box: Box): number => box.weight * (isFringe(box) ? FRINGE_RATE : 1);
  const rate = most / boxes.reduce((sum, box) => sum + importance(box), 0);
  const sample: Box[] = [];
  let due = random.unit();
  for (const box of boxes.toSorted((a, b) => a.gap - b.gap)) {
    const chance = Math.min(1, rate * importance(box));
    due += chance;
    if (due < 1) continue;
    due--;
    sample.push({ ...box, weight: box.weight / chance });
  }
  return sample;
}

/** Counts boxes of shrinking side, as far as doubles allow. It splits at most `most` boxes a level. */
export function countLevels(view: View, label: Labeller, most: number): Level[] {
  const finest = 16 * finestStep(Math.max(...view.map(Math.abs)));
  const random = new Random(0);
  const levels: Level[] = [];
  const across = Math.min(FIRST_ACROSS, Math.ceil(1.15 * Math.sqrt(most)));
  let boxes = Array.from(
    { length: across ** 2 },
    (_, k): Box => ({ column: k % across, row: Math.floor(k / across), gap: 0, weight: 1 }),
  );
  let side = longerSide(view) / across / SPLIT;
  for (let budget = FULL_LEVELS * most; side > finest && budget > 0; side /= SPLIT) {
    budget -= boxes.length;
    const families = splitBoxes(boxes, side, view, label);
    const parts = families.flat();
    const count = countClose(parts);
    if (count === 0) break;
    const fromFringe = countClose(families.filter((_, i) => isFringe(boxes[i])).flat());
    levels.push({ side, boxes: count, fringeShare: fromFringe / count });
    boxes = sampleBoxes(parts, most, random);
  }
  return levels;
}

import { clamp, overlap } from "../../math/range.ts";
import { findExtent } from "../forward/extent.ts";
import { pixelSize } from "../geometry/grid.ts";
import { turnPoints, UPRIGHT } from "../geometry/orientation.ts";
import { boundingView, longerSide, type View, withMargin } from "../geometry/view.ts";
import { gridOf, type Picture } from "../picture/picture.ts";
import { countLevels, type Level } from "./box-levels.ts";
import { createEdgeFinder, type Labeller } from "./edge-labels.ts";

export interface BoxCount {
  /** Null where no edge is in view, or doubles cannot resolve three sizes of box. */
  readonly dimension: number | null;
  /** How far from it the true dimension can be. */
  readonly error: number | null;
  /** The fitted line is ln(boxes) = intercept − dimension·ln(side). */
  readonly intercept: number;
  /** Sides in pixels. */
  readonly counts: { side: number; boxes: number }[];
}

/** The boxes that are split at each level. Only a tiny picture gets fewer than usual. */
const [FEWEST_BOXES, USUAL_BOXES, MOST_BOXES] = [16, 192, 4096];
/** The first levels measure the outline of the whole set. */
const COARSE_LEVELS = 2;
const FEWEST_LEVELS = 3;
/** With fewer levels than this, their scatter says too little about the error. */
const ENOUGH_LEVELS = 6;

/** Slopes are taken across this many levels, which evens out the steps in a dust's counts. */
const LAG = 3;
/** The factor by which counts may leave a power law from end to end, too evenly for the fit to show it. */
const SLACK = 1.2;

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;

/** Least squares on the logarithms. */
function fitLine(counts: BoxCount["counts"]): { dimension: number; intercept: number } {
  const xs = counts.map(({ side }) => Math.log(side));
  const ys = counts.map(({ boxes }) => Math.log(boxes));
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const slope = mean(xs.map((x, i) => (x - meanX) * (ys[i] - meanY))) / mean(xs.map((x) => (x - meanX) ** 2));
  return { dimension: -slope, intercept: meanY - slope * meanX };
}

/** The sum of the errors from sampling, from a slope that has not settled, from unseen edge, and from the range. */
function boundError(levels: Level[], dimension: number): number {
  const slopes = levels.slice(LAG).map((level, k) => fitLine([levels[k], level]).dimension);
  const sampling = Math.sqrt((LAG * mean(slopes.map((slope) => (slope - dimension) ** 2))) / slopes.length);
  const half = levels.length >> 1;
  const drift = Math.abs(
    fitLine(levels.slice(0, half + 1)).dimension - fitLine(levels.slice(half)).dimension,
  );
  const logSplit = Math.log(levels[0].side / levels[1].side);
  // What lay beyond the fringe is taken to be up to twice what lay in it.
  const unseen = (2 * mean(levels.map(({ fringeShare }) => fringeShare))) / logSplit;
  return 3 * sampling + drift + unseen + Math.log(SLACK) / (logSplit * (levels.length - 1));
}

/** The part of the view that the set is in, so that a small set is not lost between the first samples. */
function narrowView({ dynamics, iterations, view, orientation = UPRIGHT }: Picture): View {
  if (dynamics.set === "newton" || dynamics.frame) return view;
  const extent = findExtent(dynamics, iterations);
  const [left, right, bottom, top] = withMargin(extent, 0.1 * longerSide(extent));
  const corners = Float64Array.of(left, bottom, left, top, right, bottom, right, top);
  // Under a flip a turn is its own inverse.
  const back = orientation.flip ? orientation : { ...orientation, rotate: -orientation.rotate };
  const box = boundingView(turnPoints(corners, view, back));
  const [xmin, xmax] = overlap([box[0], box[1]], [view[0], view[1]]);
  const [ymin, ymax] = overlap([box[2], box[3]], [view[2], view[3]]);
  return xmin < xmax && ymin < ymax ? [xmin, xmax, ymin, ymax] : view;
}

/** The box-counting dimension of the edge of the set in a picture's view. More pixels pay for a larger sample. */
export function countBoxes(picture: Picture): BoxCount {
  const { label, isResolved, cost } = createEdgeFinder(picture.dynamics, picture.iterations);
  const pixels = picture.width * picture.height;
  const least = clamp(Math.round(pixels / 16), FEWEST_BOXES, USUAL_BOXES);
  const most = clamp(Math.round(pixels / 1024 / Math.max(1, cost)), least, MOST_BOXES);
  const { view, orientation = UPRIGHT } = picture;
  const labelTurned: Labeller = (points, side) => label(turnPoints(points, view, orientation), side);
  const all = countLevels(narrowView(picture), labelTurned, most);
  const levels = all.slice(clamp(all.length - FEWEST_LEVELS, 0, COARSE_LEVELS));
  const pixel = pixelSize(gridOf(picture));
  const counts = levels.map(({ side, boxes }) => ({ side: side / pixel, boxes }));
  if (levels.length < FEWEST_LEVELS) return { dimension: null, error: null, intercept: 0, counts };

  const { dimension, intercept } = fitLine(counts);
  const widest = Math.max(dimension, 2 - dimension);
  // What slow orbits hide can raise the dimension as far as 2, as it does for the Mandelbrot set (Shishikura, 1998).
  const error =
    levels.length < ENOUGH_LEVELS
      ? widest
      : Math.max(boundError(levels, dimension), isResolved ? 0 : 2 - dimension);
  return { dimension, error: Math.min(error, widest), intercept, counts };
}

// Successive frames of a zoom show nearly the same points, so a run of them is cut from one larger key picture.

import { isSame } from "../base/is-same.ts";
import type { Complex } from "../math/complex.ts";
import { exactDifference, exactSum } from "../math/decimal.ts";
import { asTrue } from "../math/frame.ts";
import type { Disc } from "../plan/deep-view.ts";
import { type Orientation, screenAxes } from "../plane/geometry/orientation.ts";
import type { Placing } from "../render/cpu/resample.ts";

export interface FrameView extends Disc {
  readonly orientation: Orientation;
}

type Size = readonly [width: number, height: number];

export interface KeyPicture extends FrameView {
  readonly size: Size;
  /** Whether all its frames have its view, and it has just their samples. */
  readonly isExact: boolean;
}

/** Frames `from` to `to`, of which the last is also the first of the next run. */
export interface Run {
  readonly from: number;
  readonly to: number;
  /** Null where drawing the frames one by one is cheaper. */
  readonly key: KeyPicture | null;
}

/** A key picture has this many times the area of its smallest frame. More would add orbits, and so would less. */
const MOST_AREA = 2;
/** The samples along a pixel of a run's smallest frame, as a share of a still's. Over a run they average a still's. */
const LEAST_DENSITY = 0.85;
/** With fewer samples along a pixel, resampling would blur. */
const LEAST_SAMPLES = 1.4;
/** In samples. */
const MARGIN = 2;

/** How far right and up on the screen one view's centre is from another's, in the other's radii. */
export function offsetFrom(origin: FrameView, { centre }: FrameView): Complex {
  const [x, y] = centre.map((part, k) =>
    part === origin.centre[k] ? 0 : +exactDifference(part, origin.centre[k]) / origin.radius,
  );
  const [right, up] = screenAxes(origin.orientation);
  return [x * right[0] + y * right[1], x * up[0] + y * up[1]];
}

/** The frames from one on that a key picture holds, the box round them, and the least of their radii, in the first's. */
function* gatherRun(views: readonly FrameView[], from: number, size: Size) {
  const origin = views[from];
  const halves = size.map((side) => side / Math.min(...size));
  let run = { to: from, low: halves.map((half) => -half), high: halves, least: 1, isStill: true };
  while (run.to + 1 < views.length && isSame(views[run.to + 1].orientation, origin.orientation)) {
    const view = views[run.to + 1];
    const offset = offsetFrom(origin, view);
    const radius = view.radius / origin.radius;
    const low = run.low.map((end, k) => Math.min(end, offset[k] - radius * halves[k]));
    const high = run.high.map((end, k) => Math.max(end, offset[k] + radius * halves[k]));
    const least = Math.min(run.least, radius);
    const area = ((high[0] - low[0]) * (high[1] - low[1])) / (4 * halves[0] * halves[1] * least * least);
    if (!(area <= 1.0001 * MOST_AREA)) break;
    run = { to: run.to + 1, low, high, least, isStill: run.isStill && isSame(view, origin) };
    yield;
  }
  return run;
}

const exactKey = (view: FrameView, [width, height]: Size, side: number): KeyPicture => ({
  ...view,
  size: [side * width, side * height],
  isExact: true,
});

/**
 * Cuts a film with `side`² samples a pixel into runs, and yields at each frame. `allows` may refuse the key picture
 * from a frame on.
 */
export function* planRuns(
  views: readonly FrameView[],
  size: Size,
  side: number,
  allows: (key: KeyPicture, from: number) => boolean,
): Generator<void, Run[]> {
  const runs: Run[] = [];
  const last = views.length - 1;
  for (let from = 0; from < last; ) {
    const origin = views[from];
    const { to, low, high, least, isStill } = yield* gatherRun(views, from, size);
    const perRadius = (Math.max(LEAST_SAMPLES, LEAST_DENSITY * side) * Math.min(...size)) / (2 * least);
    const [width, height] = low.map((end, k) => Math.ceil((high[k] - end) * perRadius) + 2 * MARGIN);
    const [across, upwards] = low.map((end, k) => (origin.radius * (end + high[k])) / 2);
    const [right, up] = screenAxes(origin.orientation);
    const moved = (k: number) => exactSum(origin.centre[k], across * right[k] + upwards * up[k]);
    const key: KeyPicture = isStill
      ? exactKey(origin, size, side)
      : {
          centre: across || upwards ? asTrue([moved(0), moved(1)]) : origin.centre,
          radius: (origin.radius * Math.min(width, height)) / (2 * perRadius),
          orientation: origin.orientation,
          size: [width, height],
          isExact: false,
        };
    const samples = key.size[0] * key.size[1];
    const pays = (to - from) * side * side * size[0] * size[1] >= 2 * samples && allows(key, from);
    runs.push({ from, to: Math.max(to, from + 1), key: pays ? key : null });
    from = Math.max(to, from + 1);
    yield;
  }
  // The film ends on a still's own samples.
  const key = runs.at(-1)?.key ?? null;
  return [
    ...runs,
    { from: last, to: last + 1, key: !key || key.isExact ? key : exactKey(views[last], size, side) },
  ];
}

/** Where a frame lies among a key picture's samples. */
export function placeFrame(key: KeyPicture, view: FrameView, size: Size): Placing {
  const perRadius = Math.min(...key.size) / 2;
  const density = ((view.radius / key.radius) * Math.min(...key.size)) / Math.min(...size);
  const [right, up] = offsetFrom(key, view);
  return {
    left: (key.size[0] - density * size[0]) / 2 + right * perRadius,
    top: (key.size[1] - density * size[1]) / 2 - up * perRadius,
    density,
  };
}

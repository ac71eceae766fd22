// The axes of a 3D picture as shapes: those parts that its object leaves in sight.

import type { Scratch } from "../../base/scratch.ts";
import type { Complex } from "../../math/complex.ts";
import { clamp } from "../../math/range.ts";
import { CLIP } from "../camera/camera.ts";
import { type Size, wholeTile } from "../camera/tile.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { Content } from "../content/content.ts";
import { listAxes } from "../overlays/axes.ts";
import { moveShapes, type Shape } from "../overlays/shapes.ts";
import { placeAxis } from "./draw-axes.ts";
import { drawCloud } from "./draw-cloud.ts";
import { drawSolid } from "./draw-solid.ts";
import { drawWalls } from "./draw-walls.ts";
import { Samples } from "./samples.ts";
import type { StrokeEnd } from "./strokes.ts";

/** The samples along the longer side of the picture of depths: a third of the pixels, within these bounds. */
const SIDES = [160, 600] as const;
const STEPS = 400;
/** Shorter glimpses, as between a cloud's points, would look like dirt. */
const LEAST_STEPS = 4;

/** As a share of half the picture. */
const ARROW = 0.035;

/** In the pixels of a picture of this size. Lines are one wide, and letters are one high. */
export function traceAxes(state: ViewState, content: Content, size: Size, scratch: Scratch): Shape[] {
  const longer = Math.max(size.width, size.height);
  const shrink = clamp(longer / 3, ...SIDES) / longer;
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(shrink * side));
  const samples = new Samples(wholeTile({ width, height }), scratch);
  if (content.solid) drawSolid(state, content.solid, samples);
  drawCloud(state, content, samples, 0, scratch);
  drawWalls(state, { width, height }, samples);
  const isSeen = ([x, y, depth]: StrokeEnd): boolean =>
    x >= 0 &&
    x < width &&
    y >= 0 &&
    y < height &&
    depth > CLIP[0] &&
    depth < samples.depths[Math.floor(y) * width + Math.floor(x)];
  const toPoint = ([x, y]: StrokeEnd): Complex => [x, y];

  const shapes = listAxes(state).flatMap((axis, k): Shape[] => {
    const { locate, colour, label, labelDepth } = placeAxis(state, axis, k, samples);
    const ends = Array.from({ length: STEPS + 1 }, (_, step) =>
      locate(axis.from + ((axis.to - axis.from) * step) / STEPS, 0),
    );
    const hidden = [-1, ...ends.flatMap((end, step) => (isSeen(end) ? [] : step)), STEPS + 1];
    const lines = hidden
      .slice(1)
      .map((next, gap) => ends.slice(hidden[gap] + 1, next))
      .filter((run) => run.length > LEAST_STEPS)
      .map((run) => [run[0], run[run.length - 1]].map(toPoint));
    const [before, tip] = ends.slice(-2).map(toPoint);
    const heading = Math.atan2(tip[1] - before[1], tip[0] - before[0]);
    const barb = (turn: number): Complex => [
      tip[0] - ARROW * samples.perUnit * Math.cos(heading + turn),
      tip[1] - ARROW * samples.perUnit * Math.sin(heading + turn),
    ];
    return [
      ...[...lines, ...(isSeen(ends[STEPS]) ? [[barb(0.4), tip, barb(-0.4)]] : [])].map(
        (points): Shape => ({ kind: "line", points, width: shrink, colour }),
      ),
      ...(isSeen([...label.at, labelDepth, 0]) ? [{ ...label, height: shrink }] : []),
    ];
  });
  return moveShapes(shapes, 1 / shrink);
}

// The texels of a wall and of its labels. They hold no colour, so that they serve on any background.

import type { Background } from "../../colour/backgrounds.ts";
import { abs, type Complex, mul } from "../../math/complex.ts";
import { extent, middle } from "../../math/range.ts";
import { resolveCap } from "../../plane/forward/iteration-cap.ts";
import type { Grid, Rows } from "../../plane/geometry/grid.ts";
import { gridOfWindow } from "../../plane/geometry/window.ts";
import { embedGrid } from "../../space/solid/factors.ts";
import { sharedRows } from "../../space/solid/shared-rows.ts";
import type { Texels, WallPicture } from "../camera/view-state.ts";
import type { WallSpec } from "../content/wall-request.ts";
import { listRayShapes, type RayShapes } from "../overlays/rays.ts";
import { moveShapes, type Shape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";
import { drawShape } from "./strokes.ts";

/** How much ink lies inside the set, and in the glow beside it. Its edge has all. */
const INSIDE = 0.56;
const GLOW = 0.2;
/** As shares of a wall's longer side: the distance at which the glow has fallen to a quarter, and a line's width. */
const GLOW_REACH = 0.012;
const LINE = 0.0016;

/** Shapes are drawn in these, whose red is the cover of the first ink, and whose green is that of the second. */
const FIRST = [150, 0, 0];
const SECOND = [0, 255, 0];

const gridOf = ({ window, width, height }: WallSpec): Grid => gridOfWindow(window, width, height);

const lineWidth = ({ width, height }: WallSpec): number => Math.max(1.3, LINE * Math.max(width, height));

/** What all the rows of a wall share. Its shapes are in its texels. */
export interface WallPlan {
  readonly iterations: number;
  readonly shapes: readonly Shape[];
}

/**
 * A wall's rays and equipotentials, at shares of its edges, and with lines about 1 wide. They are traced over a pane with
 * square pixels, which lies along the window. `letter` is their labels' height in texels.
 */
export function listWallCurves(spec: WallSpec, letter: number, background: Background): RayShapes {
  const [{ system, embedding }] = spec.factors;
  if (embedding && (spec.rays || spec.equipotentials))
    return {
      shapes: [],
      notes: [{ text: "the walls of a tricomplex slice have no rays or equipotentials" }],
    };
  const { turn, along, across } = spec.window;
  const [x, y] = mul(turn, [middle(along), middle(across)]);
  const [wide, high] = [along, across].map((range) => (abs(turn) * extent(range)) / 2);
  const size = { width: Math.max(1, Math.round((spec.width * wide) / high) || 1), height: spec.width };
  const orientation = { rotate: (-180 * Math.atan2(turn[1], turn[0])) / Math.PI, flip: false };
  const pane = {
    frame: system.frame,
    view: [x - wide, x + wide, y - high, y + high] as const,
    size,
    orientation,
  };
  // On a wall that stretches its plane, a label takes less of the pane.
  const unit = (letter * Math.min(1, size.width / spec.height)) / 8;
  const { shapes, notes } = listRayShapes(system, pane, { ...spec, background, isWall: true }, unit);
  const toShares = ([column, row]: Complex): Complex => [column / size.width, 1 - row / size.height];
  const toWall = (shape: Shape): Shape => {
    if (shape.kind === "text") return { ...shape, at: toShares(shape.at) };
    return shape.kind === "line"
      ? { ...shape, points: shape.points.map(toShares), width: shape.width / unit }
      : shape;
  };
  return { shapes: shapes.map(toWall), notes };
}

function traceCurves(spec: WallSpec, letter: number): Pick<WallPlan, "shapes"> & Omit<WallPicture, "texels"> {
  const { shapes, notes } = listWallCurves(spec, letter, "dark");
  return {
    shapes: shapes.flatMap((shape) =>
      shape.kind === "line"
        ? {
            ...shape,
            points: shape.points.map(([a, b]): Complex => [b * spec.width, a * spec.height]),
            width: 0.9 * lineWidth(spec) * shape.width,
            colour: [0, 0.85 * shape.colour[1], 0],
          }
        : [],
    ),
    labels: shapes.flatMap((shape) =>
      shape.kind === "text" ? { text: paintLabel(shape.text, letter), at: shape.at } : [],
    ),
    notes,
  };
}

export function planWall(spec: WallSpec, letter: number): WallPlan & Omit<WallPicture, "texels"> {
  const { iterations } = resolveCap(
    spec.iterations,
    spec.factors.map((factor) => ({ dynamics: factor.system, grid: embedGrid(factor, gridOf(spec)) })),
  );
  const curves = traceCurves(spec, letter);
  return { ...curves, iterations, shapes: [...curves.shapes, ...listMarks(spec, lineWidth(spec))] };
}

/** A cross with an open middle marks the camera's target. */
function listMarks({ width, height, isClose }: WallSpec, line: number): Shape[] {
  const border = [0, 0, width, 0, width, height, 0, height, 0, 0];
  const arms = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([x, y]) => [0.02, 0.055].flatMap((way) => [(0.5 + way * x) * width, (0.5 + way * y) * height]));
  return [border, ...(isClose ? arms : [])].map((places, k) => ({
    kind: "line",
    points: places.flatMap((x, i) => (i % 2 ? [] : [[x, places[i + 1]] as const])),
    width: (k ? 1.2 : 2) * line,
    colour: k ? SECOND : FIRST,
  }));
}

/** Draws shapes over the red of opaque black pixels, and keeps their red and green. */
function toTexels(colours: Uint8ClampedArray, width: number, shapes: readonly Shape[]): Uint16Array {
  const words = new Int32Array(colours.buffer);
  for (const shape of shapes) drawShape({ width, height: words.length / width, colours }, shape);
  return new Uint16Array(words);
}

const blackPixels = (count: number): Uint8ClampedArray =>
  new Uint8ClampedArray(new Int32Array(count).fill(255 << 24).buffer);

/** Some rows of a wall. The set is drawn by its distance, so that a dendrite shows as a line. */
export function paintWallRows(spec: WallSpec, { iterations, shapes }: WallPlan, rows: Rows): Uint16Array {
  const side = Math.max(spec.width, spec.height);
  const { field } = sharedRows(spec.factors, iterations, gridOf(spec), rows, { isSparse: true });
  const [perEdge, perGlow] = [1 / (0.62 * lineWidth(spec)), 1 / (GLOW_REACH * side)];
  const colours = blackPixels(field.length);
  for (let i = 0; i < field.length; i++) {
    const away = field[i];
    const fade = 1 + perGlow * away;
    const ink =
      away >= 0
        ? Math.max(1.25 - perEdge * away, GLOW / (fade * fade))
        : away > -1
          ? 0.5 + 0.5 * INSIDE
          : INSIDE;
    colours[4 * i] = 255 * ink;
  }
  return toTexels(colours, spec.width, moveShapes(shapes, 1, [0, -rows[0]]));
}

/** The first ink is its halo. Its capitals are half as high as it is. */
export function paintLabel(text: string, letter: number): Texels {
  const [width, height] = [Math.ceil(measureText(text, letter)) + letter, 2 * letter];
  const at = [width / 2, height / 2] as const;
  const shape = { kind: "text", text, at, height: letter, align: 0.5 } as const;
  const shapes = [{ ...shape, colour: [255, 255, 0], halo: [255, 0, 0] }];
  return { width, height, inks: toTexels(blackPixels(width * height), width, shapes) };
}

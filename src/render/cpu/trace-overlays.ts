// The axes of a 3D picture and what is written on its walls, as shapes: those parts that its object leaves in sight.

import type { Scratch } from "../../base/scratch.ts";
import { add, type Complex, distance, scale, sub } from "../../math/complex.ts";
import { clamp } from "../../math/range.ts";
import { dot } from "../../math/vector.ts";
import { CLIP, cameraBasis, project, toLocalView } from "../camera/camera.ts";
import { wholeTile } from "../camera/tile.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { Content } from "../content/content.ts";
import type { WallsRequest } from "../content/wall-request.ts";
import { inksOn, listAxes } from "../overlays/axes.ts";
import type { RayShapes } from "../overlays/rays.ts";
import { moveShapes, type Shape } from "../overlays/shapes.ts";
import { pointOfWall } from "../overlays/standing-walls.ts";
import { isOnWall, placeWalls } from "../overlays/walls.ts";
import { placeAxis } from "./draw-axes.ts";
import { drawCloud } from "./draw-cloud.ts";
import { drawSolid } from "./draw-solid.ts";
import { drawWalls } from "./draw-walls.ts";
import { listWallCurves } from "./paint-wall.ts";
import { Samples } from "./samples.ts";
import type { StrokeEnd } from "./strokes.ts";

/** The samples along the longer side of the picture of depths: a third of the pixels, within these bounds. */
const SIDES = [160, 600] as const;
/** An axis, or a wall's side, is looked at in this many steps. */
const STEPS = 400;
/** In widths of a line: a capital, an arrow's barb, and the shortest glimpse that would not look like dirt. */
const [LETTER, BARB, GLIMPSE] = [9, 5, 3];

/** A point among the samples, or null if it is outside the picture or something is nearer than its depth. */
function seeAt({ width, height, depths }: Samples, [x, y, depth]: StrokeEnd): Complex | null {
  const isInside = x >= 0 && x < width && y >= 0 && y < height && depth > CLIP[0];
  return isInside && depth <= depths[Math.floor(y) * width + Math.floor(x)] ? [x, y] : null;
}

/** The stretches of a line between its hidden points. */
function listRuns(points: readonly (Complex | null)[], unit: number): Complex[][] {
  const hidden = [-1, ...points.flatMap((point, k) => (point ? [] : k)), points.length];
  return hidden
    .slice(1)
    .map((next, k) => points.slice(hidden[k] + 1, next) as Complex[])
    .filter((run) => run.some((point) => distance(point, run[0]) > GLIMPSE * unit));
}

function traceAxes(state: ViewState, samples: Samples, unit: number): Shape[] {
  return listAxes(state).flatMap((axis, k): Shape[] => {
    const { locate, colour, label, labelDepth } = placeAxis(state, axis, k, samples);
    const ends = Array.from({ length: STEPS + 1 }, (_, step) =>
      locate(axis.from + ((axis.to - axis.from) * step) / STEPS, 0),
    );
    const seen = ends.map((end) => seeAt(samples, end));
    const [[fromX, fromY], [x, y]] = ends.slice(-2);
    const heading = Math.atan2(y - fromY, x - fromX);
    const fromTip = (length: number, turn = 0): Complex =>
      add([x, y], scale([Math.cos(heading + turn), Math.sin(heading + turn)], length * unit));
    const lines = listRuns(seen, unit).map((run) => [run[0], run[run.length - 1]]);
    const arrows = seen[STEPS] ? [[fromTip(-BARB, 0.4), fromTip(0), fromTip(-BARB, -0.4)]] : [];
    return [
      ...[...lines, ...arrows].map((points): Shape => ({ kind: "line", points, width: unit, colour })),
      ...(seeAt(samples, [...label.at, labelDepth, 0])
        ? [{ ...label, at: fromTip(1.1 * LETTER), height: LETTER * unit }]
        : []),
    ];
  });
}

/** More points, so that no step is longer than a wall's side over STEPS. */
const subdivide = (points: readonly Complex[]): Complex[] =>
  points.flatMap((to, k) => {
    const from = points[k - 1] ?? to;
    const parts = clamp(Math.ceil(STEPS * distance(from, to)), 1, STEPS);
    return Array.from({ length: parts }, (_, i) => add(from, scale(sub(to, from), (i + 1) / parts)));
  });

/** `letter` is the height of a capital in a wall's texels. */
function traceWalls(
  state: ViewState,
  request: WallsRequest,
  samples: Samples,
  unit: number,
  letter: number,
): RayShapes[] {
  const { scene, camera } = state;
  const { frame, areInsets, walls = [] } = placeWalls(state, scene.size[0] / scene.size[1]) ?? {};
  const view = toLocalView(frame, state);
  const { halo } = inksOn(scene.background);
  return walls.flatMap((wall) => {
    if (wall.opacity < 0.5) return [];
    const see = (shares: Complex): Complex | null => {
      const [x, y, depth] = project(view, pointOfWall(wall, shares));
      const place: Complex = [samples.originX + x * samples.perUnit, samples.originY - y * samples.perUnit];
      if (!isOnWall(shares) || depth <= CLIP[0]) return null;
      return areInsets ? place : seeAt(samples, [...place, Infinity, 0]);
    };
    const { shapes, notes } = listWallCurves(request.specs[wall.plane], letter, scene.background);
    // The title is on the edge that is nearer the eye, where the object does not hide it.
    const at: Complex = [0.5, +(areInsets || dot(wall.edges[1], cameraBasis(camera).back) > 0)];
    const title: Shape = {
      kind: "text",
      text: request.titles[wall.plane],
      at,
      height: 0,
      align: 0.5,
      colour: wall.colour,
      halo,
    };
    const place = (shape: Shape): Shape[] => {
      if (shape.kind === "line")
        return listRuns(subdivide(shape.points).map(see), unit).map((points) => ({
          ...shape,
          points,
          width: shape.width * unit,
        }));
      const seen = shape.kind === "text" && see(shape.at);
      return seen ? [{ ...shape, at: seen, height: 8 * unit }] : [];
    };
    return { shapes: [...shapes, title].flatMap(place), notes };
  });
}

/** In the picture's pixels, with lines `unit` wide. */
export function traceOverlays(
  state: ViewState,
  content: Content,
  walls: WallsRequest | null,
  unit: number,
  scratch: Scratch,
): RayShapes {
  const longer = Math.max(...state.scene.size);
  const shrink = clamp(longer / 3, ...SIDES) / longer;
  const [width, height] = state.scene.size.map((side) => Math.ceil(shrink * side));
  const samples = new Samples(wholeTile({ width, height }), scratch);
  if (content.solid) drawSolid(state, content.solid, samples);
  drawCloud(state, content, samples, 0, scratch);
  // Insets hide the axes.
  drawWalls(state, { width, height }, samples);
  const onWalls = walls ? traceWalls(state, walls, samples, shrink * unit, LETTER * unit) : [];
  const shapes = [...onWalls.flatMap((each) => each.shapes), ...traceAxes(state, samples, shrink * unit)];
  return { shapes: moveShapes(shapes, 1 / shrink), notes: onWalls.flatMap(({ notes }) => notes) };
}

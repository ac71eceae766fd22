// What the lab draws over its panes, on the screen and in saved pictures alike.

import { type Background, DARK_BACKGROUND, isDark } from "../../colour/backgrounds.ts";
import type { Rgb } from "../../colour/css-colour.ts";
import type { Info } from "../../dynamics/analysis/info.ts";
import type { Orbit } from "../../dynamics/analysis/trace-orbit.ts";
import { abs, type Complex } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { asTrue, type Frame, toLocal } from "../../math/frame.ts";
import { scaled } from "../../math/vector.ts";
import { GridLocator, gridOfView } from "../../plane/geometry/grid.ts";
import type { Orientation } from "../../plane/geometry/orientation.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Size } from "../camera/tile.ts";
import type { Shape } from "./shapes.ts";

export interface Inspection {
  readonly orbit?: readonly ExactComplex[];
  readonly info?: Info;
  /** The points of the level of inverse iteration that was stepped to, and of the one before. */
  readonly levels?: readonly (readonly Complex[])[];
}

/** A pane, whose view is local to its frame. */
export interface PaneArea {
  readonly frame: Frame | undefined;
  readonly view: View;
  readonly orientation?: Orientation;
  readonly size: Size;
}

export interface Mark {
  readonly name: "veil" | "level" | "earlier-level" | "cycle" | "orbit";
  readonly shapes: readonly Shape[];
}

const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];
const COOL = [95, 201, 255];
const CYCLE_COLOURS = {
  attracting: [102, 230, 162],
  indifferent: [244, 230, 106],
  repelling: COOL,
  saddle: COOL,
};
const MOST_CYCLES = 400;
/** With more cycles, the lines that join their points would hide the picture. */
const MOST_JOINED_CYCLES = 11;
/** Far enough off the pane to look the same, and near enough for SVG's floats. */
const FAR = 1e5;

/** Only the start of an orbit can lie in a deep view, and that has more digits than a double. */
export const listOrbitPoints = ({ set, probe }: Scene, { points }: Orbit): readonly ExactComplex[] =>
  probe && set === "julia" ? [probe, ...points.slice(1)] : points;

function toPixels({ frame, view, orientation, size }: PaneArea, points: readonly ExactComplex[]): Complex[] {
  const locator = new GridLocator(gridOfView(view, size.width, size.height, orientation));
  return points
    .filter(([re, im]) => Number.isFinite(+re + +im))
    .map((z) => toLocal(frame, asTrue(z)))
    .map(([x, y]): Complex => [locator.column(x, y), locator.row(x, y)])
    .filter(([x, y]) => Number.isFinite(x + y))
    .map((place) => scaled(place, Math.min(1, (FAR + size.width + size.height) / abs(place))));
}

/** The steps of inverse iteration, the cycles and the orbit, from the bottom up. `unit` is a line's width. */
export function listMarks(
  { orbit, info, levels }: Inspection,
  pane: PaneArea,
  background: Background,
  unit: number,
): Mark[] {
  const onDark = isDark(background);
  const draw =
    (kind: "dots" | "line") =>
    (points: readonly ExactComplex[], width: number, colour: Rgb): Shape => ({
      kind,
      points: toPixels(pane, points),
      width: width * unit,
      colour,
    });
  const [dots, line] = [draw("dots"), draw("line")];
  const marks: Mark[] = [];

  if (levels) {
    const width = Math.max(2, 9 - 0.7 * Math.log2(levels[0].length));
    const to: Complex = [pane.size.width, pane.size.height];
    const veil: Shape = {
      kind: "box",
      from: [0, 0],
      to,
      colour: onDark ? DARK_BACKGROUND : WHITE,
      opacity: 0.72,
    };
    marks.push(
      { name: "veil", shapes: [veil] },
      { name: "level", shapes: [dots(levels[0], width, COOL)] },
      { name: "earlier-level", shapes: [dots(levels[1], width, onDark ? WHITE : BLACK)] },
    );
  }
  if (info) {
    const cycles = [
      ...info.fixedPoints.map(({ point, kind }) => ({ points: [point], kind })),
      ...info.cycles,
      ...info.attractingCycles,
    ];
    for (const { points, kind } of cycles.slice(0, MOST_CYCLES)) {
      const width = points.length > 1 ? 6 : 9;
      const colour = CYCLE_COLOURS[kind];
      const joins = cycles.length > MOST_JOINED_CYCLES ? [] : [line([...points, points[0]], 0.6, colour)];
      const shapes = [...joins, dots(points, width + 4, BLACK), dots(points, width, colour)];
      marks.push({ name: "cycle", shapes });
    }
  }
  if (orbit) {
    const trace = (colour: Rgb, extra: number): Shape[] => [
      line(orbit, 1 + extra, colour),
      dots(orbit, 5 + extra, colour),
      dots(orbit.slice(0, 1), 11 + extra, colour),
    ];
    const shapes = [...trace(onDark ? BLACK : WHITE, 1.5), ...trace(onDark ? WHITE : [0, 102, 204], 0)];
    marks.push({ name: "orbit", shapes });
  }
  return marks;
}

export const listDots = (marks: readonly Mark[]): Complex[] =>
  marks.flatMap(({ shapes }) => shapes).flatMap((shape) => (shape.kind === "dots" ? shape.points : []));

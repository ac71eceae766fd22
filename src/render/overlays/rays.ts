// External rays and equipotentials over a picture of a plane: on the screen, on the walls and in files alike.

import type { Note } from "../../base/note.ts";
import { type Background, isDark } from "../../colour/backgrounds.ts";
import type { Rgb } from "../../colour/css-colour.ts";
import { offsetOf } from "../../dynamics/deep/exact-orbit.ts";
import { findRayPath, type RayPath } from "../../dynamics/rays/ray-path.ts";
import { type Angle, formatAngle } from "../../math/angle.ts";
import { add, type Complex, modulus, scale, sub } from "../../math/complex.ts";
import { toTrue, toTrueSize } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { NO_RAYS, toRayPlane } from "../../plan/ray-plane.ts";
import { traceEquipotentials } from "../../plane/forward/equipotentials.ts";
import { type Grid, GridLocator, gridOfView, pixelSize } from "../../plane/geometry/grid.ts";
import { middleOf, shorterSide } from "../../plane/geometry/view.ts";
import type { Dynamics, System } from "../../system/system.ts";
import type { PaneArea } from "./lab-marks.ts";
import { placeLabels } from "./ray-labels.ts";
import type { Shape } from "./shapes.ts";

/** A scene will do. */
export interface RayOptions {
  readonly rays: readonly Angle[] | null;
  readonly equipotentials: number;
  readonly background: Background;
  readonly isWall?: boolean;
}

export interface RayShapes {
  readonly shapes: readonly Shape[];
  readonly notes: readonly Note[];
}

const [DARK, LIGHT] = [
  [14, 17, 28],
  [255, 255, 255],
];
/** In pixels: how far a line may be from its curve, and how far past the picture it goes. */
const FLATNESS = 0.06;
const MARGIN = 8;

/** Douglas and Peucker's thinning. Each joint of a line costs a file bytes, and shows faintly in its pixels. */
function thin(line: readonly Complex[]): Complex[] {
  const kept = [line[0]];
  for (let from = 0, ends = [line.length - 1]; ends.length > 0; ) {
    const to = ends[ends.length - 1];
    const [[x, y], [dx, dy]] = [line[from], sub(line[to], line[from])];
    let [farthest, most] = [0, FLATNESS ** 2];
    for (let k = from + 1; k < to; k++) {
      const share = clamp(((line[k][0] - x) * dx + (line[k][1] - y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const gap = (line[k][0] - x - share * dx) ** 2 + (line[k][1] - y - share * dy) ** 2;
      if (gap > most) [farthest, most] = [k, gap];
    }
    if (farthest) ends.push(farthest);
    else {
      from = ends.pop() as number;
      kept.push(line[from]);
    }
  }
  return kept;
}

/** The parts of a ray that are in a picture, from the outside in. */
function flattenPath({ origin, knots }: RayPath, { frame, view }: PaneArea, grid: Grid): Complex[][] {
  const middle = middleOf(view);
  const toOrigin = offsetOf(origin, toTrue(frame, middle));
  // Lengths stay true until they are known to be in view, where local ones cannot overflow.
  const unit = +toTrueSize(frame, 1);
  const pixel = unit * pixelSize(grid);
  const reach = (unit * Math.hypot(view[1] - view[0], view[3] - view[2])) / 2 + MARGIN * pixel;
  const locator = new GridLocator({ ...grid, corner: sub(grid.corner, middle) });
  const toPixel = ([x, y]: Complex): Complex => [
    locator.column(x / unit, y / unit),
    locator.row(x / unit, y / unit),
  ];
  const lines: Complex[][] = [];
  let line: Complex[] | null = null;

  /** Halves a cubic Bézier curve until it is flat and short, or out of view. */
  const addCurve = (a: Complex, b: Complex, c: Complex, d: Complex, halvings: number): void => {
    const size = Math.max(...[b, c, d].map((point) => modulus(sub(point, a))));
    if (!(modulus(a) - size < reach) || halvings > 60) {
      line = null;
      return;
    }
    const half = (p: Complex, q: Complex): Complex => scale(add(p, q), 0.5);
    const bend = Math.max(modulus(sub(half(a, c), b)), modulus(sub(half(b, d), c)));
    if (bend > FLATNESS * pixel || size > 4 * MARGIN * pixel) {
      const [ab, bc, cd] = [half(a, b), half(b, c), half(c, d)];
      const [abc, bcd] = [half(ab, bc), half(bc, cd)];
      addCurve(a, ab, abc, half(abc, bcd), halvings + 1);
      addCurve(half(abc, bcd), bcd, cd, d, halvings + 1);
      return;
    }
    if (!line) {
      line = [toPixel(a)];
      lines.push(line);
    }
    line.push(toPixel(d));
  };

  for (let k = 1; k < knots.length; k++) {
    const [from, to] = [knots[k - 1], knots[k]];
    const third = (to.depth - from.depth) / 3;
    const [a, d] = [add(from.point, toOrigin), add(to.point, toOrigin)];
    addCurve(a, add(a, scale(from.velocity, third)), sub(d, scale(to.velocity, third)), d, 0);
  }
  return lines;
}

/** The points of a flattened path are so close that one of them is this near to a picture that it crosses. */
const crosses = (line: readonly Complex[], { width, height }: Grid): boolean =>
  line.some(([x, y]) => Math.max(-x, -y, x - width, y - height) < 2 * MARGIN);

/**
 * The curves and their labels, from the bottom up, in the pixels of a pane. `dynamics` is local to the pane's frame,
 * if that has one. `unit` is a line's width. Lines may reach past the pane's edges.
 */
export function listRayShapes(
  dynamics: Dynamics,
  pane: PaneArea,
  { rays, equipotentials, background, isWall = false }: RayOptions,
  unit: number,
): RayShapes {
  if (!rays && !equipotentials) return { shapes: [], notes: [] };
  const plane = toRayPlane(dynamics);
  if (!plane) return { shapes: [], notes: [{ text: NO_RAYS }] };
  const { frame, view, size, orientation } = pane;
  const grid = gridOfView(view, size.width, size.height, orientation);
  const radius = +toTrueSize(frame, shorterSide(view) / 2);
  const drawn = [...new Map(rays?.map((angle) => [formatAngle(angle), angle]))].map(([text, angle]) => {
    const path = findRayPath(plane, angle, radius);
    const lines = flattenPath(path, pane, grid);
    return {
      text,
      reason: path.reason,
      lines: lines.map(thin),
      isSeen: lines.some((line) => crosses(line, grid)),
    };
  });
  // Green's function does not depend on a typed radius.
  const system = { ...(dynamics as System), bailout: null };
  const levels = equipotentials
    ? traceEquipotentials(system, plane.degree, grid, equipotentials).map(thin)
    : [];

  const notes: Note[] = drawn.flatMap(({ text, reason }) =>
    reason ? { text: `the ray ${text} ${reason}`, topic: reason } : [],
  );
  // What misses one wall may cross the other.
  if (!isWall && rays && !drawn.some(({ isSeen, reason }) => isSeen || reason))
    notes.push({ text: "none of the rays crosses the view" });
  if (!isWall && equipotentials && levels.length === 0)
    notes.push({ text: "no equipotential crosses the view" });

  const [ink, halo] = isDark(background) ? [LIGHT, DARK] : [DARK, LIGHT];
  const stroke = (lines: Complex[][], width: number, colour: Rgb): Shape[] =>
    lines.map((points) => ({ kind: "line", points, width: width * unit, colour }));
  const lines = drawn.flatMap((ray) => ray.lines);
  const height = 8 * unit;
  return {
    shapes: [
      ...stroke(
        levels,
        0.6,
        ink.map((part, k) => Math.round(0.75 * part + 0.25 * halo[k])),
      ),
      ...stroke(lines, 2.2, halo),
      ...stroke(lines, 1.1, ink),
      ...placeLabels(drawn, size, height, isWall).map(
        (label): Shape => ({ kind: "text", ...label, height, align: 0.5, colour: ink, halo }),
      ),
    ],
    notes,
  };
}

// The wheel and the pinch in a pane. As in 3D they hold on to the set, and wait where they would outrun what is known.

import { frameOf } from "../../dynamics/deep/depth.ts";
import { clamp, findRange } from "../../math/range.ts";
import { SMALLEST_PENDING_ZOOM } from "../../navigation/zoom.ts";
import { moveView } from "../../plan/deep-view.ts";
import { gridOfView, xAt, yAt } from "../../plane/geometry/grid.ts";
import type { View } from "../../plane/geometry/view.ts";
import { EDGE_CELLS, type EdgeCell } from "../../plane/picture/edge-cells.ts";
import type { SizedSpec } from "../../plane/picture/picture.ts";
import type { Point } from "../ui/gestures.ts";
import type { PlaneViewport } from "./plane-viewport.ts";

/** How far a zoom goes before any edge is known, and past the view in which one was found. */
const FIRST_LEAD = 2;
const LEAD = 8;
/** How far the aim may stray from the pointer, and how far in it is drawn, as shares of the pane's shorter side. */
const SLACK = 0.2;
const RIM = 0.35;
/** An orbit twice as long counts as this much farther. Slow ones lie in the cusps, where pictures take minutes. */
const SLOWNESS_COST = 0.15;

export interface KnownEdge {
  readonly spec: SizedSpec;
  readonly cells: readonly EdgeCell[];
}

/** Where the cells of an edge lie on the screen of `viewport`, and how many times larger their view is than its own. */
function placeOnScreen({ spec, cells }: KnownEdge, viewport: PlaneViewport): [cells: Point[], scale: number] {
  const view = moveView(frameOf(spec.dynamics), viewport.frame, spec.view);
  const grid = gridOfView(view, 1, 1, spec.orientation);
  return [
    cells.map(([x, y]) => viewport.toScreen([xAt(grid, x, y), yAt(grid, x, y)])),
    (view[1] - view[0]) / (viewport.view[1] - viewport.view[0]),
  ];
}

interface Aim {
  readonly point: Point;
  readonly isUnderPointer: boolean;
}

/** The pivot of a zoom by `factor`: the pointer, unless the aim would then stray from it or lie near the pane's rim. */
function choosePivot({ size }: PlaneViewport, factor: number, pointer: Point, aim: Aim): Point {
  const [slack, rim] = [SLACK, RIM].map((share) => share * Math.min(size.width, size.height));
  const along = (at: number, from: number, side: number): number => {
    const ends = [at - slack, at + slack].map((end) => clamp(end, rim, side - rim));
    const allowed = findRange(aim.isUnderPointer ? [...ends, at - slack / 2, at + slack / 2] : ends);
    const to = clamp(at + (from - at) / factor, ...allowed) + factor * (from - clamp(from, ...allowed));
    return (from - factor * to) / (1 - factor);
  };
  return { x: along(pointer.x, aim.point.x, size.width), y: along(pointer.y, aim.point.y, size.height) };
}

export class EdgeZoom {
  edge: KnownEdge | null = null;
  /** The factor that is still to be applied, and that which has been while no edge was known. */
  private pending = 1;
  private blind = 1;
  private pointer: Point = { x: 0, y: 0 };

  add(factor: number, pointer: Point): void {
    this.pending = Math.max(SMALLEST_PENDING_ZOOM, this.pending * factor);
    this.pointer = pointer;
  }

  /** Zooms as far as it may for now, if at all. `marks` are held on to like the edge. */
  advance(from: PlaneViewport, marks: readonly Point[]): View | null {
    const { edge, pointer } = this;
    const [places, scale] = edge ? placeOnScreen(edge, from) : [[], 1];
    const limit = !edge ? 1 / (FIRST_LEAD * this.blind) : edge.cells.length > 0 ? scale / LEAD : 0;
    const factor = Math.max(this.pending, limit);
    if (factor > 0.999 && factor !== this.pending) return null;
    this.pending /= factor;
    this.blind *= factor;
    if (factor === 1) return null;
    if (!edge) return from.zoomed(factor, pointer);

    const { width, height } = from.size;
    const side = Math.min(width, height);
    const rate = (point: Point, slowness: number) => {
      const gap = Math.hypot(point.x - pointer.x, point.y - pointer.y) / side;
      // What is right under the pointer is meant, however slow.
      const isUnderPointer = gap < (1.5 * scale) / EDGE_CELLS;
      return {
        point,
        isUnderPointer,
        cost: gap + (isUnderPointer ? -1 : SLOWNESS_COST * Math.log2(slowness)),
      };
    };
    const aims = [
      ...marks.map((point) => rate(point, 1)),
      ...edge.cells.map(([, , slowness], k) => rate(places[k], slowness)),
    ];
    if (aims.length === 0) return from.zoomed(factor, pointer);
    const best = aims.reduce((a, b) => (b.cost < a.cost ? b : a));
    return from.zoomed(factor, choosePivot(from, factor, pointer, best));
  }
}

import { useEffect, useLayoutEffect, useState } from "react";
import { isSame } from "../../base/is-same.ts";
import { moveView } from "../../plan/deep-view.ts";
import type { Orientation } from "../../plane/geometry/orientation.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { SizedSpec } from "../../plane/picture/picture.ts";
import { pool } from "../state/workers.ts";
import type { Gestures, Point } from "../ui/gestures.ts";
import { EdgeZoom } from "./edge-zoom.ts";
import { PlaneViewport } from "./plane-viewport.ts";

interface Pane {
  readonly viewport: PlaneViewport | null;
  readonly sized: SizedSpec | null;
  onView?(view: View, orientation: Orientation): void;
  landmarks?(viewport: PlaneViewport): readonly Point[];
}

/** A zoom in, and the search for the edge that it holds on to. */
class Zooming {
  readonly zoom = new EdgeZoom();
  readonly controller = new AbortController();
  readonly context = pool.context({ signal: this.controller.signal });
  isSearching = false;
}

/** Whether two are the same, but for the rounding of a deep view's fields. */
function isSameView(a: PlaneViewport, b: PlaneViewport): boolean {
  const slack = 1e-3 * (b.view[1] - b.view[0]);
  return moveView(a.frame, b.frame, a.view).every((end, k) => Math.abs(end - b.view[k]) <= slack);
}

/** Dragging, zooming and turning a 2D picture. */
class PlaneGestures implements Gestures {
  private pane: Pane = { viewport: null, sized: null };
  /** Gestures can come faster than renders, so each works from the view that the one before made. */
  private viewport: PlaneViewport | null = null;
  private zooming: Zooming | null = null;

  /** Called after each render. A view that came from elsewhere, as by undo, ends the zoom. */
  follow(pane: Pane): void {
    if (this.zooming && !(this.viewport && pane.viewport && isSameView(this.viewport, pane.viewport)))
      this.stop();
    this.pane = pane;
    this.viewport = pane.viewport;
    this.findEdge();
  }

  stop(): void {
    this.zooming?.controller.abort();
    this.zooming = null;
  }

  drag(dx: number, dy: number, alternate: boolean): void {
    // A pinch drags as it zooms.
    if (!alternate) this.stop();
    this.move(this.viewport?.panned(dx, dy));
  }

  zoom(factor: number, at: Point): void {
    if (factor < 1 && this.pane.landmarks) {
      this.zooming ??= new Zooming();
      this.zooming.zoom.add(factor, at);
      this.findEdge();
      this.advance();
    } else {
      this.stop();
      this.move(this.viewport?.zoomed(factor, at));
    }
  }

  turn(degrees: number, at: Point): void {
    if (!this.viewport) return;
    const { rotate, flip } = this.viewport.orientation;
    // Whole turns add up, so that a film between two keyframes turns as the hand did.
    const next = { rotate: Number((rotate + degrees).toFixed(2)) + 0, flip };
    this.move(this.viewport.turned(next, at), next);
  }

  private advance(): void {
    const { viewport, zooming } = this;
    if (viewport && zooming) this.move(zooming.zoom.advance(viewport, this.pane.landmarks?.(viewport) ?? []));
  }

  private findEdge(): void {
    const { zooming } = this;
    const spec = this.pane.sized;
    if (!spec || !zooming || zooming.isSearching || isSame(spec, zooming.zoom.edge?.spec)) return;
    zooming.isSearching = true;
    zooming.context
      .run("findEdgeCells", spec)
      // The picture reports any fault, and the zoom goes on freely.
      .catch(() => [])
      .then((cells) => {
        if (zooming !== this.zooming) return;
        zooming.zoom.edge = { spec, cells };
        zooming.isSearching = false;
        this.findEdge();
        this.advance();
      });
  }

  private move(view: View | null | undefined, orientation = this.viewport?.orientation): void {
    if (!view || !this.viewport) return;
    const { size, frame } = this.viewport;
    this.viewport = new PlaneViewport(view, size, frame, orientation);
    // A deep view is kept as a centre and a radius, which must be those of what is shown.
    this.pane.onView?.(frame ? this.viewport.view : view, this.viewport.orientation);
  }
}

export function usePlaneGestures(pane: Pane): Pick<Gestures, "drag" | "zoom" | "turn"> {
  const [gestures] = useState(() => new PlaneGestures());
  useLayoutEffect(() => gestures.follow(pane));
  useEffect(() => () => gestures.stop(), [gestures]);
  return {
    drag: gestures.drag.bind(gestures),
    zoom: gestures.zoom.bind(gestures),
    turn: gestures.turn.bind(gestures),
  };
}

import { add, type Complex, scale, sub } from "../../math/complex.ts";
import { type Frame, SMALLEST_RADIUS, toLocalLength } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { type Grid, GridLocator, gridOfView, pixelSize, xAt, yAt } from "../../plane/geometry/grid.ts";
import { type Orientation, UPRIGHT } from "../../plane/geometry/orientation.ts";
import { finestStep, longerSide, shorterSide, type View, withAspect } from "../../plane/geometry/view.ts";
import type { Size } from "../../render/camera/tile.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Point } from "../ui/gestures.ts";

const PIXELS_AT_LIMIT = 1024;

/** The narrowest view in which doubles still tell pixels apart. */
const narrowest = (view: View): number => PIXELS_AT_LIMIT * finestStep(Math.max(...view.map(Math.abs)));

export const isPastDoubles = (view: View): boolean => shorterSide(view) < 1.05 * narrowest(view);

/** Whether doubles can hardly tell a view's ends apart, so that no gesture could move it. */
export const isCollapsed = (view: View): boolean => longerSide(view) < narrowest(view) / 256;

/** A view as a pane shows it: grown to the pane's shape. Panes of other shapes can share `asked`. */
export class PlaneViewport {
  readonly view: View;
  readonly size: Size;
  readonly frame: Frame | undefined;
  readonly orientation: Orientation;
  /** In CSS pixels. */
  readonly grid: Grid;
  private readonly asked: View;
  private readonly locator: GridLocator;

  /** With a frame, every coordinate here is local to it. */
  constructor(asked: View, size: Size, frame: Frame | undefined, orientation = UPRIGHT) {
    this.frame = frame;
    this.asked = asked;
    this.size = size;
    this.orientation = orientation;
    this.view = withAspect(asked, size.width / size.height);
    this.grid = gridOfView(this.view, size.width, size.height, orientation);
    this.locator = new GridLocator(this.grid);
  }

  toPlane({ x, y }: Point): Complex {
    return [xAt(this.grid, x, y), yAt(this.grid, x, y)];
  }

  /** Rounded to a tenth of a pixel, so that a click gives a number that can be read. */
  pick(at: Point): Complex {
    const decimals = clamp(Math.ceil(1 - Math.log10(pixelSize(this.grid))), 0, 20);
    const [re, im] = this.toPlane(at).map((part) => Number(part.toFixed(decimals)) + 0);
    return [re, im];
  }

  toScreen([re, im]: readonly number[]): Point {
    return { x: this.locator.column(re, im), y: this.locator.row(re, im) };
  }

  panned(dx: number, dy: number): View {
    return this.shifted(add(scale(this.grid.across, -dx), scale(this.grid.down, -dy)));
  }

  zoomed(factor: number, at: Point): View {
    const [xmin, xmax, ymin, ymax] = this.asked;
    const [x, y] = this.toPlane(at);
    const least = this.frame ? 2 * toLocalLength(this.frame, SMALLEST_RADIUS) : narrowest(this.asked);
    const k = Math.max(factor, Math.min(1, least / shorterSide(this.asked)));
    return this.allowed([x + k * (xmin - x), x + k * (xmax - x), y + k * (ymin - y), y + k * (ymax - y)]);
  }

  /** The view that keeps the point under `at` there, in another orientation. */
  turned(orientation: Orientation, at: Point): View {
    const next = new PlaneViewport(this.asked, this.size, this.frame, orientation);
    return this.shifted(sub(this.toPlane(at), next.toPlane(at)));
  }

  private shifted([x, y]: Complex): View {
    const [xmin, xmax, ymin, ymax] = this.asked;
    return this.allowed([xmin + x, xmax + x, ymin + y, ymax + y]);
  }

  private allowed(view: View): View {
    return view.every((end) => Math.abs(end) <= LIMITS.magnitude) && view[0] < view[1] && view[2] < view[3]
      ? view
      : this.asked;
  }
}

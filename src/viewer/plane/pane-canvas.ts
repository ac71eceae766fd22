import { frameOf } from "../../dynamics/deep/depth.ts";
import { ZERO } from "../../math/complex.ts";
import type { Frame } from "../../math/frame.ts";
import { moveView } from "../../plan/deep-view.ts";
import { GridLocator, gridOfView, type Rows } from "../../plane/geometry/grid.ts";
import type { Orientation } from "../../plane/geometry/orientation.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { Picture } from "../../plane/picture/picture.ts";
import type { Size } from "../../render/camera/tile.ts";
import { context2d, createContext2d } from "../ui/context-2d.ts";
import type { PlaneViewport } from "./plane-viewport.ts";

interface Placed {
  readonly view: View;
  readonly orientation?: Orientation;
}

type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** From the pixels of a picture of one view to those of another, both of this size, as CSS and canvases take it. */
function placeIn(from: Placed, to: Placed, { width, height }: Size): Matrix {
  const [grid, other] = [from, to].map(({ view, orientation }) =>
    gridOfView(view, width, height, orientation),
  );
  const [places, steps] = [new GridLocator(other), new GridLocator({ ...other, corner: ZERO })];
  return [
    steps.column(...grid.across),
    steps.row(...grid.across),
    steps.column(...grid.down),
    steps.row(...grid.down),
    places.column(...grid.corner),
    places.row(...grid.corner),
  ];
}

const magnification = ([a, b]: Matrix): number => Math.hypot(a, b);

/** A pane's canvas. It stretches and turns to follow the view at once, and takes sharper rows as they come. */
export class PaneCanvas {
  private readonly canvas: HTMLCanvasElement;
  private painted: Placed | null = null;
  private wanted: PlaneViewport | null = null;
  /** What both views are local to. */
  private frame: Frame | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  follow(viewport: PlaneViewport | null, frame: Frame | undefined): void {
    if (JSON.stringify(frame) !== JSON.stringify(this.frame))
      this.painted &&= { ...this.painted, view: moveView(this.frame, frame, this.painted.view) };
    this.frame = frame;
    this.wanted = viewport;
    if (!viewport || !this.painted) return;
    const matrix = placeIn(this.painted, viewport, viewport.size);
    // After a leap, what was painted is a speck or one flat colour, and its numbers are past what CSS takes.
    if (!(magnification(matrix) > 1e-4 && magnification(matrix) < 1e4)) return;
    this.canvas.style.transform = `matrix(${matrix})`;
  }

  /** Moves to a new picture's pixels. Under the old one goes a `rough` one, which replaces it if that is `stale`. */
  begin(picture: Picture, rough: ImageData | null, stale: boolean): void {
    const { dynamics, view, orientation, width, height } = picture;
    const placed = { view: moveView(frameOf(dynamics), this.frame, view), orientation };
    const next = createContext2d(width, height);
    if (rough) {
      const small = createContext2d(rough.width, rough.height);
      small.putImageData(rough, 0, 0);
      next.drawImage(small.canvas, 0, 0, width, height);
    }
    const matrix = this.painted && placeIn(this.painted, placed, picture);
    if (matrix?.every(Number.isFinite) && (!rough || (!stale && magnification(matrix) < 3))) {
      next.setTransform(...matrix);
      next.drawImage(this.canvas, 0, 0, width, height);
    }
    Object.assign(this.canvas, { width, height });
    context2d(this.canvas).drawImage(next.canvas, 0, 0);
    this.painted = placed;
    this.follow(this.wanted, this.frame);
  }

  put(rgba: Uint8ClampedArray<ArrayBuffer>, rows: Rows): void {
    context2d(this.canvas).putImageData(new ImageData(rgba, this.canvas.width), 0, rows[0]);
  }
}

import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Frame } from "../../math/frame.ts";
import { moveView } from "../../plan/deep-view.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { Picture } from "../../plane/picture/picture.ts";
import { context2d, createContext2d } from "../ui/context-2d.ts";

/** Where `view` lies in `viewport`, as shares of the frame from its top left. */
function placeIn(view: View, viewport: View): [left: number, top: number, width: number, height: number] {
  const [width, height] = [viewport[1] - viewport[0], viewport[3] - viewport[2]];
  return [
    (view[0] - viewport[0]) / width,
    (viewport[3] - view[3]) / height,
    (view[1] - view[0]) / width,
    (view[3] - view[2]) / height,
  ];
}

/** A pane's canvas. It stretches to follow the view at once, and takes sharper rows as they come. */
export class PaneCanvas {
  private readonly canvas: HTMLCanvasElement;
  private painted: View | null = null;
  private wanted: View | null = null;
  /** What both views are local to. */
  private frame: Frame | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  follow(view: View | null, frame: Frame | undefined): void {
    if (JSON.stringify(frame) !== JSON.stringify(this.frame))
      this.painted &&= moveView(this.frame, frame, this.painted);
    this.frame = frame;
    this.wanted = view;
    if (!view || !this.painted) return;
    const [left, top, width, height] = placeIn(this.painted, view);
    // After a leap, what was painted is a speck or one flat colour, and its numbers are past what CSS takes.
    if (!(width > 1e-4 && width < 1e4)) return;
    this.canvas.style.transform = `translate(${100 * left}%, ${100 * top}%) scale(${width}, ${height})`;
  }

  /** Moves to a new picture's pixels. Under the old one goes a `rough` one, which replaces it if that is `stale`. */
  begin({ dynamics, view: own, width, height }: Picture, rough: ImageData | null, stale: boolean): void {
    const view = moveView(frameOf(dynamics), this.frame, own);
    const next = createContext2d(width, height);
    if (rough) {
      const small = createContext2d(rough.width, rough.height);
      small.putImageData(rough, 0, 0);
      next.drawImage(small.canvas, 0, 0, width, height);
    }
    if (this.painted) {
      const [left, top, wide, high] = placeIn(this.painted, view);
      const isSharper = !stale && wide < 3;
      if (!rough || isSharper)
        next.drawImage(this.canvas, left * width, top * height, wide * width, high * height);
    }
    Object.assign(this.canvas, { width, height });
    context2d(this.canvas).drawImage(next.canvas, 0, 0);
    this.painted = view;
    this.follow(this.wanted, this.frame);
  }

  put(rgba: Uint8ClampedArray<ArrayBuffer>, rows: Rows): void {
    context2d(this.canvas).putImageData(new ImageData(rgba, this.canvas.width), 0, rows[0]);
  }
}

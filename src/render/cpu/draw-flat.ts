// Rows of the pictures that have no depth: a pane of the lab, and a sweep's plot.

import { FRESH, type Scratch } from "../../base/scratch.ts";
import { backgroundColour } from "../../colour/backgrounds.ts";
import { paintRows } from "../../colour/paint.ts";
import type { Complex } from "../../math/complex.ts";
import { overlap } from "../../math/range.ts";
import type { SweepCell } from "../../plan/sweep.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { type Size, sizeOf } from "../camera/tile.ts";
import type { LabPane } from "../flat/lab-picture.ts";
import { listSweepShapes } from "../flat/sweep-picture.ts";
import type { Colour, Shape } from "../overlays/shapes.ts";
import { type KeyLayer, resampleRows } from "./resample.ts";
import { Samples } from "./samples.ts";
import { drawStroke, drawText, type StrokeEnd } from "./strokes.ts";

function fillBox(
  { width, height, colours }: Samples,
  from: Complex,
  to: Complex,
  colour: Colour,
  opacity: number,
): void {
  const [left, right] = overlap([Math.round(from[0]), Math.round(to[0])], [0, width]);
  const [top, bottom] = overlap([Math.round(from[1]), Math.round(to[1])], [0, height]);
  for (let row = top; row < bottom; row++)
    for (let at = 4 * (row * width + left); at < 4 * (row * width + right); at++)
      colours[at] += opacity * ((at % 4 < 3 ? colour[at % 4] : 255) - colours[at]);
}

function drawShape(samples: Samples, shape: Shape, top: number): void {
  const end = ([x, y]: Complex, size: number): StrokeEnd => [x, y - top, 1, size];
  if (shape.kind === "box")
    fillBox(
      samples,
      [shape.from[0], shape.from[1] - top],
      [shape.to[0], shape.to[1] - top],
      shape.colour,
      shape.opacity,
    );
  else if (shape.kind === "text")
    drawText(samples, shape.text.toUpperCase(), end(shape.at, shape.height), shape);
  else {
    const ends = shape.points.map((point) => end(point, shape.width / 2));
    const back = +(shape.kind === "line");
    for (let k = back; k < ends.length; k++) drawStroke(samples, ends[k - back], ends[k], shape.colour);
  }
}

function finishRows(samples: Samples, shapes: readonly Shape[], top: number): Uint8ClampedArray {
  const { colours } = samples;
  for (const shape of shapes) drawShape(samples, shape, top);
  // PNG's colours are not premultiplied.
  for (let at = 0; at < colours.length; at += 4)
    for (let k = 0; k < 3 && colours[at + 3] < 255; k++)
      colours[at + k] = (255 * colours[at + k]) / (colours[at + 3] || 1);
  return new Uint8ClampedArray(colours);
}

const blankRows = (size: Size, [top, bottom]: Rows): Samples =>
  new Samples({ left: 0, top, width: size.width, height: bottom - top, whole: size, side: 1 }, FRESH);

function addMarks(pane: LabPane, rows: Rows, pixels: Int32Array): Int32Array {
  if (pane.shapes.length === 0) return pixels;
  const samples = blankRows(pane.picture, rows);
  const { colours } = samples;
  colours.set(new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength));
  // Shapes are laid over premultiplied colours.
  for (let at = 0; at < colours.length; at += 4)
    for (let k = 0; k < 3 && colours[at + 3] < 255; k++)
      colours[at + k] = (colours[at + k] * colours[at + 3]) / 255;
  return new Int32Array(finishRows(samples, pane.shapes, rows[0]).buffer);
}

/** Some rows of a pane with its marks, as the four bytes of each pixel. They may lie in `scratch`. */
export const drawPaneRows = (pane: LabPane, rows: Rows, side: number, scratch: Scratch): Int32Array =>
  addMarks(pane, rows, paintRows(pane, rows, side, scratch));

/** The same, from a film's key pictures. */
export const drawKeyedRows = (
  pane: LabPane,
  layers: readonly KeyLayer[],
  rows: Rows,
  side: number,
  scratch: Scratch,
): Uint8ClampedArray =>
  new Uint8ClampedArray(addMarks(pane, rows, resampleRows(pane, layers, rows, side, scratch)).buffer);

export const copyPaneRows = (...args: Parameters<typeof drawPaneRows>): Uint8ClampedArray =>
  new Uint8ClampedArray(drawPaneRows(...args).slice().buffer);

export function drawSweepRows(scene: Scene, cells: readonly SweepCell[], rows: Rows): Uint8ClampedArray {
  const samples = blankRows(sizeOf(scene), rows);
  const colour = backgroundColour(scene.background);
  fillBox(samples, [0, 0], scene.size, colour, +(scene.background !== "transparent"));
  return finishRows(samples, listSweepShapes(scene, cells), rows[0]);
}

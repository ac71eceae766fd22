// Rows of the pictures that have no depth: a pane of the lab, and a sweep's plot.

import type { Scratch } from "../../base/scratch.ts";
import { backgroundColour } from "../../colour/backgrounds.ts";
import { toPixel } from "../../colour/css-colour.ts";
import { paintRows } from "../../colour/paint.ts";
import type { SweepCell } from "../../plan/sweep.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { LabPane } from "../flat/lab-picture.ts";
import { listSweepShapes } from "../flat/sweep-picture.ts";
import { moveShapes, type Shape } from "../overlays/shapes.ts";
import { type KeyLayer, resampleRows } from "./resample.ts";
import { drawShape } from "./strokes.ts";

/** Draws shapes over some rows of a picture, which have the four bytes of each pixel in one word. */
export function drawShapes(pixels: Int32Array, shapes: readonly Shape[], [top, bottom]: Rows): Int32Array {
  const colours = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  const surface = { width: pixels.length / (bottom - top), height: bottom - top, colours };
  for (const shape of moveShapes(shapes, 1, [0, -top])) drawShape(surface, shape);
  return pixels;
}

/** Some rows of a pane with its marks, as the four bytes of each pixel. They may lie in `scratch`. */
export const drawPaneRows = (pane: LabPane, rows: Rows, side: number, scratch: Scratch): Int32Array =>
  drawShapes(paintRows(pane, rows, side, scratch), pane.shapes, rows);

/** The same, from a film's key pictures. */
export const drawKeyedRows = (
  pane: LabPane,
  layers: readonly KeyLayer[],
  rows: Rows,
  side: number,
  scratch: Scratch,
): Uint8ClampedArray =>
  new Uint8ClampedArray(
    drawShapes(resampleRows(pane, layers, rows, side, scratch), pane.shapes, rows).buffer,
  );

export const copyPaneRows = (...args: Parameters<typeof drawPaneRows>): Uint8ClampedArray =>
  new Uint8ClampedArray(drawPaneRows(...args).slice().buffer);

export function drawSweepRows(scene: Scene, cells: readonly SweepCell[], rows: Rows): Uint8ClampedArray {
  const paper = scene.background === "transparent" ? 0 : toPixel(backgroundColour(scene.background));
  const pixels = new Int32Array(scene.size[0] * (rows[1] - rows[0])).fill(paper);
  return new Uint8ClampedArray(drawShapes(pixels, listSweepShapes(scene, cells), rows).buffer);
}

// Rows of the pictures that have no depth: a pane of the lab, and a sweep's plot.

import { FRESH, resetScratch } from "../../base/scratch.ts";
import { finishedRows } from "../../colour/paint.ts";
import { DARK_BACKGROUND } from "../../colour/palettes.ts";
import type { Complex } from "../../math/complex.ts";
import { overlap } from "../../math/range.ts";
import { scaled } from "../../math/vector.ts";
import type { SweepCell } from "../../plan/sweep.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { type Size, sizeOf } from "../camera/tile.ts";
import type { LabPane } from "../flat/lab-picture.ts";
import { listSweepShapes } from "../flat/sweep-picture.ts";
import type { Colour, Shape } from "../overlays/shapes.ts";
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
  else if (shape.kind === "text") drawText(samples, shape.text, end(shape.at, shape.height), shape);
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
  return colours;
}

const blankRows = (size: Size, [top, bottom]: Rows): Samples =>
  new Samples({ left: 0, top, width: size.width, height: bottom - top, whole: size, side: 1 }, FRESH);

/** Averages each pixel's `side`² samples, weighted by their opacity. */
function averageSamples(fine: Int32Array, side: number, { width, height, colours }: Samples): void {
  const perSample = 1 / (255 * side * side);
  for (let i = 0; i < width * height; i++) {
    const corner = side * (Math.floor(i / width) * side * width + (i % width));
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let down = 0; down < side; down++) {
      for (let at = corner + down * side * width, end = at + side; at < end; at++) {
        const opacity = fine[at] >>> 24;
        red += opacity * (fine[at] & 255);
        green += opacity * ((fine[at] >> 8) & 255);
        blue += opacity * ((fine[at] >> 16) & 255);
        alpha += opacity;
      }
    }
    colours[4 * i] = red * perSample;
    colours[4 * i + 1] = green * perSample;
    colours[4 * i + 2] = blue * perSample;
    colours[4 * i + 3] = 255 * alpha * perSample;
  }
}

/** Only escape time is antialiased: the other methods draw the set one pixel wide, and are compared by their pixels. */
export function drawPaneRows(
  { picture, colours, shapes }: LabPane,
  rows: Rows,
  asked: number,
): Uint8ClampedArray {
  const side = picture.method === "escape" ? asked : 1;
  const fine = { ...picture, width: side * picture.width, height: side * picture.height };
  const samples = blankRows(picture, rows);
  averageSamples(finishedRows(fine, colours, scaled(rows, side), resetScratch()), side, samples);
  return finishRows(samples, shapes, rows[0]);
}

export function drawSweepRows(scene: Scene, cells: readonly SweepCell[], rows: Rows): Uint8ClampedArray {
  const samples = blankRows(sizeOf(scene), rows);
  const colour = scene.background === "dark" ? DARK_BACKGROUND : [255, 255, 255];
  fillBox(samples, [0, 0], scene.size, colour, +(scene.background !== "transparent"));
  return finishRows(samples, listSweepShapes(scene, cells), rows[0]);
}

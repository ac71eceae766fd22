// A figure as one picture, a row of panels at a time.

import type { PngBand } from "../../formats/png.ts";
import { findRange } from "../../math/range.ts";
import { type Rows, splitRows } from "../../plane/geometry/grid.ts";
import { countPixels, type Sheet, toPoints } from "../../render/figure/sheet.ts";
import { moveShapes, type Shape } from "../../render/overlays/shapes.ts";
import { inOrder, partOf } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { Piece } from "../tasks/figure-tasks.ts";
import type { Context } from "../tasks/tasks.ts";
import { collectPixels, type Drawing } from "./drawing.ts";

/** A panel that is ready for its pixels, and the context to draw them in. They are opened in their order. */
export type OpenPanel = (
  k: number,
) => Promise<{ drawing: Drawing | null; shapes: readonly Shape[]; context: Context }>;

const BAND_PIXELS = 1 << 19;

/** Generously, the rows that a shape may touch. */
function findRows(shape: Shape): Rows {
  if (shape.kind === "box") return [shape.from[1], shape.to[1]];
  const reach =
    shape.kind === "text" ? shape.height * (shape.isTurned ? shape.text.length : 2) : shape.width + 1;
  const [top, bottom] = findRange((shape.kind === "text" ? [shape.at] : shape.points).map(([, y]) => y));
  return [top - reach, bottom + reach];
}

export async function* encodeSheet(context: Context, sheet: Sheet, open: OpenPanel): AsyncGenerator<PngBand> {
  const [width, height] = countPixels(sheet);
  const toPixels = (shapes: readonly Shape[]): Shape[] => moveShapes(shapes, 1 / toPoints(1, sheet.dpi));
  const shapes = toPixels(sheet.shapes);
  const spans = shapes.map(findRows);
  const encode = ([top, bottom]: Rows, pieces: Piece[]): Promise<PngBand> => {
    const touching = shapes.filter((_, k) => spans[k][0] <= bottom && spans[k][1] >= top);
    return context.run("sheetBand", width, [top, bottom], sheet.isClear, transfer(pieces), touching);
  };
  const split = (rows: number): Rows[] => splitRows(rows, Math.max(1, BAND_PIXELS / width));
  const encodeMargin = (from: number, to: number): AsyncGenerator<PngBand> => {
    const bands = split(to - from);
    return inOrder(partOf(context), bands.length, (k) =>
      encode([from + bands[k][0], from + bands[k][1]], []),
    );
  };

  let done = 0;
  let row: Piece[] = [];
  for (const [k, place] of sheet.panels.entries()) {
    const { drawing, shapes: marks, context: own } = await open(k);
    // The last of a row is streamed, so that a figure of one large panel is never held whole.
    const isLast = sheet.panels[k + 1]?.top !== place.top;
    const pixels = drawing && !isLast ? await collectPixels(own, drawing) : null;
    row.push({ left: place.left, width: place.width, pixels, shapes: toPixels(marks) });
    if (!isLast) continue;
    yield* encodeMargin(done, place.top);
    const [pieces, bands] = [row, drawing?.bands ?? split(place.height)];
    yield* inOrder(own, bands.length, async (band) => {
      const [top, bottom] = bands[band];
      const streamed = (await drawing?.drawBand([top, bottom])) ?? null;
      const cut = pieces.map((piece) => ({
        ...piece,
        pixels:
          piece === pieces.at(-1)
            ? streamed
            : (piece.pixels?.slice(4 * top * piece.width, 4 * bottom * piece.width) ?? null),
        shapes: moveShapes(piece.shapes, 1, [0, -top]),
      }));
      return encode([place.top + top, place.top + bottom], cut);
    });
    [done, row] = [place.top + place.height, []];
  }
  yield* encodeMargin(done, height);
}

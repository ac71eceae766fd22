import { fitPicture } from "../../colour/colourings.ts";
import { type Compress, compressLines, type PngBand, pngBand } from "../../formats/png.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import { isInverse } from "../../plane/picture/picture.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import type { WallsRequest } from "../../render/content/wall-request.ts";
import { drawShapes } from "../../render/cpu/draw-flat.ts";
import { planLabPicture } from "../../render/flat/lab-picture.ts";
import type { Shape } from "../../render/overlays/shapes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Task } from "../runtime/context.ts";

/** A panel's part of a band of the sheet. Its shapes are in pixels from the part's top left. */
export interface Piece {
  readonly left: number;
  readonly width: number;
  readonly pixels: Uint8ClampedArray | null;
  readonly shapes: readonly Shape[];
}

const toWords = ({ buffer, byteOffset, length }: Uint8ClampedArray): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4);

export const createFigureTasks = (compress: Compress) => ({
  /** A scene of one pane, whose marks have lines `unit` pixels wide. */
  planPanel(this: Task, scene: Scene, unit: number) {
    const { rows, notes } = planLabPicture(scene, { onProgress: this.onProgress, unit });
    const [[pane]] = rows;
    // Left alone, a picture of visits finds its scale only as it is painted.
    const isUnfitted = isInverse(pane.picture.method) && scene.density;
    const scale = isUnfitted ? fitPicture(pane.picture, { ...pane.colours, repeat: 1 }) : pane.scale;
    return { pane: { ...pane, scale }, notes };
  },

  async traceOverlays(
    this: Task,
    state: ViewState,
    content: Content,
    walls: WallsRequest | null,
    unit: number,
  ) {
    const { traceOverlays } = await import("../../render/cpu/trace-overlays.ts");
    return traceOverlays(state, content, walls, unit, this.scratch);
  },

  /** Some rows of a figure's PNG. Its shapes are in pixels of the whole sheet. */
  sheetBand(
    this: Task,
    width: number,
    rows: Rows,
    isClear: boolean,
    pieces: readonly Piece[],
    shapes: readonly Shape[],
  ): PngBand {
    const height = rows[1] - rows[0];
    const band = this.scratch.integers(width * height).fill(isClear ? 0 : -1);
    for (const piece of pieces) {
      const own = piece.pixels ? toWords(piece.pixels) : new Int32Array(piece.width * height);
      drawShapes(own, piece.shapes, [0, height]);
      for (let row = 0; row < height; row++)
        band.set(own.subarray(row * piece.width, (row + 1) * piece.width), row * width + piece.left);
    }
    return pngBand(
      drawShapes(band, shapes, rows),
      { width, hasAlpha: isClear, isShaded: true },
      compress,
      this.scratch,
    );
  },

  /** A band's colours and its opacities, which a PDF keeps apart. */
  splitBand(rgba: Uint8ClampedArray, width: number): PngBand[] {
    const rows = rgba.length / (4 * width);
    const lines = new Uint8Array(rows * (1 + width));
    for (let i = 0; i < rows * width; i++) lines[i + 1 + Math.floor(i / width)] = rgba[4 * i + 3];
    const colours = pngBand(toWords(rgba), { width, hasAlpha: false, isShaded: true }, compress);
    return [colours, compressLines(lines, rows, compress)];
  },
});

import type { Scratch } from "../../base/scratch.ts";
import { pixelsPerUnit, type Tile } from "../camera/tile.ts";

/** The samples of one tile, from its top left: a premultiplied colour and a depth for each. */
export class Samples {
  readonly width: number;
  readonly height: number;
  /** Samples along the side of a pixel. */
  readonly side: number;
  /** Samples to one unit of an NdcPoint, and where that system's origin lies among them. */
  readonly perUnit: number;
  readonly originX: number;
  readonly originY: number;
  /** Red, green, blue and opacity from 0 to 255. They are floats, so that nothing is rounded before the pixel. */
  readonly colours: Float32Array;
  /** In units of the camera's distance; Infinity where nothing opaque is drawn. */
  readonly depths: Float32Array;

  /** `jitter` moves every sample right and up, in pixels. */
  constructor(tile: Tile, scratch: Scratch, jitter: readonly number[] = [0, 0]) {
    const { side } = tile;
    this.width = side * tile.width;
    this.height = side * tile.height;
    this.side = side;
    this.perUnit = side * pixelsPerUnit(tile);
    this.originX = side * (tile.whole.width / 2 - tile.left - jitter[0]);
    this.originY = side * (tile.whole.height / 2 - tile.top + jitter[1]);
    this.depths = scratch.floats(this.width * this.height).fill(Infinity);
    this.colours = scratch.floats(4 * this.depths.length).fill(0);
  }
}

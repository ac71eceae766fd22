import type { Scene } from "../../scene/schema/fields.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const sizeOf = ({ size: [width, height] }: Scene): Size => ({ width, height });

/** A rectangle of a picture's pixels, from its top left. It may reach past the picture's edges. */
export interface Tile extends Size {
  readonly left: number;
  readonly top: number;
  readonly whole: Size;
  /** Samples along the side of a pixel. Both renderers put them on the same grid. */
  readonly side: number;
}

export const wholeTile = (size: Size, side = 1): Tile => ({ ...size, left: 0, top: 0, whole: size, side });

export const widenTile = ({ left, top, width, height, whole, side }: Tile, margin: number): Tile => ({
  left: left - margin,
  top: top - margin,
  width: width + 2 * margin,
  height: height + 2 * margin,
  whole,
  side,
});

/** Pixels to one unit of an NdcPoint: half the picture's shorter side. */
export const pixelsPerUnit = ({ whole }: Tile): number => Math.min(whole.width, whole.height) / 2;

/** Where a pass's sample lies in its pixel: right and up from the middle. */
export const jitterOf = ({ side }: Tile, pass: number): number[] =>
  [pass % side, Math.floor(pass / side)].map((step) => (step + 0.5) / side - 0.5);

/** The scale and shift that take a tile's −1 … 1 to NdcPoints of the whole picture, for one sample of each pixel. */
export function tileToNdc(tile: Tile, pass: number): number[] {
  const { left, top, width, height, whole } = tile;
  const [jitterX, jitterY] = jitterOf(tile, pass);
  const middle = [
    left + width / 2 - whole.width / 2 + jitterX,
    whole.height / 2 - top - height / 2 + jitterY,
  ];
  return [width / 2, height / 2, ...middle].map((pixels) => pixels / pixelsPerUnit(tile));
}

/** Rows of a picture from the top, four bytes a pixel. */
export type Bands = AsyncGenerator<Uint8ClampedArray>;

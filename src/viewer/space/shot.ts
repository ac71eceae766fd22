import type { Camera } from "../../scene/fields.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Size } from "../use-size.ts";

/** One picture of the 3D view. */
export interface Shot {
  readonly scene: Scene;
  readonly camera: Camera;
  /** The radius of the whole object. */
  readonly radius: number;
}

/** A rectangle of a picture's pixels, from its top left. It may reach past the picture's edges. */
export interface Tile extends Size {
  readonly left: number;
  readonly top: number;
  readonly whole: Size;
}

export const wholeTile = (size: Size): Tile => ({ ...size, left: 0, top: 0, whole: size });

/** Pixels to one unit of a spot: half the picture's shorter side. */
export const unitOf = ({ whole }: Tile): number => Math.min(whole.width, whole.height) / 2;

/** The scale and shift that take a tile's −1 … 1 to spots of the whole picture. */
export function windowOf(tile: Tile, [jitterX, jitterY]: readonly number[] = [0, 0]): number[] {
  const { left, top, width, height, whole } = tile;
  const middle = [
    left + width / 2 - whole.width / 2 + jitterX,
    whole.height / 2 - top - height / 2 + jitterY,
  ];
  return [width / 2, height / 2, ...middle].map((pixels) => pixels / unitOf(tile));
}

import type { Scene } from "../../scene/schema/fields.ts";

/** A cloud's margins make a finer grid of samples too large to hold. */
const LARGEST_CLOUD_SIDE = 4;

/** Whether a tile is drawn once for each sample of a pixel, and not once with them all. A pass has one point of the lens. */
export const takesPasses = ({ aperture }: Scene, hasCloud: boolean, side: number): boolean =>
  aperture > 0 || (hasCloud && side > LARGEST_CLOUD_SIDE);

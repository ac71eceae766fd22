import type { Cap } from "../../plane/forward/iteration-cap.ts";
import type { RegionSpec } from "../deep-region.ts";

/** Everything that decides a solid's numbers. */
export interface SolidSpec extends RegionSpec {
  readonly iterations: Cap;
  /** A lower cap, whose larger set the box must hold. */
  readonly boxIterations?: number;
  readonly resolution: number;
  /** Null for about one cell. */
  readonly thicken: number | null;
  /** A camera sits in the space that dense filaments fill, so for one they are left out however it is thickened. */
  readonly isForCamera?: boolean;
}

/** A region of a larger half side, as a share of the whole box, gains too little. */
export const LARGEST_ZOOMED_SOLID = 0.36;

/** No field is farther than this, which keeps it finite and inside a half float. */
export const FAR = 30_000;

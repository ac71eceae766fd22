import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Dynamics } from "../../system/system.ts";
import type { Cap } from "../forward/iteration-cap.ts";
import { type Grid, gridOfView, type Rows, splitRows } from "../geometry/grid.ts";
import type { Orientation } from "../geometry/orientation.ts";
import type { View } from "../geometry/view.ts";

export const METHODS = ["iim", "miim", "tree", "escape", "distance", "boundary"] as const;
export type Method = (typeof METHODS)[number];
export const METHOD_TITLES: Record<Method, string> = {
  iim: "IIM",
  miim: "MIIM",
  tree: "Full tree",
  escape: "Escape time",
  distance: "Distance",
  boundary: "Boundary scan",
};
export const isInverse = (method: Method): boolean =>
  method === "iim" || method === "miim" || method === "tree";

/** What a 2D picture shows, and how that is computed. */
export interface PictureSpec {
  readonly dynamics: Dynamics;
  readonly method: Method;
  readonly iterations: Cap;
  readonly points: number;
  readonly seed: number;
  /** Upright if there is none. */
  readonly orientation?: Orientation;
}

export interface SizedSpec extends PictureSpec {
  /** Before it is turned. Only `gridOf` says where a pixel lies. */
  readonly view: View;
  readonly width: number;
  readonly height: number;
}

/** Everything that decides a 2D picture's numbers. */
export interface Picture extends SizedSpec {
  readonly iterations: number;
}

export const gridOf = ({
  view,
  width,
  height,
  orientation,
}: Pick<SizedSpec, "view" | "width" | "height" | "orientation">): Grid =>
  gridOfView(view, width, height, orientation);

/** Past doubles most steps are skipped, so a pixel's cost hardly depends on the cap. */
const DEEP_BAND = 4096;

/** The pieces a picture is computed in. They depend on the picture alone, never on the number of threads. */
export function splitIntoBands({ dynamics, method, width, height, iterations }: Picture): Rows[] {
  // An inverse method cannot aim at a band, so it repeats its work for each and wants few.
  const usual = frameOf(dynamics) ? DEEP_BAND : Math.min(2 ** 18, 2e8 / iterations);
  const pixels = isInverse(method) ? 2 ** 24 : Math.min(usual, (width * height) / 8);
  return splitRows(height, Math.max(method === "escape" ? 1 : 4, pixels / width));
}

export const CHANNELS = ["count", "smooth", "distance"] as const;

export type ChannelName = (typeof CHANNELS)[number];

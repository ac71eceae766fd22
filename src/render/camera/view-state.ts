import type { Note } from "../../base/note.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Bounds } from "../../space/bounds.ts";
import type { Bands, Size } from "./tile.ts";

/** What is otherwise fitted to each picture. A film gives these, so that they change smoothly. */
export interface Tuning {
  readonly iterations?: readonly number[];
  /** Both ends, from the value at the camera's target, in units of its distance. Escape times are as they are. */
  readonly colourRange?: readonly number[];
  readonly levels?: readonly number[];
  readonly pointWidth?: readonly number[];
  /** The colour scale of each pane, one after another. */
  readonly scales?: readonly number[];
}

/** A texture with a byte for the cover of each of two inks. */
export interface Texels extends Size {
  readonly inks: Uint16Array;
}

/** The labels of a wall's rays are placed by their middles, as shares of its two edges. */
export interface WallPicture {
  readonly texels: Texels;
  readonly labels: readonly { readonly text: Texels; readonly at: readonly [number, number] }[];
  readonly notes: readonly Note[];
}

/** What is painted on the walls of the two planes. */
export interface WallPictures {
  readonly areInsets: boolean;
  readonly walls: readonly (WallPicture & { readonly title: Texels })[];
}

/** One picture of the 3D view. */
export interface ViewState {
  readonly scene: Scene;
  readonly camera: Camera;
  /** The point of the lens that one pass looks through: right and up, in halves of the picture at the target. */
  readonly lens?: readonly [x: number, y: number];
  /** Of the whole object, where they are known. */
  readonly bounds: Bounds | null;
  readonly tuning?: Tuning;
  readonly wallPictures?: WallPictures;
}

/** Draws the 3D view as it stands, at a scene's size and on its background. */
export type PictureSource = (scene: Scene, signal: AbortSignal) => Bands;

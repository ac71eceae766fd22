import type { Complex } from "../../math/complex.ts";

/** Three bytes. */
export type Colour = readonly number[];

/** What is drawn over a 2D picture. Places are pixels from its top left. */
export type Shape =
  | {
      readonly kind: "line";
      readonly points: readonly Complex[];
      readonly width: number;
      readonly colour: Colour;
    }
  | {
      readonly kind: "dots";
      readonly points: readonly Complex[];
      readonly width: number;
      readonly colour: Colour;
    }
  | {
      readonly kind: "box";
      readonly from: Complex;
      readonly to: Complex;
      readonly colour: Colour;
      readonly opacity: number;
    }
  | ({
      readonly kind: "text";
      readonly text: string;
      readonly at: Complex;
      readonly height: number;
    } & TextStyle);

export interface TextStyle {
  readonly colour: Colour;
  /** The colour of an outline that keeps it readable over a fractal. */
  readonly halo?: Colour;
  /** The share of the text that lies left of its place. */
  readonly align: number;
}

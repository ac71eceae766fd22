import type { Rgb } from "../../colour/css-colour.ts";
import type { Complex } from "../../math/complex.ts";

/** What is drawn over a 2D picture. Places are pixels from its top left. */
export type Shape =
  | {
      readonly kind: "line" | "dots";
      readonly points: readonly Complex[];
      readonly width: number;
      readonly colour: Rgb;
    }
  | {
      readonly kind: "box";
      readonly from: Complex;
      readonly to: Complex;
      readonly colour: Rgb;
      readonly opacity: number;
    }
  | TextShape;

export interface TextShape {
  readonly kind: "text";
  readonly text: string;
  /** Half way up its capitals. */
  readonly at: Complex;
  /** Of a capital. */
  readonly height: number;
  readonly colour: Rgb;
  /** The colour of an outline that keeps it readable over a fractal. */
  readonly halo?: Rgb;
  /** The share of the text that lies before its place. */
  readonly align: number;
  /** Whether it reads upwards. */
  readonly isTurned?: boolean;
}

/** As a share of the font's size. */
export const CAPITAL_HEIGHT = 0.688;

/** Shapes that are scaled about the origin, and then moved. */
export function moveShapes(
  shapes: readonly Shape[],
  scale: number,
  [right, down]: Complex = [0, 0],
): Shape[] {
  const move = ([x, y]: Complex): Complex => [scale * x + right, scale * y + down];
  return shapes.map((shape) => {
    if (shape.kind === "box") return { ...shape, from: move(shape.from), to: move(shape.to) };
    if (shape.kind === "text") return { ...shape, at: move(shape.at), height: scale * shape.height };
    return { ...shape, points: shape.points.map(move), width: scale * shape.width };
  });
}

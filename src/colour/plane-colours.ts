import type { Rgb } from "./css-colour.ts";

/** The colours of the two planes, on a dark background and on a light one. Colour-blind eyes tell them apart. */
export const PLANE_COLOURS: Record<"dark" | "light", readonly Rgb[]> = {
  dark: [
    [255, 170, 92],
    [96, 190, 255],
  ],
  light: [
    [214, 102, 16],
    [22, 112, 190],
  ],
};

import { type Rgb, toPixel } from "./css-colour.ts";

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

const BOTH: Rgb = [226, 222, 214];

/** The 256 places of `--colouring plane`. All but the two ends are neutral, and so are translucent layers. */
export const PLANE_TABLE = new Uint8Array(
  new Int32Array(256)
    .fill(toPixel(BOTH))
    .fill(toPixel(PLANE_COLOURS.dark[0]), 0, 2)
    .fill(toPixel(PLANE_COLOURS.dark[1]), 254).buffer,
);

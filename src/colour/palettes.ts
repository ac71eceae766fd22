import {
  interpolateCividis,
  interpolateCubehelixDefault,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateViridis,
  interpolateYlGnBu,
} from "d3-scale-chromatic";
import { memo } from "../base/memo.ts";

// Each grows steadily lighter from 0 to 1.
const MAPS = {
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  cubehelix: interpolateCubehelixDefault,
  ocean: (t: number): string => interpolateYlGnBu(1 - t),
};

export type Palette = keyof typeof MAPS;
export const PALETTES = Object.keys(MAPS) as Palette[];

export const BACKGROUNDS = ["dark", "white", "transparent"] as const;
export type Background = (typeof BACKGROUNDS)[number];

/** The dark background, which base.css repeats as `--dark-background`. */
export const DARK_BACKGROUND = [11, 13, 20] as const;

export function parseChannels(colour: string): number[] {
  const hex = colour.startsWith("#");
  return (colour.match(hex ? /\w\w/g : /\d+/g) ?? []).map((digits) => Number.parseInt(digits, hex ? 16 : 10));
}

/** 256 colours from `darkest` to `lightest`, four bytes each: red, green and blue in sRGB, then 255. */
export const colourTable = memo((palette: Palette, darkest: number, lightest: number = 1): Uint8Array => {
  const table = new Uint8Array(4 * 256).fill(255);
  for (let i = 0; i < 256; i++)
    table.set(parseChannels(MAPS[palette](darkest + ((lightest - darkest) * i) / 255)), 4 * i);
  return table;
}, 16);

/** The colours of a 3D object. They leave out the ends, which lighting would lose. */
export const objectColours = (palette: Palette): Uint8Array => colourTable(palette, 0.33, 0.96);

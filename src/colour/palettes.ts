import {
  interpolateCividis,
  interpolateCubehelixDefault,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRainbow,
  interpolateSinebow,
  interpolateSpectral,
  interpolateTurbo,
  interpolateViridis,
  interpolateYlGnBu,
} from "d3-scale-chromatic";
import { memo } from "../base/memo.ts";
import { parseColour, type Rgb } from "./css-colour.ts";
import { isList, type PaletteName } from "./palette-names.ts";
import { formatStops, mixStops, readStops, type Stop } from "./stops.ts";

/** A name, a name with `_r`, or a list of colours as `formatStops` writes it. */
export type Palette = string;

const NAMED: Record<string, string | ((t: number) => string)> = {
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  cubehelix: interpolateCubehelixDefault,
  ocean: (t: number): string => interpolateYlGnBu(1 - t),
  grey: "#000,#fff",
  turbo: interpolateTurbo,
  jet: "#000080,#00f@0.125,#0ff@0.375,#ff0@0.625,#f00@0.875,#800000",
  spectral: interpolateSpectral,
  sunset: "#071033,#1f5fb0,#8fd0ee,#fff8e6,#ffb62e,#b83a16,#2a0a1c,#071033",
  copper: "#170c0c,#7a3318,#e08a3c,#ffecc9,#6fbfb0,#17525c,#170c0c",
  aurora: "#0d0b2b,#55288a,#d95f9c,#ffe6d5,#56d4b4,#12607a,#0d0b2b",
  rainbow: interpolateRainbow,
  sinebow: interpolateSinebow,
} satisfies Record<PaletteName, unknown>;

/** The colour at each place from 0 to 1. */
export const interpolatePalette = memo((palette: Palette): ((t: number) => Rgb) => {
  if (palette.endsWith("_r")) {
    const forward = interpolatePalette(palette.slice(0, -2));
    return (t) => forward(1 - t);
  }
  const source = isList(palette) ? palette : NAMED[palette];
  if (typeof source !== "string") return (t) => parseColour(source(t));
  const stops = readStops(source);
  return (t) => mixStops(stops, t);
}, 8);

export function sampleStops(palette: Palette, count: number): Stop[] {
  const colourAt = interpolatePalette(palette);
  return Array.from({ length: count }, (_, k) => ({
    colour: colourAt(k / (count - 1)),
    at: k / (count - 1),
  }));
}

/** A palette's own stops, or a few that stand for it in an editor. */
export function listStops(palette: Palette): Stop[] {
  const source = isList(palette) ? palette : NAMED[palette];
  return typeof source === "string" ? readStops(source) : sampleStops(palette, 9);
}

export function reversePalette(palette: Palette): Palette {
  if (!isList(palette)) return palette.endsWith("_r") ? palette.slice(0, -2) : `${palette}_r`;
  return formatStops(
    readStops(palette)
      .map(({ colour, at }) => ({ colour, at: 1 - at }))
      .reverse(),
  );
}

/** The unmixed colours, of which a name has 256. */
export const listColours = (palette: Palette): Rgb[] =>
  (isList(palette) ? readStops(palette) : sampleStops(palette, 256)).map(({ colour }) => colour);

/** 256 colours from `darkest` to `lightest`, four bytes each: red, green and blue in sRGB, then 255. */
export const colourTable = memo((palette: Palette, darkest: number, lightest: number = 1): Uint8Array => {
  const colourAt = interpolatePalette(palette);
  const table = new Uint8Array(4 * 256).fill(255);
  for (let i = 0; i < 256; i++) table.set(colourAt(darkest + ((lightest - darkest) * i) / 255), 4 * i);
  return table;
}, 16);

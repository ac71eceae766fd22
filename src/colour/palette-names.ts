// What is known of a palette without its colours, whose tables the page's main script does without.

import { isSame } from "../base/is-same.ts";
import { mixStops, readStops } from "./stops.ts";

/** Each grows steadily lighter from 0 to 1. */
const SEQUENTIAL = ["magma", "inferno", "plasma", "viridis", "cividis", "cubehelix", "ocean"] as const;
/** Each ends on the colour that it starts with. */
const CYCLIC = ["sunset", "copper", "aurora", "rainbow", "sinebow"] as const;
const NAMES = [...SEQUENTIAL, "grey", "turbo", "jet", "spectral", ...CYCLIC] as const;

export type PaletteName = (typeof NAMES)[number];
export const PALETTES: readonly string[] = NAMES;

export const isSequential = (palette: string): boolean => SEQUENTIAL.some((name) => name === palette);

export const isList = (palette: string): boolean => palette.startsWith("#");

export function isCyclic(palette: string): boolean {
  if (!isList(palette)) return CYCLIC.some((name) => name === palette.replace(/_r$/, ""));
  const stops = readStops(palette);
  return isSame(mixStops(stops, 0), mixStops(stops, 1));
}

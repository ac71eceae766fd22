import type { Background, Palette } from "./palettes.ts";

/** The fields of a scene that say how a 2D picture is coloured. */
export interface ColourOptions {
  readonly palette: Palette;
  readonly background: Background;
  readonly shading: "smooth" | "banded";
  readonly density: boolean;
  readonly misses: boolean;
  readonly basins: boolean;
}

/** What a colouring takes off its values, and what the two ends of its gradient then stand for. */
export type Scale = readonly [shift: number, low: number, high: number];

export interface Look {
  readonly colours: ColourOptions;
  readonly scale: Scale;
}

import type { Channels, Extra } from "../plane/picture/channels.ts";
import type { Picture } from "../plane/picture/picture.ts";
import type { Background } from "./backgrounds.ts";
import type { Gradient, Scale } from "./mapping.ts";

export const EXTERIORS = ["time", "distance", "stripes", "trap", "biomorph"] as const;
export const CYCLE_COLOURINGS = ["period", "multiplier", "speed"] as const;
export type CycleColouring = (typeof CYCLE_COLOURINGS)[number];

export const isCycleColouring = (interior: string | null): interior is CycleColouring =>
  CYCLE_COLOURINGS.some((name) => name === interior);

/** In degrees from the line of sight: to the right, and up. */
export type Light = readonly [azimuth: number, elevation: number];

/** The fields of a scene that say how a 2D picture is coloured. */
export interface ColourOptions extends Gradient {
  readonly background: Background;
  readonly shading: "smooth" | "banded";
  readonly density: boolean;
  readonly misses: boolean;
  readonly basins: boolean;
  readonly exterior: (typeof EXTERIORS)[number];
  readonly interior: CycleColouring | `#${string}` | null;
  readonly relief: number;
  readonly outline: number;
  readonly light: Light | null;
}

export interface Look {
  readonly colours: ColourOptions;
  readonly scale: Scale;
  /** The samples along the side of a pixel of the finished picture, in which distances count. 1 if there is none. */
  readonly side?: number;
}

export interface PlaneColouring {
  readonly extras?: readonly Extra[];
  /** Only the lowest of a picture's colourings has a scale. */
  fit?(picture: Picture, colours: ColourOptions): Scale;
  paint(channels: Channels, look: Look, pixels: Int32Array): void;
}

import type { Channels, Extra } from "../plane/picture/channels.ts";
import type { Picture } from "../plane/picture/picture.ts";
import type { Background } from "./backgrounds.ts";
import type { Gradient, Scale } from "./mapping.ts";

export const EXTERIORS = ["time", "distance", "stripes", "trap", "biomorph"] as const;
export const CYCLE_COLOURINGS = ["period", "multiplier", "speed"] as const;
export type CycleColouring = (typeof CYCLE_COLOURINGS)[number];

export const isByTime = (exterior: (typeof EXTERIORS)[number]): exterior is "time" | "biomorph" =>
  exterior === "time" || exterior === "biomorph";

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

/** A film's one norm, which takes the place of the scale that each of its frames would have. */
export interface Ramp {
  /** Rising values, whose places in the range are `first`, `first + step` and so on. */
  readonly values: Float64Array;
  readonly first: number;
  readonly step: number;
  /** What the frame's own values are multiplied by. Distances count in pixels, which shrink. */
  readonly unit: number;
  /** Whether the palette is adapted, all through the film. */
  readonly isAdapted: boolean;
}

export interface Look {
  readonly colours: ColourOptions;
  readonly scale: Scale;
  readonly ramp?: Ramp;
  /** The samples along the side of a pixel of the finished picture, in which distances count. 1 if there is none. */
  readonly side?: number;
}

export interface PlaneColouring {
  readonly extras?: readonly Extra[];
  /** Only the lowest of a picture's colourings has a scale. */
  fit?(picture: Picture, colours: ColourOptions): Scale;
  paint(channels: Channels, look: Look, pixels: Int32Array): void;
}

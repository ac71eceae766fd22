import type { Background } from "./backgrounds.ts";
import type { Gradient, Scale } from "./mapping.ts";

/** The fields of a scene that say how a 2D picture is coloured. */
export interface ColourOptions extends Gradient {
  readonly background: Background;
  readonly shading: "smooth" | "banded";
  readonly density: boolean;
  readonly misses: boolean;
  readonly basins: boolean;
}

export interface Look {
  readonly colours: ColourOptions;
  readonly scale: Scale;
}

import type { Scene } from "../../scene/schema/fields.ts";

/** How a surface reflects light. The shaders get each part as a uniform. */
export interface Finish {
  /** The share of light that is scattered. */
  readonly diffuse: number;
  /** The strength of the key light's highlight, whose exponent is 3 doubled `sharpness` times. */
  readonly highlight: number;
  readonly sharpness: number;
  /** The strength of the pale edge where a surface turns away. */
  readonly sheen: number;
  /** The share of the surroundings that a surface mirrors when it is seen head on. */
  readonly mirror: number;
  /** 1 where reflections take the surface's colour. */
  readonly metalness: number;
}

export const FINISHES: Record<Scene["material"], Finish> = {
  satin: { diffuse: 1, highlight: 1, sharpness: 4, sheen: 0.12, mirror: 0, metalness: 0 },
  matte: { diffuse: 0.9, highlight: 0, sharpness: 0, sheen: 0, mirror: 0, metalness: 0 },
  gloss: { diffuse: 0.85, highlight: 4, sharpness: 6, sheen: 0, mirror: 0.06, metalness: 0 },
  metal: { diffuse: 0.12, highlight: 5, sharpness: 5, sheen: 0, mirror: 1, metalness: 1 },
};

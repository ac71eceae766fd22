import type { Random } from "../../math/random.ts";

/** Solves step(z) = w. Points are interleaved real and imaginary parts. */
export interface Preimages {
  readonly degree: number;
  /** Writes every solution for the point at `from[at]` to `to[0 … 2·degree)`. */
  all(from: Float64Array, at: number, to: Float64Array): void;
  /** Fills `points` from `start` on with random preimages, going on from the WALKERS points before it. */
  walk(points: Float64Array, start: number, random: Random): void;
}

/** Independent walks side by side let the processor overlap their square roots. */
export const WALKERS = 4;

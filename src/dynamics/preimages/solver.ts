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

/** The place, among interleaved roots, of the one that is nearest to a point. */
export function findNearestRoot(roots: Float64Array, x: number, y: number): number {
  let best = 0;
  for (let at = 0, least = Infinity; at < roots.length; at += 2) {
    const gap = (roots[at] - x) ** 2 + (roots[at + 1] - y) ** 2;
    if (gap >= least) continue;
    least = gap;
    best = at;
  }
  return best;
}

import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { abs, scale } from "../../math/complex.ts";
import { type Grid, scanRows } from "../../plane/geometry/grid.ts";
import type { System } from "../../system/system.ts";

const SIDE = 32;
/** A sample is on a filament if it is within this share of the grid's side of one. */
const WIDTH = 1 / 512;
const LEAST_INSIDE = 0.01;
const MOST_ON_FILAMENTS = 0.05;

interface Shares {
  readonly inside: number;
  readonly onFilaments: number;
}

/** The shares of a grid that stay bounded, and that escape from beside a filament. */
export function measureFilaments(system: System, iterations: number, grid: Grid): Shares {
  const across = scale(grid.across, grid.width / SIDE);
  const coarse = { ...grid, across, down: scale(grid.down, grid.height / SIDE), width: SIDE, height: SIDE };
  const orbits = new Orbits(system, iterations, "distance");
  let [inside, onFilaments] = [0, 0];
  scanRows(orbits, coarse, [0, SIDE], (_, count) => {
    for (let i = 0; i < count; i++) {
      if (orbits.batch.time[i] < 0) inside++;
      else onFilaments += +(orbits.distance(i) < WIDTH * SIDE * abs(across));
    }
  });
  return { inside: inside / SIDE ** 2, onFilaments: onFilaments / SIDE ** 2 };
}

/**
 * Whether a solid has a body, which takes one in each of its factors, and filaments that would hide it. Those round a
 * deep copy of the Mandelbrot set are so dense that, drawn at any width, they fill the space about it.
 */
export const isHiddenByFilaments = (factors: readonly Shares[]): boolean =>
  factors.every(({ inside }) => inside > LEAST_INSIDE) &&
  factors.some(({ onFilaments }) => onFilaments > MOST_ON_FILAMENTS);

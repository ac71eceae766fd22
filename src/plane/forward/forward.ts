// Methods that iterate forward from each pixel.

import { FRESH } from "../../base/scratch.ts";
import { Newton } from "../../dynamics/analysis/newton.ts";
import { createRootIndex, solvableDegree } from "../../dynamics/analysis/newton-roots.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { baseRadius } from "../../system/map.ts";
import type { NewtonMethod, System } from "../../system/system.ts";
import { type Grid, pixelSize, type Rows, samplesIn, scanRows, withSpareRows } from "../geometry/grid.ts";

/** Escape times, with smooth ones if asked. */
export function escapeRows(
  system: System,
  iterations: number,
  grid: Grid,
  rows: Rows,
  isSmooth = false,
  scratch = FRESH,
): { values: Int32Array; smooth?: Float32Array } {
  const orbits = new Orbits(system, iterations, isSmooth ? "potential" : "time");
  const values = scratch.integers(samplesIn(grid, rows));
  const smooth = isSmooth ? scratch.floats(values.length) : undefined;
  const { time } = orbits.batch;
  scanRows(orbits, grid, rows, (offset, count) => {
    values.set(time.subarray(0, count), offset);
    if (smooth) orbits.smoothTimes(count, smooth, offset);
  });
  return { values, smooth };
}

/** Whether a 4-neighbour of a sample stays. */
export function touchesInside(times: Int32Array, at: number, width: number): boolean {
  const column = at % width;
  const beside = (column > 0 && times[at - 1] < 0) || (column < width - 1 && times[at + 1] < 0);
  return (
    beside || (at >= width && times[at - width] < 0) || (at + width < times.length && times[at + width] < 0)
  );
}

/** Steps taken over some escape times, counting the cap for an orbit that stays. */
export function countSteps(times: Int32Array, iterations: number): number {
  let cost = 0;
  for (let i = 0; i < times.length; i++) cost += times[i] < 0 ? iterations : times[i];
  return cost;
}

/** Writes each sample's distance to the set in a `unit`, or what `ifInside` gives. Returns the escape times. */
export function scanDistances(
  system: System,
  iterations: number,
  grid: Grid,
  rows: Rows,
  distances: Float32Array | Float64Array,
  unit = 1,
  ifInside: (orbits: Orbits, i: number) => number = () => 0,
): Int32Array {
  const orbits = new Orbits(system, iterations, "distance");
  const { time } = orbits.batch;
  const times = new Int32Array(distances.length);
  scanRows(orbits, grid, rows, (offset, count) => {
    times.set(time.subarray(0, count), offset);
    for (let i = 0; i < count; i++)
      distances[offset + i] = time[i] > 0 ? orbits.distance(i) / unit : ifInside(orbits, i);
  });
  return times;
}

/** An orbit that has not escaped, but has stretched its pixel this much, over the whole set, is on the edge too. */
export const distanceInside =
  (stretch: number) =>
  (orbits: Orbits, i: number): number =>
    orbits.derivativeNorm(i) < stretch * stretch ? Infinity : 0;

/** Each pixel's distance to the edge of the set, in pixels: Infinity in the interior, under 1 on the edge. */
export function distanceRows(
  system: System,
  iterations: number,
  grid: Grid,
  rows: Rows,
): { distances: Float32Array; times: Int32Array } {
  const { width } = grid;
  const pixel = pixelSize(grid);
  const all = new Float32Array(samplesIn(grid, withSpareRows(rows)));
  // A radius that is typed in terms of c has no least value.
  const ifInside = distanceInside((2 * (baseRadius(system) || 2)) / pixel);
  const times = scanDistances(system, iterations, grid, withSpareRows(rows), all, pixel, ifInside);
  const distances = all.slice(width, -width);
  for (let i = 0; i < distances.length; i++) {
    if (distances[i] > 0.9 && times[i + width] > 0 && touchesInside(times, i + width, width))
      distances[i] = 0.9;
  }
  return { distances, times: times.slice(width, -width) };
}

/** Boundary scanning: the escaping pixels that have a neighbour which stays. */
export function boundaryRows(
  system: System,
  iterations: number,
  grid: Grid,
  rows: Rows,
): { edge: Int32Array; times: Int32Array } {
  const { width } = grid;
  const times = escapeRows(system, iterations, grid, withSpareRows(rows)).values;
  const edge = new Int32Array(samplesIn(grid, rows));
  for (let i = 0; i < edge.length; i++)
    edge[i] = +(times[i + width] > 0 && touchesInside(times, i + width, width));
  return { edge, times: times.slice(width, -width) };
}

/** A basin's shade is its number plus a fraction that grows with the time taken to settle. */
export const basinShade = (basin: number, steps: number, typical: number): number =>
  basin + (0.999 * steps) / (steps + typical);

/** Steps to converge, or −1. If asked, also smooth ones, or the shade of each root's basin. */
export function newtonRows(
  method: NewtonMethod,
  iterations: number,
  grid: Grid,
  rows: Rows,
  extras: readonly string[] = [],
): { values: Int32Array; smooth?: Float32Array; basins?: Float32Array } {
  const values = new Int32Array(samplesIn(grid, rows));
  const [smooth, basins] = ["smooth", "basins"].map((name) =>
    extras.includes(name) ? new Float32Array(values.length) : undefined,
  );
  const indexRoot = createRootIndex(method);
  const typical = 3 * (solvableDegree(method) ?? 3);
  const newton = new Newton(method, iterations, { isSmooth: Boolean(smooth ?? basins) });
  const { zx, zy, time } = newton.batch;
  scanRows(newton, grid, rows, (offset, count) => {
    values.set(time.subarray(0, count), offset);
    if (smooth) for (let i = 0; i < count; i++) smooth[offset + i] = time[i] < 0 ? -1 : newton.smoothSteps(i);
    if (basins)
      for (let i = 0; i < count; i++)
        basins[offset + i] =
          time[i] < 0
            ? -1
            : basinShade(indexRoot(zx[i], zy[i]), Math.max(0, newton.smoothSteps(i) - 2), typical);
  });
  return { values, smooth, basins };
}

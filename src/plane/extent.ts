import { Orbits } from "../dynamics/orbits.ts";
import { baseRadius, escapeRadius, type System } from "../dynamics/system.ts";
import { abs } from "../math/complex.ts";
import { memo } from "../math/memo.ts";
import { type Grid, gridOfView, pixelOf, scanRows, union, type View } from "./grid.ts";

const SAMPLES = 64;
/** Fewer iterations only make a set larger, so a box fitted with this many holds it. */
const FIT_ITERATIONS = 300;
/** The share of the area that a box may leave out, in specks that would otherwise dwarf the set. */
const SPECK_SHARE = 0.002;
const MOST_CLUSTERS = 200;

/** Each sample's estimated distance to the set; 0 inside it. */
export function roughDistances(system: System, iterations: number, grid: Grid): Float64Array {
  const orbits = new Orbits(system, Math.min(iterations, FIT_ITERATIONS), "distance");
  const distances = new Float64Array(grid.width * grid.height);
  scanRows(orbits, grid, [0, grid.height], (offset, count) => {
    for (let i = 0; i < count; i++) distances[offset + i] = orbits.batch.time[i] < 0 ? 0 : orbits.distance(i);
  });
  return distances;
}

const NOTHING: View = [Infinity, -Infinity, Infinity, -Infinity];

/** The boxes round each cluster of samples of `view` that touch the set, but not within `known` of the origin. */
function clustersIn(system: System, iterations: number, view: View, known: number, insist: boolean): View[] {
  const grid = gridOfView(view, SAMPLES, SAMPLES);
  const distances = roughDistances(system, iterations, grid);
  const cell = pixelOf(grid);
  // Beside the tiny pieces of a thin dust the estimate overshoots, so the nearest samples count as touching.
  const nearest = insist && !distances.includes(0) ? Math.min(...distances) : 0;
  const reach = Math.max(cell, nearest < Infinity ? 3 * nearest : 0);
  const clusters: View[] = [];
  for (let first = 0; first < distances.length; first++) {
    if (!(distances[first] < reach)) continue;
    let [xmin, xmax, ymin, ymax] = NOTHING;
    distances[first] = Infinity;
    for (const stack = [first]; stack.length > 0; ) {
      const i = stack.pop() as number;
      const x = view[0] + ((i % SAMPLES) + 0.5) * grid.across[0];
      const y = view[3] + (Math.floor(i / SAMPLES) + 0.5) * grid.down[1];
      if (Math.abs(x) >= known || Math.abs(y) >= known) {
        xmin = Math.min(xmin, x);
        xmax = Math.max(xmax, x);
        ymin = Math.min(ymin, y);
        ymax = Math.max(ymax, y);
      }
      for (let k = 0; k < 9; k++) {
        const column = (i % SAMPLES) + (k % 3) - 1;
        const next = i + (k % 3) - 1 + SAMPLES * (((k / 3) | 0) - 1);
        if (
          column < 0 ||
          column >= SAMPLES ||
          next < 0 ||
          next >= distances.length ||
          !(distances[next] < reach)
        )
          continue;
        distances[next] = Infinity;
        stack.push(next);
      }
    }
    if (xmin <= xmax)
      clusters.push([xmin - 1.5 * cell, xmax + 1.5 * cell, ymin - 1.5 * cell, ymax + 1.5 * cell]);
  }
  return clusters;
}

/** Leaves out the smallest clusters, while together they hold next to none of the set's area. */
function withoutSpecks(system: System, iterations: number, clusters: View[]): View[] {
  if (system.scheme === "picard" || clusters.length < 2 || clusters.length > MOST_CLUSTERS) return clusters;
  const measured = clusters.map((box) => {
    const inside = roughDistances(system, iterations, gridOfView(box, 24, 24)).filter(
      (distance) => distance === 0,
    );
    return { box, area: (inside.length * (box[1] - box[0]) * (box[3] - box[2])) / 24 ** 2 };
  });
  let spare = SPECK_SHARE * measured.reduce((sum, { area }) => sum + area, 0);
  if (spare === 0) return clusters;
  measured.sort((a, b) => a.area - b.area);
  return measured.flatMap(({ box, area }) => {
    spare -= area;
    return spare < 0 ? [box] : [];
  });
}

/**
 * A box round the filled set. Small weights push the escape radius far beyond the set, and can leave specks
 * out there, so the search grows from the polynomial's own radius and takes what shows at each scale.
 */
export const extentOf = memo((system: System, iterations: number): View => {
  const isJulia = system.set === "julia";
  const square = (half: number): View => [-half, half, -half, half];
  const plain = baseRadius({ ...system, alpha: 1, beta: 0, gamma: 0 });
  // An escape radius bounds |z|. A Mandelbrot set's c, which is about a·zⁿ, can be larger.
  const outer = isJulia ? escapeRadius(system) : baseRadius(system) * (4 + abs(system.m) + abs(system.b));
  let box = NOTHING;
  for (let half = plain, known = 0; known < outer; known = half, half *= 2) {
    box = clustersIn(system, iterations, square(1.01 * half), known, false).reduce(union, box);
  }
  if (box[0] > box[1]) box = square(outer);
  for (let pass = 0; pass < (system.scheme === "picard" ? 2 : 3); pass++) {
    const clusters = withoutSpecks(system, iterations, clustersIn(system, iterations, box, 0, true));
    if (clusters.length > 0) box = clusters.reduce(union);
  }
  // Rounding hides last-bit differences between engines' logarithms.
  return [Math.fround(box[0]), Math.fround(box[1]), Math.fround(box[2]), Math.fround(box[3])];
}, 8);

import { Orbits } from "../dynamics/orbits.ts";
import { baseRadius, escapeRadius, type System } from "../dynamics/system.ts";
import { abs } from "../math/complex.ts";
import { memo } from "../math/memo.ts";
import { type Grid, gridOfView, pixelOf, sampleAt, scanRows, type View } from "./grid.ts";

const SAMPLES = 96;
/** Fewer iterations only make a set larger, so a box fitted with this many holds it. */
const FIT_ITERATIONS = 300;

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

function union(a: View, b: View): View {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.max(a[3], b[3])];
}

/** The box round the samples of `view` that touch the set, leaving out those within `known` of the origin. */
function boxOfHits(system: System, iterations: number, view: View, known: number, insist: boolean): View {
  const grid = gridOfView(view, SAMPLES, SAMPLES);
  const distances = roughDistances(system, iterations, grid);
  const cell = pixelOf(grid);
  // Beside the tiny pieces of a thin dust the estimate overshoots, so the nearest samples count as touching.
  const nearest = insist ? distances.reduce((a, b) => Math.min(a, b)) : 0;
  const reach = Math.max(cell, nearest < Infinity ? 3 * nearest : 0);
  const margin = 1.5 * cell;
  let box = NOTHING;
  for (let i = 0; i < distances.length; i++) {
    if (!(distances[i] < reach)) continue;
    const [x, y] = sampleAt(grid, i % SAMPLES, Math.floor(i / SAMPLES));
    if (Math.max(Math.abs(x), Math.abs(y)) < known) continue;
    box = union(box, [x - margin, x + margin, y - margin, y + margin]);
  }
  return box;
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
    box = union(box, boxOfHits(system, iterations, square(1.01 * half), known, false));
  }
  if (box[0] > box[1]) box = square(outer);
  for (let pass = 0; pass < 2; pass++) {
    const tighter = boxOfHits(system, iterations, box, 0, true);
    if (tighter[0] < tighter[1]) box = tighter;
  }
  // Rounding hides last-bit differences between engines' logarithms.
  return [Math.fround(box[0]), Math.fround(box[1]), Math.fround(box[2]), Math.fround(box[3])];
}, 8);

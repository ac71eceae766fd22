import { memo } from "../../base/memo.ts";
import { fixedPointsOfQ } from "../../dynamics/analysis/cycles.ts";
import { abs, type Complex, isZero, mul, ONE, scale, sub, ZERO } from "../../math/complex.ts";
import { clamp } from "../../math/range.ts";
import { baseRadius, describeMap, escapeRadius, isPolynomial, roughSize } from "../../system/map.ts";
import type { System, WholeSystem } from "../../system/system.ts";
import { criticalPoint } from "../../system/trinomial.ts";
import { type Grid, gridOfView, locateSamples, pixelSize } from "../geometry/grid.ts";
import { boundingView, longerSide, union, type View, withMargin } from "../geometry/view.ts";
import { scanDistances } from "./forward.ts";

const SAMPLES = 64;
/** Fewer iterations only make a set larger, so a box fitted with this many holds it. */
export const FIT_ITERATIONS = 300;
/** The share of the area that a box may leave out, in specks that would otherwise dwarf the set. */
const DROPPED_AREA_SHARE = 0.002;
const MOST_CLUSTERS = 200;
/** A box is tightened for as long as that halves it, within this many passes. */
const MOST_PASSES = 12;
/** Up to this |m|, a quadratic's set lies within its own width of 0. */
const NEAR_M = 2;
/** The half sides of the squares in which a set with no known bound is sought. */
const SEARCHED_SQUARES = [4, 8, 16, 32, 64, 128, 256];

/** Each sample's estimated distance to the set; 0 inside it. */
export function estimateDistances(system: System, iterations: number, grid: Grid): Float64Array {
  const distances = new Float64Array(grid.width * grid.height);
  scanDistances(system, Math.min(iterations, FIT_ITERATIONS), grid, [0, grid.height], distances);
  return distances;
}

/** The factor by which the estimate can be too large in a dust this wide: the log of its gaps over its pieces. */
export function estimateOvershoot(system: WholeSystem, span: number): number {
  const { trinomial, growth } = describeMap(system);
  const degree = trinomial?.degree ?? (growth.degree < Infinity ? Math.min(growth.degree, 8) : 0);
  return 1 + degree * Math.max(0, Math.log(span / (2 * roughSize(system))));
}

const square = (half: number): View => [-half, half, -half, half];
const NOTHING: View = [Infinity, -Infinity, Infinity, -Infinity];

/** Groups samples that are neighbours, and empties `near` as it goes. */
function* findClusters(near: Set<number>): Generator<number[]> {
  for (const first of near) {
    const cluster = [first];
    near.delete(first);
    for (const i of cluster) {
      for (let k = 0; k < 9; k++) {
        const column = (i % SAMPLES) + (k % 3) - 1;
        const next = i + (k % 3) - 1 + SAMPLES * (((k / 3) | 0) - 1);
        if (column >= 0 && column < SAMPLES && near.delete(next)) cluster.push(next);
      }
    }
    yield cluster;
  }
}

/** The samples that touch the set. With `insist`, some always do. */
function samplesNearSet(system: WholeSystem, iterations: number, grid: Grid, insist: boolean): number[] {
  const distances = estimateDistances(system, iterations, grid);
  // Beside the tiny pieces of a thin dust the estimate overshoots, so the nearest samples count as touching.
  const nearest = insist && !distances.includes(0) ? Math.min(...distances) : 0;
  const reach = Math.max(pixelSize(grid), nearest < Infinity ? 3 * nearest : 0);
  const near: number[] = [];
  for (let i = 0; i < distances.length; i++) if (distances[i] < reach) near.push(i);
  return near;
}

/** The box round those samples that are not within `known` of the origin. */
function boundingBox(grid: Grid, samples: number[], known = 0): View {
  const points = locateSamples(grid, 0, samples).filter(
    (_, i, all) => Math.abs(all[i]) >= known || Math.abs(all[i ^ 1]) >= known,
  );
  return withMargin(boundingView(points), 1.5 * pixelSize(grid));
}

/** Leaves out the smallest clusters, while together they hold next to none of the set's area. */
function dropSmallClusters(system: WholeSystem, iterations: number, clusters: View[]): View[] {
  if (clusters.length < 2 || clusters.length > MOST_CLUSTERS) return clusters;
  const measured = clusters.map((box) => {
    const inside = estimateDistances(system, iterations, gridOfView(box, 24, 24)).filter(
      (distance) => distance === 0,
    );
    return { box, area: (inside.length * (box[1] - box[0]) * (box[3] - box[2])) / 24 ** 2 };
  });
  let spare = DROPPED_AREA_SHARE * measured.reduce((sum, { area }) => sum + area, 0);
  if (spare === 0) return clusters;
  measured.sort((a, b) => a.area - b.area);
  return measured.flatMap(({ box, area }) => {
    spare -= area;
    return spare < 0 ? [box] : [];
  });
}

/**
 * A first box. Small weights push the escape radius far beyond the set, and can leave specks out there, so the
 * search grows from the polynomial's own radius and takes what shows at each scale.
 */
function searchOutwards(system: WholeSystem, iterations: number): View {
  const proved = { ...system, bailout: null };
  const { trinomial } = describeMap(system);
  const plain = trinomial
    ? baseRadius({ ...proved, constants: { ...system.constants, alpha: ONE, beta: ZERO, gamma: ZERO } })
    : Math.min(2, 2 * roughSize(system));
  // An escape radius bounds |z|. A Mandelbrot set's c, which is about a·zⁿ, can be larger.
  const outer =
    system.set === "julia"
      ? escapeRadius(proved)
      : baseRadius(proved) * (4 + abs(trinomial?.m ?? ZERO) + abs(system.constants.b));
  let box = NOTHING;
  for (let half = plain, known = 0; known < outer; known = half, half *= 2) {
    const grid = gridOfView(square(1.01 * half), SAMPLES, SAMPLES);
    box = union(box, boundingBox(grid, samplesNearSet(system, iterations, grid, false), known));
  }
  return box[0] > box[1] ? square(outer) : box;
}

function hasKnownBound(system: WholeSystem): boolean {
  const { trinomial, start } = describeMap(system);
  if (system.set === "julia") return trinomial !== null || isPolynomial(system);
  return trinomial !== null && (system.z0 === null || isZero(start.value ?? ONE));
}

/** A first box for any other set, and the half side of the square that cuts it, unless it ends within one. */
const searchSquares = memo((system: WholeSystem, iterations: number): { box: View; cut: number | null } => {
  let first: { box: View; cut: number } | undefined;
  for (const half of SEARCHED_SQUARES) {
    const grid = gridOfView(square(half), SAMPLES, SAMPLES);
    const near = samplesNearSet(system, iterations, grid, false);
    if (near.length === 0) continue;
    const box = boundingBox(grid, near);
    first ??= { box, cut: half };
    if (describeMap(system).isTranscendental) break;
    if (box.every((side) => Math.abs(side) < half)) return { box, cut: null };
  }
  return first ?? { box: square(SEARCHED_SQUARES[0]), cut: SEARCHED_SQUARES[0] };
}, 4);

/** Where a set may be unbounded: the half side of the square about 0 to which it is cut. */
export const findCut = (system: WholeSystem, iterations: number): number | null =>
  hasKnownBound(system) ? null : searchSquares(system, iterations).cut;

/** The pieces of a thin dust can hide between samples, but each holds a fixed point. */
function includeFixedPoints(system: WholeSystem, box: View): View {
  const points = boundingView(Float64Array.from(fixedPointsOfQ(system).flat()));
  const all = union(box, points);
  return all.some((end, k) => Math.abs(end - box[k]) > 0.01 * longerSide(box))
    ? union(box, withMargin(points, longerSide(all) / 16))
    : box;
}

function fitBox(system: WholeSystem, iterations: number): View {
  const isBounded = hasKnownBound(system);
  const isPlain = describeMap(system).scheme === "picard" || !isBounded;
  let box = isBounded ? searchOutwards(system, iterations) : searchSquares(system, iterations).box;
  for (
    let pass = 0, shrinkage = 1;
    pass < (isPlain ? 2 : 3) || (shrinkage > 2 && pass < MOST_PASSES);
    pass++
  ) {
    const grid = gridOfView(box, SAMPLES, SAMPLES);
    const near = samplesNearSet(system, iterations, grid, true);
    if (near.length === 0) break;
    const boxes = (isPlain ? [near] : [...findClusters(new Set(near))]).map((cluster) =>
      boundingBox(grid, cluster),
    );
    const tighter = dropSmallClusters(system, iterations, boxes).reduce(union);
    shrinkage = longerSide(box) / longerSide(tighter);
    box = tighter;
  }
  if (
    isBounded &&
    system.set === "julia" &&
    !estimateDistances(system, iterations, gridOfView(box, 24, 24)).includes(0)
  )
    box = includeFixedPoints(system, box);
  const cut = findCut(system, iterations) ?? Infinity;
  // Rounding hides last-bit differences between engines' logarithms.
  const [xmin, xmax, ymin, ymax] = box.map((side) => Math.fround(clamp(side, -cut, cut)));
  return [xmin, xmax, ymin, ymax];
}

/**
 * A quadratic with a large m has its set far from 0, where a search would lose it. Every scheme commutes with
 * shifting z, so this gives the same set with m = 0, and how far that must be moved.
 */
function centreQuadratic(system: WholeSystem): { centred: WholeSystem; shift: Complex } {
  const { trinomial } = describeMap(system);
  const isJulia = system.set === "julia";
  if (trinomial?.degree !== 2 || abs(trinomial.m) <= NEAR_M || !(isJulia || system.z0 === null))
    return { centred: system, shift: ZERO };
  const { a, m } = trinomial;
  const centre = criticalPoint(trinomial);
  // The c at which the critical point is fixed.
  const origin = sub(centre, scale(mul(m, centre), 0.5));
  const centred: WholeSystem = {
    ...system,
    formula: "a z^2 + c",
    constants: { ...system.constants, a },
    bailout: null,
    c: isJulia ? sub(system.c, origin) : ZERO,
  };
  return { centred, shift: isJulia ? centre : origin };
}

/** A box round the filled set. */
export const findExtent = memo((system: WholeSystem, iterations: number): View => {
  const { centred, shift } = centreQuadratic(system);
  const [xmin, xmax, ymin, ymax] = fitBox(centred, iterations);
  return [xmin + shift[0], xmax + shift[0], ymin + shift[1], ymax + shift[1]];
}, 8);

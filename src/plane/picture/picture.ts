import { FRESH } from "../../base/scratch.ts";
import { findRootReach } from "../../dynamics/analysis/newton-roots.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import { Random } from "../../math/random.ts";
import { computeGrowth } from "../../system/map.ts";
import type { Dynamics, System, WholeDynamics } from "../../system/system.ts";
import { findExtent } from "../forward/extent.ts";
import { boundaryRows, countSteps, escapeRows, newtonRows, type Raster } from "../forward/forward.ts";
import { type Cap, chooseCap, USUAL_CAP } from "../forward/iteration-cap.ts";
import { type Grid, gridOfView, type Rows, splitRows } from "../geometry/grid.ts";
import { longerSide, type View, withMargin } from "../geometry/view.ts";
import { HitCounts } from "../inverse/hit-counts.ts";
import { treeDepth, visitTree, Walk } from "../inverse/inverse.ts";
import { plotMiim } from "../inverse/miim-plot.ts";
import { wholeDistanceRows } from "../inverse/set-distances.ts";

export const METHODS = ["iim", "miim", "tree", "escape", "distance", "boundary"] as const;
export type Method = (typeof METHODS)[number];
export const isInverse = (method: Method): boolean =>
  method === "iim" || method === "miim" || method === "tree";

/** What a 2D picture shows, and how that is computed. */
export interface PictureSpec {
  readonly dynamics: Dynamics;
  readonly method: Method;
  readonly iterations: Cap;
  readonly points: number;
  readonly seed: number;
}

export interface SizedSpec extends PictureSpec {
  readonly view: View;
  readonly width: number;
  readonly height: number;
}

/** Everything that decides a 2D picture's numbers. */
export interface Picture extends SizedSpec {
  readonly iterations: number;
}

export const gridOf = (picture: SizedSpec): Grid => gridOfView(picture.view, picture.width, picture.height);

export function settleCap(spec: SizedSpec): Picture {
  const needsCap = spec.iterations === null && spec.method !== "iim" && spec.method !== "tree";
  return {
    ...spec,
    iterations: needsCap ? chooseCap(spec.dynamics, gridOf(spec)) : (spec.iterations ?? USUAL_CAP),
  };
}

export function fittedView(dynamics: WholeDynamics, iterations: Cap): View {
  if (dynamics.set === "newton") {
    const reach = findRootReach(dynamics);
    return [-reach, reach, -reach, reach];
  }
  const box = findExtent(dynamics, iterations ?? USUAL_CAP);
  return withMargin(box, 0.04 * longerSide(box));
}

/** Past doubles most steps are skipped, so a pixel's cost hardly depends on the cap. */
const DEEP_BAND = 4096;

/** The pieces a picture is computed in. They depend on the picture alone, never on the number of threads. */
export function splitIntoBands({ dynamics, method, width, height, iterations }: Picture): Rows[] {
  // An inverse method cannot aim at a band, so it repeats its work for each and wants few.
  const usual = frameOf(dynamics) ? DEEP_BAND : Math.min(2 ** 18, 2e8 / iterations);
  const pixels = isInverse(method) ? 2 ** 24 : Math.min(usual, (width * height) / 8);
  return splitRows(height, Math.max(method === "escape" ? 1 : 4, pixels / width));
}

function plotInverse(picture: Picture, system: System, rows: Rows): HitCounts {
  const hits = new HitCounts(gridOf(picture), rows);
  if (picture.method === "miim") plotMiim(hits, system, picture.iterations, picture.seed);
  // A deep view catches none of the points that are not aimed at it, so none is computed.
  if (picture.method === "miim" || system.frame) return hits;
  if (picture.method === "tree") {
    visitTree(system, treeDepth(computeGrowth(system).degree, picture.points), (points) => hits.add(points));
  } else {
    const walk = new Walk(system, new Random(picture.seed));
    while (hits.offered < picture.points) {
      const points = walk.next();
      hits.add(points, Math.min(points.length, 2 * (picture.points - hits.offered)));
    }
  }
  return hits;
}

/** Computes some rows. `cost` counts points for an inverse method and iterations for the others. */
export function computeRows(
  picture: Picture,
  rows: Rows,
  smooth = false,
  scratch = FRESH,
): Raster & { cost(): number } {
  const { dynamics, method, iterations } = picture;
  const grid = gridOf(picture);
  if (dynamics.set === "newton" || method === "escape") {
    const raster =
      dynamics.set === "newton"
        ? newtonRows(dynamics, iterations, grid, rows)
        : escapeRows(dynamics, iterations, grid, rows, smooth, scratch);
    return { ...raster, cost: () => countSteps(raster.values, iterations) };
  }
  if (method === "boundary") {
    const { edge, times } = boundaryRows(dynamics, iterations, grid, rows);
    return { values: edge, cost: () => countSteps(times, iterations) };
  }
  if (method === "distance") {
    const { distances, times } = wholeDistanceRows(dynamics, iterations, grid, rows);
    const values = new Int32Array(distances.length);
    for (let i = 0; i < values.length; i++) values[i] = +(distances[i] < 1);
    return { values, shades: distances, cost: () => countSteps(times, iterations) };
  }
  const { counts, offered } = plotInverse(picture, dynamics, rows);
  return { values: counts, cost: () => offered };
}

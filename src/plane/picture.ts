import { LASTING } from "../base/scratch.ts";
import type { Subject, System } from "../dynamics/system.ts";
import { Random } from "../math/random.ts";
import { extentOf } from "./extent.ts";
import { boundaryRows, distanceRows, escapeRows, newtonRows, type Raster, workOf } from "./forward.ts";
import { type Grid, gridOfView, type Rows, splitRows } from "./grid.ts";
import { treeDepth, visitTree, Walk } from "./inverse.ts";
import { plotMiim } from "./miim-plot.ts";
import { Plot } from "./plot.ts";
import { longerSide, type View, withMargin } from "./view.ts";

export const METHODS = ["iim", "miim", "tree", "escape", "distance", "boundary"] as const;
export type Method = (typeof METHODS)[number];
export const isInverse = (method: Method): boolean =>
  method === "iim" || method === "miim" || method === "tree";

/** What a 2D picture shows, and how that is computed. */
export interface Recipe {
  readonly subject: Subject;
  readonly method: Method;
  readonly iterations: number;
  readonly points: number;
  readonly seed: number;
}

/** Everything that decides a 2D picture's numbers. */
export interface Picture extends Recipe {
  readonly view: View;
  readonly width: number;
  readonly height: number;
}

export const gridOf = (picture: Picture): Grid => gridOfView(picture.view, picture.width, picture.height);

export function fittedView(subject: Subject, iterations: number): View {
  if (subject.set === "newton") return [-2, 2, -2, 2];
  const box = extentOf(subject, iterations);
  return withMargin(box, 0.04 * longerSide(box));
}

/** The pieces a picture is computed in. They depend on the picture alone, never on the number of threads. */
export function bandsOf({ method, width, height, iterations }: Picture): Rows[] {
  // An inverse method cannot aim at a band, so it repeats its work for each and wants few.
  const pixels = isInverse(method) ? 2 ** 24 : Math.min(2 ** 18, (width * height) / 8, 2e8 / iterations);
  return splitRows(height, Math.max(method === "escape" ? 1 : 4, pixels / width));
}

function plotInverse(picture: Picture, system: System, rows: Rows): Plot {
  const plot = new Plot(gridOf(picture), rows);
  if (picture.method === "miim") {
    plotMiim(plot, system, picture.iterations, picture.seed);
  } else if (picture.method === "tree") {
    visitTree(system, treeDepth(system.degree, picture.points), (points) => plot.add(points));
  } else {
    const walk = new Walk(system, new Random(picture.seed));
    while (plot.offered < picture.points) {
      const points = walk.next();
      plot.add(points, Math.min(points.length, 2 * (picture.points - plot.offered)));
    }
  }
  return plot;
}

/** Computes some rows. `work` counts points for an inverse method and iterations for the others. */
export function computeRows(
  picture: Picture,
  rows: Rows,
  smooth = false,
  scratch = LASTING,
): Raster & { work(): number } {
  const { subject, method, iterations } = picture;
  const grid = gridOf(picture);
  if (subject.set === "newton" || method === "escape") {
    const raster =
      subject.set === "newton"
        ? newtonRows(subject.degree, iterations, grid, rows)
        : escapeRows(subject, iterations, grid, rows, smooth, scratch);
    return { ...raster, work: () => workOf(raster.values, iterations) };
  }
  if (method === "boundary") {
    const { edge, times } = boundaryRows(subject, iterations, grid, rows);
    return { values: edge, work: () => workOf(times, iterations) };
  }
  if (method === "distance") {
    const { distances, times } = distanceRows(subject, iterations, grid, rows);
    const values = new Int32Array(distances.length);
    for (let i = 0; i < values.length; i++) values[i] = +(distances[i] < 1);
    return { values, shades: distances, work: () => workOf(times, iterations) };
  }
  const { counts, offered } = plotInverse(picture, subject, rows);
  return { values: counts, work: () => offered };
}

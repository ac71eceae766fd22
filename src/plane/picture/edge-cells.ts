// Where the edge of a set lies in a view, coarsely, for a zoom to hold on to.

import { distanceRows, newtonRows } from "../forward/forward.ts";
import { resolveCap } from "../forward/iteration-cap.ts";
import { gridOf, type Picture, type SizedSpec } from "./picture.ts";

/** Cells along the shorter side of a view. */
export const EDGE_CELLS = 64;

/** A place as shares of the view from its top left, and how many times longer its orbit is than the shortest's. */
export type EdgeCell = readonly [x: number, y: number, slowness: number];

/** The steps taken by the orbit of each cell on the edge, and 0 for the others. */
function timeEdge(picture: Picture): Int32Array {
  const { dynamics, iterations, width, height } = picture;
  if (dynamics.set === "newton") {
    const { values, basins: shades = values } = newtonRows(
      dynamics,
      iterations,
      gridOf(picture),
      [0, height],
      ["basins"],
    );
    const basins = shades.map(Math.floor);
    const differs = (i: number): boolean =>
      (i % width > 0 && basins[i - 1] !== basins[i]) || (i >= width && basins[i - width] !== basins[i]);
    return values.map((time, i) => (differs(i) ? Math.max(1, time) : 0));
  }
  const { distances, times } = distanceRows(dynamics, iterations, gridOf(picture), [0, height]);
  // Beside a thin dust the estimate is too large for any cell to seem on the edge.
  const near = Math.max(1, 1.5 * Math.min(...distances.filter((distance) => distance >= 0)));
  return times.map((time, i) => (distances[i] < near ? (time > 0 ? time : iterations) : 0));
}

export function findEdgeCells(spec: SizedSpec): EdgeCell[] {
  const sides = [spec.width, spec.height];
  // A sliver of a pane gets fewer, which bounds the work.
  const cell = Math.max(Math.min(...sides), Math.max(...sides) / 4) / EDGE_CELLS;
  const [width, height] = sides.map((side) => Math.ceil(side / cell));
  const coarse = { ...spec, width, height };
  const { iterations } = resolveCap(spec.iterations, [{ dynamics: spec.dynamics, grid: gridOf(coarse) }]);
  const times = timeEdge({ ...coarse, iterations });
  const shortest = times.reduce((least, time) => (time > 0 && time < least ? time : least), Infinity);
  return Array.from(times).flatMap((time, i): EdgeCell[] =>
    time > 0 ? [[((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height, time / shortest]] : [],
  );
}

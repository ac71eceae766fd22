import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { abs, scale } from "../../math/complex.ts";
import { toTrue, toTrueSize } from "../../math/frame.ts";
import type { System } from "../../system/system.ts";
import { findExtent } from "../forward/extent.ts";
import { distanceRows } from "../forward/forward.ts";
import { type Grid, GridLocator, pixelSize, type Rows } from "../geometry/grid.ts";
import { finestStep, longerSide } from "../geometry/view.ts";
import { windowOfRows } from "../geometry/window.ts";
import { findCusps } from "./cusps.ts";
import { buildPyramid } from "./point-pyramid.ts";
import { sampleEvenly } from "./zoomed-miim.ts";

/** Distances to sampled points are stretched by this, which draws a line as wide as the estimate does. */
const STRETCH = 1.4;

/** A grid in true coordinates, as nearly as doubles hold them. */
function toTrueGrid({ frame }: System, grid: Grid): Grid {
  if (!frame) return grid;
  const [x, y] = toTrue(frame, grid.corner);
  const unit = Number(toTrueSize(frame, 1));
  return {
    ...grid,
    corner: [Number(x), Number(y)],
    across: scale(grid.across, unit),
    down: scale(grid.down, unit),
  };
}

/**
 * `distanceRows`, with the cusps of a parabolic Julia set. Those are thinner than a pixel and have the interior on
 * both sides, so no estimate from a pixel's centre sees them: they come from inverse iteration.
 */
export function wholeDistanceRows(
  local: System,
  iterations: number,
  localGrid: Grid,
  rows: Rows,
): ReturnType<typeof distanceRows> {
  const result = distanceRows(local, iterations, localGrid, rows);
  const [system, grid] = [wholeSystem(local), toTrueGrid(local, localGrid)];
  if (pixelSize(grid) < finestStep(abs(grid.corner)) || findCusps(system).length === 0) return result;
  const { distances } = result;
  const { width } = grid;
  const locator = new GridLocator(grid);
  const spacing = pixelSize(grid) / 2;
  // A cloud that is as fine as the picture needs no pulling back.
  const needed = longerSide(findExtent(system, iterations)) / spacing;
  const cells = [512, 1024, 2048].find((count) => count >= needed) ?? 1024;
  const { points } = sampleEvenly(
    system,
    buildPyramid(system, cells, 0),
    windowOfRows(grid, rows, 1),
    spacing,
  );
  for (let at = 0; at < points.length; at += 2) {
    const x = locator.column(points[at], points[at + 1]) - 0.5;
    const y = locator.row(points[at], points[at + 1]) - 0.5;
    for (let row = Math.max(rows[0], Math.round(y) - 1); row < Math.min(rows[1], y + 1.5); row++) {
      for (let column = Math.max(0, Math.round(x) - 1); column < Math.min(width, x + 1.5); column++) {
        const i = (row - rows[0]) * width + column;
        distances[i] = Math.min(distances[i], STRETCH * Math.sqrt((column - x) ** 2 + (row - y) ** 2));
      }
    }
  }
  return result;
}

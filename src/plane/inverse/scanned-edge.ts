import { memo } from "../../base/memo.ts";
import { PointList } from "../../base/point-list.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { abs, add, scale } from "../../math/complex.ts";
import { Random } from "../../math/random.ts";
import type { System } from "../../system/system.ts";
import { automaticCap } from "../forward/iteration-cap.ts";
import { scanRows } from "../geometry/grid.ts";
import { gridOfWindow, type PlaneWindow } from "../geometry/window.ts";
import { MOST_STEPS } from "./tile-cover.ts";
import type { WindowCloud } from "./zoomed-miim.ts";

/**
 * Points within about a cell of a Julia set, by escape time. It serves where tiles turn for ever and never grow, as
 * along a Siegel disc, since the kernels take a hundred steps in the time of one of a tile's.
 */
export const scanEdge = memo((system: System, window: PlaneWindow, cells: number): WindowCloud => {
  const grid = gridOfWindow(window, cells);
  const cap = Math.min(MOST_STEPS, automaticCap(system, gridOfWindow(window, 1)));
  const orbits = new Orbits(system, cap, "distance");
  const cell = Math.max(abs(grid.across), abs(grid.down));
  // In cells, and −1 for a point that stays.
  const distances = new Float32Array(cells * cells);
  scanRows(orbits, grid, [0, cells], (offset, count) => {
    for (let i = 0; i < count; i++)
      distances[offset + i] = orbits.batch.time[i] < 0 ? -1 : orbits.distance(i) / cell;
  });
  const random = new Random(cells);
  const list = new PointList();
  distances.forEach((distance, i) => {
    const [column, row] = [i % cells, Math.floor(i / cells)];
    const beside = [column > 0 ? i - 1 : i, column < cells - 1 ? i + 1 : i, i - cells, i + cells];
    if (distance < 0 || (distance > 0.5 && !beside.some((other) => distances[other] < 0))) return;
    // Off the cell's middle, or the points would pair only in the grid's rows.
    const offset = add(scale(grid.across, column + random.unit()), scale(grid.down, row + random.unit()));
    list.push(...add(grid.corner, offset));
  });
  return { points: list.points, depth: cap / 2 };
}, 4);

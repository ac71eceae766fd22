import { memo } from "../../base/memo.ts";
import { PointList } from "../../base/point-list.ts";
import { abs } from "../../math/complex.ts";
import { Random } from "../../math/random.ts";
import type { System } from "../../system/system.ts";
import { scanDistances, touchesInside } from "../forward/forward.ts";
import { automaticCap } from "../forward/iteration-cap.ts";
import { gridOfWindow, type PlaneWindow } from "../geometry/window.ts";
import { MOST_STEPS } from "./tile-cover.ts";
import type { WindowCloud } from "./zoomed-miim.ts";

/**
 * Points within about a cell of a Julia set, by escape time. It serves where tiles turn for ever and never grow, as
 * along a Siegel disc, since the kernels take a hundred steps in the time of one of a tile's.
 */
export const scanEdge = memo(
  (system: System, window: PlaneWindow, cells: number, fixedCap?: number): WindowCloud => {
    const grid = gridOfWindow(window, cells);
    const cap = fixedCap ?? Math.min(MOST_STEPS, automaticCap(system, gridOfWindow(window, 1)));
    const { corner, across, down } = grid;
    const distances = new Float32Array(cells * cells);
    const times = scanDistances(system, cap, grid, [0, cells], distances, Math.max(abs(across), abs(down)));
    const random = new Random(cells);
    const list = new PointList();
    for (let i = 0; i < times.length; i++) {
      if (times[i] < 0 || (distances[i] > 0.5 && !touchesInside(times, i, cells))) continue;
      // Off the cell's middle, or the points would pair only in the grid's rows.
      const column = (i % cells) + random.unit();
      const row = Math.floor(i / cells) + random.unit();
      list.push(
        corner[0] + (across[0] * column + down[0] * row),
        corner[1] + (across[1] * column + down[1] * row),
      );
    }
    return { points: list.points, depth: cap / 2, hasGivenUp: true, times };
  },
  4,
);

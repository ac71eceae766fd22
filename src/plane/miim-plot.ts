import type { System } from "../dynamics/system.ts";
import { clamp } from "../math/range.ts";
import { type Atlas, atlasOf } from "./atlas.ts";
import { extentOf } from "./extent.ts";
import { distanceRows } from "./forward.ts";
import { pixelOf, xAt, yAt } from "./grid.ts";
import type { Plot } from "./plot.ts";
import { PullBack } from "./pull-back.ts";
import { longerSide } from "./view.ts";

/** Spirals and near-parabolic sets need about this many steps to tell the set from its surroundings. */
export const PATIENT_ITERATIONS = 3000;
const TILE = 8;

/** Pushes each tile forward until the atlas resolves it, and pulls the atlas's points there back. */
function pullTiles(plot: Plot, atlas: Atlas, pull: PullBack, distances: Float32Array): void {
  const { grid, rows } = plot;
  const pixel = pixelOf(grid);
  const found = new Int32Array(16 * TILE * TILE);
  for (let top = rows[0]; top < rows[1]; top += TILE) {
    for (let left = 0; left < grid.width; left += TILE) {
      let nearest = Infinity;
      for (let row = top; row < Math.min(rows[1], top + TILE); row++) {
        for (let column = left; column < Math.min(grid.width, left + TILE); column++) {
          nearest = Math.min(nearest, distances[(row - rows[0]) * grid.width + column]);
        }
      }
      if (nearest > 2) continue;
      pull.startAt(xAt(grid, left + TILE / 2), yAt(grid, top + TILE / 2));
      if (!pull.advanceTo(atlas.cell / pixel)) continue;
      const pixelThere = pixel * pull.magnification;
      const count = atlas.within(pull.x, pull.y, 0.71 * TILE * pixelThere, pixelThere, found);
      for (let k = 0; k < count; k++) {
        pull.carry(atlas.points, found[k]);
        plot.add(pull.result);
      }
    }
  }
}

/** Fills what is left, near critical points and slow cycles, along each bare pixel's own orbit. */
export function fillHoles(
  plot: Plot,
  atlas: Atlas,
  pull: PullBack,
  distances: Float32Array,
  onFilled?: () => void,
): void {
  const { grid, rows } = plot;
  const pixel = pixelOf(grid);
  const found = new Int32Array(256);
  for (let i = 0; i < distances.length; i++) {
    if (!(distances[i] < 2)) continue;
    const column = i % grid.width;
    const row = rows[0] + (i - column) / grid.width;
    const wanted = distances[i] < 0.7 ? 0 : distances[i] < 1 ? 1 : 2;
    if (plot.isNear(column, row, wanted)) continue;
    pull.startAt(xAt(grid, column + 0.5), yAt(grid, row + 0.5));
    for (let goal = (2 * atlas.cell) / pixel; pull.advanceTo(goal); goal = 3 * pull.magnification) {
      const pixelThere = pixel * pull.magnification;
      const count = atlas.within(pull.x, pull.y, 2.5 * pixelThere, 0.7 * pixelThere, found);
      let best = -1;
      for (let k = 0, least = Infinity; k < count; k++) {
        const gap = (atlas.points[found[k]] - pull.x) ** 2 + (atlas.points[found[k] + 1] - pull.y) ** 2;
        if (gap >= least) continue;
        least = gap;
        best = found[k];
      }
      if (best < 0) continue;
      pull.carry(atlas.points, best);
      plot.add(pull.result);
      if (!plot.isNear(column, row, wanted + 1)) continue;
      onFilled?.();
      break;
    }
  }
}

/** MIIM at any zoom. The distance estimate only says where to look: every plotted point is a true preimage. */
export function plotMiim(plot: Plot, system: System, iterations: number, seed: number): void {
  const pixelsAcrossSet = longerSide(extentOf(system, iterations)) / pixelOf(plot.grid);
  const zoomed = pixelsAcrossSet > 2048;
  const atlas = atlasOf(
    system,
    zoomed ? 1024 : clamp(2 ** Math.ceil(Math.log2(2.5 * pixelsAcrossSet)), 256, 2048),
    seed,
  );
  plot.add(atlas.points);

  const patience = Math.max(iterations, PATIENT_ITERATIONS);
  const distances = distanceRows(system, patience, plot.grid, plot.rows).distances;
  const pull = new PullBack(system, patience);
  if (zoomed) pullTiles(plot, atlas, pull, distances);
  fillHoles(plot, atlas, pull, distances);
}

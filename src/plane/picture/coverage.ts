import type { System } from "../../system/system.ts";
import { capForEdge } from "../forward/iteration-cap.ts";
import type { Rows } from "../geometry/grid.ts";
import { HitCounts } from "../inverse/hit-counts.ts";
import { wholeDistanceRows } from "../inverse/set-distances.ts";
import { gridOf, type Picture } from "./picture.ts";

export interface Coverage {
  /** The share of the set's pixels with a plotted one within 2 pixels; null if the set is out of view. */
  readonly share: number | null;
  /** 1 on the pixels of the set that have none. */
  readonly missed: Uint8Array;
}

/** Compares what an inverse method plotted on some rows with the distance estimate. */
export function measureCoverage(picture: Picture, system: System, rows: Rows, counts: Int32Array): Coverage {
  const grid = gridOf(picture);
  const hits = new HitCounts(grid, rows);
  hits.counts.set(counts);
  const { distances } = wholeDistanceRows(system, capForEdge(picture.iterations), grid, rows);
  const missed = new Uint8Array(counts.length);
  let onSet = 0;
  let covered = 0;
  for (let i = 0; i < counts.length; i++) {
    if (!(distances[i] < 1)) continue;
    onSet++;
    if (hits.isNear(i % grid.width, rows[0] + Math.floor(i / grid.width), 2)) covered++;
    else missed[i] = 1;
  }
  return { share: onSet ? covered / onSet : null, missed };
}

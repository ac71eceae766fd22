// Far from the set a table is smooth. Where orbits are costly, a few samples there give the rest.

import type { Grid, Rows } from "../../plane/geometry/grid.ts";

type Samples = Readonly<Record<"field" | "logTimes", Float32Array>>;

/** The side of a block, in cells. */
const BLOCK = 4;
/** The estimate may be twice the distance, so a block with this at every corner is well clear of the set. */
const CLEAR = 3 * BLOCK;

/** The corners of the blocks that cover some rows, from their first sample on. */
export function cornerGrid({ corner, across, down, width }: Grid, [top, bottom]: Rows): Grid {
  const [column, row] = [0.5 - BLOCK / 2, top + 0.5 - BLOCK / 2];
  return {
    corner: [corner[0] + column * across[0] + row * down[0], corner[1] + column * across[1] + row * down[1]],
    across: [BLOCK * across[0], BLOCK * across[1]],
    down: [BLOCK * down[0], BLOCK * down[1]],
    width: Math.ceil(width / BLOCK) + 1,
    height: Math.ceil((bottom - top) / BLOCK) + 1,
  };
}

function interpolate(values: Float32Array, at: number, width: number, right: number, down: number): number {
  const top = values[at] + right * (values[at + 1] - values[at]);
  const bottom = values[at + width] + right * (values[at + width + 1] - values[at + width]);
  return top + down * (bottom - top);
}

function isSmoothBlock({ field, logTimes }: Samples, at: number, width: number, latest: number): boolean {
  const below = at + width;
  if (!(Math.min(field[at], field[at + 1], field[below], field[below + 1]) > CLEAR)) return false;
  const first = Math.min(logTimes[at], logTimes[at + 1], logTimes[below], logTimes[below + 1]);
  const last = Math.max(logTimes[at], logTimes[at + 1], logTimes[below], logTimes[below + 1]);
  // Escape times can jump where the escape circle crosses the view, as at −2.
  return last < latest && Math.exp(last) - Math.exp(first) < 1;
}

/**
 * Fills the blocks that are clear of the set, and whose corners escape before `latest`, from those corners.
 * Returns the indices of the other samples.
 */
export function fillClearBlocks(to: Samples, width: number, corners: Samples, latest: number): Int32Array {
  const cornerWidth = Math.ceil(width / BLOCK) + 1;
  const isClear = new Uint8Array(corners.field.length);
  for (let at = 0; at + cornerWidth + 1 < isClear.length; at++)
    isClear[at] = +isSmoothBlock(corners, at, cornerWidth, latest);
  const others = new Int32Array(to.field.length);
  let count = 0;
  for (let row = 0, i = 0; i < others.length; row++) {
    const down = (row % BLOCK) / BLOCK;
    for (let column = 0; column < width; column++, i++) {
      const at = ((row / BLOCK) | 0) * cornerWidth + ((column / BLOCK) | 0);
      if (isClear[at]) {
        const right = (column % BLOCK) / BLOCK;
        to.field[i] = interpolate(corners.field, at, cornerWidth, right, down);
        to.logTimes[i] = interpolate(corners.logTimes, at, cornerWidth, right, down);
      } else {
        others[count++] = i;
      }
    }
  }
  return others.subarray(0, count);
}

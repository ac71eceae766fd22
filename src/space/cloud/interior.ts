import { isDust } from "../../dynamics/analysis/critical-orbits.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { BATCH } from "../../kernel/workspace.ts";
import { Random } from "../../math/random.ts";
import type { View } from "../../plane/geometry/view.ts";
import { type PlaneWindow, viewToWindow } from "../../plane/geometry/window.ts";
import type { System } from "../../system/system.ts";

/** A point that stays this long is in the filled set, or far closer to it than a cloud can show. */
export const STAY = 1000;

/** Uniform random points of a filled Julia set. */
export class Interior {
  private readonly orbits: Orbits;
  private readonly window: PlaneWindow;
  private readonly random: Random;
  private readonly points = new Float64Array(2 * BATCH);

  constructor(system: System, window: PlaneWindow, random: Random) {
    this.orbits = new Orbits(system, STAY, "time");
    this.window = window;
    this.random = random;
  }

  /** Those of BATCH random points of the window that stay. The following call overwrites them. */
  next(): Float64Array {
    const { x, y, time } = this.orbits.batch;
    const { turn, along, across } = this.window;
    for (let i = 0; i < BATCH; i++) {
      const a = along[0] + (along[1] - along[0]) * this.random.unit();
      const b = across[0] + (across[1] - across[0]) * this.random.unit();
      x[i] = a * turn[0] - b * turn[1];
      y[i] = a * turn[1] + b * turn[0];
    }
    this.orbits.run(BATCH);
    let end = 0;
    for (let i = 0; i < BATCH; i++) {
      if (time[i] > 0) continue;
      this.points[end++] = x[i];
      this.points[end++] = y[i];
    }
    return this.points.subarray(0, end);
  }
}

/** False for a dendrite or a dust, and where the interior is too small to find or see. */
export function hasInterior(system: System, box: View): boolean {
  if (isDust(system)) return false;
  const interior = new Interior(system, viewToWindow(box), new Random(0));
  return Array.from({ length: 4 }).some(() => interior.next().length > 0);
}

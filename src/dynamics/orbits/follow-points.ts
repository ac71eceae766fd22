import type { Workspace } from "../../kernel/workspace.ts";
import type { Complex } from "../../math/complex.ts";

/** Whatever follows the points of a batch: `Orbits`, or a root finder. */
export interface BatchRunner {
  readonly batch: Workspace;
  run(count: number): void;
}

/** The steps that an orbit took to escape or converge, or −1, and where it was left. */
export interface Ending {
  readonly time: number;
  readonly end: Complex;
}

/** Runs up to a batch of points. */
export function followPoints(runner: BatchRunner, starts: readonly Complex[]): Ending[] {
  const { x, y, zx, zy, time } = runner.batch;
  x.set(starts.map((z) => z[0]));
  y.set(starts.map((z) => z[1]));
  runner.run(starts.length);
  return starts.map((_, i) => ({ time: time[i], end: [zx[i], zy[i]] }));
}

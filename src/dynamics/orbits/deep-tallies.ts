// Tallies past doubles. They need each step, so an orbit is followed again without its skips.

import { stripeAt, type Tally } from "../../kernel/tallies.ts";
import { workspace } from "../../kernel/workspace.ts";
import type { Perturbation } from "../deep/perturbation.ts";

/** Stripes are the mean of this many last steps. Those before are much the same for a whole view, and are skipped. */
export const STRIPED_STEPS = 64;

/** Takes one step of an orbit that escapes at `time`, or has done. */
function stepOn(sample: Perturbation, step: number, time: number): void {
  if (step <= time) sample.advance(step);
  else sample.runOut(Infinity, Infinity, 1);
}

/**
 * Writes the tally of each escaped orbit of a batch to `dx`. For stripes, `dy` gets the stripe of the step before
 * those that count.
 */
export function tallyAgain(sample: Perturbation, tally: Tally, count: number, isJulia: boolean): void {
  const { x, y, dx, dy, steps, time } = workspace();
  for (let i = 0; i < count; i++) {
    if (time[i] < 0) continue;
    sample.startAt(x[i], y[i]);
    if (tally === "trap") {
      let least = isJulia ? sample.zx ** 2 + sample.zy ** 2 : Infinity;
      for (let step = 1; step <= time[i]; step++) {
        sample.advance(step);
        least = Math.min(least, sample.zx * sample.zx + sample.zy * sample.zy);
      }
      dx[i] = least;
      continue;
    }
    const skipped = Math.max(0, steps[i] - STRIPED_STEPS);
    sample.advance(skipped);
    dx[i] = 0;
    dy[i] = stripeAt(sample.zx, sample.zy);
    for (let step = skipped + 1; step <= steps[i]; step++) {
      stepOn(sample, step, time[i]);
      dx[i] += stripeAt(sample.zx, sample.zy);
    }
  }
}

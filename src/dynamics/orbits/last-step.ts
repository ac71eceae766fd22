import { SLOTS, workspace } from "../../kernel/workspace.ts";
import { fastLog } from "../../math/fast-log.ts";
import type { PlanarMap } from "../../system/map.ts";
import type { OwnRadii } from "./own-radii.ts";

const normsBefore = new Float64Array(SLOTS);
const slopesBefore = new Float64Array(SLOTS);

/** A polynomial's step adds a constant to this, once |z| is large. */
const height = (norm: number): number => fastLog(1 + fastLog(1 + norm));
const OVERFLOW_HEIGHT = height(1e300);
/** A step that ends this far past the radius, squared, from a modest z, has passed a pole. */
const POLE_JUMP = 64;

/**
 * Smooth escape times and distances for a map that has no potential, from the points on either side of the
 * escaping step. Call `remember` before that step is taken.
 */
export class LastStep {
  private readonly batch = workspace();
  private readonly hasPoles: boolean;
  private readonly radii: OwnRadii;

  constructor({ hasPoles }: PlanarMap, radii: OwnRadii) {
    this.hasPoles = hasPoles;
    this.radii = radii;
  }

  remember(count: number): void {
    const { zx, zy, dx, dy } = this.batch;
    for (let i = 0; i < count; i++) {
      normsBefore[i] = zx[i] * zx[i] + zy[i] * zy[i];
      slopesBefore[i] = dx[i] * dx[i] + dy[i] * dy[i];
    }
  }

  /** |z|² after the step. Infinity if it overflowed, which leaves the orbit at the point before. */
  private normAfter(i: number): number {
    const { zx, zy, steps, time } = this.batch;
    return steps[i] < time[i] ? Infinity : zx[i] * zx[i] + zy[i] * zy[i];
  }

  /** The time at which the orbit would cross the radius, if its height rose evenly during the step. */
  smoothTime(i: number): number {
    const before = height(normsBefore[i]);
    const after = this.normAfter(i);
    const share =
      (height(this.radii.squared(i)) - before) /
      ((after < Infinity ? height(after) : OVERFLOW_HEIGHT) - before);
    return this.batch.time[i] - 1 + (share > 0 ? Math.min(1, share) : 0);
  }

  /** |z|·ln|z|/|z′| still serves: after eʷ or sin w, it is how far w was from where they are small. */
  distance(i: number): number {
    const { dx, dy } = this.batch;
    const before = normsBefore[i];
    const after = this.normAfter(i);
    const slope = dx[i] * dx[i] + dy[i] * dy[i];
    // The estimate falls to 0 at a pole, though no point near it stays.
    if (
      this.hasPoles &&
      after > POLE_JUMP * this.radii.squared(i) &&
      before < this.radii.squared(i) / POLE_JUMP
    )
      return Infinity;
    const estimate =
      after < Infinity && slope < Infinity
        ? Math.sqrt(after / slope) * Math.max(0.5, 0.5 * fastLog(after))
        : 0.5 * Math.sqrt((1 + before) / slopesBefore[i]);
    return estimate || 0;
  }
}

import type { Stepper } from "../../kernel/stepper.ts";
import { abs, add, type Complex, distance, scale, sqrt, sub } from "../../math/complex.ts";
import type { CheckedCycle } from "./refine-cycle.ts";

const CLOSE = 1e-10;
/** Central differences over this distance give derivatives to about eight decimals. */
const NUDGE = 1e-6;

/**
 * The attracting cycle that an orbit has reached, for a step whose complex derivative is not at hand.
 * Its multiplier is the larger eigenvalue of the real Jacobian.
 */
export function findRealCycle(stepper: Stepper, z: Complex, longest: number): CheckedCycle | null {
  const tolerance = CLOSE * (1 + abs(z));
  const orbit = stepper.follow(z, longest + 1);
  const period = orbit.findIndex((later, k) => k > 0 && distance(later, z) < tolerance);
  if (period < 0) return null;
  const lap = (start: Complex): Complex => stepper.follow(start, period + 1)[period];
  const slope = (nudge: Complex): Complex => scale(sub(lap(add(z, nudge)), lap(sub(z, nudge))), 0.5 / NUDGE);
  const [[a, c], [b, d]] = [slope([NUDGE, 0]), slope([0, NUDGE])];
  const mean = (a + d) / 2;
  const [re, im] = sqrt([mean * mean - (a * d - b * c), 0]);
  const round = (x: number): number => Math.round(1e8 * x) / 1e8 + 0;
  const multiplier: Complex = [round(mean < 0 ? mean - re : mean + re), round(c < 0 ? -im : im)];
  if (!(abs(multiplier) < 1)) return null;
  const points = orbit.slice(0, period);
  const errors = points.map(() => tolerance / (1 - abs(multiplier)));
  return { points, multiplier, kind: "attracting", errors, multiplierError: errors[0], multiplicity: 1 };
}

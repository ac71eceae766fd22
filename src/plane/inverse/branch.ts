import { DeepBranch } from "../../dynamics/deep/deep-branch.ts";
import { escapeRadius } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { InverseBranch } from "./inverse-branch.ts";

/** A branch of Q⁻ᵏ. It starts on one of a system's own points, local or true, and pulls true points back to such. */
export type Branch = Pick<InverseBranch, keyof InverseBranch>;

/** Orbits are followed a little beyond the escape radius, which a set may touch. */
const BEYOND = 1.25;

export const createBranch = (system: System, maxSteps: number, order: 1 | 2 = 1): Branch =>
  system.frame
    ? new DeepBranch({ ...system.frame, bailout: BEYOND * escapeRadius(system) }, maxSteps)
    : new InverseBranch(system, maxSteps, order);

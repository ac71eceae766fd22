import { DeepBranch } from "../../dynamics/deep/deep-branch.ts";
import type { System } from "../../system/system.ts";
import { branchRadius, InverseBranch } from "./inverse-branch.ts";

/** A branch of Q⁻ᵏ. It starts on one of a system's own points, local or true, and pulls true points back to such. */
export type Branch = Pick<InverseBranch, keyof InverseBranch>;

export const createBranch = (system: System, maxSteps: number, order: 1 | 2 = 1): Branch =>
  system.frame
    ? new DeepBranch({ ...system.frame, bailout: branchRadius(system) }, maxSteps)
    : new InverseBranch(system, maxSteps, order);

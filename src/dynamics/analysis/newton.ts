import type { Stop } from "../../kernel/newton-program.ts";
import type { NewtonMethod } from "../../system/system.ts";
import { NewtonSteps, type StepOptions } from "../orbits/newton-steps.ts";
import { findRoots } from "./newton-roots.ts";

/** A root finder as pictures use it: it stops by a repeated root, where rounding would toss a point about for ever. */
export class Newton extends NewtonSteps {
  constructor(method: NewtonMethod, iterations: number, options?: StepOptions) {
    const stops = findRoots(method).flatMap(({ point, scatter }): Stop[] =>
      scatter > 0 ? [[...point, scatter]] : [],
    );
    super(method, iterations, { ...options, stops });
  }
}

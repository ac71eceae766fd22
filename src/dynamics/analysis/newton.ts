import type { NewtonMethod } from "../../system/system.ts";
import { NewtonSteps } from "../orbits/newton-steps.ts";
import { findRoots } from "./newton-roots.ts";

/** Newton's method as pictures use it: it stops by a repeated root, where rounding would toss a point about for ever. */
export class Newton extends NewtonSteps {
  constructor(method: NewtonMethod, iterations: number, simd?: boolean) {
    const stops = findRoots(method).flatMap(({ point, scatter }) => (scatter > 0 ? [...point, scatter] : []));
    super(method, iterations, simd, stops);
  }
}

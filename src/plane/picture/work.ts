import { compileStep, stepCost } from "../../kernel/program.ts";
import { computeChannels } from "./channels.ts";
import type { Picture } from "./picture.ts";

const SIDE = 12;

/** Roughly, the operations of the SIMD kernel for a pixel. Newton's method and perturbation are never cheap. */
export function estimateWork(picture: Picture): number {
  const { dynamics } = picture;
  if (dynamics.set === "newton" || dynamics.frame) return Infinity;
  const steps = computeChannels({ ...picture, width: SIDE, height: SIDE }, [0, SIDE]).cost();
  return (steps / SIDE ** 2) * stepCost(compileStep(dynamics, 0));
}

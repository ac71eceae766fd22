import { norm } from "../../math/complex.ts";
import { baseRadius, mandelbrotStart, type System } from "../system.ts";
import { inputsOf } from "./program.ts";

/** Every input register as an orbit begins; a kernel then puts the point into z or c. */
export function firstRegisters(system: System): number[] {
  return [...mandelbrotStart(system), system.set === "julia" ? 1 : 0, 0, 0, 0, ...inputsOf(system)];
}

/** The squared escape radius. A Mandelbrot kernel raises it to each point's |c|². */
export function squaredRadius(system: System): number {
  return Math.max(baseRadius(system) ** 2, system.set === "julia" ? norm(system.c) : 0);
}

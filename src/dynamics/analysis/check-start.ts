import type { Note } from "../../base/note.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { abs, type Complex, isZero, ZERO } from "../../math/complex.ts";
import { describeMap } from "../../system/map.ts";
import type { Dynamics } from "../../system/system.ts";

const SOME_CONSTANTS: Complex[] = [
  [0.31, 0.17],
  [-1.13, -0.59],
];

/** The note that is due if a Mandelbrot set's orbits start at 0 by default, and 0 is a pole or always fixed. */
export function checkStart(dynamics: Dynamics): Note[] {
  if (dynamics.set !== "mandelbrot" || dynamics.z0 !== null || describeMap(dynamics).trinomial) return [];
  const stepper = new Stepper(dynamics);
  const images = SOME_CONSTANTS.map((c) => {
    stepper.setC(c[0], c[1]);
    return stepper.follow(describeMap(dynamics).start.value ?? ZERO, 2)[1];
  });
  const fault = images.every(isZero)
    ? "stays there"
    : images.some((z) => abs(z) < Infinity)
      ? null
      : "escapes at once";
  const text = `every orbit starts at 0 and ${fault}, whatever c is; set z0 to a critical point of the formula`;
  return fault ? [{ text }] : [];
}

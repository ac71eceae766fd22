import type { Note } from "../../base/note.ts";
import { parseTexts } from "../../formula/texts.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { abs, type Complex, isZero, ZERO } from "../../math/complex.ts";
import { describeMap } from "../../system/map.ts";
import type { Dynamics } from "../../system/system.ts";
import { doFarPointsReturn } from "./infinity.ts";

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

/** How each part of the texts was read that probably means something else. */
export function checkReading(dynamics: Dynamics): Note[] {
  const system = dynamics.set === "newton" ? { ...dynamics.f, ...dynamics.search } : dynamics;
  return [...new Set(parseTexts(system, Object.keys(system.constants)).doubts)].map((text) => ({ text }));
}

function checkInfinity(dynamics: Dynamics): Note[] {
  if (dynamics.set === "newton" || describeMap(dynamics).growth.degree < Infinity) return [];
  const planes =
    dynamics.set === "julia"
      ? [dynamics]
      : SOME_CONSTANTS.map((c) => ({ ...dynamics, set: "julia" as const, c }));
  const text =
    "infinity does not attract under this map, so escape does not define this set: what is drawn and measured depends on the escape radius";
  return planes.every(doFarPointsReturn) ? [{ text }] : [];
}

/** Every note that a system calls for, whatever is made of it by escape time or Newton's method. */
export const checkSystem = (dynamics: Dynamics): Note[] => [
  ...checkReading(dynamics),
  ...checkStart(dynamics),
  ...checkInfinity(dynamics),
];

// Which views are past doubles, and which maps can follow them there.

import type { Progress } from "../../base/progress.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { abs, type Complex } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { type Frame, LEAST_PLAIN_SIZE } from "../../math/frame.ts";
import { baseRadius, describeMap, escapeRadius, unicriticalDegree } from "../../system/map.ts";
import type { Dynamics, LocalSystem, System, WholeSystem } from "../../system/system.ts";

/** The squares of a larger escape radius, and the step that crosses it, would not fit a reference orbit. */
const LARGEST_BAILOUT = 1e12;

export function canGoDeep(dynamics: Dynamics): dynamics is System {
  if (dynamics.set === "newton" || unicriticalDegree(dynamics) === null) return false;
  const { isProved, base } = describeMap(dynamics).escape;
  return isProved && base <= LARGEST_BAILOUT;
}

export const frameOf = (dynamics: Dynamics): Frame | undefined =>
  dynamics.set === "newton" ? undefined : dynamics.frame;

/** The system whose points are local to a frame. `c` is its constant with every digit. */
export const inFrame = (system: System, frame: Frame, c: ExactComplex): LocalSystem => ({
  ...system,
  frame: {
    origin: frame.origin,
    depth: frame.depth,
    degree: unicriticalDegree(system) as number,
    c: system.set === "julia" ? c : null,
    bailout: system.bailout === null ? null : baseRadius(system),
  },
});

export const withProgress = (dynamics: Dynamics, onProgress?: Progress): Dynamics =>
  dynamics.set !== "newton" && dynamics.frame
    ? { ...dynamics, frame: { ...dynamics.frame, onProgress } }
    : dynamics;

/** The same system in true coordinates, for whatever concerns its whole set. */
export function wholeSystem(system: System): WholeSystem {
  const { frame: _, ...rest } = system;
  return system.frame ? rest : system;
}

/** A view that is wider than this never shrinks far enough to matter. */
const WIDEST_SHRINKING = 1e-3;
const MOST_STEPS = 5000;

/**
 * Whether a disc is smaller than `least`, or becomes so on its way out. That happens near the critical point of a
 * Julia set and its preimages, where doubles end at the square root of their usual depth.
 */
export function needsFrame(
  dynamics: Dynamics,
  centre: Complex,
  radius: number,
  least = LEAST_PLAIN_SIZE,
): boolean {
  if (radius > WIDEST_SHRINKING * Math.max(1, abs(centre)) || !canGoDeep(dynamics)) return false;
  const smallest = least * Math.max(1, abs(centre));
  if (radius < smallest || dynamics.set !== "julia") return radius < smallest;
  const stepper = new Stepper(wholeSystem(dynamics), 0);
  const degree = unicriticalDegree(dynamics) as number;
  const farOut = escapeRadius(dynamics) ** 2;
  stepper.startAt(centre[0], centre[1]);
  let hasShrunk = false;
  for (let k = 0, size = radius; k < MOST_STEPS; k++, stepper.step()) {
    if (size > 0.1 || !(stepper.norm <= farOut)) return hasShrunk;
    // The disc's image is within (|z| + size)ⁿ − |z|ⁿ of the centre's.
    const modulus = Math.sqrt(stepper.norm);
    let [gain, power] = [1, 1];
    for (let n = 1; n < degree; n++) {
      power *= modulus;
      gain = gain * (modulus + size) + power;
    }
    size *= gain;
    hasShrunk ||= size < least;
  }
  // It was drawn into a cycle, where small differences do not matter.
  return false;
}

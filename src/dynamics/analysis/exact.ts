// Whether a coincidence that doubles show is exact, with the constants read as fractions.

import { readTerm, wholeExponent } from "../../formula/terms.ts";
import {
  countCommonRoots,
  differentiate,
  invert,
  minus,
  type Polynomial,
  plus,
  times,
  toConstant,
  toPower,
} from "../../math/modular.ts";
import { describeMap } from "../../system/map.ts";
import type { System } from "../../system/system.ts";

const Z: Polynomial = [0, 1];

function iterate(system: System, start: Polynomial, steps: number, modulus: Polynomial = []): Polynomial {
  const { step } = describeMap(system);
  let z = start;
  for (let k = 0; k < steps; k++) {
    z = readTerm<Polynomial>(step, (term, read) => {
      const { op, args, value } = term;
      const exponent = wholeExponent(term);
      if (exponent) return toPower(read(args[0]), exponent, modulus);
      if (op === "+" || op === "-") return (op === "+" ? plus : minus)(read(args[0]), read(args[1]));
      if (op === "*") return times(read(args[0]), read(args[1]), modulus);
      if (op === "/") return times(read(args[0]), read(args[1]).map(invert));
      return value ? toConstant(value) : z;
    });
  }
  return z;
}

/** How many critical points, with multiplicity, are on a cycle whose length divides `period` after `step` ≥ 1 steps. */
export function countExactLandings(system: System, step: number, period: number): number {
  const critical = differentiate(iterate(system, Z, 1));
  const landed = iterate(system, Z, step, critical);
  return countCommonRoots(critical, minus(iterate(system, landed, period, critical), landed));
}

/** Whether a cycle whose length divides `period` has the multiplier 1 over `laps` times that many steps. */
export function hasParabolicCycle(system: System, period: number, laps: number): boolean {
  const lap = iterate(system, Z, period);
  const periodic = minus(lap, Z);
  return countCommonRoots(periodic, minus(toPower(differentiate(lap), laps, periodic), [1])) > 0;
}

import { REGISTER } from "../../kernel/assembler.ts";
import {
  abs,
  type Complex,
  distance,
  div,
  isZero,
  mul,
  norm,
  rootsOfUnity,
  scale,
} from "../../math/complex.ts";
import { allRoots, newtonSearch, pointsOnCircle, pointsOnSpiral } from "../../math/roots.ts";
import { describeMap, roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { criticalPoint } from "../../system/trinomial.ts";
import { MAX_SOLVED_DEGREE } from "./cycles.ts";
import { RoundedStep } from "./rounding.ts";

export interface CriticalPoints {
  readonly points: Complex[];
  /** False where the step has too many to find, or is no polynomial. These are then Q's, or just some points. */
  readonly complete: boolean;
  /** How many more the root finder did not converge to. */
  readonly missed: number;
}

const SAMPLE_STARTS = 24;

function listPointsOfQ(system: System): Complex[] {
  const { trinomial } = describeMap(system);
  if (!trinomial) return pointsOnSpiral(SAMPLE_STARTS, 3 * roughSize(system));
  const first = criticalPoint(trinomial);
  return isZero(first) ? [first] : rootsOfUnity(trinomial.degree - 1).map((unit) => mul(first, unit));
}

export function findCriticalPoints(system: System): CriticalPoints {
  const {
    growth: { degree },
    trinomial,
    scheme,
    isHolomorphic,
  } = describeMap(system);
  const ofQ = listPointsOfQ(system);
  if (trinomial && scheme === "picard") return { points: ofQ, complete: true, missed: 0 };
  const map = new RoundedStep(system);
  const { stepper } = map;
  const r = stepper.registers;
  const correction = (z: Complex): Complex => {
    stepper.follow(z, 1);
    return div(stepper.derivative, scale([r[REGISTER.ddz], r[REGISTER.ddz + 1]], 2));
  };
  if (degree === 1 || degree > MAX_SOLVED_DEGREE) {
    // The samples can all miss a small basin, but each basin holds a critical point or an asymptotic value.
    const found = degree === Infinity && isHolomorphic ? ofQ.flatMap((z) => newtonSearch(z, correction)) : [];
    const distinct = found.filter((z, k) => found.findIndex((other) => distance(z, other) < 1e-9) === k);
    return { points: [...ofQ, ...distinct], complete: false, missed: 0 };
  }
  const roots = allRoots(pointsOnCircle(degree - 1, 1.1 * map.size), correction);
  // A multiple root is scattered, but serves if its image is the critical value to within rounding.
  const points = roots.filter((z) => {
    const { derivative, secondDerivative, error } = map.expand(z);
    return norm(derivative) <= abs(secondDerivative) * error;
  });
  return { points, complete: true, missed: roots.length - points.length };
}

import type { RayPlane } from "../dynamics/rays/slope-orbit.ts";
import { isOne, isZero } from "../math/complex.ts";
import type { ExactComplex } from "../math/decimal.ts";
import { matchStep, unicriticalDegree } from "../system/map.ts";
import type { Dynamics } from "../system/system.ts";

export const NO_RAYS =
  "external rays and equipotentials are known for zⁿ + c under the scheme picard, and this map is another";

/** Null unless the map is zⁿ + c, however that was typed. `exactC` has more digits of a Julia system's own c. */
export function toRayPlane(dynamics: Dynamics, exactC?: ExactComplex): RayPlane | null {
  if (dynamics.set === "newton") return null;
  const degree = unicriticalDegree(dynamics);
  if (dynamics.set !== "julia") return degree ? { degree, c: null } : null;
  if (degree) return { degree, c: exactC ?? dynamics.frame?.c ?? dynamics.c };
  // Its constant may be written out, as in z² − 1.
  const step = matchStep(dynamics);
  return step && isOne(step[0].a) && isZero(step[0].m) ? { degree: step[0].degree, c: step[1] } : null;
}

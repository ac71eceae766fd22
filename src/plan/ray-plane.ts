import type { RayPlane } from "../dynamics/rays/slope-orbit.ts";
import { unicriticalDegree } from "../system/map.ts";
import type { Dynamics } from "../system/system.ts";

export const NO_RAYS =
  "external rays and equipotentials are known for zⁿ + c under the scheme picard, and this map is another";

/** Null unless the map is zⁿ + c, however that was typed. */
export function toRayPlane(dynamics: Dynamics): RayPlane | null {
  if (dynamics.set === "newton") return null;
  const degree = unicriticalDegree(dynamics);
  if (degree === null) return null;
  return { degree, c: dynamics.set === "julia" ? (dynamics.frame?.c ?? dynamics.c) : null };
}

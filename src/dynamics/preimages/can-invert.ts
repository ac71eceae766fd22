import { MAX_WHOLE_POWER } from "../../formula/terms.ts";
import { describeMap, isPolynomial } from "../../system/map.ts";
import type { System } from "../../system/system.ts";

/** The degree up to which a scheme's step is inverted. One of Q alone is inverted at any degree. */
export const MAX_INVERTED_DEGREE = 64;

export function canInvert(system: System): boolean {
  const { growth, scheme } = describeMap(system);
  return (
    isPolynomial(system) && growth.degree <= (scheme === "picard" ? MAX_WHOLE_POWER : MAX_INVERTED_DEGREE)
  );
}

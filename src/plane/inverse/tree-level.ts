import type { Complex } from "../../math/complex.ts";
import type { WholeSystem } from "../../system/system.ts";
import { visitTree } from "./inverse.ts";

/** The preimages of one depth. */
export function listTreeLevel(system: WholeSystem, level: number): Complex[] {
  const found: Complex[] = [];
  visitTree(system, level, (points) => {
    for (let i = 0; i < points.length; i += 2) found.push([points[i], points[i + 1]]);
  });
  return found;
}

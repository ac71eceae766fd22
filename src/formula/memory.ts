import { quote } from "../base/input-error.ts";
import { NO_MEMORY } from "./names.ts";
import { listFreeNames, listNames, type Steps, type Syntax } from "./syntax.ts";
import { failAt } from "./tokens.ts";

/**
 * Refuses steps that read a constant and then assign to it for the next step to see: no later line uses the new
 * value, or it builds on its own old one and on z. Where a stage merely takes over a constant's name, it is a doubt.
 */
export function checkMemory(steps: Steps, formula: Syntax, constants: readonly string[]): string[] {
  const { stages, next } = steps;
  const readByQ = listFreeNames(steps).includes("Q") ? listNames(formula) : [];
  const varying = new Set(["z", "Q"]);
  return stages.flatMap(({ name, is, place }, k) => {
    const varies = listNames(is).some((read) => varying.has(read));
    if (varies) varying.add(name);
    if (!constants.includes(name)) return [];
    const wasRead = listFreeNames({ stages: stages.slice(0, k), next: is }).includes(name);
    const isIdle = !listFreeNames({ stages: stages.slice(k + 1), next }).includes(name);
    if (isIdle ? wasRead || readByQ.includes(name) : varies && listNames(is).includes(name))
      failAt(
        place,
        `the constant ${quote(name)} is read, and then assigned`,
        `the next step would not see that, since ${NO_MEMORY}`,
      );
    return wasRead
      ? [`${name} is read as its given value until each step assigns it, since ${NO_MEMORY}`]
      : [];
  });
}

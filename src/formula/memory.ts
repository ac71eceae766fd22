import { quote } from "../base/input-error.ts";
import { NO_MEMORY } from "./names.ts";
import type { Place } from "./spellings.ts";
import { listFreeNames, listNames, type Steps, type Syntax } from "./syntax.ts";
import { FormulaError } from "./tokens.ts";

export class MemoryError extends FormulaError {
  private readonly isIdle: boolean;

  constructor(name: string, place: Place, isIdle: boolean) {
    super(
      `the constant ${quote(name)} is read, and then assigned at character ${place.start + 1}; the next step would not see that, since ${NO_MEMORY}`,
      place,
      "steps",
    );
    this.isIdle = isIdle;
  }

  /** The steps with a new name for that stage. They compute what they would if every step began with the constant. */
  rename(steps: string): string {
    const [before, name, after] = [
      steps.slice(0, this.start),
      steps.slice(this.start, this.end),
      steps.slice(this.end),
    ];
    let fresh = "next";
    for (let k = 2; steps.includes(fresh); k++) fresh = `next${k}`;
    return before + fresh + (this.isIdle ? after : after.replace(/[;\n]/, `; ${name} = ${fresh}$&`));
  }
}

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
      throw new MemoryError(name, place, isIdle);
    return wasRead
      ? [`${name} is read as its given value until each step assigns it, since ${NO_MEMORY}`]
      : [];
  });
}

import { InputError, quote } from "../../base/input-error.ts";
import { tokenise } from "../../formula/tokens.ts";
import type { Definitions } from "./formula-kinds.ts";
import { choice, count, type Kind, modest } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { parseReal } from "./numbers.ts";

const PARTS = (["c", "a", "m", "b"] as const).flatMap((name) => [name, `${name}.re`, `${name}.im`] as const);
export const VARIABLES: readonly string[] = ["alpha", "beta", "gamma", "degree", "iterations", ...PARTS];

/** `steps` evenly spaced values of a parameter, both ends included. A bare complex constant is made real. */
export interface Variation {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/** The parameters of a scene that has these constants of its own. */
export const listVariables = (constants: Definitions | null): string[] => [
  ...VARIABLES,
  ...Object.keys(constants ?? {}).flatMap((name) => [name, `${name}.re`, `${name}.im`]),
];

/** The parameter that a variation means. The names of the scene's own constants keep their case. */
export function findVariable(typed: string, constants: Definitions | null): string {
  const known = listVariables(constants);
  const name = typed.replace(/^[α-ω]/, (letter) => tokenise(letter, false)[0].text);
  return known.includes(name) ? name : choice(known).parse(name);
}

export const variation: Kind<Variation> = {
  format: ({ name, from, to, steps }) => `${name}=${from}:${to}:${steps}`,
  parse(text) {
    const match = /^([^=:]+)=([^=:]+):([^=:]+):([^=:]+)$/.exec(text);
    if (!match) throw new InputError(`${quote(text)} must be NAME=FROM:TO:STEPS, like alpha=0.1:1:10`);
    const [from, to] = [match[2], match[3]].map(parseReal).map(modest);
    return { name: match[1].trim(), from, to, steps: count(1, LIMITS.sweepCells).parse(match[4]) };
  },
};

/** Rounded so that 0.1:1:10 gives 0.3, the number a user would type, and not 0.30000000000000004. */
export function valueAt({ from, to, steps }: Variation, step: number): number {
  if (step === 0) return from;
  if (step === steps - 1) return to;
  const exact = (from * (steps - 1 - step) + to * step) / (steps - 1);
  return Math.abs(exact) < 1e-15 * Math.abs(to) ? 0 : Number(exact.toPrecision(15));
}

export const isWhole = ({ name }: Variation): boolean => name === "degree" || name === "iterations";

/** For a parameter that is a count, the nearest variation whose values are all whole. */
export function keepWhole(variation: Variation): Variation {
  if (!isWhole(variation)) return variation;
  const [from, to] = [variation.from, variation.to].map(Math.round);
  const span = Math.abs(to - from);
  const wanted = Math.min(variation.steps, span + 1);
  const fits = (steps: number): boolean => steps === 1 || span % (steps - 1) === 0;
  for (let away = 0; ; away++) {
    const steps = [wanted - away, wanted + away].find(fits);
    if (steps) return { ...variation, from, to, steps };
  }
}

import { InputError, quote } from "../base/input-error.ts";
import { choice, count, type Kind, modest } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { parseReal } from "./numbers.ts";

const PARTS = (["c", "a", "m", "b"] as const).flatMap((name) => [name, `${name}.re`, `${name}.im`] as const);
const parameter = choice(["alpha", "beta", "gamma", "degree", "iterations", ...PARTS]);

/** `steps` evenly spaced values of a parameter, both ends included. A bare `c`, `a`, `m` or `b` is made real. */
export interface Variation {
  readonly name: ReturnType<typeof parameter.parse>;
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

export const VARIABLES = parameter.choices as Variation["name"][];

export const variation: Kind<Variation> = {
  format: ({ name, from, to, steps }) => `${name}=${from}:${to}:${steps}`,
  parse(text) {
    const match = /^([^=:]+)=([^=:]+):([^=:]+):([^=:]+)$/.exec(text);
    if (!match) throw new InputError(`${quote(text)} must be NAME=FROM:TO:STEPS, like alpha=0.1:1:10`);
    const [from, to] = [match[2], match[3]].map(parseReal).map(modest);
    return { name: parameter.parse(match[1]), from, to, steps: count(1, LIMITS.sweepCells).parse(match[4]) };
  },
};

/** Rounded so that 0.1:1:10 gives 0.3, the number a user would type, and not 0.30000000000000004. */
export function valueAt({ from, to, steps }: Variation, step: number): number {
  if (step === 0) return from;
  if (step === steps - 1) return to;
  const exact = (from * (steps - 1 - step) + to * step) / (steps - 1);
  return Math.abs(exact) < 1e-15 * Math.abs(to) ? 0 : Number(exact.toPrecision(15));
}

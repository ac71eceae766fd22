import type { Weight } from "../../dynamics/schemes.ts";

export const WEIGHT_LETTERS: Record<Weight, string> = { alpha: "α", beta: "β", gamma: "γ" };

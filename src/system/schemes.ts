import { memo } from "../base/memo.ts";
import { parseSteps } from "../formula/parse.ts";
import { listFreeNames, type Steps, signSteps } from "../formula/syntax.ts";
import { realRoot } from "../math/complex.ts";

export const WEIGHTS = ["alpha", "beta", "gamma"] as const;
export type Weight = (typeof WEIGHTS)[number];

/** The constants that every formula may use. */
export const PARAMETERS = ["a", "m", "b", "n", ...WEIGHTS] as const;
export const DEFAULT_FORMULA = "a z^n + m z + c";
export const JUNGCK_FORMULA = "a z^n + c";

/** Kernels, derivatives, weights, controls and typesetting are all read from its steps. */
export interface Scheme {
  readonly title: string;
  readonly steps: string;
  /** It divides Q by b, and takes m as 0. */
  readonly jungck?: true;
  /** Its terms can cancel at a few points past the papers' radius, so an escaped orbit may come back. */
  readonly mayReturn?: true;
  /** A value of |a|·|z|ⁿ⁻¹ past which the step surely grows, where the usual one is not enough. */
  readonly safeGain?: (weights: Record<Weight, number>, degree: number, slack: number) => number;
}

/** α·Q(y) must outweigh (1−α)·Q(z), or the two can cancel. docs/mathematics.md has the proof. */
const safeGainOfS: Scheme["safeGain"] = ({ alpha, beta }, degree, slack) => {
  if (alpha === 0 || beta === 0) return 0;
  const stretch = realRoot((3 - 2 * alpha) / alpha, degree);
  return Math.max(3 * slack, slack + (stretch + 1 - beta) / beta);
};

const table = {
  picard: { title: "Picard", steps: "Q(z)" },
  mann: { title: "Mann", steps: "(1-α) z + α Q(z)" },
  ishikawa: { title: "Ishikawa", steps: "y = (1-β) z + β Q(z); (1-α) z + α Q(y)" },
  noor: { title: "Noor", steps: "x = (1-γ) z + γ Q(z); y = (1-β) z + β Q(x); (1-α) z + α Q(y)" },
  s: { title: "S", steps: "y = (1-β) z + β Q(z); (1-α) Q(z) + α Q(y)", safeGain: safeGainOfS },
  sp: { title: "SP", steps: "x = (1-γ) z + γ Q(z); y = (1-β) x + β Q(x); (1-α) y + α Q(y)" },
  "picard-ishikawa": {
    title: "Picard–Ishikawa",
    steps: "x = (1-β) z + β Q(z); y = Q(Q(x)); (1-α) y + α Q(y)",
  },
  kalsoom: {
    title: "Kalsoom",
    steps: "x = (1-γ) z + γ Q(z); y = (1-β) x + β Q(x); Q((1-α) Q(z) + α Q(y))",
    mayReturn: true,
  },
  "jungck-sp": {
    title: "Jungck-SP",
    steps: "x = (1-γ) z + γ (Q(z)/b); y = (1-β) x + β (Q(x)/b); (1-α) y + α (Q(y)/b)",
    jungck: true,
  },
} satisfies Record<string, Scheme>;

export type SchemeName = keyof typeof table;
export const SCHEMES: Readonly<Record<SchemeName, Scheme>> = table;
export const SCHEME_NAMES = Object.keys(table) as SchemeName[];

const readScheme = (scheme: SchemeName): Steps =>
  parseSteps(SCHEMES[scheme].steps, ["z", "Q", ...PARAMETERS]).parsed;
const signScheme = memo((scheme: SchemeName) => signSteps(readScheme(scheme)), SCHEME_NAMES.length);

/** The built-in scheme that some steps spell out, if any. */
export function recogniseScheme(steps: Steps): SchemeName | null {
  const signature = signSteps(steps);
  return SCHEME_NAMES.find((scheme) => signScheme(scheme) === signature) ?? null;
}

export function listWeights(scheme: SchemeName): Weight[] {
  const used = listFreeNames(readScheme(scheme));
  return WEIGHTS.filter((weight) => used.includes(weight));
}

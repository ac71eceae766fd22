// Each scheme's formulas, spelt out as one scalar loop with no calls and no allocation.
import type { View } from "./baselines.ts";

export interface Constants {
  a: number[];
  m: number[];
  b: number[];
  c: number[];
  alpha: number;
  beta: number;
  gamma: number;
}

// Q for degree 2. A name stands for the pair of variables <name>r and <name>i.
const square = (z: string): string => `sr = ${z}r * ${z}r - ${z}i * ${z}i; si = 2 * ${z}r * ${z}i;`;
const Q = (to: string, z: string): string =>
  `${square(z)} const ${to}r = ar * sr - ai * si + (mr * ${z}r - mi * ${z}i) + cr, ${to}i = ar * si + ai * sr + (mr * ${z}i + mi * ${z}r) + ci;`;
const J = (to: string, z: string): string =>
  `${square(z)} const ${to}r = (ar * sr - ai * si + cr) / b, ${to}i = (ar * si + ai * sr + ci) / b;`;
const mix = (to: string, x: string, y: string, w: string): string =>
  `const ${to}r = (1 - ${w}) * ${x}r + ${w} * ${y}r, ${to}i = (1 - ${w}) * ${x}i + ${w} * ${y}i;`;
const twoStages = (map: typeof Q): string[] => [
  map("p", "z"),
  mix("x", "z", "p", "gamma"),
  map("q", "x"),
  mix("y", "x", "q", "beta"),
  map("u", "y"),
];

/** Each leaves the next z in `n`. */
const STEPS: Record<string, string[]> = {
  picard: [Q("n", "z")],
  mann: [Q("p", "z"), mix("n", "z", "p", "alpha")],
  ishikawa: [Q("p", "z"), mix("y", "z", "p", "beta"), Q("q", "y"), mix("n", "z", "q", "alpha")],
  noor: [
    Q("p", "z"),
    mix("x", "z", "p", "gamma"),
    Q("q", "x"),
    mix("y", "z", "q", "beta"),
    Q("u", "y"),
    mix("n", "z", "u", "alpha"),
  ],
  s: [Q("p", "z"), mix("y", "z", "p", "beta"), Q("q", "y"), mix("n", "p", "q", "alpha")],
  sp: [...twoStages(Q), mix("n", "y", "u", "alpha")],
  "picard-ishikawa": [
    Q("p", "z"),
    mix("x", "z", "p", "beta"),
    Q("q", "x"),
    Q("y", "q"),
    Q("u", "y"),
    mix("n", "y", "u", "alpha"),
  ],
  kalsoom: [...twoStages(Q), mix("v", "p", "u", "alpha"), Q("n", "v")],
  "jungck-sp": [...twoStages(J), mix("n", "y", "u", "alpha")],
};

export function schemeLoop(
  scheme: string,
  { a, m, b, c, alpha, beta, gamma }: Constants,
  radius: number,
  view: View,
  side: number,
  iterations: number,
): () => Int32Array {
  const source = `
    function row(times, at, imaginary) {
      const ${Object.entries({ ar: a[0], ai: a[1], mr: m[0], mi: m[1], b: b[0], cr: c[0], ci: c[1], alpha, beta, gamma }).map(([name, value]) => `${name} = ${value}`)};
      for (let column = 0; column < ${side}; column++) {
        let zr = ${view[0]} + (column + 0.5) * ${(view[1] - view[0]) / side}, zi = +imaginary, sr = 0, si = 0;
        for (let k = 1; k <= ${iterations}; k++) {
          ${STEPS[scheme].join("\n")}
          zr = nr; zi = ni;
          if (!(zr * zr + zi * zi <= ${radius * radius})) { times[at + column] = k; break; }
        }
      }
    }
    return () => {
      const times = new Int32Array(${side * side}).fill(-1);
      for (let r = 0; r < ${side}; r++) row(times, r * ${side}, ${view[3]} - (r + 0.5) * ${(view[3] - view[2]) / side});
      return times;
    };`;
  return new Function(source)();
}

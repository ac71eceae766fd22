import { expect, test } from "vitest";
import { Scratch } from "../../src/base/scratch.ts";
import { Newton } from "../../src/dynamics/analysis/newton.ts";
import { traceOrbit } from "../../src/dynamics/analysis/trace-orbit.ts";
import { image, render } from "../../src/index.ts";
import { planMeasures } from "../../src/plan/picture-plan.ts";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { measureCell, Sweep } from "../../src/plan/sweep.ts";
import { findUse, whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { FINDER_NAMES } from "../../src/system/finders.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { sceneOf } from "../support.ts";

const add = ([a, b], [c, d]) => [a + c, b + d];
const sub = ([a, b], [c, d]) => [a - c, b - d];
const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const times = (k, [a, b]) => [k * a, k * b];
const div = (a, [c, d]) => times(1 / (c * c + d * d), mul(a, [c, -d]));
const mix = (x, y, weight) => add(times(1 - weight, x), times(weight, y));
const sin = ([x, y]) => [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)];
const cos = ([x, y]) => [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)];
const ONE = [1, 0];

/** Each function with its two derivatives, worked out by hand. */
const FUNCTIONS = {
  "z^3 - 1": (z) => [sub(mul(z, mul(z, z)), ONE), times(3, mul(z, z)), times(6, z)],
  "z^3 - 2z + 2": (z) => [
    add(mul(z, sub(mul(z, z), [2, 0])), [2, 0]),
    sub(times(3, mul(z, z)), [2, 0]),
    times(6, z),
  ],
  "z sin z - 1": (z) => [
    sub(mul(z, sin(z)), ONE),
    add(sin(z), mul(z, cos(z))),
    sub(times(2, cos(z)), mul(z, sin(z))),
  ],
};

const GAINS = {
  newton: () => ONE,
  halley: (L) => div(ONE, sub(ONE, times(0.5, L))),
  householder: (L) => add(ONE, times(0.5, L)),
  schroeder: (L) => div(ONE, sub(ONE, L)),
};

const findBy = (finder, f) => (z) => {
  const [value, first, second] = f(z);
  return sub(z, mul(div(value, first), GAINS[finder](div(mul(value, second), mul(first, first)))));
};

const [alpha, beta, gamma] = [0.6, 0.5, 0.8];
const sp = (Q, z) => {
  const x = mix(z, Q(z), gamma);
  const y = mix(x, Q(x), beta);
  return mix(y, Q(y), alpha);
};
const SCHEMES = {
  picard: (Q, z) => Q(z),
  mann: (Q, z) => mix(z, Q(z), alpha),
  ishikawa: (Q, z) => mix(z, Q(mix(z, Q(z), beta)), alpha),
  noor: (Q, z) => mix(z, Q(mix(z, Q(mix(z, Q(z), gamma)), beta)), alpha),
  s: (Q, z) => mix(Q(z), Q(mix(z, Q(z), beta)), alpha),
  sp,
  "picard-ishikawa": (Q, z) => SCHEMES.mann(Q, Q(Q(mix(z, Q(z), beta)))),
  kalsoom: (Q, z) => {
    const x = mix(z, Q(z), gamma);
    return Q(mix(Q(z), Q(mix(x, Q(x), beta)), alpha));
  },
  "jungck-sp": (Q, z) => sp((w) => times(1 / 1.1, Q(w)), z),
};

const STARTS = Array.from({ length: 301 }, (_, k) => [4 * ((k * 0.618034) % 1) - 2, (k - 150.3) / 80]);

function countSteps(step, start) {
  for (let k = 1, z = start; k <= 30; k++) {
    const next = step(z);
    if (Math.hypot(...sub(next, z)) < 1e-3) return k;
    z = next;
  }
  return -1;
}

const newton = (fields) => sceneOf({ set: "newton", degree: 3, alpha, beta, gamma, ...fields });

function expectCounts(fields, step) {
  const method = planarDynamics(newton({ tolerance: 1e-3, b: 1.1, ...fields }));
  const [ours, scalar] = [true, false].map((simd) => new Newton(method, 30, { simd }).follow(STARTS));
  expect(scalar).toEqual(ours);
  // A chaotic orbit magnifies the last bit.
  expect(ours.filter(({ time }, k) => time !== countSteps(step, STARTS[k])).length).toBeLessThanOrEqual(1);
  expect(ours.filter(({ time }) => time > 0).length).toBeGreaterThan(100);
}

test.each(FINDER_NAMES)("%s takes the steps of a plain loop, under every scheme", (finder) => {
  for (const scheme of SCHEME_NAMES)
    expectCounts({ finder, scheme }, (z) => SCHEMES[scheme](findBy(finder, FUNCTIONS["z^3 - 1"]), z));
  for (const [formula, f] of Object.entries(FUNCTIONS).slice(1))
    expectCounts({ finder, formula, scheme: "mann" }, (z) => SCHEMES.mann(findBy(finder, f), z));
});

test.each([
  "z - 2 f(z) f'(z)/(2 f'(z)^2 - f(z) f''(z))",
  "z − 2ff′/(2f′² − ff″)",
  String.raw`z_{n+1} = z_n - \frac{2p(z_n)p^\prime(z_n)}{2p'^2(z_n) - p(z_n)p^{\prime\prime}(z_n)}`,
  "H(z) = z - 1/(f'/f - f''/(2f'))",
])("%s is Halley's step", (finder) => {
  expectCounts({ finder }, findBy("halley", FUNCTIONS["z^3 - 1"]));
});

test("a typed finder may have stages and constants, under a typed scheme", () => {
  const f = FUNCTIONS["z^3 - 1"];
  const traub = (z) => {
    const y = findBy("newton", f)(z);
    return sub(y, times(0.9, div(f(y)[0], f(z)[1])));
  };
  expectCounts(
    { finder: "y = z - f/f'; y - h f(y)/f'(z)", let: "h=0.9; f=5", steps: "Q((z + Q(z))/2)" },
    (z) => traub(mix(z, traub(z), 0.5)),
  );
});

test.each([
  [{}, 0.9996, 6.841],
  [{ finder: "halley" }, 1, 4.315],
  [{ finder: "newton", scheme: "mann" }, 0.997, 10.48],
  [{ finder: "newton", scheme: "ishikawa" }, 0.9998, 9.078],
])("the CAI and ANI of %j are the tabulated ones", (fields, cai, ani) => {
  const scene = newton({ view: "-2,2,-2,2", size: 400, iterations: 30, tolerance: 0.001, ...fields });
  const cell = measureCell(scene, new Scratch());
  expect([cell.cai, cell.ani].map((value) => +value.toPrecision(4))).toEqual([cai, ani]);
});

test.each([
  [{ finder: "hally" }, /choose newton, halley/],
  [{ finder: "z - 1" }, /never calls f/],
  [{ finder: "z - f'''(z)" }, /may use f, f' and f''/],
  [{ finder: "z - Q(z)" }, /"Q" cannot be used/],
  [{ formula: "f'(z)" }, /no other text has derivatives/],
  [{ finder: "halley", formula: "conj(z)^3 - 1" }, /needs a complex derivative/],
  [{ finder: "newton", scheme: "jungck-sp", b: 0, formula: "z^2 - 1" }, /must not be 0/],
  [{ tolerance: 0 }, /out of range/],
])("%j is refused", (fields, reason) => {
  expect(() => newton(fields)).toThrow(reason);
});

test("without a finder the scheme is ignored, and the note names the flag", async () => {
  const fields = { set: "newton", degree: 3, size: 16 };
  const { values, notes } = await image({ ...fields, scheme: "mann", alpha: 0.5 });
  expect(values).toEqual((await image(fields)).values);
  expect(notes).toEqual([expect.stringMatching(/^--scheme and --alpha have no effect: .*--finder/)]);
  expect(whyIgnored(newton({ finder: "halley", scheme: "mann" }), "alpha", findUse("image"))).toBe(null);
  expect(() => new Sweep(newton({ vary: "scheme=mann,noor" }))).toThrow(/without a finder/);
});

test("a root's multiplier is the step's, and a fixed point that is no root is told apart", () => {
  const multipliers = (fields) => sceneInfo(newton(fields)).fixedPoints.map(({ multiplier }) => multiplier);
  expect(multipliers({ finder: "newton", scheme: "mann" })).toEqual(Array(3).fill([0.4, 0]));
  expect(multipliers({ finder: "z - 2f/f'", formula: "z^2 (z - 1)" })).toEqual([
    [0, 0],
    [-1, 0],
  ]);
  // z = N(z)/1.1 has the solution z³ = 1/1.3.
  const divided = newton({ finder: "newton", scheme: "jungck-sp", b: 1.1, tolerance: 0.01 });
  expect(traceOrbit(planarDynamics(divided), [2, 0], 200).fate.cycle.points[0][0]).toBeCloseTo(
    1.3 ** (-1 / 3),
    9,
  );
  expect(planMeasures(divided).notes[0].text).toMatch(/stop where there is no root/);
});

test("a point that stops well short has its root's colour, and a mapping colours its steps", async () => {
  const fields = { set: "newton", degree: 2, size: 32, samples: 1, view: "0.2,2,-1,1" };
  const slow = { ...fields, finder: "newton", scheme: "mann", alpha: 0.2, tolerance: 0.01 };
  const listBrightest = ({ pixels }) =>
    new Set(
      Array.from({ length: 1024 }, (_, i) => pixels.subarray(4 * i, 4 * i + 3)).map((rgb) =>
        rgb.indexOf(Math.max(...rgb)),
      ),
    );
  expect(listBrightest(await render(slow))).toEqual(listBrightest(await render(fields)));
  const grey = await render({ ...slow, palette: "grey", mapping: "steps", iterations: 255 });
  const { values } = await image({ ...slow, iterations: 255 });
  expect([...values].map((_, i) => grey.pixels[4 * i] + 1)).toEqual([...values]);
});

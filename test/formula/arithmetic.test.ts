import { expect, test } from "vitest";
import { Orbits } from "../../src/dynamics/orbits/orbits.ts";
import { image } from "../../src/index.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { escapeRadius } from "../../src/system/map.ts";
import { SCHEME_NAMES, SCHEMES } from "../../src/system/schemes.ts";
import {
  add,
  escapeTime,
  FUNCTIONS,
  modulus,
  mul,
  pixels,
  pow,
  randomExpression,
  sub,
} from "../reference/complex.ts";
import { between, sceneOf, share } from "../support.ts";

const systemOf = (fields) => planarDynamics(sceneOf(fields));
const VIEW = [-2.1, 2, -1.9, 2.05];
const mix = (x, y, weight, s = 1) => add(mul([(1 - weight) ** s, 0], x), mul([weight ** s, 0], y));

async function agreement(fields, side, timeAt) {
  const { values } = await image({ ...fields, view: VIEW, size: side, iterations: fields.iterations ?? 25 });
  return share(
    pixels(VIEW, side).map((point, i) => values[i] === timeAt(point)),
    Boolean,
  );
}

test.each(Object.keys(FUNCTIONS))("%s is within 10⁻¹³ of JavaScript's", (name) => {
  const stepper = new Stepper(systemOf({ formula: `${name}(z)` }));
  const draw = between(1);
  const errors = Array.from({ length: 500 }, () => {
    const [size, angle] = [10 ** draw(-8, 2.5), draw(0, 7)];
    const z = [size * Math.cos(angle), size * Math.sin(angle)];
    return modulus(sub(stepper.follow(z, 2)[1], FUNCTIONS[name](z))) / modulus(FUNCTIONS[name](z));
  });
  expect(Math.max(...errors)).toBeLessThan(1e-13);
});

test("escape times of random expressions agree with plain arithmetic on 99.5% of pixels", async () => {
  const draw = between(2);
  for (let trial = 0; trial < 48; trial++) {
    const { text, at } = randomExpression(draw, 1 + (trial % 3));
    const [set, c] = [trial % 2 ? "julia" : "mandelbrot", [draw(-1, 1), draw(-1, 1)]];
    const fields = { formula: `${text} + c`, set, c, z0: "c/2", bailout: 30, scheme: "mann", alpha: 0.9 };
    const agreed = await agreement(fields, 24, (point) => {
      const [own, start] = set === "julia" ? [c, point] : [point, mul([0.5, 0], point)];
      return escapeTime((z) => mix(z, add(at(z, own), own), 0.9), start, 30, 25);
    });
    expect(agreed, text).toBeGreaterThanOrEqual(0.995);
  }
});

test("a scheme with convex weights, as it stands in a paper", async () => {
  const [a, b, c] = [
    [0.9, 0.1],
    [0.2, 0],
    [-0.3, 0.2],
  ];
  const steps = "x = (1-beta) z + beta Q(z); (1-alpha)^s Q(z) + alpha^s Q(x)";
  const fields = {
    formula: "a sin(z^n) + b z + c",
    steps,
    let: "s=0.5",
    alpha: 0.6,
    beta: 0.3,
    bailout: 20,
    a,
    b,
    c,
  };
  const Q = (z) => add(add(mul(a, FUNCTIONS.sin(mul(z, z))), mul(b, z)), c);
  const step = (z) => mix(Q(z), Q(mix(z, Q(z), 0.3)), 0.6, 0.5);
  expect(await agreement(fields, 48, (z) => escapeTime(step, z, 20, 25))).toBeGreaterThanOrEqual(0.995);
});

test.each([25, 90])(
  "an orbit that leaves its own radius has escaped, even if it comes back, at %i iterations",
  async (iterations) => {
    const fields = {
      set: "mandelbrot",
      formula: "z^2 + c^t",
      let: "t=1.5",
      bailout: "max(|c|/2, 0.9)",
      iterations,
    };
    const timeAt = (c) =>
      escapeTime((z) => add(mul(z, z), pow(c, [1.5, 0])), [0, 0], Math.max(modulus(c) / 2, 0.9), iterations);
    expect(await agreement(fields, 48, timeAt)).toBe(1);
  },
);

test("the scalar kernel gives the SIMD kernel's numbers for random expressions", () => {
  const draw = between(3);
  for (let trial = 0; trial < 24; trial++) {
    const formula = `${randomExpression(draw, 2).text} + c`;
    const system = systemOf({
      formula,
      set: trial % 2 ? "julia" : "mandelbrot",
      z0: "c",
      bailout: "20 + |c|",
    });
    const [simd, scalar] = [true, false].map((useSimd) => {
      const orbits = new Orbits(system, 12, "distance", useSimd);
      for (const [i, z] of pixels(VIEW, 10).entries()) [orbits.batch.x[i], orbits.batch.y[i]] = z;
      orbits.run(100);
      return ["time", "zx", "zy", "dx"].map((column) => [...orbits.batch[column].subarray(0, 100)]);
    });
    expect(scalar, formula).toEqual(simd);
  }
});

test("the derivatives of random expressions match finite differences", () => {
  const draw = between(4);
  for (let trial = 0; trial < 100; trial++) {
    const { text, at } = randomExpression(draw, 2);
    const stepper = new Stepper(systemOf({ formula: text, c: [0.3, 0.4] }), 2);
    stepper.follow([0.63, 0.27], 1);
    const h = 1e-4;
    const [before, here, after] = [-h, 0, h].map((x) => at([0.63 + x, 0.27], [0.3, 0.4]));
    const slope = mul(sub(after, before), [0.5 / h, 0]);
    const bend = mul(sub(sub(after, here), sub(here, before)), [0.5 / h ** 2, 0]);
    const scale = 1 + modulus(here) + modulus(slope) + modulus(bend);
    expect(modulus(sub(stepper.derivative, slope)) / scale, text).toBeLessThan(1e-5);
    expect(modulus(sub([...stepper.registers.subarray(4, 6)], bend)) / scale, text).toBeLessThan(1e-5);
  }
});

test.each(SCHEME_NAMES)(
  "%s and the polynomial, typed, get the built-in radius, start and distances",
  async (scheme) => {
    const shared = {
      set: "mandelbrot",
      method: "distance",
      alpha: 0.6,
      beta: 0.3,
      gamma: 0.8,
      b: 2,
      size: 24,
      view: VIEW,
    };
    const m = SCHEMES[scheme].jungck ? 0 : 0.25;
    const builtIn = { ...shared, scheme, degree: 3, a: "1+i", m };
    const typed = {
      ...shared,
      formula: `c + z ((1+i) z² + ${m})`,
      steps: SCHEMES[scheme].steps.replaceAll("y", "w "),
    };
    expect(escapeRadius(systemOf(typed))).toBe(escapeRadius(systemOf(builtIn)));
    expect((await image(typed)).values).toEqual((await image(builtIn)).values);
  },
);

test("any other polynomial gets the radius 100, or a larger one where points past that can stay", () => {
  expect(escapeRadius(systemOf({ formula: "z^3 + z^2 + c" }))).toBe(100);
  // 5,000 goes to 0, which is fixed.
  expect(escapeRadius(systemOf({ formula: "z^3 - 5000 z^2" }))).toBeGreaterThan(5000);
  expect(escapeRadius(systemOf({ formula: "(z + 1)^3 - z^3 - 3 z^2 - 3z - 1 + z^2/1000" }))).toBeGreaterThan(
    1000,
  );
});

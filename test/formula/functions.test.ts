import { expect, test } from "vitest";
import { Orbits } from "../../src/dynamics/orbits/orbits.ts";
import { volume } from "../../src/index.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { describeMap } from "../../src/system/map.ts";
import { add, div, escapeTime, FUNCTIONS, modulus, mul, pixels, sub } from "../reference/complex.ts";
import { between, sceneOf, share } from "../support.ts";

const systemOf = (formula, fields = {}) => planarDynamics(sceneOf({ formula, ...fields }));
const evaluate = (formula, z) => new Stepper(systemOf(formula)).follow(z, 2)[1];

const { sin, cos, sinh, cosh, log, sqrt } = FUNCTIONS;
const [ONE, I] = [
  [1, 0],
  [0, 1],
];
const inverse = (z) => div(ONE, z);
const asin = (z) => div(log(add(mul(I, z), sqrt(sub(ONE, mul(z, z))))), I);
const acos = (z) => sub([Math.PI / 2, 0], asin(z));
const atanh = (z) => div(sub(log(add(ONE, z)), log(sub(ONE, z))), [2, 0]);
const atan = (z) => div(atanh(mul(I, z)), I);
const asinh = (z) => log(add(z, sqrt(add(mul(z, z), ONE))));
const acosh = (z) => log(add(z, mul(sqrt(add(z, ONE)), sqrt(sub(z, ONE)))));

/** The textbook definitions, which settle the branches. They lose digits near 0 and far out. */
const DEFINITIONS = {
  cot: (z) => div(cos(z), sin(z)),
  sec: (z) => inverse(cos(z)),
  csc: (z) => inverse(sin(z)),
  coth: (z) => div(cosh(z), sinh(z)),
  sech: (z) => inverse(cosh(z)),
  csch: (z) => inverse(sinh(z)),
  arg: (z) => [log(z)[1], 0],
  log2: (z) => div(log(z), [Math.LN2, 0]),
  log10: (z) => div(log(z), [Math.LN10, 0]),
  asin,
  acos,
  atan,
  asinh,
  acosh,
  atanh,
  acot: (z) => atan(inverse(z)),
  asec: (z) => acos(inverse(z)),
  acsc: (z) => asin(inverse(z)),
  acoth: (z) => atanh(inverse(z)),
  asech: (z) => acosh(inverse(z)),
  acsch: (z) => asinh(inverse(z)),
};

test.each(Object.entries(DEFINITIONS))("%s and two derivatives are its definition's", (name, define) => {
  const stepper = new Stepper(systemOf(`${name}(z)`), 2);
  const draw = between(6);
  const onAxes = [-2.5, -0.4, 0.4, 2.5].flatMap((x) => [
    [x, 0],
    [0, x],
  ]);
  for (const z of onAxes)
    expect(modulus(sub(stepper.follow(z, 2)[1], define(z))), `${z}`).toBeLessThan(1e-13);
  for (let trial = 0; trial < 100; trial++) {
    const z = [0, 1].map(() => draw(0.2, 3) * Math.sign(draw(-1, 1)));
    const h = 1e-4;
    const [before, here, after] = [-h, 0, h].map((x) => define(add(z, [x, 0])));
    stepper.follow(z, 1);
    expect(modulus(sub(stepper.z, here))).toBeLessThan(1e-13);
    expect(modulus(sub(stepper.derivative, mul(sub(after, before), [0.5 / h, 0])))).toBeLessThan(1e-5);
    const bend = mul(sub(sub(after, here), sub(here, before)), [0.5 / h ** 2, 0]);
    expect(modulus(sub([...stepper.registers.subarray(4, 6)], bend))).toBeLessThan(1e-4);
  }
});

test.each([
  ["asin", [1e-200, 1e-9, -0.999999999, 1]],
  ["acos", [1e-9, 0.999999999, -1]],
  ["atan", [1e-100, -1e-9, 1e9, -1e200]],
  ["asinh", [1e-200, -1e-9, -1e9, 1e200]],
  ["acosh", [1.000000001, 1e9, 1e200]],
  ["atanh", [1e-200, -1e-9, 0.999999999]],
])("%s keeps its digits near 0, near its branch points and far out", (name, xs) => {
  for (const x of xs)
    expect(
      modulus(sub(evaluate(`${name}(z)`, [x, 0]), [Math[name](x), 0])) / Math.abs(Math[name](x)),
    ).toBeLessThan(1e-14);
});

test.each([
  ["arg(z)", [0, 0], [0, 0]],
  ["acot(z)", [0, 0], [Math.PI / 2, 0]],
  ["sec(z) + csc(z)", [1, 1e5], [0, 0]],
  ["cot(z)", [1, 1e5], [0, -1]],
])("%s at %j is %j", (formula, z, expected) => {
  expect(modulus(sub(evaluate(formula, z), expected))).toBeLessThan(1e-15);
});

test.each(Object.entries(DEFINITIONS))(
  "%s escapes on SIMD as by its definition, and as in the interpreter",
  (name, define) => {
    const c = [0.31, 0.23];
    const starts = pixels([-2.1, 2, -1.9, 2.05], 12);
    const [simd, scalar] = [true, false].map((useSimd) => {
      const orbits = new Orbits(systemOf(`z ${name}(z) + c`, { c, bailout: 2.5 }), 12, "distance", useSimd);
      for (const [i, z] of starts.entries()) [orbits.batch.x[i], orbits.batch.y[i]] = z;
      orbits.run(starts.length);
      return ["time", "zx", "zy", "dx"].map((column) => [...orbits.batch[column].subarray(0, starts.length)]);
    });
    expect(scalar).toEqual(simd);
    const times = starts.map((start) => escapeTime((z) => add(mul(z, define(z)), c), start, 2.5, 12));
    expect(
      share(
        times.map((time, i) => time === simd[0][i]),
        Boolean,
      ),
    ).toBe(1);
  },
);

test("a solid of a square that goes through sin and asin is the product of two discs", async () => {
  const fields = { formula: "sin(asin(z))^2", resolution: 100, iterations: 20 };
  expect(await volume(fields)).toBeCloseTo(8 / 3, 1);
});

test("sqr and pow are polynomials, and arg has no complex derivative", () => {
  expect(["sqr(z) + c", "pow(z, 3) + c"].map((text) => describeMap(systemOf(text)).trinomial.degree)).toEqual(
    [2, 3],
  );
  expect(describeMap(systemOf("arg(z)")).isHolomorphic).toBe(false);
});

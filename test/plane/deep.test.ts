import fc from "fast-check";
import { expect, test } from "vitest";
import { Perturbation } from "../../src/dynamics/deep/perturbation.ts";
import { Orbits } from "../../src/dynamics/orbits/orbits.ts";
import { sceneFromText } from "../../src/formats/scene-file.ts";
import { image, parseScene } from "../../src/index.ts";
import { exactProduct, exactSum, toReal } from "../../src/math/decimal.ts";
import { placePicture } from "../../src/plan/place-picture.ts";
import { toSystems } from "../../src/plan/specs.ts";
import { findSmallCopy } from "../../src/plane/forward/small-copy.ts";
import { gridOfView, scanRows } from "../../src/plane/geometry/grid.ts";
import { sceneHash } from "../../src/scene/links/url.ts";
import { sceneJson } from "../../src/scene/schema/scene.ts";
import { Decimals, exactTimeAt, pixelOffsets } from "../reference/exact-orbits.ts";
import { pictureNotes, sceneOf, share } from "../support.ts";

/** The nucleus of a copy of period 100 and size 1.27e-45. */
const COPY = ["-1.85119999999999999999997822947158681195261515266452851", 0];
const SIDE = 8;

const fieldsOf = (view) => ({ set: view.c ? "julia" : "mandelbrot", size: SIDE, ...view });

test.each([
  ["the Misiurewicz point i", { centre: [0, 1], radius: 1e-300, iterations: 900 }],
  ["the tip −2, on the escape radius", { centre: [-2, 0], radius: 3e-100, iterations: 300 }],
  ["a small copy", { centre: COPY, radius: 2e-45, iterations: 3000 }],
  [
    "just past the change to perturbation",
    { centre: [-0.7436438870372, 0.1318259042053], radius: 9e-10, iterations: 2500 },
  ],
  ["the dendrite", { c: [0, 1], centre: [0, 1], radius: 1e-100, iterations: 400 }],
  [
    "its critical point, where doubles end early",
    { c: [0, 1], centre: [0, 0], radius: 1e-8, iterations: 100 },
  ],
  [
    "its critical point, where δ² underflows",
    { c: [0, 1], centre: [0, 0], radius: 1e-170, iterations: 1000 },
  ],
  ["the Julia set of a small copy", { c: COPY, centre: [0, 0], radius: 1e-22, iterations: 1500 }],
  ["a circle of degree 5", { c: [0, 0], centre: [0.6, 0.8], degree: 5, radius: 1e-40, iterations: 100 }],
])("escape times equal those of exact orbits at %s", async (_, view) => {
  const { values } = await image(fieldsOf(view));
  expect(new Set(values).size).toBeGreaterThan(2);
  expect([...values]).toEqual(Array.from(values, (_, i) => exactTimeAt(view, pixelOffsets(i, SIDE))));
});

test.each([
  [
    "spirals, with no skips",
    { centre: [-0.7436438870372, 0.1318259042053], radius: 9e-11, iterations: 1500 },
  ],
  ["a small copy, with skips and cycles", { centre: COPY, radius: 2e-45, iterations: 20_000 }],
  ["the tip, on the escape radius", { centre: [-2, 0], radius: 3e-12, iterations: 300 }],
  ["a Julia set's interior", { c: [-0.56, 0], centre: [1.4, 0], radius: 1e-10, iterations: 3000 }],
  ["a Julia set whose δ underflows", { c: [0, 1], centre: [0, 0], radius: 1e-170, iterations: 1000 }],
  ["a small Julia set", { c: COPY, centre: [0, 0], radius: 1e-22, iterations: 5000 }],
])("samples in SIMD lanes end exactly as they do one by one: %s", (_, fields) => {
  const { dynamics, view } = placePicture(sceneOf(fieldsOf(fields)));
  for (const detail of ["time", "distance"]) {
    const [inLanes, alone] = [true, false].map((simd) => {
      const orbits = new Orbits(dynamics, fields.iterations, detail, simd);
      scanRows(orbits, gridOfView(view, 15, 15), [0, 15], () => {});
      // Adding 0 makes the two zeros one.
      return ["time", "steps", "zx", "zy", "dx", "dy"].map((name) =>
        Array.from(orbits.batch[name].subarray(0, 225), (value) => value + 0),
      );
    });
    expect(new Set(alone[2]).size).toBeGreaterThan(20);
    expect(inLanes).toEqual(alone);
  }
});

test("past doubles, a constant is the decimal as written", async () => {
  // −0.56 = 1.4 − 1.4², so 1.4 is a fixed point. The double nearest to −0.56 moves it by 10⁻¹⁷.
  const view = { c: [-0.56, 0], centre: [1.4, 0], radius: 1e-60, iterations: 200 };
  const { values } = await image(fieldsOf(view));
  expect(Math.min(...values.filter((time) => time > 0))).toBeGreaterThan(120);
  expect([...values]).toEqual(Array.from(values, (_, i) => exactTimeAt(view, pixelOffsets(i, SIDE))));
});

test.each(["escape", "distance", "boundary"])(
  "by %s, the change to perturbation cannot be seen",
  async (method) => {
    const draw = async (radius) => (await image({ c: -0.56, centre: 1.4, radius, method, size: 32 })).values;
    const [plain, perturbed] = [await draw(1.40000001e-9), await draw(1.39999999e-9)];
    expect(placePicture(sceneOf({ centre: 1.4, radius: 1.39999999e-9 })).dynamics).toHaveProperty("frame");
    expect(placePicture(sceneOf({ centre: 1.4, radius: 1.40000001e-9 })).dynamics).not.toHaveProperty(
      "frame",
    );
    expect(new Set(plain).size).toBeGreaterThan(1);
    expect(share([...plain.keys()], (i) => plain[i] === perturbed[i])).toBeGreaterThan(0.99);
  },
);

test("a small copy looks like the whole set, with an automatic cap", async () => {
  const inside = async (fields) =>
    (await image({ set: "mandelbrot", size: 32, iterations: null, ...fields })).values.map(
      (time) => +(time < 0),
    );
  const [whole, small] = [
    await inside({ centre: 0, radius: 2 }),
    await inside({ centre: COPY, radius: 2 * 1.27155e-45 }),
  ];
  expect(whole.filter(Boolean).length).toBeGreaterThan(80);
  expect(share([...whole.keys()], (i) => whole[i] === small[i])).toBeGreaterThan(0.99);
});

test.each([
  ["the dendrite", { c: "i", centre: "i", radius: 1e-300 }],
  ["its critical point", { c: "i", centre: 0, radius: 1e-200 }],
  ["a circle of degree 3", { c: 0, degree: 3, centre: [0.6, 0.8], radius: 1e-50 }],
  ["the end of a segment", { c: -2, centre: 2, radius: 1e-50 }],
])("MIIM covers %s, and nothing else", async (_, fields) => {
  const draw = async (method) => (await image({ ...fields, method, size: 63, iterations: 3000 })).values;
  const [plotted, estimated] = [await draw("miim"), await draw("distance")];
  const shareNear = (these, those) =>
    share(
      [...these.keys()].filter((i) => these[i]),
      (i) => [-63, 0, 63].some((row) => [-1, 0, 1].some((column) => those[i + row + column])),
    );
  expect(estimated.filter(Boolean).length).toBeGreaterThan(25);
  expect(shareNear(estimated, plotted)).toBeGreaterThan(0.97);
  expect(shareNear(plotted, estimated)).toBeGreaterThan(0.99);
});

test("other maps say where doubles end", () => {
  const notes = (fields) =>
    pictureNotes(sceneOf({ centre: "i", radius: 1e-20, iterations: null, ...fields }));
  expect(notes({ scheme: "mann", alpha: 0.5 })[0].text).toMatch(/doubles have run out/);
  expect(notes({})).toEqual([]);
});

test("the nearest small copy is found, and again from within it", () => {
  const [system] = toSystems(sceneOf({ set: "mandelbrot" }));
  expect(findSmallCopy(system, [-0.5, 0], 1.5)).toEqual({
    centre: [-1.7548776662, 0],
    period: 3,
    size: 0.01904,
  });
  const { centre, period, size } = findSmallCopy(system, [0, 1], 1e-50);
  const numbers = new Decimals(150);
  const [cx, cy] = numbers.beside(centre, 0, [0, 0]);
  let [x, y] = [0n, 0n];
  for (let k = 0; k < period; k++)
    [x, y] = [(x * x - y * y) / numbers.one + cx, (2n * x * y) / numbers.one + cy];
  // Its small Julia set is about √size across, and 0 comes back to the middle of that.
  expect(Math.hypot(Number(x), Number(y)) / 1e150).toBeLessThan(1e-6 * Math.sqrt(size));
  expect(size).toBeLessThan(1e-99);
  expect(findSmallCopy(system, centre, 2.2 * size).period).toBe(3 * period);
  expect(() => findSmallCopy(system, [0, 1], 1e-200)).toThrow(/past the limit/);
  expect(() => findSmallCopy(system, [0, 0], 0.01)).toThrow(/no small copy/);
});

const longNumber = fc
  .tuple(fc.constantFrom("", "-"), fc.bigInt(0n, 10n ** 320n), fc.integer({ min: -30, max: 3 }))
  .map(([sign, digits, exponent]) => `${sign}0.${digits}e${exponent}`);

test("sums and products of decimals are exact", () => {
  const numbers = new Decimals(800);
  const check = (a, b) => {
    expect(numbers.read(exactSum(a, b))).toBe(numbers.read(a) + numbers.read(b));
    expect(numbers.read(exactProduct(a, b)) * numbers.one).toBe(numbers.read(a) * numbers.read(b));
  };
  fc.assert(fc.property(longNumber, longNumber, check), { seed: 1 });
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => toReal(String(x)) === x),
    { seed: 1 },
  );
});

test("no digit is lost in fields, links or JSON", () => {
  const numbers = new Decimals(400);
  const check = (a, b) => {
    const scene = sceneOf({ c: [a, b, b, a], centre: [a, b], probe: [b, a], region: [a, b, a, 1e-300] });
    for (const saved of [sceneHash(scene), sceneJson(scene)]) expect(sceneFromText(saved)).toEqual(scene);
    for (const name of ["c", "centre", "region"]) expect(numbers.read(scene[name][1])).toBe(numbers.read(b));
  };
  fc.assert(fc.property(longNumber, longNumber, check), { seed: 1, numRuns: 30 });
  expect(parseScene(`{"centre": [${COPY[0]}, 0.5]}`).centre).toEqual([COPY[0], 0.5]);
  expect(() => sceneOf({ centre: `0.${"1".repeat(5001)}` })).toThrow(/5000 decimal places/);
  expect(() => sceneOf({ radius: "1e-400" })).toThrow(/1e-400 is out of range/);
});

test("an orbit that falls into a superattracting cycle ends at once, and not at the cap", () => {
  const origin = ["1.618033988749894848204586834365638117720309", 0];
  const sample = new Perturbation({ origin, depth: 30, degree: 2, c: [-1, 0], bailout: null }, false);
  // The real axis is in the set up to its tip, the golden ratio.
  sample.startAt(-0.7, 0);
  expect([sample.advance(100_000), sample.steps < 300]).toEqual(["cycle", true]);
  sample.startAt(0.7, 0);
  expect(sample.advance(100_000)).toBe("escaped");
});

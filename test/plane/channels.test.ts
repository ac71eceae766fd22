// The channels of 2D colourings, against plain arithmetic and exact values.

import { expect, test } from "vitest";
import { FRESH } from "../../src/base/scratch.ts";
import { Orbits } from "../../src/dynamics/orbits/orbits.ts";
import { computeChannels } from "../../src/plane/picture/channels.ts";
import { escapeChannels } from "../../src/plane/picture/escape-channels.ts";
import { add, div, FUNCTIONS, modulus, mul, pixels, sub } from "../reference/complex.ts";
import { Decimals, pixelOffsets } from "../reference/exact-orbits.ts";
import { plainRadius, plainStep } from "../reference/schemes.ts";
import { pictureOf, sceneOf, share } from "../support.ts";

const SIDE = 16;
const VIEW = [-1.9, 1.3, -1.5, 1.7];
const POINTS = pixels(VIEW, SIDE);

function channelsOf(fields, ...extras) {
  const picture = pictureOf({ size: SIDE, ...(!fields.radius && { view: VIEW }), ...fields });
  return computeChannels(picture, [0, picture.height], extras);
}

const at = (centre, fields, ...extras) =>
  channelsOf({ size: 1, centre, radius: 0.001, ...fields }, ...extras);
const stripe = ([x, y]) => 0.5 + 0.5 * Math.sin(5 * Math.atan2(y, x));
const mean = (list) => list.reduce((a, b) => a + b) / list.length;

/** The points after the start, up to the first that is past a radius. */
function follow(step, start, radius) {
  const orbit = [step(start)];
  while (modulus(orbit.at(-1)) <= radius) orbit.push(step(orbit.at(-1)));
  return orbit;
}

const isBetween = (value, a, b) => value > Math.min(a, b) - 1e-5 && value < Math.max(a, b) + 1e-5;

const MANN = { c: "-0.4+0.6i", scheme: "mann", alpha: 0.8 };
test.each([
  ["z² + c", { c: "-0.4+0.6i" }, () => (z) => add(mul(z, z), [-0.4, 0.6]), 2, true],
  ["a Mandelbrot set", { set: "mandelbrot", bailout: "4" }, (c) => (z) => add(mul(z, z), c), 4, true],
  [
    "a scheme",
    MANN,
    () => (z) => plainStep(sceneOf(MANN), [-0.4, 0.6, 0, 0])([...z, 0, 0]).slice(0, 2),
    plainRadius(sceneOf(MANN)),
    true,
  ],
  [
    "a typed formula",
    { formula: "sin(z) + z^2 + c", c: "0.1+0.1i", bailout: "10" },
    () => (z) => add(add(FUNCTIONS.sin(z), mul(z, z)), [0.1, 0.1]),
    10,
    false,
  ],
])("stripes, traps and biomorphs of %s are those of plain orbits", (_, fields, stepAt, radius, goesFar) => {
  const { values, stripes, trap, biomorph } = channelsOf(
    { iterations: 40, ...fields },
    "stripes",
    "trap",
    "biomorph",
  );
  expect(share([...values], (time) => time > 0)).toBeGreaterThan(0.3);
  POINTS.forEach((point, i) => {
    expect([stripes[i], trap[i], biomorph[i]].map(Number.isNaN)).toEqual(Array(3).fill(values[i] < 0));
    if (values[i] < 0) return;
    const start = fields.set ? [0, 0] : point;
    const near = follow(stepAt(point), start, radius);
    const far = goesFar ? follow(stepAt(point), start, radius * Math.sqrt(1e5)) : near;
    expect(trap[i]).toBeCloseTo(Math.min(...[...(fields.set ? [] : [start]), ...far].map(modulus)), 5);
    expect(biomorph[i]).toBe(+near.at(-1).some((part) => Math.abs(part) < radius));
    const before = far.length > 1 ? mean(far.slice(0, -1).map(stripe)) : 0.5;
    expect(isBetween(stripes[i], mean(far.map(stripe)), before)).toBe(true);
  });
});

test("stripes do not jump where the count does", () => {
  const [coarse, fine] = ["500x1", "5000x1"].map((size) => {
    const { values, stripes } = channelsOf(
      { set: "mandelbrot", size, view: [0.45, 1, 0.1, 0.1001] },
      "stripes",
    );
    expect(new Set(values).size).toBeGreaterThan(3);
    return Math.max(...stripes.slice(1).map((value, i) => Math.abs(value - stripes[i])));
  });
  expect(fine).toBeLessThan(coarse / 7);
});

test.each(["stripes", "trap"])("the interpreter tallies %s as the SIMD kernel does", (tally) => {
  const [simd, scalar] = [true, false].map((usesSimd) => {
    const orbits = new Orbits(pictureOf(MANN).dynamics, 100, tally, usesSimd);
    orbits.batch.x.set(POINTS.map(([x]) => x));
    orbits.batch.y.set(POINTS.map(([, y]) => y));
    orbits.run(POINTS.length);
    return POINTS.map((_, i) => orbits.batch.time[i] > 0 && orbits[tally](i));
  });
  expect(scalar).toEqual(simd);
});

test.each([["z^2 + c"], ["conj(z)^2 + c"]])(
  "round the unit disc of %s, downhill is outward in a turned, flipped grid",
  (formula) => {
    const { dynamics: system } = pictureOf({ c: 0, formula });
    const [across, down] = [
      [0.12, 0.16],
      [-0.16, 0.12],
    ];
    const corner = mul(add(across, down), [-SIDE / 2, 0]);
    const grid = { corner, across, down, width: SIDE, height: SIDE };
    const { values, distances, downhill } = escapeChannels(
      { system, iterations: 50, grid, rows: [0, SIDE], scratch: FRESH },
      ["downhill"],
    );
    values.forEach((time, i) => {
      const [right, up] = pixelOffsets(i, SIDE);
      const r = 1.6 * Math.hypot(right, up);
      expect(time > 0).toBe(r > 1);
      if (time < 0) return;
      expect(distances[i]).toBeCloseTo((r * Math.log(r)) / 0.2, 3);
      expect(
        modulus(sub([downhill[2 * i], downhill[2 * i + 1]], [(1.6 * right) / r, (1.6 * up) / r])),
      ).toBeLessThan(0.06);
    });
  },
);

test("the cardioid and the disc have periods 1 and 2, with multipliers 1 − √(1 − 4c) and 4(c + 1)", () => {
  const { period, multiplier } = channelsOf({ set: "mandelbrot" }, "period", "multiplier");
  let checked = 0;
  POINTS.forEach((c, i) => {
    const exact = [
      modulus(sub([1, 0], FUNCTIONS.sqrt(sub([1, 0], mul([4, 0], c))))),
      4 * modulus(add(c, [1, 0])),
    ];
    const k = exact.findIndex((size) => size < 0.99);
    if (k < 0) return;
    expect([period[i], multiplier[i]]).toEqual([k + 1, expect.closeTo(exact[k], 4)]);
    checked++;
  });
  expect(checked).toBeGreaterThan(25);
});

test.each([
  ["-0.1225611668766536+0.7448617666197442i", { set: "mandelbrot" }, 3],
  ["-1.7548776662466927", { set: "mandelbrot", formula: "conj(z)^2 + c" }, 3],
  ["-1.985424253054205", { set: "mandelbrot" }, 5],
  ["0.1", { c: "-0.1225611668766536+0.7448617666197442i" }, 3],
])("the centre at %s of %j has period %i, and multiplier 0", (centre, fields, expected) => {
  const { period, multiplier } = at(centre, fields, "period", "multiplier");
  expect([period[0], multiplier[0]]).toEqual([expected, expect.closeTo(0, 6)]);
});

test("under Mann's scheme the multiplier is 1 − α + α·2z, and speed counts the steps to the fixed point", () => {
  const fields = { c: -0.3, scheme: "mann", alpha: 0.4 };
  const fixed = (1 - Math.sqrt(2.2)) / 2;
  const [near, far] = [0.001, 0.004].map((gap) => at(fixed + gap, fields, "multiplier", "speed"));
  const exact = 0.6 + 0.8 * fixed;
  expect(near.multiplier[0]).toBeCloseTo(exact, 6);
  expect(far.speed[0] - near.speed[0]).toBeCloseTo(Math.log(1 / 4) / Math.log(exact), 1);
});

/** The nucleus of a copy of period 100 and size 1.27e-45. */
const COPY = {
  set: "mandelbrot",
  centre: ["-1.85119999999999999999997822947158681195261515266452851", 0],
  radius: 2e-45,
  iterations: 3000,
};

function exactOrbit(i, steps) {
  const numbers = new Decimals(90);
  const [cx, cy] = numbers.beside(COPY.centre, COPY.radius, pixelOffsets(i, SIDE));
  let [x, y] = [0n, 0n];
  const orbit = [];
  while (orbit.length < steps && !(modulus(orbit.at(-1) ?? [0, 0]) > 2 * Math.sqrt(1e5))) {
    [x, y] = [(x * x - y * y) / numbers.one + cx, (2n * x * y) / numbers.one + cy];
    orbit.push([Number(x) / 1e90, Number(y) / 1e90]);
  }
  return orbit;
}

test("past doubles, tallies and cycles are those of exact orbits", () => {
  const found = channelsOf(COPY, "stripes", "trap", "biomorph", "period", "multiplier", "speed");
  expect(new Set(found.period)).toContain(100);
  expect(new Set(found.period)).toContain(200);
  found.values.forEach((time, i) => {
    if (time > 0 && i % 7 === 0) {
      const orbit = exactOrbit(i, 4000);
      expect(found.trap[i] / Math.fround(Math.min(...orbit.map(modulus)))).toBeCloseTo(1, 4);
      expect(found.biomorph[i]).toBe(+orbit[time - 1].some((part) => Math.abs(part) < 2));
      const means = [orbit.slice(-64), orbit.slice(-65, -1)].map((last) => mean(last.map(stripe)));
      expect(isBetween(found.stripes[i], ...means)).toBe(true);
    }
    if (found.period[i] !== 100 || found.multiplier[i] > 0.7) return;
    const orbit = exactOrbit(i, 5000);
    expect(found.multiplier[i]).toBeCloseTo(
      orbit.slice(-100).reduce((product, z) => product * 2 * modulus(z), 1),
      3,
    );
    const settled = 1 + orbit.findIndex((z) => modulus(sub(div(z, orbit.at(-1)), [1, 0])) < 1e-3);
    expect(Math.abs(found.speed[i] - settled + 50)).toBeLessThan(150);
  });
});

test("a radius in terms of c leaves the inside of a Mandelbrot set off its edge", () => {
  const fields = { set: "mandelbrot", method: "distance", bailout: "abs(c) + 2" };
  expect([...at(-0.1, fields).values, ...at(-2, fields).values]).toEqual([0, 1]);
});

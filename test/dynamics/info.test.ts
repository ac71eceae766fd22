import { expect, test } from "vitest";
import { createPreimageSolver } from "../../src/dynamics/preimages/preimages.ts";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { lift, mul } from "../reference/bicomplex.ts";
import { plainStep } from "../reference/schemes.ts";
import { between, sceneOf } from "../support.ts";

const info = (fields) => sceneInfo(sceneOf(fields));
const gap = (a, b) => Math.hypot(...a.map((part, k) => part - (b[k] ?? 0)));

test("c = 1/4 has one indifferent fixed point, and the 2-cycle −1/2 ± i with multiplier 5", () => {
  const { fixedPoints, cycles, attractingPeriod, connectivity } = info({ c: "1/4" });
  expect(fixedPoints).toEqual([{ point: [0.5, 0], multiplier: [1, 0], kind: "indifferent" }]);
  expect(cycles).toHaveLength(1);
  expect(gap(cycles[0].multiplier, [5, 0])).toBeLessThan(1e-12);
  for (const im of [1, -1])
    expect(Math.min(...cycles[0].points.map((z) => gap(z, [-0.5, im])))).toBeLessThan(1e-12);
  expect([attractingPeriod, connectivity]).toEqual([null, "connected"]);
});

test.each([
  ["0", 1],
  ["-1", 2],
  ["-0.123+0.745i", 3],
  ["-0.5+0.55i", 5],
  ["-0.749", 1],
  ["-0.751", 2],
  ["-1.7548776662466927", 3],
  ["-0.75", null],
  ["i", null],
  ["-2", null],
  ["0.4+0.3i", null],
])("the attracting period of c = %s is %s", (c, period) => {
  expect(info({ c }).attractingPeriod).toBe(period);
});

test("a dust says when its critical orbit escapes, however slowly", () => {
  expect(info({ c: "0.4+0.3i" })).toMatchObject({
    connectivity: "cantor",
    reason: "the critical orbit escapes at step 15",
  });
  expect(info({ c: "0.2501" }).connectivity).toBe("cantor");
});

test("z³ has three 2-cycles among the eighth roots of unity, each with multiplier 9", () => {
  const { cycles } = info({ c: 0, degree: 3 });
  expect(cycles).toHaveLength(3);
  for (const { points, multiplier } of cycles) {
    expect(gap(multiplier, [9, 0])).toBeLessThan(1e-10);
    for (const z of points)
      expect(
        gap(
          [z, z, z].reduce((w) => mul(w, w), lift(z)),
          [1],
        ),
      ).toBeLessThan(1e-10);
  }
});

test("the Symmetry paper's cubic has its attracting fixed point", () => {
  const [first] = info({ degree: 3, m: "-0.275+0.5i", c: "-0.559+0.35i" }).fixedPoints;
  expect(gap(first.point, [-0.6434, 0.2687])).toBeLessThan(1e-4);
  expect(Math.hypot(...first.multiplier)).toBeCloseTo(0.923, 3);
});

test.each([
  [3, 2],
  [4, 3],
  [5, 6],
  [6, 9],
  [8, 30],
  [10, 99],
])("z² + c has its cycles of period %i: %i", (period, count) => {
  for (const c of ["i", "-0.123+0.745i", "0.4+0.3i"]) expect(info({ c, period }).cycles).toHaveLength(count);
});

test("at c = −3/4 the 2-cycle has merged with a fixed point", () => {
  expect(info({ c: "-0.75" }).cycles).toEqual([]);
});

test.each(SCHEME_NAMES)("fixed points and cycles of %s are those of its own step", (scheme) => {
  const fields = { scheme, m: "0.1", b: "2", c: "-0.3+0.2i", alpha: 0.6, beta: 0.4, gamma: 0.7 };
  const step = plainStep(sceneOf(fields), [-0.3, 0.2, 0, 0]);
  const { fixedPoints, cycles, complete } = info(fields);
  const degree = { picard: 2, mann: 2, ishikawa: 4, s: 4, "picard-ishikawa": 16, kalsoom: 16 }[scheme] ?? 8;
  expect(complete).toEqual({ fixedPoints: true, cycles: true });
  expect(fixedPoints).toHaveLength(degree);
  expect(cycles).toHaveLength((degree * degree - degree) / 2);
  for (const { point } of fixedPoints) expect(gap(step(lift(point)), point)).toBeLessThan(1e-8);
  for (const { points } of cycles) expect(gap(step(lift(points[0])), points[1])).toBeLessThan(1e-8);
});

test("connectivity follows every critical orbit, or is not claimed", () => {
  // z³ − 3z + 3 fixes its principal critical point 1, and sends −1 away.
  expect(info({ degree: 3, m: -3, c: 3 }).connectivity).toBe("mixed");
  const huge = info({ scheme: "kalsoom", degree: 15, c: "0.1", alpha: 0.5 });
  expect([huge.connectivity, huge.complete.fixedPoints]).toEqual([null, false]);
  expect(huge.fixedPoints[0].kind).toBe("attracting");
});

test("a bicomplex c has four fixed points, two of them saddles", () => {
  const c = [0.05, 0.1, -0.05, 0.1];
  const { fixedPoints, cycles, connectivity } = info({ c });
  expect(fixedPoints.map(({ kind }) => kind).sort()).toEqual(["attracting", "repelling", "saddle", "saddle"]);
  const step = plainStep(sceneOf(), c);
  for (const { point, multiplier } of fixedPoints) {
    expect(gap(step(point), point)).toBeLessThan(1e-12);
    expect(gap(multiplier, mul([2, 0, 0, 0], point))).toBeLessThan(1e-12);
  }
  expect(cycles).toHaveLength(6);
  expect(connectivity).toBe("connected");
  expect(info({ c: { c1: "-1", c2: "-0.123+0.745i" } }).attractingPeriod).toBe(6);
  expect(info({ c: { c1: "-1", c2: "1" } }).connectivity).toBe("mixed");
  expect(info({ c: { c1: "2", c2: "1" } }).connectivity).toBe("cantor");
});

test.each([2, 3, 7, 64])("degree %i has that many distinct preimages", (degree) => {
  const draw = between(degree);
  for (let trial = 0; trial < 40; trial++) {
    const complex = () => [draw(-1, 1), trial % 4 === 1 ? 0 : draw(-1, 1)];
    const scene = sceneOf({ degree, a: complex(), m: trial % 4 ? complex() : 0, c: complex() });
    const target = complex();
    const roots = new Float64Array(2 * degree);
    createPreimageSolver(planarDynamics(scene)).all(Float64Array.from(target), 0, roots);
    const points = Array.from({ length: degree }, (_, k) => [roots[2 * k], roots[2 * k + 1], 0, 0]);
    for (const z of points) expect(gap(plainStep(scene, lift(scene.c))(z), target)).toBeLessThan(1e-10);
    expect(new Set(points.map((z) => z.map((part) => part.toFixed(6)).join())).size).toBe(degree);
  }
});

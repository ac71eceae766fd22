import { expect, test } from "vitest";
import { Newton } from "../../src/dynamics/analysis/newton.ts";
import { createRootIndex } from "../../src/dynamics/analysis/newton-roots.ts";
import { image } from "../../src/index.ts";
import { measureScene } from "../../src/jobs/products/measure.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { between, listening, sceneOf } from "../support.ts";

const measure = (fields) => measureScene(listening(), sceneOf(fields));
const ruelle = (size) => 1 + size ** 2 / (4 * Math.LN2);

test.each([
  ["0", 1],
  ["-2", 1],
  ["0.1", ruelle(0.1)],
  ["0.2i", ruelle(0.2)],
  ["-0.3", ruelle(0.3)],
])("the box dimension for c = %s is within 0.03 of %f, and within its error", async (c, dimension) => {
  for (const method of ["escape", "miim"]) {
    for (const view of ["auto", "-2.2,2.2,-2.2,2.2"]) {
      const { boxes } = await measure({ c, method, view });
      expect(Math.abs(boxes.dimension - dimension)).toBeLessThan(Math.min(0.03, boxes.error));
    }
  }
});

test("area, NAI and AET follow their definitions", async () => {
  const fields = { c: 0, view: [-2, 2, -2, 2], size: "500x400" };
  const { area, nai, aet } = await measure(fields);
  const escaped = (await image(fields)).values.filter((time) => time > 0);
  expect(area).toBeCloseTo(Math.PI, 2);
  expect(nai).toBeCloseTo(1 - escaped.length / 200_000, 14);
  expect(aet).toBe(escaped.reduce((a, b) => a + b) / escaped.length);
});

test("J = −J, and for real c it is symmetric about both axes", async () => {
  const draw = async (c) => [...(await image({ c, view: [-2, 2, -2, 2], size: "64x64" })).values];
  const [rabbit, basilica] = [await draw("-0.123+0.745i"), await draw("-1")];
  expect(rabbit.toReversed()).toEqual(rabbit);
  expect(basilica.map((_, i) => basilica[i ^ 63])).toEqual(basilica);
  expect(rabbit.map((_, i) => rabbit[i ^ 63])).not.toEqual(rabbit);
});

test.each([3, 4, 7])("Newton's basins for degree %i are congruent under rotation", (degree) => {
  const draw = between(degree);
  const method = planarDynamics(sceneOf({ set: "newton", degree }));
  const indexRoot = createRootIndex(method);
  for (let trial = 0; trial < 200; trial++) {
    const [radius, angle] = [draw(0.7, 2), draw(0, 7)];
    const starts = [angle, angle + (2 * Math.PI) / degree].map((at) => [
      radius * Math.cos(at),
      radius * Math.sin(at),
    ]);
    const results = new Newton(method, 2000).follow(starts);
    for (const { time } of results) expect(time).toBeGreaterThan(0);
    const [first, [x, y]] = results.map(({ end }) => end);
    expect(indexRoot(x, y)).toBe((indexRoot(...first) + 1) % degree);
    expect(Math.cos(degree * Math.atan2(y, x)) * Math.hypot(x, y)).toBeCloseTo(1, 9);
  }
});

test.each([
  { set: "mandelbrot" },
  { c: "i" },
  { c: "5" },
  { scheme: "mann", alpha: 0.1, c: "-3" },
  { a: "1e-4", c: "-10000" },
  { a: "1000", set: "mandelbrot" },
])("the fitted view frames %j", async (fields) => {
  const { values } = await image({ ...fields, method: "distance", size: "100x100" });
  const drawn = [...values.keys()].filter((i) => values[i] > 0);
  const spans = [drawn.map((i) => i % 100), drawn.map((i) => Math.floor(i / 100))].map((at) => [
    Math.min(...at),
    Math.max(...at),
  ]);
  expect(spans.every(([first, last]) => first > 0 && last < 99)).toBe(true);
  expect(Math.max(...spans.map(([first, last]) => last - first))).toBeGreaterThan(75);
});

test("the fitted view stays by the set when the escape radius is 2·10¹⁰", async () => {
  const { view } = await image({
    scheme: "picard-ishikawa",
    alpha: 1e-10,
    beta: 1e-10,
    c: "-0.1",
    size: "8x8",
  });
  expect(view.every((end) => Math.abs(end) > 1 && Math.abs(end) < 2.5)).toBe(true);
});

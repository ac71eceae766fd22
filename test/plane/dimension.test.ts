import { expect, test } from "vitest";
import { countBoxes } from "../../src/plane/measure/box-counting.ts";
import { bowenDimension } from "../reference/bowen.ts";
import { between, pictureOf } from "../support.ts";

const count = (fields) => countBoxes(pictureOf(fields));

test.each([
  [-5, 0.485],
  [-8, 0.409],
])("the dust c = %i has dimension %f", (c, exact) => {
  expect(bowenDimension([c, 0], 2, 8)).toBeCloseTo(exact, 3);
  const { dimension, error } = count({ c });
  expect(Math.abs(dimension - exact)).toBeLessThan(Math.min(0.015, error));
  expect(error).toBeLessThan(0.06);
});

test("the error holds against Bowen's formula for random dusts", () => {
  const draw = between(21);
  for (let trial = 0; trial < 12; trial++) {
    const [radius, angle, degree] = [10 ** draw(0.5, trial < 9 ? 1.5 : 5), draw(0, 7), 2 + (trial % 3)];
    const c = [radius * Math.cos(angle), radius * Math.sin(angle)];
    const { dimension, error } = count({ c, degree, size: "512" });
    expect(Math.abs(dimension - bowenDimension(c, degree, 9 - degree)), `${c}`).toBeLessThan(error);
    expect(error).toBeLessThan(0.2);
  }
});

test("a set has the same dimension wherever it lies, and however small in the view", () => {
  for (const fields of [
    { m: 1000, c: 249500 },
    { c: 0, view: "-1000,1000,-1000,1000" },
  ]) {
    const { dimension, error } = count({ ...fields, size: "512" });
    expect(Math.abs(dimension - 1)).toBeLessThan(Math.min(0.03, error));
  }
});

test("the error reaches the Mandelbrot set's dimension of 2, which no count shows", () => {
  const { dimension, error } = count({ set: "mandelbrot", size: "64" });
  expect(dimension).toBeGreaterThan(1.5);
  expect(dimension + error).toBeCloseTo(2, 12);
});

test("a view without the edge has no dimension", () => {
  for (const view of ["-0.1,0.1,-0.1,0.1", "5,6,5,6"])
    expect(count({ c: 0, view })).toMatchObject({ dimension: null, error: null });
});

test.each([
  [0, 1],
  [-2, 1],
  [-5, 0.485],
  [-8, 0.409],
])("the error holds for the few boxes of a tiny picture of c = %i", (c, exact) => {
  const { dimension, error } = count({ c, size: "8" });
  expect(Math.abs(dimension - exact)).toBeLessThan(Math.min(0.1, error));
});

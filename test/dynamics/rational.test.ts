import { expect, test } from "vitest";
import { checkSystem } from "../../src/dynamics/analysis/check-system.ts";
import { newtonInfo, planarInfo } from "../../src/dynamics/analysis/info.ts";
import { Newton } from "../../src/dynamics/analysis/newton.ts";
import { createRootIndex } from "../../src/dynamics/analysis/newton-roots.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { pixels } from "../reference/complex.ts";
import { sceneOf } from "../support.ts";

const systemOf = (fields) => planarDynamics(sceneOf(fields));

function listBasins(formula) {
  const method = systemOf({ set: "newton", formula });
  const [{ fixedPoints }, indexRoot] = [newtonInfo(method), createRootIndex(method)];
  return new Newton(method, 1000)
    .follow(pixels([-2, 2, -2, 2.01], 20))
    .map(({ time, end }) => time > 0 && fixedPoints[indexRoot(...end)].point.map((x) => x.toFixed(9)).join());
}

test.each([
  ["z^4+4z^3+6z^2+4z+1", "(z+1)^4", [[-1, 0, 4]]],
  [
    "z^5-3z^4+2z^3+2z^2-3z+1",
    "(z-1)^4 (z+1)",
    [
      [1, 0, 4],
      [-1, 0, 1],
    ],
  ],
  ["z^4-0.4z^3+0.06z^2-0.004z+0.0001", "(z-0.1)^4", [[0.1, 0, 4]]],
  [
    "z^8+4z^6+6z^4+4z^2+1",
    "(z^2+1)^4",
    [
      [0, 1, 4],
      [0, -1, 4],
    ],
  ],
  [
    "z^9-7z^8+20z^7-28z^6+14z^5+14z^4-28z^3+20z^2-7z+1",
    "(z-1)^8 (z+1)",
    [
      [1, 0, 8],
      [-1, 0, 1],
    ],
  ],
])("%s has the roots and basins of %s", (formula, factored, roots) => {
  const { attractingCycles, complete } = newtonInfo(systemOf({ set: "newton", formula }));
  expect(attractingCycles.map(({ points, multiplier }) => [points, multiplier])).toEqual(
    roots.map(([x, y, multiplicity]) => [[[x, y]], [1 - 1 / multiplicity, 0]]),
  );
  expect(complete.fixedPoints).toBe(true);
  expect(listBasins(formula)).toEqual(listBasins(factored));
  expect(listBasins(formula)).not.toContain(false);
});

test("roots that are merely close stay two", () => {
  expect(newtonInfo(systemOf({ set: "newton", formula: "z^2 - 2.001z + 1.001" })).fixedPoints).toHaveLength(
    2,
  );
});

test.each([
  ["(z^2+1)/(2z)", true],
  ["1/z^3 + c", true],
  ["(z^20+1)/(2z^19)", true],
  ["c tan z", true],
  ["sqrt(z) + c", true],
  ["z^2 + c/z^2", false],
  ["z^2/1e9 + 1/z", false],
  ["1/z^2", false],
  ["c sin(z/1000)", false],
  ["exp z + c", false],
  ["conj(z)^2 + c", false],
])("whether %s is said not to be defined by escape: %s", (formula, isSaid) => {
  for (const set of ["julia", "mandelbrot"])
    expect(checkSystem(systemOf({ formula, set, z0: "1" })).map(({ text }) => text)).toEqual(
      isSaid ? [expect.stringContaining("infinity does not attract")] : [],
    );
});

test.each([
  ["1/z^2", [[0, 0]], 0],
  [
    "1 - 1/z^2",
    [
      [1, 0],
      [0, 0],
    ],
    0,
  ],
  // Far out it is 1/z, and near 0 it is 4/z.
  ["(z + 4)/(z (z + 1))", [[0, 0]], 0.25],
])("%s has an attracting cycle through infinity", (formula, points, multiplier) => {
  expect(planarInfo(systemOf({ formula }), 1, 200).attractingCycles).toContainEqual({
    period: points.length + 1,
    points,
    throughInfinity: true,
    multiplier: [multiplier, 0],
    kind: "attracting",
  });
});

test("an attracting cycle is listed though it leaves the escape radius, or has no complex derivative", () => {
  const [{ points }] = planarInfo(systemOf({ formula: "1/z^3 + c", c: 0.1 }), 1, 200).attractingCycles;
  expect(Math.max(...points.flat())).toBeCloseTo(1000.1, 3);
  const { cycles } = planarInfo(systemOf({ formula: "conj(z)^2 + c", c: -1 }), 2, 200);
  expect(cycles.map(({ points }) => points.map(([x]) => x).sort())).toEqual([[-1, 0]]);
});

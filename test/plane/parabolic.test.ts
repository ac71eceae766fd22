import { expect, test } from "vitest";
import { image, points } from "../../src/index.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { findCusps } from "../../src/plane/inverse/cusps.ts";
import { computeChannels } from "../../src/plane/picture/channels.ts";
import { measureCoverage } from "../../src/plane/picture/coverage.ts";
import { widestGap } from "../reference/gaps.ts";
import { distanceEstimate, split, squareRoot } from "../reference/quadratic.ts";
import { pictureNotes, pictureOf, sceneOf, share } from "../support.ts";

const SIDE = 96;
const unit = (turns) => [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];

/** The c whose fixed point has this rotation, and that point. */
function onCardioid(turns) {
  const [x, y] = unit(turns).map((part) => part / 2);
  return { c: [x - x * x + y * y, y - 2 * x * y], point: [x, y] };
}

/** The same for the cycle of period 2, whose points solve z² + z + c + 1 = 0. */
function onDisc(turns) {
  const [x, y] = unit(turns).map((part) => part / 4);
  const [re, im] = squareRoot(0.25 - x, -y);
  return { c: [x - 1, y], point: [-0.5 - re, -im] };
}

const around = ([x, y], half) => [x - 0.97 * half, x + 1.03 * half, y - 1.02 * half, y + 0.98 * half];

function isDrawnNear(values, view, [x, y], reach) {
  const pixel = (view[1] - view[0]) / SIDE;
  const [column, row] = [(x - view[0]) / pixel - 0.5, (view[3] - y) / pixel - 0.5];
  return values.some((n, i) => n > 0 && Math.hypot((i % SIDE) - column, Math.floor(i / SIDE) - row) <= reach);
}

test.each([
  ["1/4", onCardioid(0)],
  ["−3/4", { c: -0.75, point: [-0.5, 0] }],
  ["a third of a turn", { ...onCardioid(1 / 3), c: "-0.125+0.649519052838329i" }],
  ["a quarter, at a preimage", { c: "0.25+0.5i", point: [0, -0.5] }],
  ["two sevenths", onCardioid(2 / 7)],
  ["period 2 and a third", onDisc(1 / 3)],
  ["period 3", { c: -1.75, point: [-0.5 - 2 * Math.cos((2 * Math.PI) / 7), 0] }],
  ["Mann's step", { scheme: "mann", alpha: 0.5, c: 0.25, point: [0.5, 0] }],
  ["z³ − z", { degree: 3, m: -1, c: 0, point: [0, 0] }],
])("the set is whole at the parabolic point of %s", async (_, { point, ...fields }) => {
  for (const method of fields.scheme ? ["distance"] : ["miim", "distance"]) {
    for (const half of [2.2, 0.03, 1e-7]) {
      const view = around(point, half);
      const { values } = await image({ ...fields, method, view, size: [SIDE, SIDE] });
      expect(widestGap(values, SIDE), `${method}, ${half}`).toBeLessThanOrEqual(2);
      expect(isDrawnNear(values, view, point, 1.5), `${method}, ${half}`).toBe(true);
    }
  }
});

/** The backward orbit of 1 + i under the branch that fixes the parabolic point. It creeps into the cusps. */
function creep({ c, point }, steps) {
  const orbit = [[1, 1]];
  for (let k = 0; k < steps; k++) {
    const [x, y] = squareRoot(orbit[k][0] - c[0], orbit[k][1] - c[1]);
    const sign = k < 80 ? ((k * k) % 7 < 3 ? 1 : -1) : Math.sign(x * point[0] + y * point[1]);
    orbit.push([sign * x, sign * y]);
  }
  return orbit.slice(100);
}

test.each([
  [1 / 2, 0.02],
  [1 / 3, 0.06],
])("the cusps of rotation %f are where plain inverse iteration creeps", async (turns, half) => {
  const { c, point } = onCardioid(turns);
  const view = around(point, half);
  const { values } = await image({ c, method: "miim", view, size: [SIDE, SIDE] });
  const inView = creep({ c, point }, 60_000).filter(
    ([x, y]) => Math.hypot(x - point[0], y - point[1]) < 0.9 * half,
  );
  expect(inView.length).toBeGreaterThan(10_000);
  for (let k = 0; k < inView.length; k = Math.ceil(1.1 * k + 1))
    expect(isDrawnNear(values, view, inView[k], 1.2)).toBe(true);
});

test("deep in a cusp, jumps draw what 20,000 plain steps find", async () => {
  // One side of the cusp of c = 1/4, where an orbit needs 2,000 steps to leave.
  const view = around([0.5005, 5.5e-7], 3e-7);
  const pixel = (view[1] - view[0]) / SIDE;
  const { values } = await image({ c: 0.25, method: "miim", view, size: [SIDE, SIDE] });
  const distanceAt = (i) =>
    distanceEstimate(
      [0.25, 0],
      view[0] + ((i % SIDE) + 0.5) * pixel,
      view[3] - (Math.floor(i / SIDE) + 0.5) * pixel,
      20_000,
    );
  const { values: edge } = await image({ c: 0.25, method: "distance", view, size: [SIDE, SIDE] });
  // With the usual 200 iterations every pixel stays, so all that `distance` draws comes from jumps.
  for (const drawn of [values, edge]) {
    const some = [...drawn.keys()].filter((i) => drawn[i] > 0 && i > 2 * SIDE && i < SIDE * (SIDE - 2));
    expect([some.length > SIDE, widestGap(drawn, SIDE) <= 2]).toEqual([true, true]);
    const isBesideOutside = (i) =>
      [0, 1, -1, 2, -2, SIDE, -SIDE, 2 * SIDE, -2 * SIDE].some(
        (step) => distanceAt(i + step) >= 0 && distanceAt(i + step) < 2 * pixel,
      );
    // The rest are in smaller cusps, which no pixel's centre meets.
    expect(
      share(
        some.filter((_, k) => k % 3 === 0),
        isBesideOutside,
      ),
    ).toBeGreaterThan(0.9);
  }
});

test("coverage sees the gap that IIM leaves", () => {
  const measure = (method) => {
    const picture = pictureOf({ c: -0.75, method, view: around([-0.5, 0], 0.02), size: [SIDE, SIDE] });
    return measureCoverage(picture, picture.dynamics, [0, SIDE], computeChannels(picture, [0, SIDE]).values);
  };
  const { share: covered, missed } = measure("iim");
  expect([covered, missed.reduce((a, b) => a + b) >= SIDE]).toEqual([0, true]);
  expect(measure("miim").share).toBe(1);
});

test.each([
  [null, 0.01],
  [[-0.5, 0, 0, 1e-4], 2e-6],
])("the cloud of region %j runs through the parabolic point", async (region, most) => {
  const { positions } = await points({ c: -0.75, method: "miim", part: "core", points: 60_000, region });
  const reach = region ? 5e-5 : 0.1;
  // In the first plane the cusps run up and down from −1/2.
  const heights = [-reach, reach];
  for (let i = 0; i < positions.length; i += 3) {
    const [[x, y]] = split([...positions.subarray(i, i + 3), 0]);
    if (Math.abs(x + 0.5) < reach / 5 && Math.abs(y) < reach) heights.push(y);
  }
  heights.sort((a, b) => a - b);
  expect(Math.max(...heights.slice(1).map((y, k) => y - heights[k]))).toBeLessThan(most);
});

test.each([
  "i",
  "-0.123+0.745i",
  "-0.3905408702184+0.5867879073469687i",
  "0.2500000001",
  "-0.7499",
  "-1.401155",
])("c = %s has no cusps", (c) => expect(findCusps(planarDynamics(sceneOf({ c })))).toEqual([]));

test.each(["miim", "distance"])(
  "%s draws the cusps at a radius of 10⁻¹¹, with no note of a blank",
  async (method) => {
    const fields = { c: -0.75, method, centre: "-0.5", radius: 1e-11, size: [SIDE, SIDE] };
    const { values } = await image(fields);
    expect(values.filter(Boolean).length).toBeGreaterThanOrEqual(SIDE);
    expect(pictureNotes(sceneOf(fields))).toEqual([]);
  },
);

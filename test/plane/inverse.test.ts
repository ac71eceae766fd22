import { expect, test } from "vitest";
import { image } from "../../src/index.ts";
import { widestGap } from "../reference/gaps.ts";
import { distanceEstimate, squareRoot } from "../reference/quadratic.ts";
import { sceneOf } from "../support.ts";

/** The share of `marks` that has one of `others` within 2 pixels. */
function shareNear(marks, others, side) {
  let [total, near] = [0, 0];
  for (let i = 0; i < marks.length; i++) {
    if (!marks[i]) continue;
    let found = false;
    for (let dy = -2; dy <= 2; dy++) {
      for (let dx = -2; dx <= 2; dx++) found ||= dx * dx + dy * dy <= 4 && others[i + dy * side + dx] > 0;
    }
    total++;
    near += +found;
  }
  expect(total).toBeGreaterThan(50);
  return near / total;
}

async function compare(c, method, view, side) {
  const pixel = (view[1] - view[0]) / side;
  const constant = sceneOf({ c }).c;
  const distances = new Float64Array(side * side);
  for (let i = 0; i < distances.length; i++) {
    const x = view[0] + ((i % side) + 0.5) * pixel;
    distances[i] = distanceEstimate(constant, x, view[3] - (Math.floor(i / side) + 0.5) * pixel);
  }
  const onSet = new Uint8Array(side * side);
  const isOutside = (i) => distances[i] > 0;
  for (let i = 0; i < onSet.length; i++) {
    if (distances[i] >= 0) onSet[i] = +(distances[i] < 0.5 * pixel);
    else onSet[i] = +(isOutside(i + 1) || isOutside(i - 1) || isOutside(i + side) || isOutside(i - side));
  }
  const { values } = await image({ c, method, view, size: [side, side] });
  return { covered: shareNear(onSet, values, side), precise: shareNear(values, onSet, side) };
}

const around = ([x, y], half) => [x - half, x + half, y - half, y + half];
const HARD = [
  "i",
  "-0.123+0.745i",
  "-0.5+0.55i",
  "-0.74543+0.11301i",
  "0.4+0.3i",
  "0.26",
  "-0.75+0.03i",
  "0.285+0.01i",
];

test.each([...HARD, "0.25", "-0.75", "-0.3905408702184+0.5867879073469687i"])(
  "MIIM covers the full view of c = %s",
  async (c) => {
    const { covered, precise } = await compare(c, "miim", around([0, 0], 2), 512);
    expect(covered).toBeGreaterThan(0.99);
    expect(precise).toBeGreaterThan(0.9);
  },
);

test.each(HARD)("MIIM covers a millionfold zoom of c = %s", async (c) => {
  const [cx, cy] = sceneOf({ c }).c;
  let z = [1, 1];
  for (let k = 0; k < 300; k++)
    z = squareRoot(z[0] - cx, z[1] - cy).map((part) => ((k * k) % 7 < 3 ? part : -part));
  const { covered, precise } = await compare(c, "miim", around(z, 2e-6), 256);
  expect(covered).toBeGreaterThan(0.95);
  expect(precise).toBeGreaterThan(0.9);
});

test.each(["i", "-0.1010963638456221+0.9562865108091415i", "-0.7756837680090538+0.1364673682946901i"])(
  "MIIM covers a millionfold zoom round the critical point of c = %s",
  async (c) => {
    const { covered, precise } = await compare(c, "miim", around([0, 0], 2e-6), 256);
    expect(covered).toBeGreaterThan(0.95);
    expect(precise).toBeGreaterThan(0.9);
  },
);

test("IIM starves the fjords of the rabbit, but plots only the set", async () => {
  const { covered, precise } = await compare("-0.123+0.745i", "iim", around([0, 0], 2), 1024);
  expect(covered).toBeGreaterThan(0.7);
  expect(covered).toBeLessThan(0.9);
  expect(precise).toBeGreaterThan(0.999);
});

test.each(["iim", "miim", "tree", "distance", "boundary"])(
  "%s draws the unit circle for c = 0",
  async (method) => {
    const { values } = await image({ c: 0, method, view: around([0, 0], 2), size: "200x200" });
    const radii = [...values.keys()]
      .filter((i) => values[i] > 0)
      .map((i) => Math.hypot((i % 200) - 99.5, Math.floor(i / 200) - 99.5));
    expect(radii.length).toBeGreaterThan(270);
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 50)))).toBeLessThan(1.01);
  },
);

test.each(["iim", "miim", "tree", "distance"])("%s draws the segment for c = −2", async (method) => {
  const { values } = await image({ c: -2, method, view: around([0, 0], 2.5), size: "101x101" });
  const drawn = [...values.keys()].filter((i) => values[i] > 0);
  expect(drawn.every((i) => Math.abs(Math.floor(i / 101) - 50) <= 1 && Math.abs((i % 101) - 50) <= 41)).toBe(
    true,
  );
  const columns = new Set(drawn.map((i) => i % 101));
  expect(columns.size).toBeGreaterThanOrEqual(80);
  for (let column = 11; column < 90; column++) expect(columns).toContain(column);
});

test("the tree holds each point once, and IIM spends its budget exactly", async () => {
  const total = async (method) =>
    (await image({ c: "-1", method, points: 5000 })).values.reduce((a, b) => a + b);
  expect([await total("tree"), await total("iim")]).toEqual([4096, 5000]);
});

test.each([
  { degree: 3, m: "-0.275+0.5i", c: "-0.559+0.35i" },
  { degree: 5, a: "0.5+i", c: "0.6+0.3i" },
  { degree: 2, a: "0.02-1.04i", m: "0.5-0.7i", c: "-0.1+0.17i" },
])("MIIM and IIM find the set of %j", async (polynomial) => {
  const draw = async (method) =>
    (await image({ ...polynomial, method, size: "256x256", points: 2e4, iterations: 2000 })).values;
  const [miim, iim, distance] = [await draw("miim"), await draw("iim"), await draw("distance")];
  expect(shareNear(distance, miim, 256)).toBeGreaterThan(0.99);
  expect(shareNear(miim, distance, 256)).toBeGreaterThan(0.97);
  expect(shareNear(iim, distance, 256)).toBeGreaterThan(0.97);
});

test("MIIM draws one unbroken piece round the critical point of c = i", async () => {
  const { values } = await image({ c: "i", method: "miim", view: around([0, 0], 0.2), size: "512x512" });
  expect(widestGap(values, 512)).toBe(0);
});

import { describe, expect, test } from "vitest";
import { FRESH } from "../../src/base/scratch.ts";
import { points } from "../../src/index.ts";
import { toParts } from "../../src/math/bicomplex.ts";
import { toCloudRequest } from "../../src/plan/requests.ts";
import { draftCloud } from "../../src/render/content/cloud-start.ts";
import { buildSliceGeometry, latticeToWorld, worldToLattice } from "../../src/space/slice.ts";
import { toFour } from "../reference/bicomplex.ts";
import { comesNear, countDistinct, isOnSet, ksDistance, triples } from "../reference/clouds.ts";
import { distanceEstimate, split } from "../reference/quadratic.ts";
import { between, sceneOf, share } from "../support.ts";

const RABBIT = "-0.123+0.745i";
const SCENES = {
  dendrite: {},
  "rabbit core": { c: RABBIT, part: "core", slice: "i2=0.1" },
  "rabbit boundary": { c: RABBIT },
  "two constants, tilted": { c: { c1: "-1", c2: "i" }, slice: "0.3,-0.5,0.2,0.8=0.15" },
  prism: { slice: "1,0,0,1=0" },
};

/** A point of the set, by zooming in on a point of each cloud in turn. */
async function descend(fields, half) {
  let [centre] = triples((await points({ ...fields, method: "miim", points: 1 })).positions);
  for (let h = 0.03; h > half; h /= 30)
    [centre] = triples(
      (await points({ ...fields, method: "miim", points: 1, region: [...centre, h] })).positions,
    );
  return centre;
}

/** Points of the set in a region, without inverse iteration: a random start descends the distance estimates. */
function findByDistance(scene, centre, h, count) {
  const geometry = buildSliceGeometry(scene.slice);
  const constants = split(toParts(scene.c));
  const middle = worldToLattice(geometry, centre);
  const draw = between(5);
  const toWorld = (cube) =>
    latticeToWorld(geometry, [middle[0] + h * cube[0], middle[1] + h * cube[1], middle[2] + h * cube[2]]);
  const away = (cube) => {
    const point = toWorld(cube);
    const planes = split(toFour(geometry, point[0], point[1], point[2]));
    const inPlane = (k) => distanceEstimate(constants[k], planes[k][0], planes[k][1], 600);
    return Math.max(inPlane(0), inPlane(1)) / h;
  };
  const found = [];
  for (let tried = 0; found.length < count && tried < 2e5; tried++) {
    let cube = [draw(-1, 1), draw(-1, 1), draw(-1, 1)];
    let gap = away(cube);
    if (gap < 0 || gap > 0.05) continue;
    for (let tries = 0; tries < 80 && gap > 0.001; tries++) {
      const other = cube.map((part) => part + draw(-2, 2) * gap);
      if (away(other) < gap) [cube, gap] = [other, away(other)];
    }
    if (
      cube.every((part) => Math.abs(part) < 1) &&
      isOnSet(scene, toFour(geometry, ...toWorld(cube)), h / 300)
    )
      found.push(toWorld(cube));
  }
  expect(found).toHaveLength(count);
  return found;
}

describe.each(Object.entries(SCENES))("%s", (_, fields) => {
  const scene = sceneOf(fields);
  const geometry = buildSliceGeometry(scene.slice);

  test.each([1e-9, 0.01])("a region of half side %d is filled with distinct points of the set", async (h) => {
    const centre = await descend(fields, h);
    for (const method of ["iim", "miim"]) {
      const { positions } = await points({ ...fields, method, points: 131_072, region: [...centre, h] });
      const cloud = triples(positions, 20_000);
      const inCube = (point) =>
        worldToLattice(
          geometry,
          point.map((part, k) => part - centre[k]),
        ).every((part) => Math.abs(part) < 1.0001 * h);
      expect(cloud.every(inCube), method).toBe(true);
      expect(countDistinct(positions) / 131_072, method).toBeGreaterThan(0.99);
      expect(
        share(cloud.slice(0, 500), (point) => isOnSet(scene, toFour(geometry, ...point), h / 50)),
        method,
      ).toBeGreaterThan(0.99);
      if (method === "iim") continue;
      const isReached = (point) => comesNear(positions, point, h / 25);
      expect(share(findByDistance(scene, centre, h, 100), isReached)).toBeGreaterThan(0.95);
    }
  });
});

test("IIM in a region has the distribution of the whole cloud's points that fall there", async () => {
  const region = [0.9, -0.5, 0, 0.4];
  const thickness = 0.0008;
  const geometry = buildSliceGeometry(sceneOf().slice);
  const inCube = (point) =>
    worldToLattice(
      geometry,
      point.map((part, k) => part - region[k]),
    ).every((part) => Math.abs(part) < region[3]);
  const whole = triples((await points({ points: 3e5, thickness })).positions).filter(inCube);
  expect(whole.length).toBeGreaterThan(10_000);
  expect(ksDistance((await points({ points: 5e4, thickness, region })).positions, whole.flat())).toBeLessThan(
    0.03,
  );
});

test("a region round the critical point of the dendrite is whole", async () => {
  const [scene, h] = [sceneOf(), 1e-5];
  const { positions } = await points({ method: "miim", points: 1e5, region: [0, 0, 0, h] });
  const isReached = (point) => comesNear(positions, point, h / 25);
  expect(share(findByDistance(scene, [0, 0, 0], h, 60), isReached)).toBeGreaterThan(0.95);
});

test.each([
  [{ c: 0, region: [2, 0, 0, 1e-6] }, 1],
  [{ c: 0, region: [0.5, 0, 0, 0.01] }, 0.5],
  [{ c: -2, region: [0.3, 1e-4, 0, 1e-8] }, 1e-4],
])("an empty region says where the set is: %j", async (fields, distance) => {
  const { message, field } = await points({ ...fields, points: 100 }).catch((error) => error);
  const nearest = /empty: the nearest part of the set is at (\S+), about/
    .exec(message)[1]
    .split(",")
    .map(Number);
  expect(field).toBe("region");
  expect(Math.hypot(...nearest.map((part, k) => part - fields.region[k])) / distance).toBeCloseTo(1, 1);
  const there = await points({
    ...fields,
    points: 100,
    method: "miim",
    region: [...nearest, fields.region[3]],
  });
  expect(there.positions).toHaveLength(300);
});

test("a face that fills the region has no holes", async () => {
  // For c = 0 this is a piece of a cylinder, along which y + z runs.
  const [h, side] = [1e-3, 128];
  const region = [0, -0.5, 0.5, h];
  const cloud = triples((await points({ c: 0, method: "miim", points: 130_000, region })).positions);
  const toCell = (at) => Math.min(side - 1, Math.floor((side * (at / h + 1)) / 2));
  const met = new Set(cloud.map(([x, y, z]) => side * toCell(x) + toCell((y + z) / Math.SQRT2)));
  expect(met.size / side ** 2).toBeGreaterThan(0.98);
});

test("along a Siegel disc, where tiles never grow, the points are still on the set", async () => {
  const c = [-0.3905408702184, 0.5867879073469687];
  const h = 0.004;
  const fields = { c, method: "miim", part: "core", points: 20_000, region: [...c, 0, h] };
  const geometry = buildSliceGeometry(sceneOf(fields).slice);
  const stays = (x, y) => distanceEstimate(c, x, y, 20_000) < 0;
  const isNearEdge = ([x, y], reach) => {
    const distance = distanceEstimate(c, x, y, 20_000);
    const step = (reach * h) / 100;
    const differs = (_, k) =>
      stays(x + step * ((k % 5) - 2), y + step * (Math.floor(k / 5) - 2)) !== distance < 0;
    return (distance >= 0 && distance < 2 * step) || Array.from({ length: 25 }).some(differs);
  };
  const cloud = triples((await points(fields)).positions).slice(0, 100);
  expect(
    share(cloud, (point) => split(toFour(geometry, ...point)).every((z) => isNearEdge(z, 1))),
  ).toBeGreaterThan(0.98);

  // A draft has cells of √2·h/48, and only a set like this one needs it.
  const draftOf = (c) => draftCloud(toCloudRequest(sceneOf({ c, part: "core" })), fields.region, FRESH);
  expect(draftOf("-0.123+0.745i")).toBeNull();
  const { chunks, placement } = draftOf(c);
  const drafted = triples(chunks[0].positions)
    .slice(0, 100)
    .map((at) => at.map((part, k) => placement.origin[k] + placement.unit * part));
  expect(
    share(drafted, (point) => split(toFour(geometry, ...point)).every((z) => isNearEdge(z, 4))),
  ).toBeGreaterThan(0.95);
});

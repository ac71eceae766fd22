import { describe, expect, test } from "vitest";
import { points } from "../../src/index.ts";
import { toParts } from "../../src/math/bicomplex.ts";
import { buildSliceAxes } from "../../src/space/slice.ts";
import { dot, lift, toFour } from "../reference/bicomplex.ts";
import { countDistinct, isOnSet, ksDistance, triples } from "../reference/clouds.ts";
import { distanceEstimate, rejectionWalk, split } from "../reference/quadratic.ts";
import { plainStep } from "../reference/schemes.ts";
import { between, sceneOf, share } from "../support.ts";

const RABBIT = "-0.123+0.745i";
const SCENES = {
  dendrite: {},
  tilted: { slice: "0.3,-0.5,0.2,0.8=0.15" },
  prism: { slice: "1,0,0,1=0.2" },
  "rabbit core": { c: RABBIT, part: "core" },
  "rabbit boundary": { c: RABBIT, slice: "i2=0.1" },
  "interior and dust": { c: { c1: "-1", c2: "0.4+0.3i" }, slice: "0.1,0.2,0.3,1=0.05" },
  "interior and dust, core": { c: { c1: "-1", c2: "0.4+0.3i" }, part: "core" },
  spirals: { c: "-0.74543+0.11301i", part: "core" },
};

describe.each(Object.entries(SCENES))("%s", (_, fields) => {
  const scene = sceneOf(fields);
  const axes = buildSliceAxes(scene.slice);

  test.each(["iim", "miim"])(
    "%s meets its budget with distinct points of the set, in fair order",
    async (method) => {
      const { positions } = await points({ ...fields, method, points: 150_001 });
      expect(positions.length / 3).toBe(150_001);
      expect(positions).toBeInstanceOf(Float32Array);
      expect(countDistinct(positions) / 150_001).toBeGreaterThan(0.99);
      expect(
        share(triples(positions, 1500), (point) => isOnSet(scene, toFour(axes, ...point), 0.003)),
      ).toBeGreaterThan(0.99);
      expect(ksDistance(positions.subarray(0, 3 * 3000), positions)).toBeLessThan(0.045);
    },
  );

  test("MIIM reaches the set", async () => {
    const cell = 0.02;
    const { positions } = await points({ ...fields, method: "miim", points: 5e5 });
    // A cube of 256 cells a side, about the origin.
    const key = (x, y, z) =>
      ((Math.floor(x / cell) + 128) << 16) + ((Math.floor(y / cell) + 128) << 8) + Math.floor(z / cell) + 128;
    const reached = new Uint8Array(256 ** 3);
    for (let i = 0; i < positions.length; i += 3)
      reached[key(positions[i], positions[i + 1], positions[i + 2])] = 1;
    // Points of the set, found without inverse iteration: a random start descends the distance estimate.
    const draw = between(5);
    const found = [];
    const constants = split(toParts(scene.c));
    const away = (point) => {
      const planes = split(toFour(axes, point[0], point[1], point[2]));
      const inPlane = (k) => distanceEstimate(constants[k], planes[k][0], planes[k][1], 600);
      return Math.max(inPlane(0), inPlane(1));
    };
    while (found.length < 150) {
      let point = [draw(-1.6, 1.6), draw(-1.3, 1.3), draw(-1.3, 1.3)];
      let gap = away(point);
      if (gap > 0.01 || gap < 0) continue;
      for (let tries = 0; tries < 60 && gap > 0.0005; tries++) {
        const other = point.map((part) => part + draw(-2, 2) * gap);
        if (away(other) < gap) [point, gap] = [other, away(other)];
      }
      if (isOnSet(scene, toFour(axes, ...point), 0.001)) found.push(point);
    }
    const steps = [-1, 0, 1];
    const neighbours = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => (x << 16) + (y << 8) + z)));
    const isReached = (point) => neighbours.some((step) => reached[key(...point) + step]);
    expect(share(found, isReached)).toBeGreaterThan(0.95);
  });
});

test.each(["dendrite", "tilted", "prism", "interior and dust, core"])(
  "pairing has the plain 4D walk's distribution: %s",
  async (name) => {
    const fields = { ...SCENES[name], thickness: 0.02 };
    const { c, slice } = sceneOf(fields);
    const { normal, axes } = buildSliceAxes(slice);
    const plain = rejectionWalk(toParts(c), normal, slice.offset, 0.02, 20_000).flatMap((w) =>
      axes.map((axis) => dot(w, axis)),
    );
    expect(ksDistance((await points({ ...fields, points: 2e5 })).positions, plain)).toBeLessThan(0.02);
  },
);

test("a projection has the distribution of the whole walk", async () => {
  const plain = rejectionWalk([0, 1, 0, 0], [0, 0, 0, 1], 0, Infinity, 20_000).flatMap((w) => w.slice(0, 3));
  expect(
    ksDistance((await points({ project: true, points: 2e5, slice: "j=9" })).positions, plain),
  ).toBeLessThan(0.02);
});

test("no point is farther from the slice than the thickness", async () => {
  // For c = 0 the core has |p| = |q| = 1, so ‖w‖ = 1 and a point's fourth part follows from the other three.
  const { positions } = await points({ c: 0, part: "core", slice: "j=0.5", thickness: 0.01, points: 5e4 });
  const offsets = triples(positions).map((point) => Math.abs(Math.sqrt(1 - Math.hypot(...point) ** 2) - 0.5));
  const farthest = offsets.reduce((a, b) => Math.max(a, b));
  expect(farthest).toBeLessThan(0.010001);
  expect(farthest).toBeGreaterThan(0.0098);
});

test("a chunk repeats no pair, so the dendrite's million points stay floats", async () => {
  const { positions } = await points();
  expect(positions).toBeInstanceOf(Float32Array);
  // A few points at the very tips round to the same floats.
  expect(countDistinct(positions.subarray(0, 3 * 65_536))).toBeGreaterThan(65_530);
});

test("the seed decides the points", async () => {
  const [first, again, other] = await Promise.all([7, 7, 8].map((seed) => points({ seed, points: 1000 })));
  expect(again.positions).toEqual(first.positions);
  expect(other.positions).not.toEqual(first.positions);
});

test.each([{ c: "-2" }, { c: "2" }, { slice: "j=1.25" }, { thickness: 1e-6 }])(
  "points stay distinct where there is little room: %j",
  async (fields) => {
    const { positions } = await points({ ...fields, points: 4e5 });
    expect(countDistinct(positions)).toBeGreaterThan(0.99 * 4e5);
  },
);

test.each(["iim", "miim"])("%s works for any polynomial under picard", async (method) => {
  const polynomial = { degree: 3, a: "0.9+0.2i", m: "-0.275+0.5i", c: "-0.559+0.35i" };
  const step = plainStep(sceneOf(polynomial), [-0.559, 0.35, 0, 0]);
  // On the Julia set, and only there, a point's orbit parts from that of a close neighbour.
  const isOnJulia = (z) => {
    let [a, b] = [lift(z), lift([z[0] + 0.002, z[1]])];
    for (let k = 0; k < 2000 && dot(a, a) < 3 ** 2; k++) {
      if ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 > 0.1 ** 2) return true;
      a = step(a);
      b = step(b);
    }
    return false;
  };
  const cloud = triples(
    (await points({ ...polynomial, method, part: "core", points: 2000, thickness: 1e-4 })).positions,
  );
  expect(share(cloud, (point) => split([...point, 0]).every(isOnJulia))).toBeGreaterThan(0.99);
  expect(
    [
      [-0.64, 0.27],
      [1.5, 1.5],
      [-0.6, 0.2],
    ].some(isOnJulia),
  ).toBe(false);
});

test("an empty slice says where the set is", async () => {
  await expect(points({ slice: "j=9" })).rejects.toThrow(
    /empty: the set lies between offsets -1\.3\d? and 1\.3\d?$/,
  );
  await expect(points({ c: "-6", slice: "j=1.2" })).rejects.toThrow(
    /with a gap here; the nearest piece is at/,
  );
});

test.each(["iim", "miim"])(
  "a few points by %s of the thinnest slice are distinct, and on the set",
  async (method) => {
    const cloud = triples(
      (await points({ c: 0, part: "core", thickness: 1e-7, points: 500, method })).positions,
    );
    expect(new Set(cloud.map(String)).size).toBe(500);
    // At j = 0 the components are x + i(y ∓ z), and both lie on the unit circle.
    for (const [x, y, z] of cloud)
      for (const im of [y - z, y + z]) expect(Math.hypot(x, im)).toBeCloseTo(1, 5);
  },
);

test("a small MIIM cloud of a high degree is distinct, and goes all round its circles", async () => {
  const cloud = triples(
    (await points({ c: 0, degree: 40, part: "core", points: 2000, method: "miim" })).positions,
  );
  expect(new Set(cloud.map(String)).size).toBe(2000);
  for (const [x, y, z] of cloud) expect(Math.hypot(x, y - z)).toBeCloseTo(1, 2);
  expect(new Set(cloud.map(([x, y, z]) => Math.floor((6 * Math.atan2(y - z, x)) / Math.PI))).size).toBe(12);
});

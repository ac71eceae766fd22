import { expect, test } from "vitest";
import { computeContent } from "../../src/jobs/products/content.ts";
import { exactDifference } from "../../src/math/decimal.ts";
import { toTrue } from "../../src/math/frame.ts";
import { fitCamera } from "../../src/navigation/fit-camera.ts";
import { pointUnder } from "../../src/navigation/picking.ts";
import { placeWallsRound, pointAt } from "../../src/navigation/pointing.ts";
import { project, toLocalView } from "../../src/render/camera/camera.ts";
import { planeToWall } from "../../src/render/overlays/walls.ts";
import { buildSliceAxes } from "../../src/space/slice.ts";
import { mul, scale, toFour } from "../reference/bicomplex.ts";
import { plainEscapeTime } from "../reference/schemes.ts";
import { fromParts, times } from "../reference/tricomplex.ts";
import { listening, sceneOf, share } from "../support.ts";

const REACH = 0.02;
const GRID = Array.from({ length: 21 * 21 }, (_, k) => [
  ((k % 21) - 10) / 10.3,
  (Math.floor(k / 21) - 10) / 10.3,
]);
const TILTED = { normal: [0.2, -0.3, 0.4, 1], offset: 0.1 };
const SOLID = { mode: "surface", c: [-0.2, 0.5, 0.1, 0.1], detail: 160, iterations: 40, thicken: 0 };

/** Component k of w, from w·e = component·e. */
const componentOf = (w, k) => scale(mul(w, [0.5, 0, 0, k ? -0.5 : 0.5]), 2).slice(0, 2);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

async function open(fields) {
  const scene = sceneOf({ planes: true, ...fields });
  const content = await computeContent(listening(), scene);
  const { bounds } = content.solid ?? content.cloud.whole;
  const state = { scene, bounds, camera: scene.camera ?? fitCamera(bounds, 1, scene) };
  const walls = placeWallsRound(state, content, 1);
  const found = GRID.flatMap((pointer) => {
    const pointed = pointAt(state, content, pointer, 1, REACH);
    return pointed ? { ...pointed, pointer } : [];
  });
  return {
    scene,
    walls,
    inFour: (point) => toFour(buildSliceAxes(scene.slice), ...point),
    onScreen: (point) => project(toLocalView(walls.frame, state), point),
    onObject: found.filter(({ point }) => point),
    onWalls: found.filter(({ point }) => !point),
  };
}

test.each([
  ["a solid", { ...SOLID, slice: TILTED }],
  ["a cloud", { c: [0, 0.9, 0.1, 0], slice: TILTED, points: 20_000 }],
  ["a zoomed solid", { ...SOLID, camera: "0.6,0.3,0.2,0.8,-60,20" }],
  ["a prism", { ...SOLID, slice: { normal: [1, 0, 0, 1], offset: 0.1 } }],
])("the marks on %s are its points' components, and a wall lights what is over it", async (_, fields) => {
  const { walls, inFour, onScreen, onObject, onWalls } = await open(fields);
  expect(onObject.length).toBeGreaterThan(10);
  for (const { point, pointer, places, components } of onObject) {
    expect(apart(onScreen(point), pointer)).toBeLessThan(3 * REACH);
    for (const k of [0, 1]) {
      expect(apart(places[k], componentOf(inFour(point), k))).toBeLessThan(1e-12);
      expect(apart(components[k].value, places[k])).toBeLessThan(1e-3);
    }
  }
  expect(onWalls.filter(({ over }) => over.length > 0).length).toBeGreaterThan(3);
  for (const { pointer, places, components, over } of onWalls) {
    const [{ plane, value }] = components;
    expect(apart(value, places[plane])).toBeLessThan(2e-3);
    expect(apart(onScreen(planeToWall(walls.walls[plane], places[plane])), pointer)).toBeLessThan(2 * REACH);
    for (const point of over)
      expect(apart(componentOf(inFour(point), plane), places[plane])).toBeLessThan(fields.mode ? 1e-9 : 0.15);
  }
});

test("what lights up is the solid, and where nothing does there is none", async () => {
  const { scene, walls, inFour, onWalls } = await open(SOLID);
  const { basis, planes } = walls.geometry;
  const verdicts = onWalls.flatMap(({ places, components: [{ plane }], over }) => {
    // In the slice j = 0 a component is u + i·√2·across, times its plane's turn over √2.
    const [re, im] = places[plane].map((part) => part * Math.sign(planes[plane].turn[0]));
    const u = re / Math.SQRT2 / planes[plane].toShared;
    const beyond = (point) => basis[2 - plane].reduce((sum, part, k) => sum + part * point[k], 0);
    return Array.from({ length: 40 }, (_, k) => {
      const at = (k - 19.5) / 20;
      const point = [0, 1, 2].map(
        (i) => u * basis[0][i] + (im / Math.SQRT2) * basis[1 + plane][i] + at * basis[2 - plane][i],
      );
      expect(apart(componentOf(inFour(point), plane), places[plane])).toBeLessThan(1e-12);
      const isLit = over.some((end, i) => i % 2 && beyond(over[i - 1]) <= at && at <= beyond(end));
      return { isLit, isInside: plainEscapeTime(scene, inFour(point)) < 0 };
    });
  });
  const [lit, inside] = ["isLit", "isInside"].map((key) => verdicts.filter((verdict) => verdict[key]));
  expect(inside.length).toBeGreaterThan(100);
  expect(share(inside, ({ isLit }) => isLit)).toBeGreaterThan(0.95);
  expect(share(lit, ({ isInside }) => isInside)).toBeGreaterThan(0.8);
});

test("past doubles the values have the digits that tell pixels apart", async () => {
  const { walls, onObject, onWalls } = await open({
    mode: "surface",
    detail: 96,
    camera: "0,1,0,4e-20,-40,20",
  });
  // The far background has large pixels, and so few digits.
  const near = onObject.filter(({ point }) => Math.hypot(...point) < 4);
  expect(near.length).toBeGreaterThan(10);
  for (const { point, components } of near) {
    // For x + y·i₁ + z·i₂, the components are x + (y ∓ z)·i.
    const [x, y, z] = toTrue(walls.frame, point);
    for (const { value, plane } of components) {
      const errors = [exactDifference(value[0], x), +exactDifference(value[1], y) + (plane ? -z : +z)];
      expect(Math.hypot(...errors)).toBeLessThan(3e-23);
    }
  }
  const values = onWalls.map(({ components }) => components[0].value.join());
  expect(values.length).toBeGreaterThan(20);
  expect(new Set(values).size).toBe(values.length);
  expect(onWalls.some(({ over }) => over.length > 0)).toBe(true);
});

test("a point of a tricomplex slice has four components, which make it up", async () => {
  const { onObject } = await open({ set: "mandelbrot", units: "i1,i2,j2", detail: 96, iterations: 30 });
  expect(onObject.length).toBeGreaterThan(10);
  for (const { point, components } of onObject) {
    const w = fromParts({ i1: point[0], i2: point[1], j2: point[2] });
    const expected = [1, -1].flatMap((first) =>
      [1, -1].map((second) =>
        times(times(w, fromParts({ 1: 1, j1: first })), fromParts({ 1: 1, j2: second })),
      ),
    );
    expect(components.map(({ index }) => index).sort()).toEqual([0, 1, 2, 3]);
    for (const z of expected)
      expect(Math.min(...components.map(({ value }) => apart(value, z)))).toBeLessThan(1e-3);
  }
});

test("Julia types that are left on for a Julia set are not there to point at", async () => {
  const scene = sceneOf({ ...SOLID, detail: 32 });
  const { solid } = await computeContent(listening(), scene);
  const camera = fitCamera(solid.bounds, 1, scene);
  const [plain, leftOn] = [false, true].map((juliaTypes) =>
    GRID.filter((at, k) => k % 5 === 0 && pointUnder({ scene: { ...scene, juliaTypes }, camera }, solid, at)),
  );
  expect([plain.length > 0, leftOn]).toEqual([true, plain]);
});

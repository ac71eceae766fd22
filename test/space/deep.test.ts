import { expect, test } from "vitest";
import { blendScenes } from "../../src/film/blend.ts";
import { mesh, points, render, volume, writePly } from "../../src/index.ts";
import { exactDifference, exactSum } from "../../src/math/decimal.ts";
import { cross, dot } from "../../src/math/vector.ts";
import { zoomTowards } from "../../src/navigation/zoom.ts";
import { project } from "../../src/render/camera/camera.ts";
import { toExactFourParts } from "../../src/space/exact-slice.ts";
import {
  buildSliceAxes,
  buildSliceGeometry,
  latticeToWorld,
  toFourParts,
  worldToLattice,
} from "../../src/space/slice.ts";
import { toFour } from "../reference/bicomplex.ts";
import { triples } from "../reference/clouds.ts";
import { Decimals, exactDistanceAt } from "../reference/exact-orbits.ts";
import { split } from "../reference/quadratic.ts";
import { between, randomSlice, sceneOf, share } from "../support.ts";

const COPY = "-1.85119999999999999999997822947158681195261515266452851";
const SIZE = 1.27155e-45;
const SMALL_TETRABROT = { set: "mandelbrot", region: [COPY, 0, 0, 2 * SIZE] };

test("a slice's exact geometry is the usual one, with more digits", () => {
  const draw = between(1);
  const numbers = new Decimals(320);
  for (let k = 0; k < 12; k++) {
    const normal =
      [
        [0, 0, 0, 1],
        [1, 0.01, 0, 0],
        [0, -2, 0, 0],
      ][k] ?? randomSlice(draw).normal;
    const { slice } = sceneOf({
      slice: { normal, offset: 0.3, tilt: k % 2 ? [0, 0, 0] : [draw(-360, 360), 45, 20] },
    });
    const parts = toExactFourParts(slice, [0.4, -1.2, 0]);
    expect(parts.map(Number)).toEqual(
      toFourParts(buildSliceAxes(slice), [0.4, -1.2, 0]).map((part) => expect.closeTo(part, 13)),
    );
    // 0.3² + 0.4² + 1.2² = 1.69, since the geometry is orthonormal.
    const excess = parts.reduce(
      (sum, part) => sum + numbers.read(part) ** 2n / numbers.one,
      -numbers.read(1.69),
    );
    expect(Math.abs(Number(excess))).toBeLessThan(100);
  }
});

test("a small Tetrabrot has the large one's volume times the cube of its scale", async () => {
  const small = await volume({ ...SMALL_TETRABROT, resolution: 128, iterations: 20_000 });
  expect(Math.abs(small / SIZE ** 3 / 0.856 - 1)).toBeLessThan(0.03);
});

/** The numbers of a PLY's comment. */
const readComment = (shape, name) =>
  new RegExp(`comment ${name} (.*)`)
    .exec(new TextDecoder().decode(writePly(shape).subarray(0, 5000)))[1]
    .split(" ");

test("a deep mesh's header leads back to the set, in a slice at an angle", async () => {
  // The slice turns about the real axis, which holds the copy.
  const slice = "j=0@0,25,10";
  const shape = await mesh({
    ...SMALL_TETRABROT,
    slice,
    resolution: 24,
    iterations: 2000,
    thicken: 0,
    style: "voxels",
  });
  expect(readComment(shape, "origin")).toEqual([COPY, "0", "0", "0"]);
  const scale = Number(readComment(shape, "scale")[0]);
  expect(shape.positions).toBeInstanceOf(Float32Array);
  // The cap is 20 periods of the copy, and an orbit that has left it squares its way out in 7 more. So this is the
  // whole Tetrabrot at 13 steps, and each vertex has voxels inside and outside that.
  const geometry = buildSliceGeometry(sceneOf({ slice }).slice);
  const stays = ([a, b]) => {
    let [x, y] = [0, 0];
    for (let k = 0; k < 13 && x * x + y * y <= 4; k++) [x, y] = [x * x - y * y + a, 2 * x * y + b];
    return x * x + y * y <= 4;
  };
  const isOnSurface = (vertex) => {
    const corner = worldToLattice(
      geometry,
      vertex.map((part) => part / (scale * SIZE)),
    );
    const voxels = Array.from({ length: 8 }, (_, k) =>
      corner.map((part, axis) => part + (((k >> axis) & 1) - 0.5) / 6),
    );
    return (
      new Set(voxels.map((at) => split(toFour(geometry, ...latticeToWorld(geometry, at))).every(stays)))
        .size > 1
    );
  };
  const vertices = triples(shape.positions);
  expect(vertices.length).toBeGreaterThan(200);
  expect(share(vertices, isOnSurface)).toBeGreaterThan(0.97);
});

test("a deep solid in a slice off the origin is the set there", async () => {
  // For c = 0 the solid is |p| ≤ 1 and |q| ≤ 1. Here p = 1 exactly, and q is well inside: a plane halves the cube.
  const fields = { c: 0, slice: "j=0.3", region: [0.7, 0, 0, 1e-100], resolution: 32, iterations: 500 };
  expect((await volume(fields)) / 1e-300).toBeCloseTo(4, 6);
  await expect(volume({ ...fields, region: [0.7, 0, 0, 1e-120] })).rejects.toThrow(/volume is 4.*e-360/);
  await expect(volume({ ...fields, scheme: "mann" })).rejects.toThrow(/finer than doubles/);
});

test.each([
  ["iim", [0, 1, 0], 1e-100],
  ["miim", [0, 0, 0], 1e-200],
])("a cloud by %s about %j, of half side %d, lies on the dendrite", async (method, centre, half) => {
  const shape = await points({ method, region: [...centre, half], points: 20_000 });
  const { positions, exactShift, scale } = shape;
  expect([...exactShift, scale * half]).toEqual([...centre, expect.closeTo(1)]);
  expect(readComment(shape, "origin")).toEqual([...centre, 0].map(String));
  expect(Math.max(...positions.map(Math.abs))).toBeLessThan(1.42);
  expect(new Set(positions).size).toBeGreaterThan(15_000);
  const view = { c: [0, 1], centre, radius: half, iterations: 3000 };
  expect(exactDistanceAt(view, [0.3, 0.8]) + exactDistanceAt(view, [-0.8, 0.3])).toBeGreaterThan(0.05);
  // The slice is 1/500 thick.
  const inPlanes = triples(positions).flatMap(([x, y, z]) => [
    [x, y - z],
    [x, y + z],
  ]);
  // The farthest points from the centre have been bent the most on their way back.
  const outwards = inPlanes.toSorted((a, b) => Math.hypot(...a) - Math.hypot(...b));
  for (let k = 1; k <= 24; k++) {
    const point = outwards[Math.ceil((k * outwards.length) / 24) - 1];
    expect(exactDistanceAt(view, point)).toBeLessThan(3 / 500);
  }
  // The dendrite is connected, so it runs on to the region's side.
  expect(Math.hypot(...outwards.at(-1))).toBeGreaterThan(0.99);
});

test("an empty deep region names a place that is not", async () => {
  const error = await points({ region: ["3e-38", 1, 0, 1e-40], points: 100 }).catch((thrown) => thrown);
  expect(error.message).toMatch(/the region is empty/);
  const { positions } = await points({ region: [...error.nearest, 1e-40], points: 100, method: "miim" });
  expect(positions).toHaveLength(300);
});

test("a camera's picture of a small Tetrabrot is that of the large one", async () => {
  const draw = async (fields) =>
    (
      await render({
        set: "mandelbrot",
        mode: "voxels",
        resolution: 40,
        size: 32,
        samples: 1,
        axes: false,
        thicken: 0,
        background: "transparent",
        ...fields,
      })
    ).pixels.filter((_, i) => i % 4 === 3);
  const middle = exactSum(COPY, -SIZE / 2);
  const large = await draw({ region: [-0.5, 0, 0, 0.7], camera: [-0.5, 0, 0, 4, -60, 25], iterations: 50 });
  const small = await draw({
    region: [middle, 0, 0, 0.7 * SIZE],
    camera: [middle, 0, 0, 4 * SIZE, -60, 25],
    iterations: 5050,
  });
  expect(share(large, Boolean)).toBeGreaterThan(0.2);
  expect(share([...large.keys()], (i) => large[i] === small[i])).toBeGreaterThan(0.97);
});

test("a zoom holds its aim, and a film its centre, at any depth", () => {
  const from = sceneOf({ camera: [COPY, 0, 0, 1e-250, -60, 25] });
  const aim = [exactSum(COPY, 1e-251), 3e-252, 0];
  const view = {
    scene: from,
    camera: zoomTowards({ scene: from, camera: from.camera }, 0.01, aim, [0.5, -0.25], 0),
  };
  expect(project(view, aim)).toEqual([0.5, -0.25, 1].map((part) => expect.closeTo(part, 6)));
  const between = blendScenes(sceneOf({ camera: [0, 0, 0, 1, -60, 25] }), from, 0.5).camera;
  expect(between.distance / 1e-125).toBeCloseTo(1);
  expect(exactDifference(between.target[0], COPY) / between.distance).toBeCloseTo(1.8512);
});

test("a small Tetrabrot's mesh is its body, and not the fog of filaments round it", async () => {
  const { positions, scale } = await mesh({ ...SMALL_TETRABROT, resolution: 32, iterations: 5000 });
  expect(Math.max(...positions.filter((_, i) => i % 3 === 0)) / (scale * SIZE)).toBeLessThan(0.7);
});

test("so is a face of it, where one plane is all interior", async () => {
  const region = [
    "-1.88889999999999999999999992328011662121395658319752932232553",
    -3.03e-51,
    3.3e-51,
    1e-51,
  ];
  const fields = { set: "mandelbrot", region, resolution: 32, iterations: 10_000 };
  const { positions, triangles, scale } = await mesh(fields);
  const corner = (at) => [...positions.subarray(3 * triangles[at], 3 * triangles[at] + 3)];
  let enclosed = 0;
  for (let at = 0; at < triangles.length; at += 3)
    enclosed += dot(corner(at), cross(corner(at + 1), corner(at + 2))) / 6;
  expect(enclosed / scale ** 3 / (await volume(fields))).toBeLessThan(1.3);
});

test("a tricomplex slice goes as deep", async () => {
  const fields = { ...SMALL_TETRABROT, resolution: 32, iterations: 3000 };
  expect((await volume({ ...fields, units: "1,i1,i2" })) / (await volume(fields))).toBeCloseTo(1, 1);
});

test("the check of a cap ends soon on chaotic orbits, and says when it cannot wait", async () => {
  const notesAt = async (x) =>
    (
      await mesh({ set: "mandelbrot", units: "1,j1,j2", region: [x, 0, 0, 1e-12], resolution: 8 })
    ).notes.join();
  // No real c from −2 to ¼ escapes, and ¼ + ε does after about π/√ε steps.
  expect(await notesAt(-1.9)).not.toMatch(/cap/);
  expect(await notesAt(0.25)).toMatch(/the cap of 200 iterations may decide/);
});

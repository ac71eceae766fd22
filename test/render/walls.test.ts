import { expect, test } from "vitest";
import { render } from "../../src/index.ts";
import { outlineScene } from "../../src/jobs/products/content.ts";
import { withWalls } from "../../src/jobs/products/walls.ts";
import { fitCamera } from "../../src/navigation/fit-camera.ts";
import { toCloudSpec } from "../../src/plan/specs.ts";
import { project, rayThrough, toLocalView } from "../../src/render/camera/camera.ts";
import { listCorners, pointOfWall } from "../../src/render/overlays/standing-walls.ts";
import { hitWalls, placeWalls, planeToWall, wallToPlane } from "../../src/render/overlays/walls.ts";
import { textOf } from "../../src/scene/schema/fields.ts";
import { outlineWholeCloud } from "../../src/space/cloud/prepared-cloud.ts";
import { buildSliceAxes, toFourParts } from "../../src/space/slice.ts";
import { add, escapeTime, mul } from "../reference/complex.ts";
import { between, listening, sceneOf, share } from "../support.ts";

const componentsAt = (scene, point) => {
  const [a, b, c, d] = toFourParts(buildSliceAxes(scene.slice), point);
  return [
    [a + d, b - c],
    [a - d, b + c],
  ];
};
const minus = (a, b) => a.map((part, k) => part - b[k]);
const dot = (a, b) => a.reduce((sum, part, k) => sum + part * b[k], 0);

test.each(["j=0", "i2=0.2", "j=0.1@20,-35,10"])(
  "in the slice %s a point's components are its shadows on the walls, which stay behind it and in view",
  (slice) => {
    const scene = sceneOf({ c: "-0.5+0.3i1-0.2i2+0.2j", slice, planes: true });
    const { bounds } = outlineWholeCloud(toCloudSpec(scene));
    const fitted = fitCamera(bounds, 1, scene);
    for (const turn of [0, 70, 200]) {
      const state = { scene, bounds, camera: { ...fitted, azimuth: fitted.azimuth + turn } };
      const placed = placeWalls(state, 1);
      const view = toLocalView(undefined, state);
      expect(placed.areInsets).toBe(false);
      for (const wall of placed.walls) {
        for (let i = 0; i < 60; i += 3) {
          const point = [...bounds.outline.subarray(i, i + 3)];
          const z = componentsAt(scene, point)[wall.plane];
          const shadow = planeToWall(wall, z);
          const away = minus(shadow, point);
          for (const edge of wall.edges) expect(dot(away, edge)).toBeCloseTo(0, 9);
          expect(project(view, shadow)[2]).toBeGreaterThan(project(view, point)[2]);
          const hit = hitWalls(placed, rayThrough(view, project(view, shadow)));
          expect(hit.wall).toBe(wall);
          expect(Math.hypot(...minus(hit.z, z))).toBeLessThan(1e-9);
        }
        const reach = listCorners(wall).flatMap((corner) => project(view, corner).slice(0, 2));
        if (turn === 0) expect(Math.max(...reach.map(Math.abs))).toBeLessThan(1);
      }
    }
  },
);

test.each([
  ["walls", { c: "-0.5+0.3i1-0.2i2+0.2j", slice: "j=0.1@20,-35,10" }],
  ["walls", { set: "mandelbrot", formula: "z^3 + c", background: "white" }],
  ["insets", { c: "-0.5+0.3i1-0.2i2+0.2j", slice: "1,0,0,1=0" }],
  ["insets", { set: "mandelbrot", camera: "-0.12,0.8,0.02,0.7,-116,20" }],
])("the %s of %j show each component's own set", async (kind, more) => {
  const fields = { mode: "surface", detail: 32, size: 300, samples: 1, axes: false, planes: true, ...more };
  const scene = sceneOf(fields);
  const { bounds } = await outlineScene(listening(), scene);
  const state = { scene, bounds, camera: scene.camera ?? fitCamera(bounds, 1, scene) };
  const placed = placeWalls(state, 1);
  expect(placed.areInsets).toBe(kind === "insets");
  const { pixels } = await render(fields);
  const camera = textOf({ ...scene, camera: state.camera }, "camera");
  const bare = await render({ ...fields, camera, planes: false, background: "transparent" });
  const constants = [
    [-0.3, 0.5],
    [-0.7, 0.1],
  ];
  const draw = between(1);
  for (const wall of placed.walls) {
    const places = Array.from({ length: 500 }, () => {
      const point = pointOfWall(wall, [draw(0.03, 0.97), draw(0.12, 0.88)]);
      const z = wallToPlane(wall, point);
      const [x, y] = project(toLocalView(undefined, state), point);
      const at = 4 * (300 * Math.floor(150 - 150 * y) + Math.floor(150 + 150 * x));
      const c = scene.set === "julia" ? constants[wall.plane] : z;
      const step = (w) => add(mul(mul(w, w), scene.formula ? w : [1, 0]), c);
      const tint = (wall.plane ? -1 : 1) * (pixels[at] - pixels[at + 2]);
      return {
        isHidden: !placed.areInsets && bare.pixels[at + 3] > 0,
        time: escapeTime(step, z, 2, 200),
        isInked: tint > 50,
      };
    }).filter(({ isHidden }) => !isHidden);
    const inside = places.filter(({ time }) => time < 0);
    expect(inside.length).toBeGreaterThan(30);
    expect(share(inside, ({ isInked }) => isInked)).toBeGreaterThan(0.97);
    // The line of the edge and of its filaments covers some of what escapes late.
    const outside = places.filter(({ time }) => time > 0).sort((a, b) => a.time - b.time);
    expect(share(outside.slice(0, outside.length / 3), ({ isInked }) => isInked)).toBeLessThan(0.03);
  }
});

test("a camera that closes in has insets before the object fills its view, and never loses both them and the walls", () => {
  const scene = sceneOf({ c: "i", planes: true });
  const { bounds } = outlineWholeCloud(toCloudSpec(scene));
  const fitted = fitCamera(bounds, 1, scene);
  for (let distance = fitted.distance; distance > 0.1; distance *= 0.99) {
    const { areInsets, walls } = placeWalls({ scene, bounds, camera: { ...fitted, distance } }, 1);
    for (const { opacity } of walls) expect(opacity).toBeGreaterThanOrEqual(0.5);
    if (distance < 1.9 * bounds.radius) expect(areInsets).toBe(true);
  }
});

test("on the walls of a tilted slice, the rays of c = 0 are straight, and labelled beside themselves", async () => {
  const scene = sceneOf({ c: 0, slice: "j=0.1@20,-35,10", planes: true, rays: "1/3,7/8", size: 400 });
  const { bounds } = outlineWholeCloud(toCloudSpec(scene));
  const state = { scene, bounds, camera: fitCamera(bounds, 1, scene) };
  const { wallPictures } = await withWalls(listening(), state, { solid: null, cloud: null });
  for (const wall of placeWalls(state, 1).walls) {
    const { texels, labels } = wallPictures.walls[wall.plane];
    const turnsAt = (shares) => {
      const [x, y] = wallToPlane(wall, pointOfWall(wall, shares));
      return (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1;
    };
    const nearest = (turns) => Math.min(...[1 / 3, 7 / 8].map((angle) => Math.abs(angle - turns)));
    const { inks, width, height } = texels;
    const inked = [...inks.keys()].filter((i) => inks[i] >> 8 > 128);
    expect(inked.length).toBeGreaterThan(20);
    for (const i of inked)
      expect(
        nearest(turnsAt([(Math.floor(i / width) + 0.5) / height, ((i % width) + 0.5) / width])),
      ).toBeLessThan(0.004);
    expect(labels.length).toBeGreaterThan(0);
    for (const { at } of labels) expect(nearest(turnsAt(at))).toBeLessThan(0.04);
  }
});

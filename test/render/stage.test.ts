// The light, the floor and the lens, on shapes whose pictures can be worked out by hand.

import { expect, test } from "vitest";
import { memo } from "../../src/base/memo.ts";
import { blendScenes } from "../../src/film/blend.ts";
import { render } from "../../src/index.ts";
import { computeContent } from "../../src/jobs/products/content.ts";
import { pointUnder } from "../../src/navigation/picking.ts";
import { zoomAbout } from "../../src/navigation/zoom.ts";
import { project } from "../../src/render/camera/camera.ts";
import { listening, sceneOf } from "../support.ts";

const SIDE = 64;
/** Where |x + i(y ± z)| < 1. From above it is the unit disc, and it reaches from −1 to 1 along z. */
const SOLID = { mode: "surface", c: 0, detail: 96, thicken: 0, size: SIDE, axes: false, palette: "white" };
const CLOUD = { mode: "cloud", c: 0, points: 20000, size: SIDE, axes: false, palette: "white" };
const CLEAR = { background: "transparent" };

const renderOnce = memo((fields) => render(fields), 4);
const draw = async (fields, channel) => (await renderOnce(fields)).pixels.filter((_, i) => i % 4 === channel);
const opacities = (fields) => draw({ ...fields, ...CLEAR }, 3);
const sum = (values) => values.reduce((a, b) => a + b, 0);
/** Right and up from the middle, in pixels. */
const centroid = (values) =>
  [(i) => (i % SIDE) + 0.5 - SIDE / 2, (i) => SIDE / 2 - 0.5 - Math.floor(i / SIDE)].map(
    (place) => values.reduce((total, value, i) => total + value * place(i), 0) / sum(values),
  );

test.each([20, 60, 100])("a field of view of %i° is the angle across the picture", async (fov) => {
  const distance = 1.6 / Math.tan((fov * Math.PI) / 360) + 1;
  const radius = SIDE / 2 / distance / Math.tan((fov * Math.PI) / 360);
  // The cut's plane veils the square round the disc, so only opaque pixels count.
  const disc = (await opacities({ ...SOLID, cut: "z", fov, camera: [0, 0, 0, distance, -90, 90] })).filter(
    (a) => a === 255,
  );
  expect(Math.abs(Math.sqrt(disc.length / Math.PI) - radius)).toBeLessThan(0.8);
});

test.each([8, 100])("fitting, picking and zooming follow a field of view of %i°", async (fov) => {
  const fitted = await opacities({ ...SOLID, fov });
  const onEdge = (i) => [i % SIDE, Math.floor(i / SIDE)].some((place) => place === 0 || place === SIDE - 1);
  expect(sum(fitted.filter((_, i) => onEdge(i)))).toBe(0);
  expect(sum(fitted) / 255 / SIDE ** 2).toBeGreaterThan(0.15);

  const scene = sceneOf({ ...SOLID, fov, camera: [0, 0, 0, 200 / fov, -100, 20] });
  const view = { scene, camera: scene.camera };
  const point = pointUnder(view, (await computeContent(listening(), scene)).solid, [0.2, 0.1]);
  const [x, y] = project(view, point);
  expect(Math.hypot(x - 0.2, y - 0.1)).toBeLessThan(0.02);
  const [stayX] = project({ scene, camera: zoomAbout(view, 0.5, [0.4, 0]) }, scene.camera.target);
  expect(stayX).toBeCloseTo(-0.4, 6);
});

test.each([SOLID, CLOUD])("the side that faces the light is brighter: $mode", async (shape) => {
  const lit = async (light) => centroid(await draw({ ...shape, light, background: "black" }, 0));
  const [left, right, above, below] = await Promise.all(["-70,0", "70,0", "0,70", "0,-70"].map(lit));
  expect(right[0] - left[0]).toBeGreaterThan(1);
  expect(above[1] - below[1]).toBeGreaterThan(1);
});

test.each([SOLID, CLOUD])("each material has its own picture, and the same outline: $mode", async (shape) => {
  const all = ["satin", "matte", "gloss", "metal"].map((material) => ({ ...shape, ...CLEAR, material }));
  const list = async (channel) =>
    new Set(await Promise.all(all.map(async (each) => String(await draw(each, channel)))));
  expect([(await list(0)).size, (await list(3)).size]).toEqual([4, 1]);
});

test.each([SOLID, CLOUD, { ...SOLID, orthographic: true }, { ...SOLID, units: "1,i1,j2" }])(
  "a transparent floor is a black shadow, which falls away from the light: %j",
  async (shape) => {
    const above = { ...shape, ...CLEAR, camera: [0, 0, 0, 11, -90, 89] };
    const bare = await opacities(above);
    const shadow = async (light) => {
      const [reds, alphas] = await Promise.all([0, 3].map((k) => draw({ ...above, ground: true, light }, k)));
      expect(sum(reds.filter((_, i) => bare[i] === 0))).toBe(0);
      expect(alphas[0]).toBe(0);
      return centroid(alphas.map((alpha, i) => (bare[i] ? 0 : alpha)));
    };
    expect((await shadow("-45,0"))[0]).toBeGreaterThan(3);
    expect((await shadow("0,45"))[1]).toBeLessThan(-3);
  },
);

test("a floor that cannot be seen, and a lens with few samples, get notes", async () => {
  const notes = [];
  const below = { ...SOLID, ground: true, camera: [0, 0, 0, 6, 0, -40], aperture: 0.1, samples: 4 };
  await render(below, { onNote: (text) => notes.push(text) });
  expect(notes.join()).toMatch(/floor is not seen.*aperture needs/);
});

test.each([false, true])("a lens blurs by its circle of confusion, orthographic %s", async (orthographic) => {
  // The disc that a cut leaves is flat, and lies at the target's depth or a fifth nearer.
  const disc = { ...SOLID, cut: "z", orthographic, samples: 64, palette: "white", background: "transparent" };
  const spread = async (z, aperture) => {
    const alphas = await opacities({
      ...disc,
      mode: "voxels",
      resolution: 64,
      aperture,
      camera: [0, 0, z, 10, -90, 90],
    });
    const moment = alphas.reduce((total, alpha, i) => total + alpha * ((i % SIDE) + 0.5 - SIDE / 2) ** 2, 0);
    return moment / sum(alphas);
  };
  const blur = ((0.2 * 0.2) / 0.27 / (orthographic ? 1 : 0.8)) * (SIDE / 2);
  expect(Math.abs((await spread(0, 0.2)) - (await spread(0, 0)))).toBeLessThan(1);
  // A disc's variance along one axis is a quarter of its radius squared.
  expect(((await spread(-2, 0.2)) - (await spread(-2, 0))) / (blur ** 2 / 4)).toBeCloseTo(1, 0.5);
});

test.each([SOLID, CLOUD])("256 samples are averaged as light: $mode", async (shape) => {
  const small = { ...shape, points: 2000, size: 24, samples: 256 };
  const toLight = (byte) => (byte < 11 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);
  const [alphas, reds] = await Promise.all([3, 0].map((k) => draw({ ...small, ...CLEAR }, k)));
  const onBlack = await draw({ ...small, background: "black" }, 0);
  const edge = [...alphas.keys()].filter((i) => alphas[i] > 40 && alphas[i] < 160);
  const expected = sum(edge.map((i) => (toLight(reds[i]) * alphas[i]) / 255));
  // Averaging bytes would give under half of this. A cloud's haze is laid on in sRGB, and takes a little.
  expect(sum(edge.map((i) => toLight(onBlack[i]))) / expected).toBeCloseTo(1, shape === SOLID ? 1.5 : 0.4);
});

test("a film moves the light and the lens, also from auto", () => {
  const from = sceneOf(SOLID);
  const { light, fov, aperture } = blendScenes(
    from,
    sceneOf({ ...SOLID, light: "51,0", fov: 70, aperture: 0.1 }),
    0.5,
  );
  expect([...light, fov, aperture]).toEqual([0, 20, 50, 0.05].map((value) => expect.closeTo(value, 0)));
  expect(blendScenes(from, sceneOf({ ...SOLID, aperture: 0.1 }), 0.5)).toMatchObject({
    light: null,
    fov: null,
    aperture: 0.05,
  });
});

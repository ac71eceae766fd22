import { expect, test } from "vitest";
import { buildRamp, placeOnRamp } from "../../src/colour/ramp.ts";
import { collectPixels } from "../../src/jobs/products/drawing.ts";
import { planFilm } from "../../src/jobs/products/film.ts";
import { planDrawing } from "../../src/jobs/products/render.ts";
import { listening, sceneOf } from "../support.ts";

const context = listening();
const [WIDTH, HEIGHT] = [64, 40];
const SPIRAL = { set: "mandelbrot", centre: "-0.7453+0.1127i", radius: 0.002, iterations: 400 };
const DEEP = { set: "mandelbrot", centre: "i", radius: 1e-40, iterations: 400 };

/** A film that ends on its scene, and starts with the fields of `start`. */
async function open(fields, start, frames) {
  const tasks = [];
  const keyframes = [{ time: 0, ...start }, { time: 1 }];
  const scene = sceneOf({
    mode: "lab",
    method: "escape",
    size: [WIDTH, HEIGHT],
    ...fields,
    keyframes,
    frames,
  });
  const run = (...task) => tasks.push(task) && context.run(...task);
  const film = await planFilm({ ...context, run }, scene);
  const shoot = async (k) => {
    const { scene: shown, drawing } = await film(k);
    return { scene: shown, pixels: await collectPixels(context, drawing) };
  };
  return { shoot, count: (name) => tasks.filter(([each]) => each === name) };
}

const still = async (scene) => collectPixels(context, await planDrawing(context, scene));
const rms = (a, b) => Math.sqrt(a.reduce((sum, byte, i) => sum + (byte - b[i]) ** 2, 0) / a.length);
const contrast = (pixels) => rms(pixels.subarray(4), pixels);

test.each([
  ["escape times", {}],
  ["a histogram", { mapping: "histogram" }],
  ["distances", { exterior: "distance" }],
])("a point keeps its colour by %s, while each frame spans the palette", async (_, fields) => {
  // Frames are three times apart, so the middle of every third pixel of one is that of a pixel of the one before.
  const size = [63, 39];
  const { shoot } = await open(
    { ...DEEP, ...fields, palette: "grey", size, samples: 1 },
    { radius: 3 ** 12 * 1e-40 },
    13,
  );
  let before = (await shoot(0)).pixels;
  for (let k = 1; k < 13; k++) {
    const { pixels } = await shoot(k);
    const changes = Array.from({ length: 21 * 13 }, (_, i) => {
      const [column, row] = [i % 21, Math.floor(i / 21)];
      return Math.abs(
        pixels[4 * ((3 * row + 1) * 63 + 3 * column + 1) + 1] -
          before[4 * ((13 + row) * 63 + 21 + column) + 1],
      );
    });
    // The middle pixel is on the set.
    expect(Math.max(...changes.toSpliced(136, 1))).toBeLessThanOrEqual(1);
    // A whole run of the palette covers half of it where it turns back in the middle.
    const sorted = pixels.filter((_, at) => at % 4 === 1).sort();
    expect(sorted.at(-5) - sorted[5]).toBeGreaterThan(127);
    before = pixels;
  }
});

test.each([
  ["a spiral", { ...SPIRAL, range: [20, 300] }, { radius: 0.004 }],
  ["a zoom out", { ...SPIRAL, range: [20, 300] }, { radius: 0.001 }],
  ["a view past doubles", { ...DEEP, range: [100, 125] }, { radius: 2e-40 }],
  [
    "a turned view that moves aside",
    { ...SPIRAL, range: [20, 300], rotate: 35, flip: true },
    { radius: 0.003, centre: "-0.746+0.1131i" },
  ],
  ["cycling colours", { ...SPIRAL, range: [20, 300], shift: 0.9 }, { radius: 0.004, shift: 0.1 }],
  ["a rising cap", { ...SPIRAL, range: [20, 300] }, { radius: 0.004, iterations: 60 }],
  ["relief and outline", { ...DEEP, range: [100, 125], relief: 1, outline: 1.5 }, { radius: 2e-40 }],
  [
    "a typed formula and a scheme",
    {
      formula: "sin(z²) + c",
      scheme: "mann",
      alpha: 0.6,
      c: "0.2+0.1i",
      iterations: 30,
      centre: 1.5,
      radius: 0.5,
      range: [1, 12],
    },
    { radius: 1 },
  ],
  [
    "Newton's method",
    { set: "newton", formula: "z³ − 1", centre: -0.3, radius: 0.5, iterations: 40 },
    { radius: 1 },
  ],
])("frames cut from key pictures are as true and as sharp as stills: %s", async (_, fields, start) => {
  const { shoot, count } = await open(fields, start, 25);
  // Either side of where one key picture takes over from another, and between.
  for (const k of [0, 6, 11, 12, 24]) {
    const { scene, pixels } = await shoot(k);
    const [usual, fine] = [await still(scene), await still({ ...scene, samples: 16 })];
    expect(rms(pixels, fine), `frame ${k}`).toBeLessThan(1.25 * rms(usual, fine) + 0.3);
    expect(contrast(pixels) / contrast(fine), `frame ${k}`).toBeGreaterThan(0.95);
  }
  expect([count("drawPaneRows").length, count("planKeyPicture").length > 1]).toEqual([0, true]);
});

test("a slow zoom shares its orbits, changes evenly, and has frames that depend on their number alone", async () => {
  const film = () => open(SPIRAL, { radius: 0.008 }, 61);
  const { shoot, count } = await film();
  const frames = [];
  for (let k = 0; k < 61; k++) frames.push((await shoot(k)).pixels);
  const samples = count("keyBand").reduce(
    (sum, [, { width }, [top, bottom]]) => sum + width * (bottom - top),
    0,
  );
  expect(samples).toBeLessThan((61 * 4 * WIDTH * HEIGHT) / 7);
  const steps = frames.slice(1).map((pixels, k) => rms(pixels, frames[k]));
  for (let k = 1; k < steps.length; k++) expect(steps[k] / steps[k - 1]).toBeLessThan(1.15);
  for (const k of [44, 15]) expect((await (await film()).shoot(k)).pixels).toEqual(frames[k]);
});

test.each([1, 4, 9])(
  "colours that cycle in a still view give its stills, from one set of orbits, with %i samples",
  async (samples) => {
    const { shoot, count } = await open(
      { ...SPIRAL, samples, shift: 0.7, probe: SPIRAL.centre },
      { shift: 0.1 },
      5,
    );
    for (let k = 0; k < 5; k++) {
      const { scene, pixels } = await shoot(k);
      expect([scene.shift, pixels]).toEqual([expect.closeTo(0.1 + 0.15 * k), await still(scene)]);
    }
    expect(count("planKeyPicture")).toHaveLength(1);
  },
);

test.each([
  ["a fast zoom", {}, { radius: 1 }],
  ["the method distance", { method: "distance" }, { radius: 0.0021 }],
  ["a view whose orbits are brief", { centre: "i", radius: 0.05 }, { radius: 0.06 }],
  ["a changing c", { set: "julia", c: -1 }, { c: -0.9 }],
  ["a turning view", {}, { rotate: 40 }],
])("frames are drawn one by one in %s", async (_, fields, start) => {
  const { shoot, count } = await open({ ...SPIRAL, ...fields }, start, 12);
  await shoot(5);
  expect([count("keyBand").length, count("drawPaneRows").length > 0]).toEqual([0, true]);
});

test("a ramp is as steep as the steepest of its frames' norms", () => {
  const fits = [
    [0, 100],
    [50, 60],
    [200, 300],
  ].map((scale) => ({ scale, unit: 1 }));
  const ramp = buildRamp("linear", fits, 100, false);
  expect([-5, 25, 55, 80, 250, 400].map((value) => placeOnRamp(ramp, value))).toEqual(
    [0, 0.25, 1, 1.7, 2.65, 3.15].map((place) => expect.closeTo(place, 2)),
  );
});

// Round the unit disc, the Julia set of z², every colouring has an exact value.

import { expect, test } from "vitest";
import { blendScenes } from "../../src/film/blend.ts";
import { image, render } from "../../src/index.ts";
import { pixelOffsets } from "../reference/exact-orbits.ts";
import { sceneOf } from "../support.ts";

const SIDE = 40;
const DISC = { c: 0, centre: 0, radius: 2, size: SIDE };
const RADII = Array.from({ length: SIDE * SIDE }, (_, i) => 2 * Math.hypot(...pixelOffsets(i, SIDE)));
const distanceAt = (r) => (r * Math.log(r) * SIDE) / 4;

const draw = (fields) => render({ ...DISC, mode: "lab", panes: "escape", samples: 1, ...fields });
const redsOf = async (fields) => [...(await draw(fields)).pixels.filter((_, at) => at % 4 === 0)];
const worst = (reds, expected, from = 1) =>
  Math.max(...RADII.map((r, i) => (r > from ? Math.abs(reds[i] - expected(r, i)) : 0)));

test.each([
  ["smooth", (r) => Math.max(0, Math.log2(Math.LN2 / Math.log(r)))],
  ["distance", distanceAt],
])("the channel %s is doubles, with NaN inside", async (channel, exact) => {
  const { values } = await image({ ...DISC, channel });
  expect(values).toBeInstanceOf(Float64Array);
  expect([...values]).toEqual(RADII.map((r) => (r < 1 ? Number.NaN : expect.closeTo(exact(r), 5))));
  await expect(image({ ...DISC, channel, method: "iim" })).rejects.toThrow(/iim has only a count/);
});

test("a range that misses every value in view gets a note", async () => {
  expect((await draw({ range: "500,900" })).notes).toEqual([
    expect.stringMatching(/from about 0 to .* outside/),
  ]);
  for (const fields of [{ range: "1,900" }, { range: "500,900", repeat: 2 }])
    expect((await draw(fields)).notes).toEqual([]);
});

test("past doubles, distances are still in pixels", async () => {
  const { values } = await image({
    c: 0,
    centre: 1,
    radius: 1e-80,
    size: 4,
    iterations: 400,
    channel: "distance",
  });
  expect([...values.slice(0, 4)]).toEqual([
    Number.NaN,
    Number.NaN,
    expect.closeTo(0.5, 4),
    expect.closeTo(1.5, 4),
  ]);
});

test.each([
  ["distance", [0, 30], distanceAt],
  ["trap", [1, 3], (r) => r],
])("the exterior %s takes its values through the range, at any samples", async (exterior, range, exact) => {
  for (const samples of [1, 9]) {
    const reds = await redsOf({ exterior, range, samples, mapping: "linear", palette: "grey" });
    expect(worst(reds, (r) => (255 * (exact(r) - range[0])) / (range[1] - range[0]), 1.2)).toBeLessThan(1.5);
  }
});

test("an outline is the colour times tanh(d/W), at any samples", async () => {
  for (const samples of [1, 9]) {
    const reds = await redsOf({ palette: "white,white", outline: 5, samples });
    expect(worst(reds, (r) => 255 * Math.tanh(distanceAt(r) / 5), 1.25)).toBeLessThan(1.5);
  }
});

test("relief brightens the side that faces the light, at any samples", async () => {
  const lit = (light, samples = 1) => redsOf({ palette: "#888,#888", relief: 1, light, samples });
  const [right, above, fine] = [await lit("60,0"), await lit("0,60"), await lit("60,0", 16)];
  const [east, west, north, south] = [
    [33, 20],
    [6, 20],
    [20, 6],
    [20, 33],
  ].map(([x, y]) => y * SIDE + x);
  for (const bright of [right[east], above[north]]) expect(bright).toBeGreaterThan(170);
  for (const dark of [right[west], above[south]]) expect(dark).toBeLessThan(70);
  expect(worst(fine, (_, i) => right[i], 1.25)).toBeLessThan(6);
});

test("relief leaves banded colours banded", async () => {
  const banded = { shading: "banded", palette: "grey" };
  const plain = await redsOf(banded);
  expect(worst(await redsOf({ ...banded, relief: 1e-6 }), (_, i) => plain[i])).toBe(0);
});

test("the interior takes a colour, also under the papers' rule, or its cycle's multiplier", async () => {
  const middle = async (fields) => (await redsOf(fields))[SIDE * 20 + 20];
  expect(await middle({ interior: "rgb(77 0 0)" })).toBe(77);
  expect(await middle({ interior: "rgb(77 0 0)", mapping: "steps" })).toBe(77);
  // The fixed point of z² − 0.24 is −0.2.
  expect(await middle({ c: -0.24, interior: "multiplier", palette: "grey" })).toBe(0.4 * 255);
});

test.each([
  [{ centre: 1, radius: 1e-20, exterior: "stripes" }, /last 64 steps/],
  [{ centre: 1, radius: 1e-20, exterior: "trap" }, /trap is slow/],
  [{ formula: "c z + z^2", c: "0.6+0.8i", interior: "period" }, /no attracting cycle/],
  [{ formula: "conj(z)^2 + c", interior: "multiplier" }, /no complex derivative/],
  [{ light: "10,10" }, /no relief/],
  [{ set: "newton", relief: 1 }, /--relief has no effect/],
])("%j gets a note", async (fields, note) => {
  expect((await draw(fields)).notes).toContainEqual(expect.stringMatching(note));
});

test("relief, outline and light move in a film", () => {
  const ends = [{ light: "-40,20" }, { light: "40,60", relief: 1, outline: 3 }].map(sceneOf);
  expect(blendScenes(ends[0], ends[1], 0.5)).toMatchObject({ light: [0, 40], relief: 0.5, outline: 1.5 });
});

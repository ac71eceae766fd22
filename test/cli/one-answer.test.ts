// Questions that two features could answer differently, each with its right answer.

import { PNG } from "pngjs";
import { expect, onTestFinished, test, vi } from "vitest";
import { averageSamples } from "../../src/colour/linear-light.ts";
import { colourChannels } from "../../src/colour/paint.ts";
import { image, render, volume } from "../../src/index.ts";
import { planPainting } from "../../src/plan/picture-plan.ts";
import { placePicture } from "../../src/plan/place-picture.ts";
import { checkBudget, toCloudRequest, toSolidRequest } from "../../src/plan/requests.ts";
import { planSolid } from "../../src/plan/solid-plan.ts";
import { toColourOptions } from "../../src/plan/specs.ts";
import { computeChannels } from "../../src/plane/picture/channels.ts";
import { splitIntoBands } from "../../src/plane/picture/picture.ts";
import { LIMITS } from "../../src/scene/parse/limits.ts";
import { presetNamed } from "../../src/scene/presets/presets.ts";
import { pictureOf, sceneOf } from "../support.ts";
import { commandHere } from "./in-process.ts";
import { commandIn, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const { run } = commandIn(folder);
const { notes: stderrOf, succeed, text, file } = commandHere(folder);
const ANY = /.*/s;
const notesOf = async (line) => (await stderrOf(line)).split("\n").filter(Boolean);
const KEYFRAMES = '--keyframes [{"time":0},{"time":1}] --frames 3';

test("a set has one area, whichever method draws it", async () => {
  const line = "measure --c 0.2501 --size 96 --iterations auto";
  const measured = await text(line, ANY);
  expect(await text(`${line} --method iim`, /--method has no effect/)).toBe(measured);
  expect(JSON.parse(measured).area).toBeLessThan(0.03);
});

test("a dust's area and volume are 0, or are said to be the cap's", async () => {
  await text(
    "measure --c 0.2501 --size 96 --iterations auto",
    /dust.*cap of \d+ iterations decides the whole result/,
  );
  await text("volume --c 0.251 --resolution 64", /dust.*cap of 200 iterations decides the whole result/);
  const notes = [];
  await volume({ c: 0.251, resolution: 64 }, { onNote: (note) => notes.push(note) });
  expect(notes.join()).toMatch(/dust/);
  // The cauliflower has an area, and a thin dust measures 0.
  for (const c of [0.25, 1]) await text(`measure --c ${c} --size 96 --iterations auto`);
});

test("sweeps, films and the library give the notes of render, once each", async () => {
  const flags = "--c 0.2501 --size 32 --mode lab --method escape";
  const [note, ...others] = await notesOf(`render ${flags} -o a.png`);
  expect([note, others]).toEqual([
    expect.stringMatching(/the cap of 200 iterations decides this result/),
    [],
  ]);
  for (const line of [
    "sweep --vary c=0.2501:0.2502:2 --size 32 -o a.csv",
    `animate ${flags} ${KEYFRAMES} -o a%d.png`,
  ])
    expect((await notesOf(line)).filter((each) => each === note)).toHaveLength(1);
  for (const compute of [image, render])
    expect((await compute({ c: 0.2501, size: 32, mode: "lab" })).notes).toContain(note.replace("note: ", ""));
  expect(
    (await notesOf("sweep --c 0.2501 --vary iterations=100:200:3 --size 32 -o a.csv"))
      .join()
      .match(/decides this/g),
  ).toHaveLength(1);
});

test("the levels of layers follow the cap and the view", () => {
  const plan = (scene) => planSolid(toSolidRequest({ ...scene, mode: "layers", detail: 32 }));
  const high = plan(sceneOf({ set: "mandelbrot", iterations: "auto", level: 300 }));
  expect(high.shellLevels).toEqual([300, 450, 750, 1500]);
  expect(high.iterations).toBeGreaterThan(1500);
  expect(plan(sceneOf({ set: "mandelbrot", level: 300 })).notes[0].text).toMatch(/no layer is drawn/);
  const { scene } = presetNamed("deep-tetrabrot");
  const deep = plan({ ...scene, region: [...scene.camera.target, 0.55 * scene.camera.distance] });
  // Every orbit there takes hundreds of steps, and only the body is drawn, as for the surface.
  expect(deep.shellLevels).toHaveLength(4);
  expect(deep.shellLevels[0]).toBeGreaterThan(200);
  expect(deep.lattice.dropsFilaments).toBe(true);
});

test("an automatic cap judges IIM's coverage as a high one does", () => {
  const [automatic, high] = ["auto", 30_000].map((iterations) => {
    const picture = pictureOf({ c: "-0.75+0.001i", method: "iim", size: 200, iterations });
    return computeChannels(picture, [0, 200], ["coverage"]).coverage.share;
  });
  expect(automatic).toBeCloseTo(high, 1);
  expect(automatic).toBeLessThan(0.5);
});

test("a film is refused for what a still is refused for, and says when frames are blank", async () => {
  const flags = "--mode surface --c 0 --scheme mann --slice j=0.3 --region 0.7,0,0,1e-20 --size 16";
  const [still, film] = [`render ${flags} -o a.png`, `animate ${flags} ${KEYFRAMES} -o a%d.png`].map(run);
  expect([film.status, film.stderr]).toEqual([2, still.stderr]);
  expect(still.stderr).toMatch(/finer than doubles/);
  const away = '--keyframes [{"time":0},{"time":1,"slice":"j=9"}] --frames 3';
  await succeed(
    `animate --mode surface --c 0 --detail 16 --size 16 ${away} -o a%d.png`,
    /^note: frame \d is blank.*is empty[^\n]*\n$/,
  );
});

test.each([
  ["render --camera 9,9,9,0.1,0,0 --points 1k", /^note: nothing of the set is in view\n$/],
  ["render --camera 9,9,9,0.1,0,0 --mode surface --detail 32", /^note: nothing of the set is in view\n$/],
  ["render --mode surface --set mandelbrot --cut x --cut-at 1 --detail 32", /the cut removes all/],
  ["render --mode surface --set mandelbrot --cut x --cut-at -0.2 --detail 32", /^$/],
  [
    "animate --camera 9,9,9,0.1,0,0 --mode surface --detail 32 --frames 2",
    /^note: nothing of the set is in view\n$/,
  ],
  ["render --mode lab --c -1 --panes escape,escape:mann --alpha 0.5", /^$/],
  ["image --c -1 --basins --view -0.1,0.1,-0.1,0.1", /^$/],
  ["render --mode lab --set mandelbrot --marks", /--marks has no effect/],
  ["render --mode lab --panes escape --misses", /--misses has no effect: the method escape/],
  ["render --mode lab --c -1 --panes escape --method iim", /--method has no effect: the panes replace it/],
])("%s gets the notes %s", async (line, notes) => {
  await succeed(`${line} --size 32 -o a${line.startsWith("animate") ? "%d" : ""}.png`, notes);
});

test.each([
  ["measure --c -1 --method miim --size 16", /--method has no effect/],
  ["points --project --slice j=0.3 --points 10", /offset of --slice has no effect/],
  ["points --project --slice i2=0 --points 10", /^$/],
  ["points --part core --points 10", /--part has no effect/],
  ["points --c -1 --part core --points 10", /^$/],
  ["info --threads 2", /--threads has no effect/],
  ["scene --threads 2", /--threads has no effect/],
])("%s gets the notes %s", async (line, notes) => {
  await text(line, notes);
});

test("a picture says that it leaves out points past its limit", async () => {
  const scene = sceneOf({ points: "21M" });
  expect(toCloudRequest(scene).points).toBe(20e6);
  expect(checkBudget(scene)[0].text).toMatch(/at most 20,000,000 points/);
  const lowered = vi.spyOn(LIMITS, "viewerPoints", "get").mockReturnValue(20_000);
  onTestFinished(() => lowered.mockRestore());
  await succeed("render --points 21k --size 8 --samples 1 -o a.png", /at most 20,000 points/);
});

test("render and image refuse a bicomplex c alike, and paint one pane alike", async () => {
  const [first, second] = ["render --mode lab", "image"].map((line) =>
    run(`${line} --c1 i --c2 -1 -o a.png`),
  );
  expect([first.status, first.stderr]).toEqual([2, second.stderr]);
  const pixels = async (line) =>
    PNG.sync.read(await file(`${line} --c -1 --method escape --size 48x32`, "a.png")).data;
  expect(await pixels("image --samples 9")).toEqual(await pixels("render --mode lab --samples 9"));
  expect(await pixels("image")).toEqual(await pixels("render --mode lab --samples 1"));
  expect(await pixels("image")).not.toEqual(await pixels("image --samples 4"));
});

test("samples are averaged as light, and equal ones keep their colour", () => {
  const mean = (samples) => {
    const pixel = new Int32Array(1);
    averageSamples(Int32Array.from(samples), 2, 1, pixel);
    return [...new Uint8Array(pixel.buffer)];
  };
  // Half of white's light is 0.735 in sRGB.
  expect(mean([-1, -1, 255 << 24, 255 << 24])).toEqual([188, 188, 188, 255]);
  expect(mean([-1, 0, 0, 0])).toEqual([255, 255, 255, 64]);
  for (let byte = 0; byte < 256; byte++) expect(mean(Array(4).fill(byte | (255 << 24)))[0]).toBe(byte);
});

test("density has one scale in all the bands of a picture", () => {
  const scene = sceneOf({
    c: "-0.12+0.74i",
    method: "iim",
    density: true,
    points: "4M",
    size: "4096x4200",
    centre: "3i",
    radius: 4.3,
  });
  const plan = planPainting(placePicture(scene), toColourOptions(scene), { isHasty: true });
  expect(splitIntoBands(plan.picture)).toHaveLength(2);
  const [alone, beside] = [[30], [30, 5000]].map(
    (visits) => colourChannels(plan, { values: Int32Array.from(visits) })[0],
  );
  expect(alone).toBe(beside);
});

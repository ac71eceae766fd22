import { expect, onTestFinished, test, vi } from "vitest";
import { blendScenes } from "../../src/film/blend.ts";
import { chooseMeasuredFrames } from "../../src/film/film-colours.ts";
import { planRuns } from "../../src/film/key-pictures.ts";
import { collectPixels } from "../../src/jobs/products/drawing.ts";
import { planFilm } from "../../src/jobs/products/film.ts";
import { inTurns } from "../../src/jobs/runtime/context.ts";
import { project } from "../../src/render/camera/camera.ts";
import { planLabPicture } from "../../src/render/flat/lab-picture.ts";
import { listening, sceneOf } from "../support.ts";

const context = listening();
const SMALL = { size: "64x48", samples: 1, detail: 48 };

async function shoot(fields, use = context) {
  const scene = sceneOf({ ...SMALL, ...fields });
  const film = await planFilm(use, scene);
  const frames = [];
  for (let k = 0; k < scene.frames; k++) {
    const { scene: shown, drawing } = await film(k);
    frames.push({ scene: shown, pixels: await collectPixels(use, drawing) });
  }
  return frames;
}

const gap = ({ pixels: a }, { pixels: b }) =>
  a.reduce((sum, byte, i) => sum + Math.abs(byte - b[i]), 0) / a.length;
const stepsOf = (frames) => frames.slice(1).map((frame, k) => gap(frame, frames[k]));

test.each(["orbit", "slice"])("the motion %s loops without a jump", async (motion) => {
  const frames = await shoot({ mode: "surface", c: -1, motion, frames: 16 });
  const closing = gap(frames.at(-1), frames[0]);
  expect(closing).toBeGreaterThan(0);
  expect(closing).toBeLessThan(1.3 * Math.max(...stepsOf(frames)));
  expect(new Set(frames.map(({ scene }) => `${scene.camera.target} ${scene.camera.distance}`)).size).toBe(1);
});

test("an orbit computes its tables or its cloud once", async () => {
  for (const mode of ["surface", "cloud"]) {
    const counts = [];
    for (const frames of [1, 5]) {
      const names = [];
      await shoot(
        { mode, frames, points: 1000 },
        { ...context, run: (name, ...args) => names.push(name) && context.run(name, ...args) },
      );
      counts.push(names.filter((name) => name !== "drawTile").length);
    }
    expect(counts[1]).toBe(counts[0]);
  }
});

test("a zoom runs from the whole set to the view on a log scale, with its target still", async () => {
  const frames = await shoot({ set: "mandelbrot", motion: "zoom", camera: "0,1,0,0.001,-100,20", frames: 5 });
  const distances = frames.map(({ scene }) => scene.camera.distance);
  expect([distances[0] > 5, distances[4]]).toEqual([true, 0.001]);
  expect(distances[1] / distances[0]).toBeCloseTo(distances[4] / distances[3], 9);
  for (const { scene } of frames) expect(scene.camera.target).toEqual([0, 1, 0]);
});

test("in a 2D film that leaves its plane, colours and cap follow the view, without the jitter of single pictures", async () => {
  const toFigures = ({ picture, scale }) => [picture.iterations, ...scale];
  const drawn = new Set();
  const run = (name, ...args) => {
    if (name === "drawPaneRows") drawn.add(args[0]);
    return context.run(name, ...args);
  };
  const place = { mode: "lab", set: "mandelbrot", centre: "-0.743643887+0.131825904i", radius: 0.02 };
  const keyframes = [{ time: 0, radius: 2.5, b: 1.000001 }, { time: 1 }];
  const frames = await shoot({ ...place, keyframes, iterations: "auto", frames: 33 }, { ...context, run });
  const film = [...drawn].map(toFigures);
  const stills = frames.map(({ scene }) => toFigures(planLabPicture(scene, { isHasty: true }).rows[0][0]));
  expect([film.length, film[0], film[32]]).toEqual([33, stills[0], stills[32]]);

  // The sum of second differences, which is 0 for a steady change.
  const jitter = (rows, k) =>
    rows.slice(2).reduce((sum, row, n) => sum + Math.abs(row[k] - 2 * rows[n + 1][k] + rows[n][k]), 0);
  for (const [k, name] of [
    [0, "the cap"],
    [3, "the top of the colour scale"],
  ])
    expect(jitter(film, k), name).toBeLessThan(jitter(stills, k) / 10);
});

test("between keyframes numbers move, and a zoom has a point that stays where it is", () => {
  const from = sceneOf({ c: 0, alpha: 0.2, iterations: 10, slice: "j=0", camera: "0,0,0,4,0,0" });
  const to = sceneOf({
    c: { c1: "-1", c2: "i" },
    alpha: 0.6,
    iterations: 1000,
    slice: "j=1@90,0,0",
    camera: "0,0.3,0.6,1,0,0",
  });
  expect(blendScenes(from, to, 0.5)).toMatchObject({
    c: [-0.25, 0.25, 0.25, -0.25],
    alpha: 0.4,
    iterations: 100,
    slice: { offset: 0.5, tilt: [45, 0, 0] },
  });
  const places = [0, 0.3, 0.8, 1]
    .map((share) => blendScenes(from, to, share))
    .map((scene) => project({ scene, camera: scene.camera }, [0, 0.4, 0.8]));
  for (const place of places) expect(place).toEqual(places[0].map((part) => expect.closeTo(part, 9)));
});

test.each(["cloud", "surface"])("a frame of a %s whose slice is empty is an empty frame", async (mode) => {
  const keyframes = [{ time: 0 }, { time: 1, slice: "j=5" }];
  const frames = await shoot({
    mode,
    c: 0,
    points: 1000,
    keyframes,
    frames: 3,
    background: "transparent",
    axes: false,
  });
  expect(frames.map(({ pixels }) => pixels.some(Boolean))).toEqual([true, false, false]);
});

test.each([
  [{ keyframes: "[1]" }, /needs a time/],
  [{ keyframes: [{ time: 1 }, { time: 1 }] }, /later/],
  [{ keyframes: [{ time: 0, colr: 1 }] }, /entry 1: a scene has no field "colr"/],
  [{ keyframes: [{ time: 0, keyframes: "none" }] }, /of its own/],
  [{ keyframes: [{ time: 0 }] }, /two at least/],
  [{ mode: "lab", keyframes: [{ time: 0, a: -1 }, { time: 1 }], frames: 3 }, /frame 1: a: it must not be 0/],
  [{ mode: "lab", motion: "orbit" }, /needs a 3D scene/],
  [{ frames: 100_001 }, /100,000/],
])("a film that cannot be made says why: %j", async (fields, message) => {
  await expect(shoot(fields)).rejects.toThrow(message);
});

test("a may pass through 0 where the keyframes' own formula does not divide by it", async () => {
  const keyframes = [-1, 1].map((a, time) => ({ time, a, formula: "z^2 + a z + c" }));
  const film = await planFilm(listening(), sceneOf({ mode: "lab", size: 8, keyframes, frames: 3 }));
  expect((await film(1)).scene.a).toEqual([0, 0]);
});

test("an abort is heard while a long film's frames are spaced and cut into runs", async () => {
  const orientation = { rotate: 0, flip: false };
  const views = Array.from({ length: 2000 }, (_, k) => ({ centre: [k / 1e6, 0], radius: 1, orientation }));
  // Each look at the clock finds that a millisecond has passed.
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
  for (const work of [chooseMeasuredFrames(views), planRuns(views, [8, 8], 2, () => true)]) {
    await expect(inTurns({ signal: AbortSignal.abort("stop") }, work)).rejects.toBe("stop");
    expect(work.next().done).toBe(false);
  }
});

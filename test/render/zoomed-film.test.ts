import { expect, test } from "vitest";
import { render } from "../../src/index.ts";
import { collectPixels } from "../../src/jobs/products/drawing.ts";
import { planFilm } from "../../src/jobs/products/film.ts";
import { textOf } from "../../src/scene/schema/fields.ts";
import { listening, sceneOf } from "../support.ts";

const SMALL = { size: 48, samples: 1, detail: 48, points: 5000, background: "transparent", axes: false };
const cover = (pixels) => pixels.filter((alpha, i) => i % 4 === 3 && alpha).length / 48 ** 2;

async function shoot(fields) {
  const context = listening();
  const film = await planFilm(context, sceneOf({ ...SMALL, ...fields }));
  const frames = [];
  for (let k = 0; k < fields.frames; k++) {
    const { scene, drawing } = await film(k);
    frames.push({ scene, cover: cover(await collectPixels(context, drawing)) });
  }
  return { frames, notes: context.notes };
}

test.each([
  { mode: "surface", set: "mandelbrot", region: "-1.75,0,0,0.05" },
  { mode: "surface", region: "0,1,0,1e-30", iterations: 500 },
  { mode: "cloud", method: "miim", region: "0,1,0,0.01" },
])("a zoom goes from the whole set to a region: %j", async (fields) => {
  const { frames, notes } = await shoot({ ...fields, motion: "zoom", frames: 4 });
  expect(notes.join()).not.toContain("stands still");
  const distances = frames.map(({ scene }) => scene.camera.distance);
  expect(distances[0]).toBeGreaterThan(4);
  expect(Math.log(distances[1] / distances[0])).toBeCloseTo(Math.log(distances[3] / distances[2]), 6);
  for (const frame of frames) expect(frame.cover).toBeGreaterThan(0.01);
  const whole = await render({
    ...SMALL,
    ...fields,
    region: null,
    camera: textOf(frames[0].scene, "camera"),
  });
  const still = await render({ ...SMALL, ...fields });
  expect(frames[0].cover / cover(whole.pixels)).toBeCloseTo(1, 0);
  expect(frames[3].cover / cover(still.pixels)).toBeCloseTo(1, 1);
});

test("under zoom the slice swings through the part in view, also past doubles", async () => {
  const { frames } = await shoot({
    camera: "0,1,0,4e-40,-40,20",
    mode: "surface",
    iterations: 500,
    motion: "slice",
    frames: 4,
  });
  expect(frames.map(({ scene }) => Math.round(scene.slice.offset / 1e-41) + 0)).toEqual([0, 7, 0, -7]);
  for (const frame of frames) expect(frame.cover).toBeGreaterThan(0.01);
});

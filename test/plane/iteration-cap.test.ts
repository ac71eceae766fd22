import { expect, test } from "vitest";
import { image, volume } from "../../src/index.ts";
import { withFields } from "../../src/scene/schema/scene.ts";
import { pictureNotes, pictureOf, sceneOf, share } from "../support.ts";

const SEAHORSES = { set: "mandelbrot", view: "-0.7436439,-0.7436438,0.1318258,0.1318259" };
const notesOf = (fields) => pictureNotes(sceneOf(fields)).map(({ text }) => text);

test.each([
  SEAHORSES,
  { set: "mandelbrot" },
  { set: "mandelbrot", centre: "-0.75+0.01i", radius: 0.005 },
  { set: "mandelbrot", centre: "-1.7687788+0.0017389i", radius: 1e-6 },
  { c: "-0.74543+0.11301i" },
  { c: "0.2500001" },
  { c: "0.26", scheme: "mann", alpha: 0.05 },
  { set: "newton", degree: 24 },
])("automatic iterations lose at most a hundredth of the pixels of %j", async (fields) => {
  const [auto, plenty] = await Promise.all(
    ["auto", 100_000].map((iterations) =>
      image({ ...fields, iterations, size: 72, view: fields.view ?? "-2,2,-2,2" }),
    ),
  );
  expect(share([...auto.values], (time, i) => time < 0 && plenty.values[i] > 0)).toBeLessThan(0.01);
});

test("an easy picture keeps the usual cap", () => {
  for (const c of ["i", "-1", "0.25"])
    expect(pictureOf({ c, iterations: "auto" }).iterations).toBeLessThanOrEqual(300);
});

test("a zoomed solid gets the volume that many iterations give", async () => {
  const fields = { set: "mandelbrot", region: "-0.743643887,0.131825904,0,1e-5", resolution: 48 };
  const [usual, auto, plenty] = await Promise.all(
    [200, "auto", 100_000].map((iterations) => volume({ ...fields, iterations })),
  );
  const cube = 2e-5 ** 3;
  expect((usual - plenty) / cube).toBeGreaterThan(0.05);
  expect((auto - plenty) / cube).toBeLessThan(0.01);
});

test("a note is due where the cap or doubles decide the picture, and only there", () => {
  expect(notesOf(SEAHORSES)).toEqual([expect.stringMatching(/cap of 200 .*auto/)]);
  expect(notesOf({ scheme: "mann", centre: "i", radius: 1e-15 })).toEqual([
    expect.stringContaining("doubles have run out"),
  ]);
  for (const fields of [
    {},
    { c: "-1" },
    { c: "0.25" },
    { set: "mandelbrot" },
    { ...SEAHORSES, iterations: "auto" },
  ])
    expect(notesOf(fields)).toEqual([]);
});

test("a centre and a radius give square pixels, and a later view replaces them", async () => {
  expect((await image({ center: "1+2i", radius: 0.5, size: "8x4" })).view).toEqual([0, 2, 1.5, 2.5]);
  expect(withFields(sceneOf({ centre: "i", radius: 1 }), { view: "0,1,0,1" })).toMatchObject({
    centre: null,
    radius: null,
  });
});

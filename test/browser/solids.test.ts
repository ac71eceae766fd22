import { expect } from "vitest";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  difference,
  maskOf,
  overlap,
  press,
  save,
  sceneIn,
  set,
  shareColoured,
  statusOf,
} from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());

test("the Tetrabrot shows as a surface, voxels and layers, on one canvas, with its volume", async () => {
  const page = await open("preset=tetrabrot&detail=256&resolution=64");
  expect(await statusOf(page)).toMatch(/volume 0\.85/);
  const canvas = await page.locator(".stage canvas").elementHandle();
  let before = await capture(page);
  const steps = [
    () => set(page, "Julia types", true),
    () => set(page, "Julia types", false),
    () => click(page, "Voxels"),
    () => set(page, "Cut open", "z"),
    () => set(page, "Cut at", "0.3"),
    () => click(page, "Layers"),
    () => set(page, "Layers", "single"),
    () => set(page, "Escape time", "8"),
    () => click(page, "2D lab").then(() => click(page, "Surface")),
    () => set(page, "Offset", "0.3"),
  ];
  for (const step of steps) {
    await step();
    const after = await capture(page);
    expect(shareColoured(after), String(step)).toBeGreaterThan(0.04);
    expect(difference(before, after), String(step)).toBeGreaterThan(0.01);
    before = after;
  }
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true);
});

test("the cloud and the solid of one scene coincide, and the solid hides the cloud's far side", async () => {
  const scene =
    "c=-0.123+0.745i&slice=j=0.1@20,-30,10&camera=0,0,0,5,-100,25&axes=off&method=miim&detail=512&palette=plasma&background=white";
  const cloud = await capture(await open(`${scene}&points=1000000&pointSize=0.4`));
  const solid = await capture(await open(`${scene}&mode=surface`));
  expect(overlap(cloud, solid)).toBeGreaterThan(0.93);
  const few = `${scene}&points=3000&pointSize=0.3`;
  const allPoints = maskOf(await capture(await open(few))).filter(Boolean).length;
  const seenPoints =
    difference(solid, await capture(await open(`${few}&mode=surface&overlay=on`))) *
    solid.width *
    solid.height;
  expect(seenPoints / allPoints).toBeGreaterThan(0.25);
  expect(seenPoints / allPoints).toBeLessThan(0.85);
});

test("clicking the Tetrabrot shows the Julia set of a c on its surface", async () => {
  const page = await open("preset=tetrabrot&detail=256&camera=-0.2,0,0,5,0,90");
  await page.locator(".stage").click();
  await button(page, "Back").waitFor();
  await settled(page);
  const { set: kind, c } = await sceneIn(page);
  // From above, the ray runs down the i2 axis through −0.2, where both components are −0.2 ∓ x₂·i.
  expect([kind, c[0], c[1], c[3]]).toEqual(["julia", expect.closeTo(-0.2, 1), expect.closeTo(0, 1), 0]);
  expect(c[2]).toBeGreaterThan(0.6);
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.01);
  await click(page, "Back");
  expect(await statusOf(page)).toContain("Mandelbrot");
});

test("for a map with no deep zoom, zooming brings detail until doubles run out, and zooming out still works", async () => {
  const page = await open("preset=tetrabrot&a=2&detail=256&camera=0,0.5,0,1e-9,-116,20");
  const deep = await capture(page);
  expect(await statusOf(page)).toContain("volume in view");
  const note = page.getByText("Doubles have run out");
  expect(await note.count()).toBe(0);
  expect(shareColoured(deep)).toBeGreaterThan(0.005);
  expect(shareColoured(deep)).toBeLessThan(0.5);
  await press(page, ".stage", "+", 40);
  expect(await note.count()).toBe(1);
  await press(page, ".stage", "-", 25);
  expect(await note.count()).toBe(0);
});

test("a bare dendrite says to thicken it", async () => {
  const page = await open("mode=surface&thicken=0&detail=256");
  await click(page, "Thicken it");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
});

test("a scheme without inverse iteration says so, and has a surface", async () => {
  const page = await open("preset=axioms-4&degree=3&mode=cloud&detail=256");
  expect(await page.getByRole("alert").textContent()).toMatch(
    /no inverse iteration here.*; use the scheme picard, or a mesh or surface/,
  );
  await click(page, "Show the surface");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.05);
});

test("meshes are saved in all three formats, and a long export can be cancelled", async () => {
  const page = await open("preset=tetrabrot&detail=128&resolution=40");
  for (const format of ["ply", "stl", "glb"]) {
    const bytes = await save(page, `Save ${format.toUpperCase()}`);
    expect(bytes.equals(await cli.file(`mesh --scene ${page.url()}`, `mesh.${format}`)), format).toBe(true);
  }
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Resolution").fill("2048");
  await dialog.getByLabel("Size", { exact: true }).fill("16384x16384");
  for (const name of ["Save STL", "Save PNG"]) {
    await button(page, name).click();
    await dialog.getByRole("progressbar").waitFor();
    await button(page, "Cancel").click();
    await dialog.getByText("Cancelled.").waitFor();
  }
  await dialog.getByLabel("Size", { exact: true }).fill("16385x1");
  await button(page, "Save PNG").click();
  await dialog.getByText("from 1 to 16,384").waitFor();
});

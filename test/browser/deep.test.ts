import { expect } from "vitest";
import { settled } from "./harness.ts";
import {
  capture,
  click,
  control,
  difference,
  drag,
  press,
  sceneIn,
  shareColoured,
  statusOf,
} from "./page.ts";
import { FULL, open, test } from "./viewer.ts";

const COPY = "-1.85119999999999999999997822947158681195261515266452851";
const SMALL = { viewport: { width: 760, height: 440 } };

test("the lab zooms through the end of doubles, and its link, undo and small copies keep every digit", async () => {
  const page = await open("mode=lab&set=mandelbrot&centre=i&radius=3e-9&iterations=auto", SMALL);
  await press(page, ".pane .plane", "+", 8);
  expect((await sceneIn(page)).radius).toBeLessThan(1e-9);
  expect(await page.getByRole("note").count()).toBe(0);

  await click(page, "Find a small copy");
  const found = await sceneIn(page);
  const picture = await capture(page, ".pane .plane");
  expect(found.radius).toBeLessThan(1e-17);
  expect(found.centre[1].length).toBeGreaterThan(24);

  await drag(page, [200, 130], [280, 150]);
  expect(difference(picture, await capture(page, ".pane .plane"))).toBeGreaterThan(0.05);
  await page.keyboard.press("Control+z");
  expect(await sceneIn(page)).toEqual(found);
  await page.reload();
  await settled(page);
  expect(difference(picture, await capture(page, ".pane .plane"))).toBeLessThan(0.005);
});

test("another program's place opens, and what is left out is named", async () => {
  const page = await open("mode=lab&panes=escape");
  const text =
    "Re: 0\nIm: 1.000000000000000000000000000001\nZoom: 1e29\nIterations: 200\nStretchAmount: 0.5\n";
  await click(page, "Export");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "i.kfr", mimeType: "text/plain", buffer: Buffer.from(text) });
  await settled(page);
  expect(await page.getByRole("alert").textContent()).toMatch(/without its stretch/);
  expect(await control(page, "Centre").inputValue()).toBe("1.000000000000000000000000000001i");
});

test("a deep place is seen in 3D, where the wheel goes on", async () => {
  const page = await open(`mode=lab&set=mandelbrot&centre=${COPY}&radius=2.5e-45&iterations=2500&detail=96`, {
    ...SMALL,
    ...FULL,
  });
  await click(page, "See in 3D");
  expect(await statusOf(page)).toMatch(/volume in view \d\.\d+e−135/);
  const before = await capture(page);
  expect(shareColoured(before)).toBeGreaterThan(0.02);
  await press(page, ".stage", "+", 4);
  const { camera } = await sceneIn(page);
  expect(camera.distance).toBeLessThan(5e-45);
  expect(camera.target[0].slice(0, 45)).toBe(COPY.slice(0, 45));
  expect(difference(before, await capture(page))).toBeGreaterThan(0.05);
});

test("a zoomed Tetrabrot flies to a small copy", async () => {
  const page = await open("preset=tetrabrot&detail=96&camera=-1.94,0,0,0.1,-116,20", {
    ...SMALL,
    reducedMotion: "no-preference",
  });
  await click(page, "Find a small copy");
  expect(await page.getByText(/small copy of period 4,/).count()).toBe(1);
  expect((await sceneIn(page)).camera.target[0]).toBeCloseTo(-1.9407998, 2);
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
});

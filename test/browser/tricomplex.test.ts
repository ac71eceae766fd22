import { expect } from "vitest";
import { textOf } from "../../src/scene/schema/fields.ts";
import { button, capture, click, control, sceneIn, set, shareColoured, statusOf } from "./page.ts";
import { FULL, open, test } from "./viewer.ts";

test("the tricomplex controls show once they are chosen, and lead to the octahedron and back", async () => {
  const page = await open("set=mandelbrot&detail=128");
  expect(await control(page, "Unit of x").count()).toBe(0);
  await set(page, "Across", "tricomplex…");
  expect(await control(page, "Across").count()).toBe(0);
  await set(page, "Unit of y", "j₁");
  await set(page, "Unit of z", "j₂");
  expect(await statusOf(page)).toMatch(/slice along 1, j₁, j₂ through 0.*volume 1\.(89|9)/);
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.05);

  await button(page, "Play").click();
  await expect.poll(() => statusOf(page), { timeout: 10_000 }).toMatch(/through [−\d.]+j₃/);
  await click(page, "Pause");
  await page.mouse.click(300, 300);
  await expect.poll(() => statusOf(page), { timeout: 10_000 }).toContain("Filled Julia set");
  const julia = await sceneIn(page);
  expect([julia.set, textOf(julia, "origin")]).toEqual(["julia", "0"]);
  expect(textOf(julia, "c")).toMatch(/j2.*j3/);

  await set(page, "Numbers", "bicomplex");
  expect(await statusOf(page)).toContain("slice j = 0");
});

test("a sliced tricomplex cloud offers its projection", async () => {
  const page = await open("mode=cloud&c=-3%2B0.6i3&units=1,j1,j2&points=50000", FULL);
  await click(page, "Project it");
  expect(await statusOf(page)).toContain("projected onto 1, j₁, j₂");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
});

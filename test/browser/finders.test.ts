import { expect } from "vitest";
import { capture, click, control, difference, save, sceneIn, set } from "./page.ts";
import { open, test } from "./viewer.ts";

test("a finder is chosen, put under a scheme, typed and swept", async () => {
  const page = await open("set=newton&degree=3&size=32");
  const plain = await capture(page, ".pane .plane");
  expect(await control(page, "Scheme").count()).toBe(0);
  await set(page, "Finder", "halley");
  await set(page, "Scheme", "mann");
  await set(page, "α", "0.5");
  expect(difference(await capture(page, ".pane .plane"), plain)).toBeGreaterThan(0.02);
  const byRoot = await capture(page, ".pane .plane");
  await set(page, "Colour by", "steps");
  expect(difference(await capture(page, ".pane .plane"), byRoot)).toBeGreaterThan(0.05);
  await set(page, "Colour by", "root");
  expect(difference(await capture(page, ".pane .plane"), byRoot)).toBe(0);
  await set(page, "Finder", "custom");
  await control(page, "Finder's step").fill("z - 1.5 f/f'");
  await expect.poll(async () => (await sceneIn(page)).finder).toBe("z - 1.5 f/f'");
  await click(page, "Sweep");
  await set(page, "Vary", "finder");
  const cells = page.locator(".sweep-plot rect[role=button]");
  await expect.poll(() => cells.count()).toBe(4);
  expect(await cells.last().textContent()).toMatch(/^Schröder: ANI \d/);
  expect(String(await save(page, "Save LaTeX"))).toMatch(/Halley & \d+\.\d{3} & 1\.0000/);
});

import { expect } from "vitest";
import { sceneFromText } from "../../src/formats/scene-file.ts";
import { button } from "./page.ts";
import { open, test } from "./viewer.ts";

test("Export's iframe turns, stores nothing, leaves the wheel to its page until clicked, and rests unseen", async () => {
  const page = await open("mode=surface&c=-1&detail=64", { fresh: true, reducedMotion: "no-preference" });
  await button(page, "Export").click();
  await button(page, "Copy turning iframe").click();
  const [line] = (await page.getByText("<iframe").textContent()).match(/<iframe.*/);
  await page.goto(new URL("no-such-page", page.url()).href);
  await page.setContent(`<body style="height: 3000px">${line}</body>`);
  const link = page.frameLocator("iframe").getByRole("link", { name: "Open in the full viewer" });
  const shown = async () => sceneFromText(await link.getAttribute("href"));
  const eventually = (read) => expect.poll(read, { timeout: 60_000 });

  await eventually(async () => (await shown()).camera).not.toBeNull();
  const { camera, c } = await shown();
  expect(c).toEqual([-1, 0, 0, 0]);
  expect(await link.getAttribute("href")).not.toContain("?");
  await eventually(async () => (await shown()).camera.azimuth).not.toBe(camera.azimuth);

  await page.mouse.move(320, 200);
  await page.mouse.wheel(0, 40);
  await eventually(() => page.evaluate(() => scrollY)).toBe(40);
  expect((await shown()).camera.distance).toBe(camera.distance);
  await page.mouse.click(320, 200);
  await page.mouse.wheel(0, -120);
  await eventually(async () => (await shown()).camera.distance).toBeLessThan(camera.distance);
  expect(await page.evaluate(() => scrollY)).toBe(40);

  await page.evaluate(() => scrollTo(0, 2000));
  await eventually(() => page.workers().length).toBe(0);
  const kept = await page
    .frames()[1]
    .evaluate(() => [localStorage.length, sessionStorage.length, history.state]);
  expect(kept).toEqual([0, 0, null]);
});

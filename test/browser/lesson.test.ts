import { expect } from "vitest";
import { settled } from "./harness.ts";
import { button, capture, click, control, difference, drag, sceneIn, set, shareColoured } from "./page.ts";
import { FULL, open, test } from "./viewer.ts";

test("inverse iteration is stepped, played and compared, and the scene stays as it was", async () => {
  const page = await open("c=i&points=20000");
  const before = await sceneIn(page);
  const story = page.locator(".lesson footer p");
  await button(page, "Play it step by step").click();
  await story.getByText("w₁ ≈ 1.3 − 0.625i").waitFor();
  await page.keyboard.press(".");
  await story.getByText("so w has 4").waitFor();
  const early = await capture(page, ".lesson-panes");
  await drag(page, [200, 200], [240, 210]);
  await click(page, "Compare");
  await control(page, "Pace").selectOption("10000");
  await button(page, "Play").click();
  await story.getByText("MIIM has filled in").waitFor();
  expect(shareColoured(await capture(page, ".lesson-panes"))).toBeGreaterThan(2 * shareColoured(early));
  await page.keyboard.press("Escape");
  await button(page, "Fit").waitFor();
  expect(await sceneIn(page)).toEqual(before);
  expect(await button(page, "Undo").isDisabled()).toBe(true);
});

test("a tap marks a point's components without drawing the picture again, and a Mandelbrot set has no lesson", async () => {
  const page = await open("preset=tetrabrot&planes=true&detail=128", {
    hasTouch: true,
    viewport: { width: 400, height: 600 },
  });
  const before = await capture(page);
  const { x, y, width, height } = await page.locator(".stage").boundingBox();
  await page.locator(".status").evaluate((status) => {
    window.changes = 0;
    new MutationObserver(() => window.changes++).observe(status, { attributes: true, subtree: true });
  });
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await button(page, "Show its Julia set").waitFor();
  expect(await page.locator(".marks text").allTextContents()).toEqual([
    expect.stringMatching(/^w₁ ≈ /),
    expect.stringMatching(/^w₂ ≈ /),
  ]);
  expect(difference(before, await capture(page))).toBeGreaterThan(0.001);
  expect((await sceneIn(page)).set).toBe("mandelbrot");
  expect(await page.evaluate(() => window.changes)).toBe(0);

  await page.keyboard.press("i");
  await page.getByText("Inverse iteration draws Julia sets only").waitFor();
  await button(page, "Close").click();
  await settled(page);
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await click(page, "Show its Julia set");
  expect((await sceneIn(page)).set).toBe("julia");
});

test("the wheel zooms over the gizmo, and a click on an inset picks no c behind it", async () => {
  const page = await open(
    "preset=tetrabrot&detail=128&planes=true&camera=-0.2,0,0,1.3,20,20&samples=1",
    FULL,
  );
  const { x, y, width, height } = await page.locator(".stage").boundingBox();
  const clickAtRight = async () => {
    await page.mouse.click(x + width - 0.2 * height, y + 0.4 * height);
    // A click waits to see whether another follows.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 500)));
    return control(page, "Set").inputValue();
  };
  await page.locator(".gizmo").hover();
  await page.mouse.wheel(0, -20);
  await settled(page);
  expect((await sceneIn(page)).camera.distance).toBeLessThan(1.3);
  expect(await clickAtRight()).toBe("mandelbrot");
  await set(page, "Two planes", false);
  expect(await clickAtRight()).toBe("julia");
});

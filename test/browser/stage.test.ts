import { expect } from "vitest";
import { settled } from "./harness.ts";
import { button, capture, difference, drag, sceneIn, set, unfold } from "./page.ts";
import { open, test } from "./viewer.ts";

test("a look stages the solid, the light is dragged, and a wider view keeps the framing", async () => {
  const page = await open("preset=tetrabrot&detail=128&camera=-0.5,0,0,5,-116,20");
  await button(page, "Clay look").click();
  await settled(page);
  expect(await sceneIn(page)).toMatchObject({ material: "matte", ground: true, background: "white" });
  expect(await button(page, "Clay look").getAttribute("aria-pressed")).toBe("true");
  const before = await capture(page, ".stage");

  await unfold(page, "Light and lens");
  await page.locator(".light-pad").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator(".light-pad").boundingBox();
  await drag(page, [x + 0.3 * width, y + 0.5 * height], [x + 0.7 * width, y + 0.25 * height]);
  await settled(page);
  expect((await sceneIn(page)).light).toEqual([expect.closeTo(72, -1), expect.closeTo(45, -1)]);
  expect(difference(before, await capture(page, ".stage"))).toBeGreaterThan(0.02);

  await page.keyboard.down("Alt");
  await drag(page, [400, 300], [250, 300]);
  await page.keyboard.up("Alt");
  const { light, camera } = await sceneIn(page);
  expect([light[0] < 50, camera.azimuth]).toEqual([true, -116]);

  await page.locator(".stage").focus();
  for (let k = 0; k < 6; k++) await page.keyboard.press("ArrowDown");
  await page.getByText("The floor is not seen").waitFor();

  await set(page, "Field of view", "90");
  expect((await sceneIn(page)).camera.distance).toBeCloseTo(5 * 0.27, 6);
});

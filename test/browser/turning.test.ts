// Turning a 2D picture by mouse, keys, fingers and the panel.
import { expect } from "vitest";
import { settled } from "./harness.ts";
import { button, capture, click, difference, drag, press, sceneIn, set } from "./page.ts";
import { FULL, open, test } from "./viewer.ts";

const PANE = ".pane .plane";
const PLACE = "mode=lab&c=-0.12%2B0.74i&panes=escape&centre=0.2%2B0.3i&radius=0.5";

async function findMiddle(page) {
  const { x, y, width, height } = await page.locator(PANE).boundingBox();
  return { at: (right, up) => [x + width / 2 + right, y + height / 2 - up], side: Math.min(width, height) };
}

async function pickAt(page, place) {
  await page.mouse.click(...place);
  return (await sceneIn(page)).probe;
}

test("Shift and a drag turn the picture, and picking, panning, marks and undo follow", async () => {
  const page = await open(PLACE, FULL);
  const { at, side } = await findMiddle(page);
  const upright = await capture(page, PANE);
  expect(await button(page, "Upright").count()).toBe(0);

  await page.keyboard.down("Shift");
  await drag(page, at(100, 0), at(0, 100));
  await page.keyboard.up("Shift");
  expect((await sceneIn(page)).rotate).toBeCloseTo(90, 0);
  await page.keyboard.press("Control+z");
  await settled(page);
  expect(difference(await capture(page, PANE), upright)).toBe(0);

  await press(page, PANE, ",", 6);
  await set(page, "Flip", true);
  // Now Re points up, and Im to the right.
  const picked = await pickAt(page, at(30, 60));
  expect(picked).toEqual([expect.closeTo(0.2 + 60 / side, 2), expect.closeTo(0.3 + 30 / side, 2)]);
  const start = await page.locator(".pane .orbit path").last().boundingBox();
  expect([start.x + start.width / 2, start.y + start.height / 2]).toEqual(
    at(30, 60).map((part) => expect.closeTo(part, -0.5)),
  );
  await drag(page, at(30, 60), at(-50, 20));
  expect(await pickAt(page, at(-50, 20))).toEqual(picked.map((part) => expect.closeTo(part, 2)));
  await page.mouse.wheel(0, 300);
  await settled(page);
  expect(await pickAt(page, at(-50, 20))).toEqual(picked.map((part) => expect.closeTo(part, 2)));

  await click(page, "Upright");
  expect(await sceneIn(page)).toMatchObject({ rotate: 0, flip: false });
});

test("two fingers twist a deep picture, but a crooked pinch and a quick pan do not", async () => {
  const page = await open("mode=lab&c=i&panes=escape&centre=i&radius=1e-30", { hasTouch: true });
  const { at } = await findMiddle(page);
  const session = await page.context().newCDPSession(page);
  /** Two fingers on either side of a point that moves up. */
  async function move(arms, degrees, up, steps = 12) {
    for (let k = 0; k <= steps; k++) {
      const [arm, angle] = [
        arms[0] + ((arms[1] - arms[0]) * k) / steps,
        (Math.PI * degrees * k) / steps / 180,
      ];
      const touchPoints = [arm, -arm].map((length, id) => {
        const [x, y] = at(length * Math.cos(angle), length * Math.sin(angle) + (up * k) / steps);
        return { id, x, y };
      });
      await session.send("Input.dispatchTouchEvent", { type: k ? "touchMove" : "touchStart", touchPoints });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await settled(page);
    return sceneIn(page);
  }
  expect(await move([90, 40], 25, 0)).toMatchObject({
    rotate: 0,
    radius: expect.toSatisfy((r) => r > 2e-30),
  });
  expect((await move([25, 25], 0, 120, 4)).rotate).toBe(0);
  const { rotate } = await move([70, 70], 90, 0);
  expect(rotate).toBeGreaterThan(60);
  expect(rotate).toBeLessThan(80);
});

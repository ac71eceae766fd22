// Fingers, on a phone's screen.
import { expect } from "vitest";
import { settled } from "./harness.ts";
import { button, capture, sceneIn, shareColoured } from "./page.ts";
import { open, test } from "./viewer.ts";

const PHONE = { fresh: true, viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true };

/** Moves each finger from one place to another, all at once. */
async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, share) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: fingers.map(([[x, y], to], id) => ({
        id,
        x: x + share * (to[0] - x),
        y: y + share * (to[1] - y),
      })),
    });
  await touch("touchStart", 0);
  for (const share of [0.25, 0.5, 0.75, 1]) await touch("touchMove", share);
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await settled(page);
}

test("a finger orbits, drags the cut's knob and taps for a Julia set, and two pinch", async () => {
  const page = await open("preset=tetrabrot&detail=128", PHONE);
  expect(await page.locator(".hint").innerText()).toContain("Tap a point for its Julia set");

  await swipe(page, [
    [240, 300],
    [140, 300],
  ]);
  const { camera } = await sceneIn(page);
  expect([camera.azimuth, camera.elevation]).toEqual([expect.closeTo(-116 + 35, 0), 20]);

  await swipe(
    page,
    [
      [165, 360],
      [135, 360],
    ],
    [
      [225, 360],
      [255, 360],
    ],
  );
  const pinched = (await sceneIn(page)).camera;
  // The target also slides forward, to the surface between the fingers.
  expect(pinched.distance / camera.distance).toBeGreaterThan(0.35);
  expect(pinched.distance / camera.distance).toBeLessThan(0.55);
  expect([pinched.azimuth, await page.evaluate(() => visualViewport.scale)]).toEqual([camera.azimuth, 1]);

  await page.goto(`${page.url().split("#")[0]}#preset=tetrabrot&detail=128&cut=z&camera=-0.5,0,0,5,-90,30`);
  const knob = await page.locator(".cut-handle circle").boundingBox();
  expect(knob.width).toBeGreaterThanOrEqual(44);
  const rim = [knob.x + 5, knob.y + knob.height / 2];
  await swipe(page, [rim, [rim[0], rim[1] - 30]]);
  const cut = await sceneIn(page);
  expect([cut.cutAt > 0.1 && cut.cutAt < 0.4, cut.camera.elevation]).toEqual([true, 30]);

  await page.locator(".stage").tap();
  await button(page, "Back").waitFor();
  await settled(page);
  expect((await sceneIn(page)).set).toBe("julia");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.01);
});

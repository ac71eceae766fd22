// Whoever has zoomed in expects each control to act on what is in view.
import { expect } from "vitest";
import { exactDifference } from "../../src/math/decimal.ts";
import { settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  control,
  difference,
  drag,
  press,
  sceneIn,
  scroll,
  set,
  shareOfEdges,
  statusOf,
} from "./page.ts";
import { open, test } from "./viewer.ts";

const DEEP_SOLID = "preset=deep-tetrabrot&detail=128";
const slider = (label) => `[aria-label="${label} slider"]`;

async function expectDetail(page) {
  await page.locator("[data-checking]").waitFor({ state: "detached" });
  expect(await page.locator(".message").allTextContents()).toEqual([]);
  const picture = await capture(page);
  expect(shareOfEdges(picture)).toBeGreaterThan(0.005);
  return picture;
}

test.each([
  ["preset=tetrabrot&detail=128&camera=-1.76,0,0,0.1,-116,20", 0.027],
  [DEEP_SOLID, 1.3e-50],
])("a cut opens what is in view, and its slider crosses that: %s", async (hash, radius) => {
  const page = await open(hash);
  const whole = await capture(page);
  await set(page, "Cut open", "x");
  expect(difference(whole, await expectDetail(page))).toBeGreaterThan(0.01);
  const gap = async () => {
    const { cutAt, camera } = await sceneIn(page);
    return exactDifference(cutAt, camera.target[0]) / radius;
  };
  expect(await gap()).toBeCloseTo(0, 2);
  await press(page, slider("Cut at"), "End", 1);
  expect(await gap()).toBeCloseTo(0.75, 1);
});

test("past doubles, Play, the keys and the sliders of the slice keep the solid in view", async () => {
  const page = await open(DEEP_SOLID);
  const acts = [
    async () => {
      // Play follows the clock, which is held so that it ends at one place on any machine.
      const holdClock = (time) =>
        page.evaluate((held) => Object.assign(performance, { now: () => held }) && null, time);
      const start = await page.evaluate(() => performance.now());
      await holdClock(start);
      await button(page, "Play").click();
      await button(page, "Pause").waitFor();
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
      await holdClock(start + 1000);
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 200)));
      await button(page, "Pause").click();
      await page.evaluate(() => delete performance.now);
      await settled(page);
    },
    () => press(page, ".stage", "[", 10),
    () => press(page, slider("Tilt to x"), "PageUp", 1),
    // The offset now has 50 digits.
    () => press(page, slider("Offset"), "PageUp", 1),
    () => press(page, slider("Thicken"), "PageUp", 1),
  ];
  let before = await capture(page);
  for (const act of acts) {
    await act();
    const after = await expectDetail(page);
    expect(difference(before, after), String(act)).toBeGreaterThan(0.002);
    before = after;
  }
});

test("the sliders of a zoomed solid stand at the level and the cap that are drawn", async () => {
  const page = await open(`${DEEP_SOLID}&mode=layers&iterations=auto`);
  const drawn = async () => /layers at (\d+).* ([\d,]+) iterations/.exec(await statusOf(page)).slice(1);
  const [level, cap] = await drawn();
  expect(await control(page, "Iterations slider").getAttribute("aria-valuetext")).toBe(cap.replace(",", ""));
  await press(page, slider("Escape time"), "ArrowRight", 1);
  expect([+level > 60, +(await drawn())[0]]).toEqual([true, +level + 1]);
});

test("a projection backs out of a zoom, or says that it is too close", async () => {
  const zoomed = "points=20k&camera=0,1,0,0.005,-40,20";
  const page = await open(zoomed);
  await set(page, "Project all", true);
  await expectDetail(page);
  await page.goto(`${page.url().split("#")[0]}#${zoomed}&project=on`);
  await click(page, "Show the whole set");
  await expectDetail(page);
});

test("a deep view that has lost its set says so briefly, and one press finds it", async () => {
  const page = await open("preset=deep-dendrite&points=20k");
  await set(page, "Offset", "0.1");
  expect((await page.locator(".message p").textContent()).length).toBeLessThan(90);
  await click(page, "Go there");
  await expectDetail(page);
});

test("a zoom is one step to undo however long it waits for detail, and so is a c typed after it", async () => {
  const page = await open("method=miim&points=20k");
  await scroll(page, 42);
  const zoomed = await sceneIn(page);
  await set(page, "c", "-0.8+0.2i");
  await click(page, "Undo");
  expect(await sceneIn(page)).toEqual(zoomed);
  await click(page, "Undo");
  expect((await sceneIn(page)).camera).toBeNull();
});

test("a drag that pauses is one step to undo, and the next drag is another", async () => {
  const page = await open("points=1000&camera=0,0,0,6,0,0");
  for (const _ of [1, 2]) {
    await page.mouse.move(300, 200);
    await page.mouse.down();
    for (const x of [280, 260]) await page.mouse.move(x, 200).then(() => page.waitForTimeout(900));
    await page.mouse.up();
  }
  await click(page, "Undo");
  expect((await sceneIn(page)).camera.azimuth).toBe(14);
});

test.each([
  ["preset=tetrabrot&detail=128&camera=-0.2,0,0,5,0,90", ".stage"],
  ["mode=sweep&c=0&vary=c.re=-1:0:3&size=32", ".sweep-plot [role=button]"],
])("Back goes back, also after a drag: %s", async (hash, target) => {
  const page = await open(hash);
  const from = await sceneIn(page);
  await page.locator(target).first().click();
  await button(page, "Back").waitFor();
  await page.locator(".view:not([inert]) [role=application]").first().waitFor();
  await drag(page, [300, 200], [360, 220]);
  await click(page, "Back");
  expect(await sceneIn(page)).toEqual(from);
});

test("the wheel in the picker of c holds on to the edge", async () => {
  const page = await open("mode=lab&panes=escape&c=-1");
  const { x, y, width, height } = await page.locator(".picker").boundingBox();
  for (const [across, down] of [
    [0.65, 0.5],
    [0.1, 0.1],
  ]) {
    await scroll(page, 25, [x + across * width, y + down * height], ".picker .plane");
    await expect
      .poll(async () => shareOfEdges(await capture(page, ".picker .plane")), { timeout: 20_000 })
      .toBeGreaterThan(0.01);
    await page.waitForTimeout(500);
    expect(shareOfEdges(await capture(page, ".picker .plane"))).toBeGreaterThan(0.01);
    await click(page, "Whole set");
  }
});

test("the status line keeps the digits that matter, counts in good English, and has a tooltip", async () => {
  const page = await open("mode=lab&panes=escape&c=0.25000001&view=-2,2,-1,1");
  expect(await statusOf(page)).toMatch(/c = 0\.25000001 · a Cantor set.* · radius 1$/);
  await set(page, "c", "1/3");
  expect(await statusOf(page)).toContain("c ≈ 0.333333 ·");
  await page.goto(`${page.url().split("#")[0]}#points=1`);
  await settled(page);
  expect(await page.locator(".status p").getAttribute("title")).toMatch(/c = i\n.*, 1 point$/s);
});

import { expect } from "vitest";
import { INITIAL_SCENE, withFields } from "../../src/scene/schema/scene.ts";
import { STEPS } from "../../src/viewer/app/tour-steps.ts";
import { button, control, sceneIn, set } from "./page.ts";
import { open, test } from "./viewer.ts";

const stored = (page) => page.evaluate(() => localStorage.getItem("bicomplex-viewer:scene"));
const valueOfC = (page) => expect.poll(() => control(page, "c").inputValue(), { timeout: 30_000 });

test("each step is a sound scene with two sentences", () => {
  for (const { fields, text } of STEPS) {
    expect(withFields(INITIAL_SCENE, fields)).not.toEqual(INITIAL_SCENE);
    expect(text.match(/\.( |$)/g)).toHaveLength(2);
  }
});

test("the tour is offered once, and gives back the scene, its history and its stored copy", async () => {
  const startLight = (page) =>
    page.addInitScript(() => {
      localStorage["bicomplex-viewer:scene"] ??= '{"points": 5000, "axes": false}';
    });
  const page = await open("", { fresh: true, before: startLight });
  await set(page, "c", "-0.5");
  await button(page, "New here? Take the tour").click();
  await valueOfC(page).toBe("-0.123+0.745i");
  const before = await stored(page);
  expect(JSON.parse(before).c).toEqual([-0.5, 0]);
  await page.keyboard.press("ArrowRight");
  await valueOfC(page).toBe("-1");
  await set(page, "c", "0.3");
  expect(new URL(page.url()).hash).toBe("#tour=2");
  await button(page, "Next").press("Escape");
  await valueOfC(page).toBe("-0.5");
  expect((await sceneIn(page)).c).toEqual([-0.5, 0, 0, 0]);
  expect(await stored(page)).toBe(before);
  await button(page, "Undo").click();
  await valueOfC(page).toBe("i");

  // This tab's scene comes back after a reload, and not the last that another tab stored.
  await sceneIn(page);
  await page.evaluate(() => location.assign("#tour=2"));
  await valueOfC(page).toBe("-1");
  await page.evaluate((scene) => localStorage.setItem("bicomplex-viewer:scene", scene), before);
  await page.reload();
  await valueOfC(page).toBe("-1");
  await button(page, "Leave the tour").click();
  await valueOfC(page).toBe("i");
  expect((await sceneIn(page)).points).toBe(5000);
  expect(await stored(page)).toBe(before);

  await page.goto(page.url().split("#")[0]);
  await valueOfC(page).toBe("-0.5");
  expect(await button(page, "New here? Take the tour").count()).toBe(0);
});

test("Tab and a tap on its label explain a term, and the tap leaves its box alone", async () => {
  const page = await open("points=5000&axes=off", { hasTouch: true });
  await control(page, "Across").press("Tab");
  expect(await page.getByRole("tooltip").textContent()).toMatch(/^Where the slice lies/);
  await page.getByText("Project all").tap();
  expect(await page.getByRole("tooltip").textContent()).toMatch(/^Shows the shadow/);
  expect(await control(page, "Project all").isChecked()).toBe(false);
  await page.keyboard.press("Escape");
  expect(await page.getByRole("tooltip").count()).toBe(0);
});

import { expect } from "vitest";
import { settled } from "./harness.ts";
import { click, sceneIn, scroll, set, statusOf } from "./page.ts";
import { open, test } from "./viewer.ts";

test("two snaps make a bicomplex dendrite, which is still called one after a reload", async () => {
  const page = await open("c=-0.1+0.95i&points=2000", {
    viewport: { width: 1000, height: 640 },
  });
  await click(page, "Snap");
  await click(page, "Snap c₁ to the nearest dendrite");
  expect(await statusOf(page)).not.toContain("dendrite");
  await set(page, "External angle of c₂", "1/x");
  expect(await page.locator(".snaps output").last().textContent()).toContain("is not an angle");
  await set(page, "External angle of c₂", "1/6");
  await expect.poll(() => statusOf(page)).toContain("Bicomplex dendrite");
  expect(await page.locator(".snaps output").allTextContents()).toEqual([
    "A Misiurewicz point of preperiod 3 and period 1.",
    "A Misiurewicz point of preperiod 1 and period 2.",
  ]);
  expect((await sceneIn(page)).c.c2).toEqual([0, 1]);
  await page.reload();
  await settled(page);
  await expect.poll(() => statusOf(page), { timeout: 10_000 }).toContain("Bicomplex dendrite");
});

test("the lab draws rays with their labels, follows a zoom, and says which does not land", async () => {
  const page = await open("mode=lab&method=escape&c=i&rays=1/7,2/7,4/7&equipotentials=3");
  const labels = () => page.locator(".rays text").allTextContents();
  await expect.poll(labels).toEqual(["1/7", "2/7", "4/7"]);
  const before = await page.locator(".rays").innerHTML();
  await scroll(page, 3, [300, 150]);
  expect(await page.locator(".rays").innerHTML()).not.toBe(before);
  await set(page, "Angles", "0");
  await set(page, "c", "0.3");
  expect(await page.getByRole("note").allTextContents()).toContainEqual(
    expect.stringContaining("preimage of 0"),
  );
});

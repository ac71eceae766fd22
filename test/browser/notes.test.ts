import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { expect } from "vitest";
import { arrayBufferOf, commandIn, scratchFolder } from "../cli/run.ts";
import { button, click, save, sceneIn, set, statusOf } from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandIn(scratchFolder());

test("a blank pane says why, and the remedy changes that pane alone", async () => {
  const page = await open("mode=lab&panes=escape;boundary");
  expect(await page.getByRole("note").textContent()).toMatch(/almost no interior/);
  await click(page, "Use distance");
  expect((await sceneIn(page)).panes.map(({ method }) => method)).toEqual(["escape", "distance"]);
  expect(await page.getByRole("note").count()).toBe(0);

  await set(page, "c", "0,1");
  expect((await sceneIn(page)).c).toEqual([0.1, 0, 0, 0]);
  await click(page, "Use i");
  expect((await sceneIn(page)).c).toEqual([0, 1, 0, 0]);
});

test("the first visit's sweep starts at the disc, and a sweep that is all dust offers another measure", async () => {
  const page = await open("mode=sweep&size=32");
  expect((await sceneIn(page)).vary).toEqual([{ name: "c.im", from: 0, to: 1, steps: 41 }]);
  expect(await page.getByRole("button", { name: "Plot AET" }).count()).toBe(0);
  const dust = await open("mode=sweep&size=32&vary=c.re=1:2:3");
  await dust.getByRole("button", { name: "Plot AET" }).click();
  await expect.poll(async () => (await sceneIn(dust)).measure).toBe("aet");
});

test("a link to a sweep with nothing to vary starts as the tab does", async () => {
  const page = await open("mode=sweep&preset=axioms-4&size=32");
  await expect.poll(() => statusOf(page)).toMatch(/of 19 pictures/);
  expect((await sceneIn(page)).vary).toMatchObject([{ name: "alpha" }]);
});

test("the export dialog writes halves, and tells what the largest piece left out", async () => {
  const page = await open("mode=surface&c=1&detail=64&resolution=64&largest=on");
  await save(page, "Save STL");
  const flags = `mesh --scene ${page.url()}`;
  const [, words] = /^note: .(.*)\n$/.exec(cli.run(`${flags} -o speck.stl`).stderr);
  expect(await page.getByRole("dialog").getByRole("note").textContent()).toContain(words);
  await button(page, "Keep every piece").click();
  await page.getByLabel("Two halves").check();
  await page.getByLabel("Normals in a PLY").check();
  const expected = cli.file(`${flags} --no-largest --halves --normals`, "halves.ply");
  expect((await save(page, "Save PLY")).equals(expected)).toBe(true);
  expect(await page.getByRole("dialog").getByRole("note").count()).toBe(0);
});

test("a zoomed cloud is saved whole, or the part in view with the whole budget", async () => {
  const page = await open("c=0&points=5000&camera=1,0,0,0.1,0,20");
  const read = async () => new PLYLoader().parse(arrayBufferOf(await save(page, "Save PLY"))).attributes;
  const leastX = ({ position }) => Math.min(...position.array.filter((_, i) => i % 3 === 0));
  expect(leastX(await read())).toBeLessThan(-0.9);
  await page.getByLabel("Only the part in view").check();
  await page.getByLabel("Normals in a PLY").check();
  const part = await read();
  expect(leastX(part)).toBeGreaterThan(0.9);
  expect([part.position.count, part.normal.count]).toEqual([5000, 5000]);
});

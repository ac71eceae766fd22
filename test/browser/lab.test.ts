import { PNG } from "pngjs";
import { expect } from "vitest";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  control,
  difference,
  drag,
  save,
  sceneIn,
  set,
  shareColoured,
  statusOf,
} from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());
const WIDE = { viewport: { width: 1280, height: 720 } };
const pane = (page, k) => capture(page, `.pane:nth-child(${k}) .plane`);
const coverage = async (page) =>
  (await page.locator("figcaption").allTextContents()).map((text) =>
    Number(/covers ([\d.]+)%/.exec(text)?.[1]),
  );

test("the lab opens on IIM, MIIM and escape time, and shows what IIM misses", async () => {
  const page = await open("mode=lab&c=-0.74543+0.11301i", WIDE);
  expect(await page.locator("figcaption").allTextContents()).toEqual(
    [/ms · 1M points · covers/, /ms · .* points · covers/, /ms · .* iterations/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  const [iim, miim] = await coverage(page);
  expect(iim).toBeLessThan(50);
  expect(miim).toBeGreaterThanOrEqual(99);
  for (const label of ["Mark misses", "Density"]) {
    const before = await pane(page, 1);
    await set(page, label, true);
    expect(difference(before, await pane(page, 1)), label).toBeGreaterThan(0.005);
  }
});

test("one zoom moves every pane, stretches at once, and for a map with no deep zoom ends where doubles do", async () => {
  const page = await open("mode=lab&a=2&c=0.5i&view=-0.5,0.5,0,1", WIDE);
  const before = [await pane(page, 1), await pane(page, 3)];
  const zoom = (times) =>
    page
      .locator(".pane .plane")
      .first()
      .evaluate(async (plane, count) => {
        for (let k = 0; k < count; k++) plane.dispatchEvent(new KeyboardEvent("keydown", { key: "+" }));
        await Promise.resolve();
        return [...document.querySelectorAll(".pane canvas")].map(
          (canvas) => canvas.getBoundingClientRect().width / canvas.parentElement.clientWidth,
        );
      }, times);
  expect(await zoom(2)).toEqual(Array(3).fill(expect.closeTo(16 / 9, 1)));
  await zoom(46);
  await settled(page);
  expect(difference(before[0], await pane(page, 1))).toBeGreaterThan(0.003);
  expect(difference(before[1], await pane(page, 3))).toBeGreaterThan(0.1);
  expect((await coverage(page))[1]).toBeGreaterThan(95);
  await zoom(100);
  await settled(page);
  expect(await page.getByRole("note").allTextContents()).toContainEqual(
    expect.stringContaining("Doubles have run out"),
  );
});

test("the inspector shows orbits, cycles, levels and the dimension", async () => {
  const page = await open("mode=lab&c=-0.123+0.745i&panes=escape&view=-2,2,-2,2", WIDE);
  const tab = () => page.locator(".tab").textContent();
  expect(await statusOf(page)).toContain("connected: the critical orbit stays bounded");
  expect(await tab()).toMatch(/attracting cycle has period\u00a03.*repelling.*attracting/);
  const plain = await pane(page, 1);
  await set(page, "Colour the basin", true);
  expect(difference(plain, await pane(page, 1))).toBeGreaterThan(0.02);
  await set(page, "Mark them", true);
  expect(await page.locator(".cycle").count()).toBe(4);

  await page.locator(".pane .plane").click();
  await settled(page);
  expect(await tab()).toContain("tends to the attracting cycle of period 3");
  expect(await page.locator(".orbit").count()).toBe(1);

  for (const name of ["Steps", "Start", "Next level", "Next level", "Next level"]) await click(page, name);
  expect((await page.locator(".level path").getAttribute("d")).match(/M/g)).toHaveLength(8);

  await set(page, "c", "0.2");
  await click(page, "Dimension");
  await page.getByText("Ruelle's estimate is 1.014").waitFor();
  expect(await page.locator(".log-log circle").count()).toBeGreaterThan(3);
});

test("dragging on the Mandelbrot set chooses c, and one click takes it to 3D and back", async () => {
  const page = await open("mode=lab&points=50000", WIDE);
  const { x, y, width, height } = await page.locator(".handle circle").first().boundingBox();
  const before = await pane(page, 3);
  await drag(page, [x + width / 2, y + height / 2], [x, y + 70]);
  expect(difference(before, await pane(page, 3))).toBeGreaterThan(0.1);
  const { c } = await sceneIn(page);
  await click(page, "See in 3D");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
  await page.locator(".factor").first().click();
  expect(await sceneIn(page)).toMatchObject({ mode: "lab", c });
  await set(page, "c", "0.745j");
  expect(await page.getByRole("alert").textContent()).toContain("write i");
});

test("panes compare schemes, and the panel shows the formulas", async () => {
  const page = await open("preset=axioms-4&panes=escape;escape:mann", WIDE);
  expect(difference(await pane(page, 1), await pane(page, 2))).toBeGreaterThan(0.1);

  expect(await page.locator(".formula p").allTextContents()).toEqual([
    "Q(z)=az2+mz+c",
    "x=(1−β)z+βQ(z)",
    "y=Q(Q(x))",
    "z↦(1−α)y+αQ(y)",
    "escape radius 19.34",
  ]);

  expect([await control(page, "β").count(), await control(page, "γ").count()]).toEqual([1, 0]);
  for (let k = 0; k < 2; k++) await click(page, "Add pane");
  expect(await button(page, "Add pane").isDisabled()).toBe(true);
  const steep = await open("preset=axioms-4&degree=3&panes=iim");
  expect(await steep.getByRole("alert").textContent()).toContain("no inverse iteration");
});

test("the gallery has every preset, marks chosen values, and opens figures in 2D and 3D", async () => {
  const page = await open("mode=lab&panes=escape", WIDE);
  await button(page, "Gallery").click();
  await page.locator(".preset").first().waitFor();
  expect(await page.locator(".preset").count()).toBe((await cli.text("presets")).trim().split("\n").length);
  const card = page.locator("li", { has: page.getByTitle("kumari-2", { exact: true }) });
  await card.scrollIntoViewIfNeeded();
  expect(await card.locator(".chosen").allTextContents()).toEqual(["view*"]);
  await expect
    .poll(async () => shareColoured(PNG.sync.read(await card.locator(".thumbnail").screenshot())), {
      timeout: 20_000,
    })
    .toBeGreaterThan(0.1);
  await click(page, "kumari-2 in 3D");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.05);
  await button(page, "Gallery").click();
  await click(page, "Figure 1.1 (mahanta-1.1)");
  expect(shareColoured(await pane(page, 1))).toBeGreaterThan(0.6);
});

test("a sweep plots a curve or a heat map, is saved, and a click opens a cell", async () => {
  const page = await open("preset=axioms-4&mode=sweep&size=64&vary=alpha=0.2:1:5", WIDE);
  expect(await page.locator(".sweep-plot rect[role=button]").count()).toBe(5);
  await set(page, "And vary", "beta");
  await expect.poll(() => page.locator(".sweep-plot rect[role=button]").count()).toBe(5 * 19);
  const withoutTime = (csv) => String(csv).replace(/,[^,\n]*\n/g, "\n");
  await sceneIn(page);
  expect(withoutTime(await save(page, "Save CSV"))).toBe(
    withoutTime(await cli.text(`sweep --scene ${page.url()}`)),
  );
  expect(shareColoured(PNG.sync.read(await save(page, "Save PNG")))).toBeGreaterThan(0.3);
  await button(page, "Close").click();
  await page.locator(".sweep-plot rect[role=button]").nth(20).click();
  expect(await sceneIn(page)).toMatchObject({ mode: "lab", alpha: 0.4, beta: 0.15 });
});

test.each([
  ["mode=lab&c=-1&panes=distance", "image"],
  ["mode=lab&c=-1&panes=distance;escape&marks=on&samples=1", "render"],
  ["preset=tetrabrot&detail=64&samples=1", "render"],
])("the copied command writes the picture that the page saves: %s", async (hash, command) => {
  const page = await open(hash, WIDE);
  const saved = PNG.sync.read(await save(page, "Save PNG"));
  await button(page, "Copy command").click();
  const line = await page.getByText(`bicomplex ${command}`).textContent();
  const written = PNG.sync.read(
    await cli.file(/bicomplex (.*) -o/.exec(line)[1].replaceAll("'", ""), "picture.png"),
  );
  expect(shareColoured(saved)).toBeGreaterThan(0.003);
  expect([written.width, difference(saved, written)]).toEqual([saved.width, 0]);
});

test("a sweep's PNG carries the size that it was measured at", async () => {
  const page = await open("mode=sweep&c=0&vary=c.re=-1:0:5&size=32");
  const file = await save(page, "Save PNG");
  expect(file.readUInt32BE(16)).toBeGreaterThan(500);
  expect(sceneFromBytes(file)).toEqual(await sceneIn(page));
});

test("a first visit's cloud leaves the lab its three panes, and a Mandelbrot set the one that can draw it", async () => {
  const page = await open("method=miim&points=20000&detail=64");
  await click(page, "Surface");
  await click(page, "2D lab");
  expect(await page.locator(".pane").count()).toBe(3);
  await set(page, "Set", "mandelbrot");
  expect([await page.locator(".pane").count(), await page.getByRole("alert").count()]).toEqual([1, 0]);
});

test("the Dimension tab measures the rectangle that the command does", async () => {
  const page = await open("mode=lab&c=0&view=-2,2,-1,1&panes=escape");
  await button(page, "Dimension").click();
  // π/8 is 0.3927.
  await expect
    .poll(() => page.locator(".inspector").innerText(), { timeout: 30_000 })
    .toMatch(/NAI 0\.392[78]/);
});

test("the inspector and See in 3D are about the set of a lone pane's scheme", async () => {
  const page = await open("mode=lab&c=-1&alpha=0.5&panes=escape:mann");
  await button(page, "Dimension").click();
  await expect
    .poll(() => page.locator(".inspector").innerText(), { timeout: 30_000 })
    .toMatch(/dimension 1\.0[01].*Area 12\.5/s);
  await button(page, "See in 3D").click();
  expect(await sceneIn(page)).toMatchObject({ scheme: "mann", mode: "surface" });
});

import { PNG } from "pngjs";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { expect } from "vitest";
import { arrayBufferOf, commandIn, scratchFolder } from "../cli/run.ts";
import { settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  control,
  difference,
  drag,
  overlap,
  save,
  sceneIn,
  set,
  shareColoured,
  statusOf,
  unfold,
} from "./page.ts";
import { FULL, open, sized, test } from "./viewer.ts";

const cli = commandIn(scratchFolder());

test("the first screen shows a lit dendrite, and then draws nothing", async () => {
  const countDraws = () => {
    window.draws = { drawArrays: 0, drawElements: 0, requestAnimationFrame: 0 };
    for (const name of Object.keys(window.draws)) {
      const owner = name in window ? window : WebGL2RenderingContext.prototype;
      const call = owner[name];
      owner[name] = function (...args) {
        window.draws[name]++;
        return call.apply(this, args);
      };
    }
  };
  const page = await open("", {
    fresh: true,
    renderer: "webgl",
    before: (blank) => blank.addInitScript(countDraws),
  });
  const picture = await capture(page);
  expect(shareColoured(picture)).toBeGreaterThan(0.03);
  expect(new Set(new Uint32Array(arrayBufferOf(picture.data))).size).toBeGreaterThan(3000);
  expect(await statusOf(page)).toMatch(/c = i · slice j = 0 · boundary.*MIIM, 1,000,000 points/);
  await page.locator(".gizmo canvas").waitFor();
  await page.waitForTimeout(1000);
  const draws = await page.evaluate(() => window.draws);
  expect(Math.min(...Object.values(draws))).toBeGreaterThan(0);
  await page.waitForTimeout(1500);
  expect(await page.evaluate(() => window.draws)).toEqual(draws);
});

test("each control changes the picture", async () => {
  const page = await open("points=40000");
  let before = await capture(page);
  const changes = [
    ["c", "−0,123 + 0,745 i"],
    ["Method", "miim"],
    ["Part", "core"],
    ["c₂", "-1"],
    ["c along j", "0.3"],
    ["Offset", "0.2"],
    ["Tilt to x", "30"],
    ["Across", "2"],
    ["Thickness", "0.2"],
    ["Project all", true],
    ["Points", "20k"],
    ["Point size", "2"],
    ["Colour by", "fourth"],
    ["Colours", "viridis"],
    ["Orthographic", true],
    ["Cut open", "x"],
    ["Cut at", "0.4"],
  ];
  await unfold(page, "Light and lens");
  for (const [label, value] of changes) {
    await set(page, label, value);
    const after = await capture(page);
    expect(shareColoured(after), label).toBeGreaterThan(0.005);
    expect(difference(before, after), label).toBeGreaterThan(0.005);
    before = after;
  }
});

test("orbit, pan and zoom move the camera, and fit brings it back", async () => {
  const page = await open("points=60000");
  const fitted = await capture(page);
  const moves = [
    () => drag(page, [300, 200], [420, 240]),
    () => drag(page, [300, 200], [340, 200], { button: "right" }),
    () => page.mouse.wheel(0, -200),
    () => page.keyboard.press("ArrowLeft"),
  ];
  let before = fitted;
  for (const move of moves) {
    await move();
    await settled(page);
    const after = await capture(page);
    expect(difference(before, after)).toBeGreaterThan(0.02);
    before = after;
  }
  await click(page, "Fit");
  expect(difference(fitted, await capture(page))).toBe(0);
});

test("play sweeps the slice without ever blanking the view, and undoes in one step", async () => {
  const page = await open("method=miim&iterations=auto");
  await button(page, "Play").click();
  const frames = [];
  while (frames.length < 4) frames.push(await capture(page));
  await button(page, "Pause").click();
  for (const frame of frames) expect(shareColoured(frame)).toBeGreaterThan(0.001);
  expect(difference(frames[0], frames[3])).toBeGreaterThan(0.005);
  expect((await sceneIn(page)).slice.offset).not.toBe(0);
  await button(page, "Undo").click();
  expect((await sceneIn(page)).slice.offset).toBe(0);
});

test("an empty slice says where the set is, and leads there", async () => {
  const page = await open("slice=j=9&points=60000");
  expect(await page.getByRole("alert").textContent()).toMatch(/empty: the set lies between offsets -1\.3/);
  await click(page, "Go to offset 0");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
});

test("fields keep every digit, and bad text is refused and kept", async () => {
  const page = await open("points=20000");
  await set(page, "c along 1", "-0.743643887037151");
  await control(page, "c along 1").focus();
  await set(page, "Offset", "0,1");
  await set(page, "Thickness", "<b>abc");
  expect(await page.getByRole("alert").textContent()).toContain('"<b>abc" is not a number');
  expect(await control(page, "Thickness").inputValue()).toBe("<b>abc");
  expect(await sceneIn(page)).toMatchObject({
    c: [-0.743643887037151, 1, 0, 0],
    slice: { offset: 0.1 },
    thickness: 0.001,
  });
});

test("dragging one handle of the picker moves only its component", async () => {
  const page = await open("points=20000", { viewport: { width: 1000, height: 640 } });
  const { x, y, width, height } = await page.locator(".handle circle").first().boundingBox();
  await drag(page, [x + width / 2, y + height / 2], [x - 10, y + 40]);
  const { c } = await sceneIn(page);
  expect(c.c2).toEqual([0, 1]);
  expect(c.c1[1]).toBeLessThan(0.7);
});

test.each([
  "points=150000&slice=j=0.1@20,-35,10",
  "points=70000&method=miim&c=-0.123+0.745i+0.1j",
  "points=70000&degree=3&m=0.2i&c=0.5+0.6i",
])("the downloaded PLY reads back, and is the command line's to the byte: %s", async (hash) => {
  const page = await open(hash);
  const bytes = await save(page, "Save PLY");
  const { position, color } = new PLYLoader().parse(arrayBufferOf(bytes)).attributes;
  expect([position.count, color.count]).toEqual(Array(2).fill(Number(/\d+/.exec(hash)[0])));
  expect(bytes.equals(cli.file(`points --scene ${page.url()}`, "cloud.ply"))).toBe(true);
  await page.getByLabel("As text, not binary").check();
  expect(
    new PLYLoader().parse(arrayBufferOf(await save(page, "Save PLY"))).attributes.position.array,
  ).toEqual(position.array);
});

test.each(["webgl", "cpu"])(
  "a PNG in tiles has the screen's framing, no seams, and a transparent background: %s",
  async (renderer) => {
    const page = await open("preset=rabbit&points=70000&axes=off&palette=plasma", {
      ...(renderer === "webgl" && { renderer }),
      ...FULL,
      // Four times this is two tiles each way.
      style: sized(280, 380),
    });
    const screen = await capture(page);
    await button(page, "Export").click();
    await page
      .getByRole("dialog")
      .getByLabel("Size", { exact: true })
      .fill(`${4 * screen.width}x${4 * screen.height}`);
    await page.getByRole("dialog").getByLabel("Background").selectOption("transparent");
    const large = PNG.sync.read(await save(page, "Save PNG"));
    expect([large.width, large.height, large.data[3]]).toEqual([4 * screen.width, 4 * screen.height, 0]);
    const data = screen.data.map(
      (_, i) =>
        large.data[
          4 * ((4 * Math.floor(i / 4 / screen.width) + 2) * large.width + 4 * ((i >> 2) % screen.width) + 2) +
            (i % 4)
        ],
    );
    expect(overlap(screen, { data, width: screen.width })).toBeGreaterThan(0.9);
    const jumpAt = (row) =>
      large.data
        .subarray(4 * row * large.width, 4 * (row + 1) * large.width)
        .reduce((sum, byte, i) => sum + Math.abs(byte - large.data[4 * (row - 1) * large.width + i]), 0);
    expect(jumpAt(1024)).toBeLessThan(1.5 * Math.max(jumpAt(1022), jumpAt(1026)));
  },
);

test.each([
  ["points=5000", 0.01],
  ["mode=sweep&c=0&vary=c.re=-1:0:9&size=32", 0.002],
])("a white export is the same from a dark screen as from a white one: %s", async (hash, leastColoured) => {
  const pictures = [];
  for (const background of ["dark", "white"]) {
    const page = await open(`${hash}&background=${background}`, {
      renderer: "webgl",
      style: sized(200, 150),
    });
    await button(page, "Export").click();
    await page.getByRole("dialog").getByLabel("Size", { exact: true }).fill("400x300");
    await page.getByRole("dialog").getByLabel("Background").selectOption("white");
    pictures.push(PNG.sync.read(await save(page, "Save PNG")));
  }
  expect(shareColoured(pictures[0])).toBeGreaterThan(leastColoured);
  expect(difference(...pictures)).toBe(0);
});

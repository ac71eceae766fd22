// Scrolling with a careless hand, and the other ways to move the camera.
import { expect } from "vitest";
import { between } from "../support.ts";
import { settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  drag,
  maskOf,
  press,
  sceneIn,
  scroll,
  shareColoured,
  shareOfEdges,
  statusOf,
} from "./page.ts";
import { FULL, open, test } from "./viewer.ts";

const zoomOf = async (page) => Number(/zoom (\S+)×/.exec(await statusOf(page))?.[1]);

test.each([
  ["the cloud", "method=miim&points=65k&axes=off", [14, 26, 50], 1e8],
  ["the cloud of a random walk", "points=70k&axes=off", [14, 26], 1e3],
  ["the Tetrabrot", "preset=tetrabrot&iterations=auto&detail=192", [14, 26], 1e3],
])("scrolling into %s at random spots finds detail at every stop", async (name, hash, stops, leastZoom) => {
  const draw = between(name.length);
  for (let trip = 0; trip < 2; trip++) {
    const page = await open(hash, name.includes("cloud") ? FULL : {});
    const place = [draw(20, 580), draw(60, 500)];
    for (const turns of stops) {
      await scroll(page, turns, place);
      const picture = await capture(page);
      expect(shareColoured(picture), page.url()).toBeGreaterThan(0.01);
      expect(shareOfEdges(picture), page.url()).toBeGreaterThan(0.008);
    }
    expect(await zoomOf(page)).toBeGreaterThan(leastZoom);
    expect(await page.getByRole("alert").count()).toBe(0);
  }
});

test.each(["set=mandelbrot", "c=-0.123+0.745i&panes=distance"])(
  "scrolling into the lab at random spots finds detail at every stop: %s",
  async (hash) => {
    const draw = between(hash.length);
    for (let trip = 0; trip < 2; trip++) {
      const page = await open(`mode=lab&iterations=auto&${hash}`);
      const box = await page.locator(".pane-picture").boundingBox();
      const place = [box.x + draw(0, box.width), box.y + draw(0, box.height)];
      for (const turns of [14, 26, 50]) {
        await scroll(page, turns, place);
        expect(shareOfEdges(await capture(page, ".pane .plane")), page.url()).toBeGreaterThan(0.005);
      }
      expect(Number(/radius (\S+)/.exec(await statusOf(page))[1].replace("−", "-"))).toBeLessThan(5e-9);
    }
  },
);

test.each([
  ["a point of the set", "c=i&centre=i", [0, 1]],
  ["a mark inside it", "c=-1&centre=0.01&probe=0.01", [0.01, 0]],
])("the lab's wheel keeps %s still under the pointer", async (_, hash, point) => {
  const page = await open(`mode=lab&panes=escape&radius=1&${hash}`);
  await press(page, ".pane .plane", "+", 30);
  const [xmin, xmax, ymin, ymax] = (await sceneIn(page)).view;
  expect(ymax - ymin).toBeLessThan(1e-3);
  expect([(xmin + xmax) / 2, (ymin + ymax) / 2]).toEqual(point.map((part) => expect.closeTo(part, 5)));
});

test("a double click centres on a point, and zooming out stops", async () => {
  const page = await open("method=miim&points=65k&axes=off");
  await page.mouse.dblclick(520, 330);
  await settled(page);
  const picture = await capture(page);
  const middle = picture.width * (picture.height >> 1) + (picture.width >> 1);
  expect(maskOf(picture).slice(middle - 3, middle + 4)).toContain(true);
  expect((await sceneIn(page)).camera.target[0]).toBeGreaterThan(0.5);
  await scroll(page, -40);
  expect((await sceneIn(page)).camera.distance).toBeLessThan(20);
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.002);
});

test.each([
  [
    "points=60k&camera=3,0,0,0.01,-116,20",
    /empty: the nearest part of the set is about 1\.\d away/,
    "Go there",
  ],
  [
    "preset=tetrabrot&detail=128&camera=-1,1,1,0.01,-116,20",
    /Nothing of the set is in view/,
    "Back to the set",
  ],
  ["preset=tetrabrot&detail=128&camera=-0.1,0,0,0.01,-116,20", /inside the solid/, "Back to the set"],
])("an empty view says so, and offers the way back: %s", async (hash, message, remedy) => {
  const page = await open(hash);
  expect(await page.getByRole("alert").textContent()).toMatch(message);
  await click(page, remedy);
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.005);
});

test("the gizmo turns the camera to an axis, and the cutting plane can be dragged", async () => {
  const page = await open("preset=tetrabrot&detail=128&cut=z&camera=-0.5,0,0,5,-90,30", FULL);
  const knob = await page.locator(".cut-handle circle").boundingBox();
  await drag(page, [knob.x + 9, knob.y + 9], [knob.x + 9, knob.y - 31]);
  const { cutAt, camera } = await sceneIn(page);
  expect([cutAt > 0.1 && cutAt < 0.4, camera.elevation]).toEqual([true, 30]);
  // From this side the x axis points to the right.
  await page.locator(".gizmo canvas").click({ position: { x: 50 + 35, y: 50 } });
  await expect
    .poll(async () => (await sceneIn(page)).camera, { timeout: 10_000 })
    .toMatchObject({ azimuth: 0, elevation: 0 });
});

test("an orbit that is let go runs on a little", async () => {
  const page = await open("points=20k&camera=0,0,0,6,0,0", { reducedMotion: "no-preference" });
  await page.locator(".stage").evaluate((stage) => {
    stage.setPointerCapture = () => {};
    for (const [type, clientX] of [
      ["down", 300],
      ["move", 290],
      ["move", 280],
      ["up", 280],
    ])
      stage.dispatchEvent(new PointerEvent(`pointer${type}`, { clientX, clientY: 200, buttons: 1 }));
    delete stage.setPointerCapture;
  });
  await expect.poll(async () => (await sceneIn(page)).camera.azimuth).toBeGreaterThan(0.35 * 20 + 2);
});

test("a first visit and a showpiece take as many iterations as they need, and a link keeps its own", async () => {
  const page = await open("preset=tetrabrot&detail=64");
  expect(await page.getByLabel("Iterations", { exact: true }).inputValue()).toBe("200");
  await button(page, "Gallery").click();
  await page.getByTitle("tetrabrot-voxels", { exact: true }).click();
  expect((await sceneIn(page)).iterations).toBeNull();
});

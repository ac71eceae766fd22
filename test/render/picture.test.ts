// The renderer for the processor, against shapes that are known exactly.

import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { image, parseScene, render } from "../../src/index.ts";
import { collectPixels } from "../../src/jobs/products/drawing.ts";
import { planDrawing } from "../../src/jobs/products/render.ts";
import { listening, sceneOf } from "../support.ts";

const CLEAR = { background: "transparent", axes: false };
const areaOf = ({ pixels }) => pixels.reduce((sum, byte, i) => sum + (i % 4 === 3) * byte, 0) / 255;

// For c = 0 the solid is x² + (|y| + |z|)² ≤ 1: a disc seen along z, and a square of diagonal 2 along x.
test.each([
  [{ mode: "surface", detail: 256, thicken: 0 }, "0,90", Math.PI, 0.01],
  [{ mode: "surface", detail: 256, thicken: 0 }, "0,0", 2, 0.01],
  [{ mode: "voxels", resolution: 256, thicken: 0 }, "0,0", 2, 0.02],
  [{ points: 200_000, method: "miim" }, "0,90", Math.PI, 0.03],
])("an orthographic view of %j from %s has the exact area", async (fields, angles, area, tolerance) => {
  const picture = await render({
    ...CLEAR,
    ...fields,
    c: 0,
    orthographic: true,
    size: 256,
    camera: `0,0,0,${1.28 / 0.27},${angles}`,
  });
  expect(Math.abs(areaOf(picture) / 1e4 / area - 1)).toBeLessThan(tolerance);
});

test("a picture is the same however many workers share it", async () => {
  const scene = sceneOf({ mode: "surface", c: -1, detail: 64, overlay: true, points: 5000, size: "150x200" });
  const [one, many] = await Promise.all(
    [1, 7].map(async (size) => {
      const context = { ...listening(), threads: size };
      return collectPixels(context, await planDrawing(context, scene));
    }),
  );
  expect(Buffer.compare(Buffer.from(one.buffer), Buffer.from(many.buffer))).toBe(0);
});

test("more samples smooth the edges, and the PNG holds the pixels and the scene", async () => {
  const fields = { ...CLEAR, preset: "tetrabrot", detail: 64, size: "90x60" };
  const [rough, smooth] = await Promise.all([1, 9].map((samples) => render({ ...fields, samples })));
  const levels = ({ pixels }) => new Set(pixels.filter((_, i) => i % 4 === 3)).size;
  expect([levels(rough), levels(smooth)]).toEqual([2, 10]);
  expect([...PNG.sync.read(Buffer.from(smooth.png)).data]).toEqual([...smooth.pixels]);
  expect(parseScene(smooth.png)).toEqual(parseScene({ ...fields, samples: 9 }));
});

test("the lab's picture holds each pane, and marks the fixed points where they are", async () => {
  const fields = { c: -1, view: "-2,2,-2,2", background: "transparent" };
  const { pixels } = await render({
    ...fields,
    mode: "lab",
    panes: "boundary;miim",
    marks: true,
    period: 1,
    size: "400x200",
  });
  const at = (x, y) => [...pixels.subarray(4 * (400 * y + x), 4 * (400 * y + x) + 4)];
  for (const [k, method] of ["boundary", "miim"].entries()) {
    const { values } = await image({ ...fields, method, size: 200 });
    // Rows that are clear of the title and the marks.
    const shown = Array.from(
      { length: 200 * 50 },
      (_, i) => at(200 * k + (i % 200), 40 + Math.floor(i / 200))[3] > 0,
    );
    expect(shown).toEqual(Array.from(values.subarray(200 * 40, 200 * 90), (value) => value > 0));
    expect(at(200 * k + Math.round(100 + 25 * (1 + Math.sqrt(5))), 100)).toEqual([95, 201, 255, 255]);
  }
});

test("in a view past doubles the probe is marked at its place", async () => {
  const fields = { mode: "lab", c: "i", panes: "distance", centre: "i", radius: 1e-40, size: 100 };
  const at = ({ pixels }, x, y) => [...pixels.subarray(4 * (100 * y + x), 4 * (100 * y + x) + 3)];
  const probe = `5e-41+1.${"0".repeat(40)}5i`;
  expect(at(await render({ ...fields, probe }), 75, 25)).toEqual([255, 255, 255]);
  expect(at(await render(fields), 75, 25)).not.toEqual([255, 255, 255]);
});

test("Newton's basins are as bright under zoom as in the whole picture", async () => {
  const brightness = async (radius) => {
    // Its step lands on the pole at 0, so all three basins meet there.
    const { pixels } = await render({ set: "newton", degree: 3, centre: -Math.cbrt(0.5), radius, size: 64 });
    return pixels.reduce((sum, byte, i) => sum + (i % 4 < 3) * byte, 0);
  };
  expect((await brightness(1e-9)) / (await brightness(2))).toBeGreaterThan(0.8);
});

test("a sweep's plot has each cell in its place, and brighter for a larger area", async () => {
  const countBounded = (a, b) =>
    Array.from({ length: 40 * 40 }).filter((_, i) => {
      let [x, y] = [(i % 40) / 10 - 1.95, Math.floor(i / 40) / 10 - 1.95];
      for (let step = 0; step < 200; step++) [x, y] = [x * x - y * y + a, 2 * x * y + b];
      return Math.hypot(x, y) <= 2;
    }).length;
  const vary = "c.re=-1:0:3;c.im=0:0.5:2";
  const { pixels } = await render({ ...CLEAR, mode: "sweep", vary, size: 140, palette: "viridis" });
  // Im c grows upwards. Along viridis, so does green.
  const cells = [-1, -0.5, 0].flatMap((a, column) =>
    [0, 0.5].map((b, row) => ({
      area: countBounded(a, b),
      green: pixels[4 * (140 * (96 - 60 * row) + 34 + 33 * column) + 1],
    })),
  );
  const greens = cells.sort((a, b) => a.area - b.area).map(({ green }) => green);
  expect(greens).toEqual([...new Set(greens)].sort((a, b) => a - b));
});

test("a solid with a region of its own refines under zoom, and is still cut by it", async () => {
  // For c = 0 the solid is x² + (|y| + |z|)² ≤ 1, and this region cuts it at x = 0.6.
  const view = { mode: "surface", c: 0, detail: 64, thicken: 0, orthographic: true, size: 100, samples: 1 };
  const at = async (fields) => areaOf(await render({ ...CLEAR, ...view, ...fields })) / 100 ** 2;
  const region = [0, 0.5, 0, 0.6];
  // Seen along y, that face is a straight line through the middle of the picture.
  expect(await at({ region, camera: "0.6,0,0,1e-4,-90,0" })).toBeCloseTo(0.5, 1);
  // Seen along x, so is its surface, which the region's 64 cells would miss by many pictures' widths.
  const rim = "0,0.5,0.5,1e-4,0,0";
  expect(await at({ region, camera: rim })).toBeCloseTo(0.5, 1);
});

test("zoomed layers follow the view, and are neither veiled nor called empty", async () => {
  const fields = {
    ...CLEAR,
    mode: "layers",
    level: 1,
    c: "i",
    detail: 64,
    camera: "0,1,0,1e-3,-116,20",
    size: 64,
  };
  const context = listening();
  const drawing = await planDrawing(context, sceneOf(fields));
  expect(context.notes).toEqual([]);
  const bare = areaOf(await render({ ...fields, mode: "surface" }));
  const layered = areaOf({ pixels: await collectPixels(context, drawing) });
  expect(layered).toBeGreaterThan(bare);
  expect(layered).toBeLessThan(1.2 * bare);
});

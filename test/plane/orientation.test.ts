import { expect, test } from "vitest";
import { image, render } from "../../src/index.ts";
import { collectPixels } from "../../src/jobs/products/drawing.ts";
import { planFilm } from "../../src/jobs/products/film.ts";
import { measureScene } from "../../src/jobs/products/measure.ts";
import { add, escapeTime, mul } from "../reference/complex.ts";
import { Decimals } from "../reference/exact-orbits.ts";
import { listening, sceneOf, share } from "../support.ts";

/** Each pixel's offset from the centre, in radii: its place on the screen, turned back and then mirrored. */
function listOffsets(width, height, rotate, flip) {
  const back = [Math.cos((rotate * Math.PI) / 180), -Math.sin((rotate * Math.PI) / 180)];
  return Array.from({ length: width * height }, (_, k) => {
    const place = [2 * (k % width) + 1 - width, height - 1 - 2 * Math.floor(k / width)];
    const [x, y] = mul(place, back).map((part) => part / Math.min(width, height));
    return [x, flip ? -y : y];
  });
}

const ORIENTATIONS = [
  [30, false],
  [-110.5, true],
];

test.each(ORIENTATIONS)(
  "escape times at %d°, flip %s, are those of plain arithmetic",
  async (rotate, flip) => {
    const c = [-0.12, 0.74];
    const { values } = await image({ c, centre: "0.2+0.3i", radius: 0.7, size: "40x24", rotate, flip });
    const step = (z) => add(mul(z, z), c);
    const times = listOffsets(40, 24, rotate, flip).map(([x, y]) =>
      escapeTime(step, [0.2 + 0.7 * x, 0.3 + 0.7 * y], 2, 200),
    );
    expect([...values]).toEqual(times);
  },
);

test.each(ORIENTATIONS)("and past doubles, at %d°, flip %s, those of big integers", async (rotate, flip) => {
  const fields = { set: "mandelbrot", centre: "i", radius: 1e-40, size: "16x10", iterations: 400 };
  const { values } = await image({ ...fields, rotate, flip });
  const exact = new Decimals(80);
  const times = listOffsets(16, 10, rotate, flip).map((offset) =>
    exact.escapeTime(2, exact.beside([0, 1], 1e-40, offset), [0n, 0n], 400),
  );
  expect(new Set(times).size).toBeGreaterThan(4);
  expect([...values]).toEqual(times);
});

const [WIDTH, HEIGHT] = [64, 32];
const wordsOf = ({ pixels }) => [...new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4)];

/** For each orientation, the pixel of the upright picture that comes to a column and a row. */
const MOVES = [
  [{ flip: true }, (x, y) => [x, HEIGHT - 1 - y]],
  [{ rotate: 180 }, (x, y) => [WIDTH - 1 - x, HEIGHT - 1 - y]],
  [{ rotate: 90, size: [HEIGHT, WIDTH] }, (x, y) => [WIDTH - 1 - y, x]],
  [{ rotate: 90, flip: true, size: [HEIGHT, WIDTH] }, (x, y) => [WIDTH - 1 - y, HEIGHT - 1 - x]],
];

const RABBIT = { c: "-0.12+0.74i", centre: "0.25+0.5i", radius: 0.5 };

test.each([
  [{ ...RABBIT, basins: true }, 1],
  [{ ...RABBIT, method: "distance" }, 1],
  [{ ...RABBIT, method: "iim", points: 20_000, density: true }, 1],
  [{ ...RABBIT, method: "tree", points: 20_000 }, 1],
  [{ ...RABBIT, formula: "sin(z^2) + c", scheme: "mann", alpha: 0.8 }, 1],
  [{ ...RABBIT, set: "newton", degree: 3 }, 1],
  [{ c: "-0.12+0.74i" }, 1],
  [{ c: "i", centre: "i", radius: 2 ** -100 }, 1],
  // A scan sees past the top and bottom of a picture, but not past its sides.
  [{ ...RABBIT, method: "boundary" }, 0.999],
  // Marks are antialiased, and the points that fill cusps and holes depend on the order of the pixels.
  [{ ...RABBIT, marks: true, probe: "0.4+0.3i" }, 0.99],
  [{ ...RABBIT, c: 0.25, method: "distance" }, 0.97],
  [{ ...RABBIT, method: "miim" }, 0.97],
])("quarter turns and the flip move the pixels of %j", async (fields, least) => {
  const draw = async (more) =>
    wordsOf(await render({ mode: "lab", method: "escape", size: [WIDTH, HEIGHT], ...fields, ...more }));
  const upright = await draw({});
  expect(new Set(upright).size).toBeGreaterThan(1);
  for (const [orientation, source] of MOVES) {
    const [width] = orientation.size ?? [WIDTH];
    const isMoved = (pixel, k) => {
      const [x, y] = source(k % width, Math.floor(k / width));
      return pixel === upright[y * WIDTH + x];
    };
    expect(share(await draw(orientation), isMoved), JSON.stringify(orientation)).toBeGreaterThanOrEqual(
      least,
    );
  }
});

test.each([1e-5, 1e-30])("MIIM at a radius of %d lies on the turned set, and covers it", async (radius) => {
  const fields = { c: "i", centre: "i", radius, size: "96x48", rotate: 37, flip: true, iterations: 1000 };
  const [plotted, set] = await Promise.all(
    ["miim", "distance"].map(async (method) => [...(await image({ ...fields, method })).values]),
  );
  const liesOn = (one, other) =>
    share(
      one.flatMap((value, k) => (value ? k : [])),
      (k) => [-97, -96, -95, -1, 0, 1, 95, 96, 97].some((step) => other[k + step]),
    );
  expect(liesOn(plotted, set)).toBeGreaterThan(0.98);
  expect(liesOn(set, plotted)).toBeGreaterThan(0.98);
});

test.each([45, 90])("a fitted view holds the whole set at %d°", async (rotate) => {
  const { area } = await measureScene(listening(), sceneOf({ c: -1, size: "400x160", rotate }));
  const upright = await measureScene(listening(), sceneOf({ c: -1, size: "400x160" }));
  expect(area / upright.area).toBeCloseTo(1, 1);
});

test("boxes are counted in the turned view", async () => {
  // Upright, this strip lies inside the unit disc. On its end, it crosses the circle.
  const strip = { c: 0, view: "-0.4,0.4,0.79,0.81", size: "200x5" };
  const dimension = async (rotate) =>
    (await measureScene(listening(), sceneOf({ ...strip, rotate }))).boxes.dimension;
  expect([await dimension(0), await dimension(90)]).toEqual([null, expect.closeTo(1, 1)]);
});

test("the light of a relief stays on the screen", async () => {
  // The unit disc looks the same from every side.
  const disc = {
    mode: "lab",
    method: "escape",
    c: 0,
    centre: 0,
    radius: 1.5,
    size: 32,
    relief: 1,
    palette: "white,white",
  };
  const [upright, turned] = [await render(disc), await render({ ...disc, rotate: 130, flip: true })];
  const at = (column) => upright.pixels[4 * (32 * 16 + column)];
  expect(at(4) - at(27)).toBeGreaterThan(50);
  expect(share([...turned.pixels], (byte, i) => Math.abs(byte - upright.pixels[i]) <= 2)).toBe(1);
});

test("a film turns between keyframes by the whole angle, and its frames are the stills", async () => {
  const fields = { ...RABBIT, mode: "lab", method: "boundary", size: "32x24" };
  const keyframes = [{ time: 0 }, { time: 1, rotate: 400 }];
  const context = listening();
  const film = await planFilm(context, sceneOf({ ...fields, keyframes, frames: 5 }));
  expect(await collectPixels(context, (await film(3)).drawing)).toEqual(
    (await render({ ...fields, rotate: 300 })).pixels,
  );
});

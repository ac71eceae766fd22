import { expect, test } from "vitest";
import { mesh, points, render } from "../../src/index.ts";

const unit = (t) => Math.min(1, Math.max(0, t));
const thereAndBack = (t) => Math.acos(Math.cos(Math.PI * t)) / Math.PI;
const SMALL = { c: -1, points: 3000, resolution: 24, palette: "grey", colouring: "length" };

test.each([
  [{ range: "-0.5,1" }, (x) => unit((x + 0.5) / 1.5), 1.5],
  [{ range: "0.2,1", mapping: "log" }, (x) => unit(Math.log(Math.max(x, 0.2) / 0.2) / Math.log(5)), 3],
  [{ range: "0,1", repeat: 2, shift: 0.5 }, (x) => thereAndBack(2 * x + 0.5), 8],
  [{ range: "-1,1", palette: "#000,#fff,#fff", mapping: "steps" }, (x) => +(x > 0), 0],
])("vertices of clouds and meshes are coloured by %j", async (fields, formula, tolerance) => {
  for (const make of [points, mesh]) {
    const { positions, colours } = await make({ ...SMALL, ...fields });
    // A place is one of 256, which blurs an edge, and a fitted span can miss the very tips.
    const errors = Array.from(positions, (x, i) =>
      i % 3 || Math.abs(x) < 0.01 || Math.abs(x) > 1.4 ? 0 : Math.abs(colours[i] - 255 * formula(x)),
    );
    expect(errors.length).toBeGreaterThan(1000);
    expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
  }
});

test("a range of escape times colours a mesh", async () => {
  const shareOfWhite = async (range) => {
    const { colours } = await mesh({ ...SMALL, colouring: "escape", iterations: 50, range });
    return colours.filter((part) => part === 255).length / colours.length;
  };
  // Thickening puts a few vertices at the tips where orbits escape at once.
  expect(await shareOfWhite("0,1")).toBeGreaterThan(0.95);
  expect(await shareOfWhite("51,60")).toBe(0);
});

test.each(["cloud", "surface"])("a range divides the %s where it says", async (mode) => {
  const { pixels } = await render({
    ...SMALL,
    ...{ mode, palette: "red@0.5,blue@0.5", range: "0,1", detail: 64, size: 64, samples: 1 },
    ...{ axes: false, background: "transparent", orthographic: true, camera: "0.5,0,0,6,-90,0" },
  });
  const sides = { red: new Set(), blue: new Set() };
  for (let i = 0; i < 64 * 64; i++)
    if (pixels[4 * i + 3] === 255 && Math.abs((i % 64) - 31.5) > 2)
      sides[pixels[4 * i] > pixels[4 * i + 2] ? "red" : "blue"].add(i % 64 < 32 ? "left" : "right");
  expect(sides).toEqual({ red: new Set(["left"]), blue: new Set(["right"]) });
});

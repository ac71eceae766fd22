import { expect, test } from "vitest";
import { render } from "../../src/index.ts";
import { Sweep } from "../../src/plan/sweep.ts";
import { layOutSweep } from "../../src/render/flat/sweep-picture.ts";
import { keepWhole, variation } from "../../src/scene/parse/vary.ts";
import { sceneOf } from "../support.ts";

test.each([
  [{ a: "1+i", vary: "a.re=-1:1:3;a.im=-1:1:3" }, /a: it must not be 0/],
  [{ a: "1+i", vary: "a.im=3:-1:41;a.re=-2:1:31" }, /a: it must not be 0/],
  [{ a: "1+i", vary: "a=-1:1:3;a.im=-1:1:3" }, /a: it must not be 0/],
  [{ scheme: "jungck-sp", b: "1+i", vary: "b.re=-1:1:5;b.im=0:1:2" }, /b: it must not be 0/],
  [{ scheme: "mann", vary: "alpha=1e-11:0:101" }, /alpha: it must be 0, or from/],
  [{ c: "0.1+0.2j", vary: "c.re=0:1:2;scheme=picard,mann" }, /needs a complex number/],
  [{ vary: "c=0:1:2;degree=2:5:3" }, /degree: .*whole/],
])("%j is refused before it starts", (fields, reason) => {
  expect(() => new Sweep(sceneOf(fields))).toThrow(reason);
});

test("a grid that only passes beside 0 is swept", () => {
  const sweep = new Sweep(sceneOf({ a: 1, vary: "a.re=-1:1:3;a.im=1:2:2" }));
  expect([0, 2, 5].map((cell) => sweep.sceneAt(cell).a)).toEqual([
    [-1, 1],
    [0, 1],
    [1, 2],
  ]);
});

test.each([
  ["degree=2:7:11", "degree=2:7:6"],
  ["degree=2:12:4", "degree=2:12:3"],
  ["degree=2.4:2:5", "degree=2:2:1"],
  ["iterations=100:10:9", "iterations=100:10:10"],
  ["c=2:7:11", "c=2:7:11"],
])("the panel keeps a count's values whole: %s", (typed, kept) => {
  expect(variation.format(keepWhole(variation.parse(typed)))).toBe(kept);
});

function plot(vary, aets) {
  const scene = sceneOf({ vary, measure: "aet" });
  const cells = aets.map((aet) => ({ aet }));
  return layOutSweep(scene, new Sweep(scene), cells, { width: 1200, height: 800 });
}

test("a plot of degrees has whole ticks", () => {
  const texts = plot("degree=2:4:3", [10, 20, 100]).shapes.flatMap(({ text }) => text ?? []);
  expect(texts.slice(0, 4)).toEqual(["2", "3", "4", "0"]);
});

test("a cell with no AET keeps its place in the plot, and the curve breaks there", () => {
  const { points, shapes } = plot("c=0:1:5", [1, 2, null, 4, 5]);
  expect(points.map(({ k }) => k)).toEqual([0, 1, 2, 3, 4]);
  expect(shapes.filter(({ width }) => width === 2).map((line) => line.points.length)).toEqual([2, 2]);
});

test.each([
  ["700x500", "-2,2,-2,2"],
  ["350x250", "-0.1,0.1,-0.1,0.1"],
])("a heat map of %s has no seam, and no hole where nothing escapes: %s", async (size, view) => {
  const vary = "c.re=-1:0:10;c.im=0:1:10";
  const fields = { mode: "sweep", measure: "aet", iterations: 2, background: "transparent" };
  const { pixels, width, height } = await render({ ...fields, vary, size, view });
  const isInPlot = (x, y) => x > 0.11 * width && x < 0.84 * width && y > 0.05 * height && y < 0.88 * height;
  const isClear = (alpha, i) => i % 4 === 3 && alpha < 255 && isInPlot((i >> 2) % width, (i >> 2) / width);
  expect(pixels.filter(isClear).length).toBe(0);
});

import { expect, test } from "vitest";
import { Sweep } from "../../src/plan/sweep.ts";
import { keepWhole, variation } from "../../src/scene/parse/vary.ts";
import { sceneOf } from "../support.ts";

test.each([
  [{ a: "1+i", vary: "a.re=-1:1:3;a.im=-1:1:3" }, /a: it must not be 0/],
  [{ a: "1+i", vary: "a.im=3:-1:41;a.re=-2:1:31" }, /a: it must not be 0/],
  [{ a: "1+i", vary: "a=-1:1:3;a.im=-1:1:3" }, /a: it must not be 0/],
  [{ scheme: "jungck-sp", b: "1+i", vary: "b.re=-1:1:5;b.im=0:1:2" }, /b: it must not be 0/],
  [{ scheme: "mann", vary: "alpha=1e-11:0:101" }, /alpha: it must be 0, or from/],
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

import { expect, test } from "vitest";
import { blendScenes } from "../../src/film/blend.ts";
import { parseScene } from "../../src/index.ts";
import { Sweep } from "../../src/plan/sweep.ts";
import { sceneFromUrl, sceneHash } from "../../src/scene/links/url.ts";
import { buildSystem } from "../../src/scene/schema/formulas.ts";
import { readScene, sceneJson, withFields } from "../../src/scene/schema/scene.ts";
import { sceneOf } from "../support.ts";

const sceneWith = (constants, fields = {}) => sceneOf({ formula: "z^2 + u", let: constants, ...fields });
const readU = (scene) => buildSystem(scene, [0, 0]).constants.u;

test("a constant follows the ones that define it, also once it has been saved", () => {
  const scene = sceneWith(String.raw`s=0.5, t = s^2 \; + i${"\n"}u=\frac{t}{2}.`);
  const saved = [
    sceneFromUrl(sceneHash(scene)),
    readScene(JSON.parse(sceneJson(scene))),
    readScene(parseScene(sceneJson(scene))),
  ];
  for (const each of [scene, ...saved]) {
    expect(readU(each)).toEqual([0.125, 0.5]);
    expect(readU(withFields(each, { let: { ...each.let, s: 3, v: 1 } }))).toEqual([4.5, 0.5]);
  }
});

test("a sweep moves a constant through its source, or by itself", () => {
  const sweep = (vary) => new Sweep(sceneWith("s=1+i; u=2s", { vary }));
  expect(readU(sweep("s=1:3:3").sceneAt(2))).toEqual([6, 0]);
  expect(readU(sweep("u.re=0:5:2").sceneAt(1))).toEqual([5, 2]);
});

test("a film keeps a definition that both keyframes have, and otherwise moves the value", () => {
  const halfWay = (from, to) => readU(blendScenes(sceneWith(from), sceneWith(to), 0.5));
  expect(halfWay("s=1; u=2s^2", "s=3; u=2s^2")).toEqual([8, 0]);
  expect(halfWay("s=1; u=2s", "s=3; u=4s")).toEqual([7, 0]);
  expect(halfWay("s=1; u=2s", "u=4")).toEqual([3, 0]);
});

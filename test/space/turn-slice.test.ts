import { expect, test } from "vitest";
import { sceneFromText } from "../../src/formats/scene-text.ts";
import { exactDifference } from "../../src/math/decimal.ts";
import { turnSlice } from "../../src/navigation/turn-slice.ts";
import { sceneHash } from "../../src/scene/links/url.ts";
import { toExactFourParts } from "../../src/space/exact-slice.ts";
import { between, randomSlice, sceneOf } from "../support.ts";

test("a zoomed slice turns about the point in view", () => {
  // Turned by 30° from j towards 1, the normal is (sin 30°, 0, 0, cos 30°).
  const scene = sceneOf({ camera: "2,1,0,0.001,0,0" });
  const { slice, camera } = turnSlice(scene, { ...scene.slice, tilt: [30, 0, 0] });
  expect([slice.offset, ...camera.target]).toEqual([1, expect.closeTo(Math.sqrt(3), 8), 1, 0]);
});

test("past doubles it keeps that point, and a link keeps the offset's digits", () => {
  const draw = between(3);
  for (let k = 0; k < 5; k++) {
    const from = sceneOf({ slice: randomSlice(draw), camera: "0.3,-1,0.7,1e-80,0,0" });
    const turned = {
      ...sceneOf({ slice: randomSlice(draw) }).slice,
      tilt: [draw(-90, 90), 0, draw(-90, 90)],
    };
    const to = sceneFromText(sceneHash({ ...from, ...turnSlice(from, turned) }));
    const [before, after] = [from, to].map(({ slice, camera }) => toExactFourParts(slice, camera.target));
    expect(Math.hypot(...before.map((part, unit) => +exactDifference(part, after[unit])))).toBeLessThan(
      1e-85,
    );
  }
});

import { expect, test } from "vitest";
import { addKeyframe, filmOf, holdKeyframes, recolourKeyframes } from "../../src/film/edit-keyframes.ts";
import { planFilm } from "../../src/jobs/products/film.ts";
import { sceneFromUrl, sceneHash } from "../../src/scene/links/url.ts";
import { PRESETS } from "../../src/scene/presets/presets.ts";
import { in3D, planar } from "../../src/scene/schema/modes.ts";
import { changedFields, isKeyframed, sceneAtKeyframe, withFields } from "../../src/scene/schema/scene.ts";
import { listening, sceneOf } from "../support.ts";

const added = (scene) => ({ ...scene, ...addKeyframe(scene) });
const listShown = (scene) => scene.keyframes.map((keyframe) => sceneAtKeyframe(scene, keyframe));
const keptOf = (scene) =>
  changedFields(in3D(scene) ? scene : planar(scene)).filter(([name]) => isKeyframed(name));

test("a keyframe of any preset shows that preset from within any other scene, and after a reload", () => {
  const scenes = [sceneOf(), ...PRESETS.map(({ scene }) => scene)];
  for (const [k, scene] of scenes.entries()) {
    const other = { ...scenes[(7 * k + 3) % scenes.length], ...filmOf(added(scene)) };
    expect(keptOf(listShown(sceneFromUrl(sceneHash(other)))[0])).toEqual(keptOf(scene));
  }
});

test("a film on a tricomplex slice stays on it", async () => {
  const first = added(sceneOf({ set: "mandelbrot", units: "1,j1,j2", detail: 16, size: 16 }));
  const scene = { ...added(withFields(first, { origin: "0.2j3" })), frames: 3 };
  const { scene: middle } = await (await planFilm(listening(), scene))(1);
  expect(middle).toMatchObject({ units: ["1", "j1", "j2"], origin: sceneOf({ origin: "0.1j3" }).origin });
});

test("a 2D film goes from a complex c to a plane of a bicomplex one", async () => {
  const first = added(sceneOf({ mode: "lab", panes: "escape", c: 0, size: 16 }));
  const scene = { ...added(withFields(first, { c: { c1: "-1", c2: "i" }, component: 2 })), frames: 3 };
  expect((await (await planFilm(listening(), scene))(1)).scene.component).toBe(2);
});

test("a film from layers to a surface keeps its layers until the next keyframe", async () => {
  const first = added(sceneOf({ mode: "layers", set: "mandelbrot", detail: 16, size: 16 }));
  const context = listening();
  await (await planFilm(context, { ...added({ ...first, mode: "surface" }), frames: 3 }))(1);
  expect(context.notes).toEqual([]);
});

test("keyframes that were written by hand hold still too, even when the constants get other names", () => {
  const keyframes = [{ time: 0 }, { time: 1, let: "s=2" }];
  const scene = sceneOf({ formula: "s z^2 + c", let: "s=1", keyframes });
  const renamed = withFields(scene, { formula: "t z^2 + c", let: "t=3", c: 0, vary: "t.re=0:1:2" });
  const reloaded = sceneFromUrl(sceneHash(holdKeyframes(scene, renamed)));
  expect(listShown(reloaded)).toMatchObject([
    { formula: "s z^2 + c", let: { s: [1, 0] }, c: [0, 1, 0, 0] },
    { formula: "s z^2 + c", let: { s: [2, 0] }, c: [0, 1, 0, 0] },
  ]);
});

test("recolouring changes the colours alone", () => {
  const scene = withFields(added(sceneOf({ c: -1 })), { c: 0, palette: "viridis" });
  const recoloured = { ...scene, ...recolourKeyframes(scene) };
  expect(listShown(recoloured)).toMatchObject([{ c: [-1, 0, 0, 0], palette: "viridis" }]);
  expect(recolourKeyframes(recoloured)).toBeNull();
});

import { expect, test } from "vitest";
import { sweepRow } from "../../src/formats/csv.ts";
import { Sweep } from "../../src/plan/sweep.ts";
import { layOutSweep } from "../../src/render/flat/sweep-picture.ts";
import { sceneFromUrl, sceneHash } from "../../src/scene/links/url.ts";
import { presetNamed } from "../../src/scene/presets/presets.ts";
import { findUse, whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { readScene, sceneData } from "../../src/scene/schema/scene.ts";
import { sceneOf } from "../support.ts";

const listCaptions = (sweep) => Array.from({ length: sweep.cells }, (_, k) => sweep.captionsAt(k).join(", "));

test.each([
  ["Scheme=Picard, mann;α=0.2,1/2", ["Picard, α = 0.2", "Picard, α = 0.5", "Mann, α = 0.2", "Mann, α = 0.5"]],
  ["c=-1,-0.1+0.7i", ["c = −1", "c = −0.1+0.7i"]],
  ["c.re=0:1:4", ["Re c = 0", "Re c = 0.3333", "Re c = 0.6667", "Re c = 1"]],
  ["c.im=0.1000001:0.1000002:2", ["Im c = 0.1000001", "Im c = 0.1000002"]],
  ["iterations=10,1k", ["iterations = 10", "iterations = 1000"]],
  ["slice=j=0,i2=0.1;degree=3", ["j = 0, n = 3", "i₂ = 0.1, n = 3"]],
  ["slice=j=0;0,0,1,1=0.5;i1=0;method=miim", ["j = 0, MIIM", "0, 0, 1, 1 = 0.5, MIIM", "i₁ = 0, MIIM"]],
  ["units=1,j1,j2", ["1, j₁, j₂"]],
  ["preset=axioms-4,axioms-5", ["Axioms 4", "Axioms 5"]],
])("%s is read, captioned and saved", (vary, captions) => {
  const scene = sceneOf({ vary });
  expect(listCaptions(new Sweep(scene, "drawn"))).toEqual(captions);
  expect(sceneFromUrl(sceneHash(scene)).vary).toEqual(scene.vary);
  expect(readScene(sceneData(scene)).vary).toEqual(scene.vary);
});

test.each([
  ["scheme=mann,pickard", /scheme: "pickard" is not known/],
  ["scheme=0:1:2", /takes a list/],
  ["alpha=0.1,,1", /empty value/],
  ["alpha=0.1:1", /NAME=FROM:TO:STEPS or a list/],
  ["scheme=mann,noor;alpha=0.5,2", /alpha: 2 is out of range/],
  ["scheme=picard,mann;gamma=0.5,1", /gamma has no effect/],
  ["c.re=0,i", /must be a real number/],
  ["c=0,j", /c = j: c: a 2D picture needs/],
  ["preset=axioms-4,axiom-5", /did you mean/],
])("%s is refused before it starts", (vary, reason) => {
  expect(() => new Sweep(sceneOf({ vary }))).toThrow(reason);
});

test("a varied preset gives way to what was set, even to a default, and also once it is saved", () => {
  const preset = presetNamed("axioms-4").scene;
  expect(preset.scheme).not.toBe("picard");
  const typed = sceneOf({ vary: "preset=axioms-5,axioms-4", size: 64, scheme: "picard" });
  for (const scene of [typed, readScene(sceneData(typed)), sceneFromUrl(sceneHash(typed))])
    expect(new Sweep(scene, "drawn").sceneAt(1)).toEqual({ ...preset, size: [64, 64], scheme: "picard" });
});

test("a preset to start from would cover the varied ones", () => {
  expect(() => sceneFromUrl("#preset=axioms-4&vary=preset=axioms-5,axioms-6")).toThrow(/not both/);
});

test("a weight has an effect if any of the schemes has it", () => {
  const why = (name) => whyIgnored(sceneOf({ vary: "scheme=picard,mann" }), name, findUse("sweep"));
  expect([why("alpha"), why("beta"), why("scheme")]).toEqual([
    null,
    expect.any(String),
    "the sweep varies it",
  ]);
});

test("names are a plot's ticks", () => {
  const scene = sceneOf({ vary: "alpha=0.2,0.9;scheme=mann,picard-ishikawa" });
  const { shapes } = layOutSweep(scene, new Sweep(scene), [], { width: 900, height: 600 });
  expect(shapes.flatMap(({ text }) => text ?? []).slice(-6)).toEqual([
    "0.2",
    "0.9",
    "Mann",
    "Picard–Ishikawa",
    "α",
    "scheme",
  ]);
});

test("a CSV keeps text as text", () => {
  const row = (...values) => sweepRow(values, { area: 1, nai: 0.5, aet: null, seconds: 0 });
  expect(row(-1, "-1+i")).toBe("-1,(-1+i),1,0.5,,0.000000\n");
  expect(row("0,0,1,1=0")).toBe('"0,0,1,1=0",1,0.5,,0.000000\n');
});

import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { image, mesh, points } from "../../src/index.ts";
import { PRESETS } from "../../src/scene/presets/presets.ts";
import { modeOf } from "../../src/scene/schema/modes.ts";
import { CARD_SENTENCES } from "../../src/viewer/app/card-sentences.ts";

const figures = PRESETS.filter(({ scene }) => scene.mode === "lab");

test("there are 75 figures, and no name is used twice", () => {
  expect(
    figures.filter(({ collection }) => !["formulas", "deep", "prints"].includes(collection)),
  ).toHaveLength(75);
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
});

test.each(figures.map(({ name, scene }) => [name, scene]))(
  "%s shows its set in 2D and in 3D",
  async (preset, scene) => {
    const method = scene.set === "newton" ? "escape" : "distance";
    const drawn = (await image({ preset, method, size: 128 })).values.filter((value) => value > 0);
    expect(drawn.length).toBeGreaterThan(100);
    if (scene.set !== "newton")
      expect((await mesh({ preset, resolution: 32 })).triangles.length).toBeGreaterThan(300);
  },
);

test.each(PRESETS.filter((preset) => !figures.includes(preset)).map(({ name, scene }) => [name, scene]))(
  "%s has a thumbnail and something to show",
  async (preset, scene) => {
    expect(existsSync(`public/presets/${preset}.jpg`)).toBe(true);
    const shape = await (modeOf(scene) === "cloud"
      ? points({ preset, points: 1000 })
      : mesh({ preset, resolution: 24 }));
    expect(new Set(shape.positions).size).toBeGreaterThan(100);
  },
);

test("every preset has a sentence for its card, and no sentence is left over", () => {
  expect(Object.keys(CARD_SENTENCES).sort()).toEqual(PRESETS.map(({ name }) => name).sort());
});

import { expect, test } from "vitest";
import { withComponent } from "../../src/math/tricomplex.ts";
import { textOf } from "../../src/scene/schema/fields.ts";
import { sceneOf } from "../support.ts";

test.each([
  ["i", 0, "i"],
  ["(-1)e1+(i)e2", 0, "i"],
  ["(-1)e1+(i)e2", 1, "(-1)e1+(i)e2"],
  ["-1", 1, "(-1)e1+(i)e2"],
])("%s with its component %d moved to i is written %s", (c, k, text) => {
  expect(textOf({ c: withComponent(sceneOf({ c }).c, k, [0, 1]) }, "c")).toBe(text);
});

test("components that are typed stay components, even where they agree", () => {
  expect(sceneOf({ c1: -1, c2: -1 }).c).toEqual({ c1: [-1, 0], c2: [-1, 0] });
});

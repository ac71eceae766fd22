import { expect, test } from "vitest";
import { points } from "../../src/index.ts";
import { checkTyped } from "../../src/plan/typed-notes.ts";
import { findUse } from "../../src/scene/schema/ignored-fields.ts";
import { sceneOf } from "../support.ts";

function notesOf(command, fields) {
  const scene = sceneOf(fields);
  return checkTyped(fields, scene, findUse(command, "", scene)).map(({ text }) => text);
}

// At c = 0 the set lies within 1 of the origin, and at c = −1 within the golden ratio.
test.each([
  ["image", { c: 0, size: 32 }, "1000,2000", "1,5"],
  ["points", { c: 0 }, "10,200", "0,0.1"],
  ["mesh", { c: 0, colouring: "height" }, "-5,-2", "-5,-0.9"],
  ["mesh", { c: 0, colouring: "escape" }, "300,400", "1,5"],
  ["render", { c: -1, mode: "surface", region: "1.5,0,0,0.1" }, "0,1", "0,1.45"],
  ["render", { c: -1, colouring: "length" }, "2.5,3", "1.6,3"],
])("%s of %j has a note for the range %s, and none for %s", (command, fields, missing, meeting) => {
  expect(notesOf(command, { ...fields, range: missing })).toEqual([expect.stringMatching("outside --range")]);
  expect(notesOf(command, { ...fields, range: meeting })).toEqual([]);
  expect(notesOf("animate", { range: missing })).toEqual([]);
});

test.each([
  { c: "0.4+0.3i", slice: "j=0.1@30,0,25" },
  { c: "i", thickness: 0.5, bailout: 0.5 },
])("a range that holds a point of the cloud %j has no note", async (fields) => {
  const xs = (await points({ ...fields, points: 3000 })).positions.filter((_, k) => k % 3 === 0);
  for (const range of [
    [-9, Math.min(...xs)],
    [Math.max(...xs), 9],
  ])
    expect(notesOf("points", { ...fields, colouring: "length", range }).join()).not.toMatch("--range");
});

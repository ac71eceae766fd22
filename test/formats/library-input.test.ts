import { expect, test } from "vitest";
import { figure, InputError, parseScene, points, volume, writePly } from "../../src/index.ts";

const padded = new TextEncoder().encode('xx{"c": -1}');

test.each([
  [padded.slice(2).buffer],
  [new DataView(padded.buffer, 2)],
  [new URL("https://example.org/#c=-1")],
  [{ c1: -1, c2: -1 }],
])("parseScene reads %o", async (source) => {
  const { c } = parseScene(source);
  expect(c.c2 ?? c).toEqual([-1, 0]);
});

test.each([
  [() => points(null), /not Null/],
  [() => volume("#c=-1"), /not String; parseScene/],
  [() => parseScene(Promise.resolve({})), /not Promise/],
  [() => parseScene(new Blob(["{}"])), /not Blob/],
  [() => parseScene(new URL("file:///scene.json")), /nothing is fetched/],
  [() => writePly(Promise.resolve()), /not Promise/],
])("what is no scene is an InputError: %#", async (call, reason) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(reason);
});

test("parseScene reads the text of an exported file", async () => {
  const fields = { mode: "lab", method: "escape", c: -1, dpi: 50, width: 40, format: undefined };
  const files = [
    await figure(fields, { format: "svg" }),
    writePly(await points({ c: -1, points: 1 }), { ascii: true }),
  ];
  for (const bytes of files) expect(parseScene(new TextDecoder().decode(bytes)).c).toEqual([-1, 0]);
});

test("parseScene reads a place whose text starts as JSON does, and tells what it loses", () => {
  const notes = [];
  const text = '[location]\nreal = "-1"\n[transform]\nstretch_amount = 30';
  expect(parseScene(text, { onNote: (note) => notes.push(note) }).centre).toEqual([-1, 0]);
  expect(notes).toEqual([expect.stringMatching(/stretch|skew/)]);
});

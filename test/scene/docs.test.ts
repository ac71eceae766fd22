import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/scene/parse/limits.ts";
import { FIELD_NAMES, flagOf } from "../../src/scene/schema/fields.ts";

test("the manual's table of limits is the code's", () => {
  const rows = readFileSync("docs/formats.md", "utf8").matchAll(/^\| `(\w+)` +\| ([\d,e-]+) +\|/gm);
  expect(
    Object.fromEntries([...rows].map(([, name, value]) => [name, Number(value.replaceAll(",", ""))])),
  ).toEqual(LIMITS);
});

test("the manual lists just the fields that version 3 added", () => {
  const old = JSON.parse(readFileSync("test/samples/version-2/full.json", "utf8"));
  const [table] = /(?<=^Version 3 added.*\n\n)(\|.*\n)+/m.exec(readFileSync("docs/formats.md", "utf8"));
  expect(table.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(FIELD_NAMES.filter((name) => !(name in old)).sort());
});

test("the manual has the flag of every field", () => {
  const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const words = pages.flatMap(
    (name) => readFileSync(`docs/${name}`, "utf8").match(/--[a-z][a-z\d-]*/g) ?? [],
  );
  const flags = words.map((flag) => flag.replace("--no-", "--"));
  expect(FIELD_NAMES.map(flagOf).filter((flag) => !flags.includes(flag))).toEqual([]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/scene/parse/limits.ts";

test("the manual's table of limits is the code's", () => {
  const rows = readFileSync("docs/formats.md", "utf8").matchAll(/^\| `(\w+)` +\| ([\d,e-]+) +\|/gm);
  expect(
    Object.fromEntries([...rows].map(([, name, value]) => [name, Number(value.replaceAll(",", ""))])),
  ).toEqual(LIMITS);
});

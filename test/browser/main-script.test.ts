import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";

/** The size of the main script of the release that saved scenes of version 2. */
const BUDGET = 394_712;

test("the scripts that the page loads up front keep to their budget", () => {
  const scripts = readFileSync("dist/viewer/index.html", "utf8").match(/assets\/[\w.-]+\.js/g);
  const bytes = scripts.reduce((sum, path) => sum + statSync(`dist/viewer/${path}`).size, 0);
  expect(bytes).toBeGreaterThan(200_000);
  expect(bytes).toBeLessThanOrEqual(BUDGET);
});

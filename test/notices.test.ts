import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const packagesIn = (folder) =>
  readFileSync(`${folder}/THIRD-PARTY-NOTICES.md`, "utf8").match(/(?<=^## )\S+(?= \d)/gm);

test("the build's notices name what it bundles, and nothing that only builds it", () => {
  const inViewer = ["three", "react", "leva", "fflate", "Arimo"];
  expect(packagesIn("dist/viewer")).toEqual(expect.arrayContaining(inViewer));
  expect(packagesIn("dist")).toEqual(expect.arrayContaining([...inViewer, "commander", "sirv"]));
  expect(packagesIn("dist")).not.toContain("vitest");
  expect(readFileSync("dist/viewer/THIRD-PARTY-NOTICES.md", "utf8")).toContain(
    readFileSync("node_modules/three/LICENSE", "utf8").trim(),
  );
});

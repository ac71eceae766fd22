import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

// The rows of the manual's table, from the top.
const LAYERS = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| (`src\/[^|]*)\|/gm)].map(
  ([, cell]) => cell.match(/src\/[\w./]+/g),
);
const layerOf = (path) => LAYERS.findIndex((folders) => folders.some((folder) => path.startsWith(folder)));

const IMPORTS = readdirSync("src", { recursive: true })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import |import\()"([^"]+)"/g)].map(([, target]) => ({
      file,
      target: target.startsWith(".") ? posix.join(posix.dirname(file), target) : target,
    })),
  );

test("every file has a layer, and imports point down the manual's table", () => {
  expect(IMPORTS.length).toBeGreaterThan(100);
  const wrong = ({ file, target }) =>
    layerOf(file) < 0 || (target.startsWith("src/") && layerOf(target) < layerOf(file));
  expect(IMPORTS.filter(wrong)).toEqual([]);
});

test("folders in one row of the table do not import each other", () => {
  const folderOf = (path) => LAYERS.flat().find((folder) => path.startsWith(folder));
  const wrong = ({ file, target }) =>
    layerOf(target) === layerOf(file) && folderOf(target) !== folderOf(file);
  expect(IMPORTS.filter(wrong)).toEqual([]);
});

test("the three.js renderer knows no React and no store", () => {
  const wrong = ({ file, target }) =>
    file.startsWith("src/viewer/gl/") && /^(react|@react-three|zustand|leva)/.test(target);
  expect(IMPORTS.filter(wrong)).toEqual([]);
});

test("the core imports nothing of Node, React or three.js", () => {
  const wrong = ({ file, target }) =>
    layerOf(file) >= layerOf("src/jobs/") && /^(node:|react|three|@react-three|zustand)/.test(target);
  expect(IMPORTS.filter(wrong)).toEqual([]);
});

/** What is left of a graph once everything that leads nowhere is peeled off. */
function findCircles(edges) {
  const left = edges.filter(
    ({ file, target }) => file !== target && edges.some((next) => next.file === target),
  );
  return left.length === edges.length ? left : findCircles(left);
}

test("no files import each other in a circle, nor do folders, even for types", () => {
  const circle = [
    { file: "a", target: "b" },
    { file: "b", target: "a" },
  ];
  expect(findCircles([...circle, { file: "b", target: "c" }])).toEqual(circle);
  expect(findCircles(IMPORTS)).toEqual([]);
  expect(
    findCircles(
      IMPORTS.map(({ file, target }) => ({ file: posix.dirname(file), target: posix.dirname(target) })),
    ),
  ).toEqual([]);
});

test("every source file that the manual names exists", () => {
  const named = readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .flatMap(
      (name) =>
        readFileSync(`docs/${name}`, "utf8").match(/(?<=`)[\w/-]+\/[\w.-]+\.(tsx?|frag|vert|glsl)(?=`)/g) ??
        [],
    );
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});

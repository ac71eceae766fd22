import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { startServer } from "../browser/harness.ts";
import { scratchFolder } from "./run.ts";

const folder = scratchFolder();
const source = join(folder, "source");
const MINUTES = 60_000;
// What npm tells the scripts of this checkout must not steer an install elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST)/i.test(name),
  ),
);
const exec = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** A repository of the files as they are now, committed or not. */
beforeAll(() => {
  const files = exec(".", "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter((path) => existsSync(path))) cpSync(file, join(source, file));
  exec(source, "git", "init", "-q");
  exec(source, "git", "add", ".");
  exec(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-qm",
    "Copy",
  );
});

async function installAndUse(name, what) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  exec(project, "npm", "install", "--prefer-offline", what);
  const bin = join(project, "node_modules/.bin/bicomplex");
  exec(project, bin, "points", "--points", "1000", "--threads", "2", "-o", "cloud.ply");
  expect(readFileSync(join(project, "cloud.ply"), "latin1")).toContain("element vertex 1000\n");
  const { url, stop } = await startServer(bin);
  try {
    const [, script] = /src="\.\/(assets\/[^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(url + script)).status).toBe(200);
  } finally {
    stop();
  }
  return project;
}

test("the tarball serves, writes a cloud, and runs and types the manual's examples", {
  timeout: 10 * MINUTES,
}, async () => {
  symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  const tarball = exec(source, "npm", "pack", "--silent", "--pack-destination", folder)
    .trim()
    .split("\n")
    .pop();
  const project = await installAndUse("from-tarball", join(folder, tarball));

  const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n(.*?)```/gs)].map(
    ([, code]) => code,
  );
  expect(examples.length).toBeGreaterThan(2);
  examples.forEach((code, k) => {
    writeFileSync(join(project, `example-${k}.js`), code);
    const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
    expect(exec(project, process.execPath, `example-${k}.js`).trim().split("\n")).toEqual(promised);
  });

  writeFileSync(
    join(project, "typed.ts"),
    'import { volume } from "bicomplex-viewer";\n// @ts-expect-error\nexport const wrong: string = await volume();\n',
  );
  exec(
    project,
    resolve("node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  );
});

test("a git URL installs, serves and writes a cloud", { timeout: 15 * MINUTES }, async () => {
  await installAndUse("from-git", `git+${pathToFileURL(source)}`);
});

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import sirv from "sirv";
import { beforeAll, expect, test } from "vitest";
import { launchBrowser, startServer } from "../browser/harness.ts";
import { shareColoured } from "../browser/page.ts";
import { NETWORK_ENV, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const source = join(folder, "source");
const MINUTES = 60_000;
// What npm tells the scripts of this checkout must not steer an install elsewhere.
const env = Object.fromEntries(
  Object.entries(NETWORK_ENV).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|VITEST)/i.test(name),
  ),
);
Object.assign(env, { npm_config_audit: "false", npm_config_update_notifier: "false" });
const exec = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    env: { ...env, PATH: join(cwd, "node_modules/.bin") + delimiter + env.PATH },
    encoding: "utf8",
    stdio: "pipe",
  });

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
  expect(exec(project, bin, "figure", "--mode", "lab", "--dpi", "50", "--format", "pdf")).toMatch(/^%PDF/);
  exec(project, bin, "page", "--c", "-1", "-o", "page.html");
  const script = `import { info, parseScene } from "bicomplex-viewer";
    const scene = parseScene(process.getBuiltinModule("fs").readFileSync("page.html"));
    console.log((await info(scene, { threads: 2 })).attractingPeriod);`;
  expect(exec(project, process.execPath, "--input-type=module", "-e", script)).toBe("2\n");
  const { url, stop } = await startServer(bin);
  try {
    const page = await fetch(url);
    const [, main] = /src="\.\/(assets\/[^"]+)"/.exec(await page.text());
    const script = await fetch(url + main);
    expect(script.status).toBe(200);
    expect([page, script].map(({ headers }) => headers.get("cache-control"))).toEqual([
      "no-cache",
      "max-age=31536000, immutable",
    ]);
  } finally {
    stop();
  }
}

const project = join(folder, "from-tarball");

test("the tarball installs, serves and writes files", {
  timeout: 10 * MINUTES,
}, async () => {
  symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  // Packing keeps a build of the same sources. The install from git starts with none.
  cpSync("dist", join(source, "dist"), { recursive: true });
  const tarball = exec(source, "npm", "pack", "--silent", "--pack-destination", folder)
    .trim()
    .split("\n")
    .pop();
  await installAndUse("from-tarball", join(folder, tarball));
});

const examplesIn = (language) =>
  [...readFileSync("docs/library.md", "utf8").matchAll(/```(\w+)\n(.*?)```/gs)]
    .filter(([, name]) => name === language)
    .map(([, , code]) => code);
const isForPage = (code) => code.includes("document.");

function expectPromised(program, name, code) {
  writeFileSync(join(project, name), code);
  const promised = [...code.matchAll(/ → (.*)/g)].map(([, line]) => line);
  expect(exec(project, program, name).trim().split("\n")).toEqual(promised);
}

test("the manual's examples run in Node", () => {
  const examples = examplesIn("js").filter((code) => !isForPage(code));
  expect(examples.length).toBeGreaterThan(3);
  for (const code of examples) expectPromised(process.execPath, "example.js", code);
});

test("the types catch what is misspelt, and pass what the releases did", () => {
  cpSync("test/samples/typed-program.ts", join(project, "typed.ts"));
  const flags = "--noEmit --strict --module nodenext --target es2022".split(" ");
  expect(exec(project, resolve("node_modules/.bin/tsc"), ...flags, "typed.ts")).toBe("");
});

test("the manual's arrays reach NumPy", (context) => {
  const python = ["python3", "/usr/bin/python3"].find(
    (path) => spawnSync(path, ["-c", "import numpy"]).status === 0,
  );
  context.skip(!python, "no python3 has NumPy");
  expectPromised(python, "example.py", examplesIn("python")[0]);
});

test("the manual's three.js scene is bundled with no configuration, and drawn by way of workers", async (context) => {
  symlinkSync(resolve("node_modules/three"), join(project, "node_modules/three"));
  writeFileSync(join(project, "main.js"), examplesIn("js").find(isForPage));
  writeFileSync(join(project, "index.html"), '<script type="module" src="main.js"></script>');
  exec(project, resolve("node_modules/.bin/vite"), "build");
  const server = createServer(sirv(join(project, "dist"))).listen(0, "127.0.0.1");
  const browser = await launchBrowser();
  context.onTestFinished(() => browser.close().then(() => void server.close()));
  const page = await browser.newPage();
  let workers = 0;
  page.on("worker", () => workers++);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const { x, y } = await page.locator("canvas").boundingBox();
  for (const left of [0, 400]) {
    const half = await page.screenshot({ clip: { x: x + left, y, width: 400, height: 400 } });
    expect(shareColoured(PNG.sync.read(half))).toBeGreaterThan(0.03);
  }
  expect(workers).toBeGreaterThan(2);
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a git URL installs, serves and writes files", { timeout: 15 * MINUTES }, async () => {
  await installAndUse("from-git", `git+${pathToFileURL(source)}`);
});

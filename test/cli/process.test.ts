// The command as a process: its threads, signals, limits and open files.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { memo } from "../../src/base/memo.ts";
import { BIN, commandIn, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const { text } = commandIn(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const listDrafts = () => readdirSync(folder).filter((name) => name.endsWith(".part"));
const MEASURE = "measure --c -1 --size 32";
const usual = memo(text, 2);

/** Node's arguments for the command, with `setUp` run first on every thread. */
function patched(setUp, line) {
  writeFileSync(join(folder, "set-up.cjs"), setUp);
  return ["--require", "./set-up.cjs", BIN, ...line.split(" ")];
}
const options = { cwd: folder, encoding: "utf8" };
const runPatched = (setUp, line) => spawnSync(process.execPath, patched(setUp, line), options);
const shell = (script) =>
  spawnSync("sh", ["-c", script.replaceAll("bicomplex", '"$0" "$1"'), process.execPath, BIN], options);

test.each([
  [MEASURE, 0],
  ["points --slice j=9", 2],
])("%s ends without terminating a worker", (line, status) => {
  const setUp = 'require("node:worker_threads").Worker.prototype.terminate = () => process.exit(134)';
  expect(runPatched(setUp, `${line} --threads 2`).status).toBe(status);
});

test("only the Node that wrote the code cache is given it", () => {
  const spy = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(code, options) { super(code, options); console.error(Boolean(options.cachedData)); }
    };`;
  expect(runPatched(spy, "--version").stderr).toBe("true\n");
  const other = `${spy} Object.defineProperty(process, "version", { value: "v20.0.0" });`;
  expect(runPatched(other, "--version")).toMatchObject({ status: 0, stderr: "false\n" });
});

test("V8 takes the workers' code cache under their flags, and complains of none", () => {
  const spy = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(code, options) { super(code, options); require("node:fs").writeSync(2, \`\${this.cachedDataRejected} \`); }
    };`;
  expect(runPatched(spy, `${MEASURE} --threads 2`).stderr).toMatch(/^(false ){2,3}$/);
});

test.each([
  "delete globalThis.WebAssembly",
  'WebAssembly.Memory = function () { throw new RangeError("could not allocate memory") }',
  'WebAssembly.Module = function () { throw new WebAssembly.CompileError("disallowed") }',
])("the numbers are the same after %s", (setUp) => {
  const stdout = usual(MEASURE);
  for (const threads of [1, 2])
    expect(runPatched(setUp, `${MEASURE} --threads ${threads}`)).toMatchObject({ status: 0, stdout });
});

test.runIf(process.platform === "linux").each([8e6, 2e6])("many threads work under ulimit -v %d", (limit) => {
  const result = shell(`ulimit -v ${limit}; bicomplex ${MEASURE} --threads 24`);
  expect(result).toMatchObject({ status: 0, stdout: usual(MEASURE) });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test.each([
    ["SIGINT", "image --method iim --degree 64 --m 0.1 --size 64 --points 4M -o slow.png"],
    ["SIGTERM", "mesh --resolution 2048 --largest -o slow.stl"],
    ["SIGINT", "presets -o fifo"],
    ["SIGHUP", "scene --scene fifo -o slow.json"],
  ])("%s ends %s at once", async (signal, line) => {
    execFileSync("sh", ["-c", "test -p fifo || mkfifo fifo"], options);
    const child = spawn(process.execPath, [BIN, ...line.split(" ")], options);
    const exit = once(child, "exit");
    await sleep(500);
    child.kill(signal);
    const deadline = setTimeout(() => child.kill("SIGKILL"), 1000);
    expect(await exit).toEqual([null, signal]);
    clearTimeout(deadline);
    expect(readdirSync(folder).filter((name) => name.includes("slow"))).toEqual([]);
  });

  test("a signal that cannot be raised again still ends the command", async () => {
    const setUp = 'process.kill = () => { throw new Error("ENOSYS") }';
    const child = spawn(process.execPath, patched(setUp, "points --points 100M -o big.ply"), options);
    await vi.waitFor(() => expect(listDrafts()).toHaveLength(1), { timeout: 30_000, interval: 10 });
    child.kill("SIGHUP");
    expect(await once(child, "exit")).toEqual([129, null]);
    expect(listDrafts()).toEqual([]);
  });

  test.each([
    "bicomplex presets -o /dev/stdout >> log",
    "bicomplex presets -o /dev/stderr 2>> log",
    "bicomplex presets -o /dev/fd/3 3>> log",
    "ln -s /dev/stdout out; bicomplex presets -o out >> log",
    "bicomplex presets -o /dev/fd/3 3>&1 | cat >> log",
    "{ echo first; bicomplex presets -o /dev/fd/3 3>&1; } > log",
  ])("%s appends", (script) => {
    expect(shell(`echo first > log; ${script}`).status).toBe(0);
    expect(read("log")).toBe(`first\n${usual("presets")}`);
  });

  test("standard output that runs out of room is a failure", () => {
    expect(shell("ulimit -f 1; bicomplex info --period 5 > log")).toMatchObject({
      status: 1,
      stderr: "bicomplex: cannot write to standard output: file too large\n",
    });
  });

  test("a dangling link's target is written, through other links", () => {
    mkdirSync(join(folder, "deep/er"), { recursive: true });
    symlinkSync("deep/er", join(folder, "shortcut"));
    symlinkSync("shortcut/../target", join(folder, "second"));
    symlinkSync("second", join(folder, "first"));
    text("presets -o first");
    expect(read("deep/target")).toBe(usual("presets"));
    expect(readlinkSync(join(folder, "first"))).toBe("second");
  });
});

test("a result that cannot be renamed is kept, and named", () => {
  writeFileSync(join(folder, "busy"), "old");
  const setUp = 'require("node:fs").renameSync = () => { throw new Error("it is open elsewhere") }';
  const { status, stderr } = runPatched(setUp, "presets -o busy");
  const [, kept] = /^bicomplex: cannot replace "busy": it is open elsewhere; .* "(.+)"\n$/.exec(stderr);
  expect([status, read("busy"), readFileSync(kept, "utf8")]).toEqual([1, "old", usual("presets")]);
});

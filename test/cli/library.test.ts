// The built library, which alone has workers.
import { spawnSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, onTestFinished, test, vi } from "vitest";
import * as built from "../../dist/node/index.js";
import { commandHere } from "./in-process.ts";
import { commandIn, scratchFolder } from "./run.ts";

const library = { ...built };
const folder = scratchFolder();
const cli = commandHere(folder);
const flagsOf = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `--${name} ${value}`)
    .join(" ");

async function listFrames(...args) {
  const all = [];
  for await (const frame of library.frames(...args)) all.push(frame);
  return all;
}

/** The workers that start from now on. One that has ended has the id −1. */
function watchWorkers() {
  const workers = [];
  const add = (worker) => workers.push(worker);
  process.on("worker", add);
  onTestFinished(() => process.off("worker", add));
  return {
    started: () => workers.length,
    alive: () => workers.filter(({ threadId }) => threadId >= 0).length,
  };
}

test.each([
  ["measure", { c: -1, size: 64 }],
  ["info", { c: "0.1+0.2i1-0.3i2+0.1j" }],
  ["find", { set: "mandelbrot", centre: "i", radius: 1e-30 }],
])("%s gives the command's JSON", async (name, fields) => {
  expect(await library[name](fields)).toStrictEqual(commandIn(folder).json(`${name} ${flagsOf(fields)}`));
});

test("sweep gives the CSV's rows", async () => {
  const fields = { vary: "scheme=picard,mann;c.re=-1:0:2", alpha: 0.5, size: 32 };
  const [names, ...lines] = (await cli.text(`sweep ${flagsOf(fields)}`))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const rows = await library.sweep(fields);
  const textsOf = (row) => names.map((name) => (name === "seconds" ? "" : String(row[name] ?? "")));
  expect(rows.map(textsOf)).toEqual(lines.map((line) => line.with(names.indexOf("seconds"), "")));
  expect(names).toEqual(expect.arrayContaining(Object.keys(rows[0])));
});

test("frames are those of animate, each with its own scene", async () => {
  const fields = { mode: "lab", centre: "i", radius: 1e-3, size: "48x32", frames: 3 };
  await cli.succeed(`animate ${flagsOf(fields)} --threads 1 -o f-%d.png`);
  const told = [];
  const frames = await listFrames(fields, { threads: 2, onProgress: (done) => told.push(done) });
  expect(frames.length).toBe(3);
  frames.forEach(({ pixels, png }, k) => {
    const written = readFileSync(join(folder, `f-${k}.png`));
    expect(PNG.sync.read(written).data.equals(Buffer.from(pixels))).toBe(true);
    expect(library.parseScene(png)).toEqual(library.parseScene(written));
  });
  expect([told, told.at(-1)]).toEqual([told.toSorted((a, b) => a - b), 1]);
});

test.each([
  ["points", { c: -1, points: 140_000, normals: true, alpha: 0.5 }],
  ["mesh", { c: 1, resolution: 32, largest: true, normals: true }],
  ["render", { mode: "surface", c: 0, detail: 32, size: 96 }],
])("%s is the same on workers, and leaves none behind", async (name, fields) => {
  const { started, alive } = watchWorkers();
  const inline = await library[name](fields);
  expect(started()).toBe(0);
  const { signal } = new AbortController();
  const shared = await library[name](fields, { threads: 2, signal });
  expect([started(), alive(), getEventListeners(signal, "abort")]).toEqual([2, 0, []]);
  const digest = (result) =>
    Object.entries(result).map(([key, part]) => [
      key,
      part.buffer ? Buffer.from(part.buffer).toString("hex") : part,
    ]);
  expect(digest(shared)).toEqual(digest(inline));
});

test("an abort on one thread ends a task that would take hours, and its worker", async () => {
  const { started, alive } = watchWorkers();
  const fields = { vary: "c=0.25,0.24", size: 16_384, iterations: 1e7 };
  await expect(library.sweep(fields, { signal: AbortSignal.timeout(500) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  expect([started(), alive()]).toEqual([1, 0]);
});

test("a listener's error ends the call, and a bad number of threads is named", async () => {
  const { alive } = watchWorkers();
  const onProgress = (done) => {
    if (done > 0.5) throw new Error("mine");
  };
  await expect(library.mesh({ resolution: 16 }, { threads: 2, onProgress })).rejects.toThrow("mine");
  expect(alive()).toBe(0);
  await expect(library.info({}, { threads: 0 })).rejects.toMatchObject({ field: "threads" });
  await expect(library.info({}, { thread: 2 })).rejects.toThrow('"thread" is not an option');
  await expect(library.info({}, { signal: new AbortController() })).rejects.toMatchObject({
    field: "signal",
  });
  await expect(library.info({}, { onNote: "log" })).rejects.toMatchObject({ field: "onNote" });
});

const FILM = { mode: "lab", centre: "i", radius: 0.01, size: 16, frames: 50 };

test("a film's workers end when its loop is left or rests, and it can go on after a rest", async () => {
  const { alive } = watchWorkers();
  const film = library.frames(FILM, { threads: 2 });
  await film.next();
  expect(alive()).toBeGreaterThan(0);
  await vi.waitFor(() => expect(alive()).toBe(0), 10_000);
  for await (const { width } of film) if (width === 16) break;
  expect([alive(), await film.next()]).toEqual([0, { done: true, value: undefined }]);
});

test("an abandoned film does not hold the process, whose V8 flags stay as they were", () => {
  const script = `
    import { cachedDataVersionTag as flags } from "node:v8";
    import { frames } from "./dist/node/index.js";
    const before = flags();
    await frames(${JSON.stringify(FILM)}, { threads: 2 }).next();
    const holds = process.getActiveResourcesInfo().filter((name) => /Timeout|MessagePort|Worker/.test(name));
    console.log(flags() === before, holds);`;
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([status, stdout]).toEqual([0, "true []\n"]);
});

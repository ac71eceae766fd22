import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BufferSource, Input, MP4, WEBM } from "mediabunny";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { commandHere } from "./in-process.ts";
import { BIN, commandIn, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const cli = commandIn(folder);
const { succeed, file } = commandHere(folder);
const FILM = "animate --preset tetrabrot --detail 48 --size 64x48";
const hasFfmpeg = !spawnSync("ffmpeg", ["-version"]).error;

const withPath = (path, line) =>
  spawnSync(process.execPath, [BIN, ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
    env: { PATH: path },
  });

test("frames count from 0, the first of an orbit is the rendered picture, and shards equal the whole", async () => {
  const line = `${FILM} --motion slice --frames 11 --iterations auto`;
  await succeed(`${line} -o whole-%02d.png`);
  for (const shard of [1, 2, 3]) cli.text(`${line} --shard ${shard}/3 --threads ${shard} -o part-%02d.png`);
  const read = (prefix) =>
    readdirSync(folder)
      .filter((name) => name.startsWith(prefix))
      .sort()
      .map((name) => [name.slice(-6), readFileSync(join(folder, name), "hex")]);
  expect(read("part")).toEqual(read("whole"));
  expect([read("whole")[0][0], read("whole").length]).toEqual(["00.png", 11]);

  await succeed(`${FILM} --frames 2 -o orbit-%d.png`);
  expect(PNG.sync.read(readFileSync(join(folder, "orbit-0.png"))).data).toEqual(
    PNG.sync.read(cli.file(FILM.replace("animate", "render"), "still.png")).data,
  );
});

test("shards of a zoom that shares its orbits equal the whole", async () => {
  const line = `animate --preset deep-rose --size 48x32 --frames 14 --relief 0.8 --keyframes [{"time":0,"radius":1e-31,"shift":0.5},{"time":1}]`;
  await succeed(`${line} -o zoom-%d.png`);
  for (const shard of [1, 2, 3]) cli.text(`${line} --shard ${shard}/3 --threads ${shard} -o shard-%d.png`);
  const read = (prefix) =>
    Array.from({ length: 14 }, (_, k) => readFileSync(join(folder, `${prefix}-${k}.png`), "hex"));
  expect(read("shard")).toEqual(read("zoom"));
});

test("a GIF loops, and lasts as long as its frames say", async () => {
  const gif = (await file(`${FILM} --frames 9`, "a.gif")).toString("latin1");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are the bytes of a frame's header
  const delays = [...gif.matchAll(/!\xf9\x04\x00(.)\x00\x00\x00,/gs)].map(([, delay]) => delay.charCodeAt(0));
  expect([delays.length, delays.reduce((a, b) => a + b), gif.includes("NETSCAPE2.0"), gif.at(-1)]).toEqual([
    9,
    30,
    true,
    ";",
  ]);
});

test.runIf(hasFfmpeg).each([
  ["mp4", "avc"],
  ["webm", "vp9"],
])("ffmpeg writes %s, with even sides", async (format, codec) => {
  const bytes = await file(
    `${FILM} --frames 5 --size 63x48`,
    `a.${format}`,
    /^note: video needs even sides, so the size is 64x48\n$/,
  );
  const track = await new Input({
    source: new BufferSource(bytes),
    formats: [MP4, WEBM],
  }).getPrimaryVideoTrack();
  expect([track.codec, track.displayWidth, (await track.computePacketStats()).packetCount]).toEqual([
    codec,
    64,
    5,
  ]);
});

test("without ffmpeg it says so before any work, and names what needs none", () => {
  const { status, stderr } = withPath(folder, "animate --frames 100000 -o none.mp4");
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/ffmpeg.*not on the PATH.*\.gif or numbered PNGs/),
  ]);
});

test.skipIf(process.platform === "win32")("an ffmpeg that fails is quoted, and leaves no file", () => {
  mkdirSync(join(folder, "bin"));
  writeFileSync(
    join(folder, "bin/ffmpeg"),
    '#!/bin/sh\n[ "$2" = -encoders ] && echo libx264 && exit\necho "no space" >&2; exit 1',
    { mode: 0o755 },
  );
  const { status, stderr } = withPath(join(folder, "bin"), `${FILM} -o failed.mp4`);
  expect([status, stderr]).toEqual([1, "bicomplex: ffmpeg failed: no space\n"]);
  expect(readdirSync(folder).filter((name) => name.includes("failed"))).toEqual([]);
});

test.each([
  ["-o a.png", /needs its number/],
  ["--shard 1/2 -o a.gif", /numbered PNGs/],
  ["--size 5000 -o a.gif", /at most 4096/],
  ["--fps 60 -o a.gif", /at most 50/],
  ["--samples 3 -o a.gif", /1, 4, 9, 16/],
])("animate %s is refused", (flags, message) => {
  const { status, stderr } = cli.run(`animate ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("render notes a flag that its mode does not use, and a camera that sees nothing", async () => {
  const line = "render --preset tetrabrot --detail 32 --size 32";
  await file(`${line} --cut z --cut-at 0.1 --palette ocean --background white --orthographic`, "a.png");
  await file(`${line} --point-size 2`, "a.png", /^note: --point-size has no effect/);
  cli.file(`${line} --camera 9,9,9,0.1,0,0`, "a.png", /^note: nothing of the set is in view\n$/);
});

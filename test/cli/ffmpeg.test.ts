// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are shell scripts
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { BufferSource, Input, MP4, WEBM } from "mediabunny";
import { describe, expect, test } from "vitest";
import { BIN, commandIn, scratchFolder } from "./run.ts";

const scratch = scratchFolder();
const FILM =
  "animate --mode lab --panes escape --set mandelbrot --centre -1 --radius 0.5 --frames 3 --threads 1";
const hasFfmpeg = process.platform !== "win32" && !spawnSync("ffmpeg", ["-version"]).error;

async function describeFilm(path) {
  const source = new BufferSource(readFileSync(path));
  const track = await new Input({ source, formats: [MP4, WEBM] }).getPrimaryVideoTrack();
  const { packetCount } = await track.computePacketStats();
  return { width: track.displayWidth, packetCount, ...(await track.getColorSpace()) };
}
const GOOD = { width: 64, packetCount: 3, matrix: "bt709", primaries: "bt709", transfer: "iec61966-2-1" };

/** Replaces old.mp4, through a script that stands for ffmpeg. In it, `real` is the true one and $last its last word. */
function replaceFilm(script) {
  const root = mkdtempSync(join(scratch, "run-"));
  const [bin, temporary, work] = ["bin", "tmp", "work"].map((name) => join(root, name));
  for (const folder of [bin, temporary, work]) mkdirSync(folder);
  const start = '#!/bin/bash\nreal() { PATH=$REAL_PATH ffmpeg "$@"; }\nlast=${!#}\n';
  writeFileSync(join(bin, "ffmpeg"), start + script, { mode: 0o755 });
  writeFileSync(join(work, "old.mp4"), "old");
  const { PATH } = process.env;
  const { status, stderr } = spawnSync(
    process.execPath,
    [BIN, ...`${FILM} --size 64x48 -o work/old.mp4`.split(" ")],
    {
      cwd: root,
      encoding: "utf8",
      env: { PATH: bin + delimiter + PATH, REAL_PATH: PATH, TMPDIR: temporary },
    },
  );
  expect([...readdirSync(temporary), ...readdirSync(work)]).toEqual(["old.mp4"]);
  return { status, stderr, path: join(work, "old.mp4") };
}

describe.runIf(hasFfmpeg)("ffmpeg", () => {
  test("one with a temporary folder of its own still makes the film", async () => {
    const { status, path } = replaceFilm('real "${@/"$TMPDIR"/"$PWD/bin"}"');
    expect(status).toBe(0);
    expect(await describeFilm(path)).toMatchObject(GOOD);
  });

  test.each([
    ['real "${@/file:*/file:bin/lost}"', /does not arrive.*TMPDIR/],
    ['real "$@"; [[ $* == *-crf* ]] && truncate -s -9 "${last#file:}"; exit 0', /its film is damaged/],
    [
      'if [[ $* == *-crf* ]]; then real "${@:1:$#-1}" -vframes 2 "$last"; else real "$@"; fi',
      /2 of 3 frames/,
    ],
  ])("the old film stays when it runs as %s", (script, reason) => {
    const { status, stderr, path } = replaceFilm(script);
    expect([status, stderr, readFileSync(path, "utf8")]).toEqual([1, expect.stringMatching(reason), "old"]);
  });

  test("the manual's line joins frames of an odd size, and tags their colours", async () => {
    commandIn(scratch).text(`${FILM} --size 63x47 -o frame-%04d.png`);
    const [line] = /^ffmpeg (?:.*\\\n)*.*/m.exec(readFileSync("docs/films.md", "utf8"));
    expect(spawnSync(line, { shell: true, cwd: scratch }).status).toBe(0);
    expect(await describeFilm(join(scratch, "film.mp4"))).toMatchObject(GOOD);
  });
});

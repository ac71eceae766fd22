import { spawn, spawnSync } from "node:child_process";
import { createReadStream, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../base/input-error.ts";
import type { FilmFormat } from "../jobs/products/film-files.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { Draft } from "./draft.ts";
import { describeSystemError } from "./system-error.ts";

type VideoFormat = Exclude<FilmFormat, "gif">;

const ENCODERS: Record<VideoFormat, readonly string[]> = {
  mp4: ["libx264", "-crf", "18", "-movflags", "+faststart"],
  webm: ["libvpx-vp9", "-crf", "28", "-b:v", "0", "-row-mt", "1", "-cpu-used", "4"],
};

/**
 * Without the conversion and its tags, players guess the colours' standard from the picture's size. Newer ffmpegs take
 * the tags from the frames alone, so the filter sets them.
 */
const COLOURS =
  "scale=out_color_matrix=bt709,format=yuv420p,setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";

const QUIET = ["-loglevel", "error"];
const rawInput = (size: string): string[] => ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", size, "-i", "-"];
const firstLine = (text: unknown): string => String(text ?? "").split(/\r?\n/)[0];

export function requireFfmpeg(format: VideoFormat): void {
  const { error, stdout } = spawnSync("ffmpeg", ["-hide_banner", "-encoders"], { encoding: "utf8" });
  const [encoder] = ENCODERS[format];
  if (!error && stdout.includes(encoder)) return;
  const lack = error ? "ffmpeg, which is not on the PATH" : `an ffmpeg that has ${encoder}`;
  throw new InputError(
    `.${format} needs ${lack}; without it, write a .gif or numbered PNGs like frame-%04d.png, or use Film in the viewer`,
    "output",
  );
}

/**
 * A draft in the first of the folders where what ffmpeg writes arrives. A sandboxed ffmpeg, such as Snap's, has a /tmp
 * of its own, and may not open a hidden file in the home folder.
 */
function openSharedDraft(folders: readonly string[]): Draft {
  let complaint = "";
  for (const folder of folders) {
    const draft = new Draft(join(folder, "bicomplex-film"), { isHidden: false });
    try {
      draft.open(0o600);
      const onePixel = [...QUIET, ...rawInput("1x1"), "-f", "rawvideo", "-y", `file:${draft.path}`];
      const { stderr } = spawnSync("ffmpeg", onePixel, { input: new Uint8Array(4) });
      if (statSync(draft.path).size > 0) return draft;
      complaint = firstLine(stderr);
    } catch (error) {
      complaint ||= `cannot write in "${folder}": ${describeSystemError(error)}`;
    }
    draft.release();
  }
  const sandboxed = `what it writes in "${folders.join('" and "')}" does not arrive, as in a sandbox; set TMPDIR to a folder that it shares`;
  throw new Error(`ffmpeg failed: ${complaint || sandboxed}`);
}

/** ffmpeg may end well on a full disk, so the film is read back. */
function checkFilm(path: string, frames: number): void {
  const list = [...QUIET, "-nostdin", "-i", `file:${path}`, "-c", "copy", "-f", "framecrc", "-"];
  const { stdout, stderr } = spawnSync("ffmpeg", list, { encoding: "utf8", maxBuffer: 1 << 26 });
  const found = stdout?.match(/^0,/gm)?.length ?? 0;
  if (found !== frames || stderr)
    throw new Error(
      `ffmpeg failed: its film is damaged: ${firstLine(stderr) || `${found} of ${frames} frames`}`,
    );
}

/** ffmpeg goes back to finish a file's head, so it writes a temporary file, which is checked and then read out. */
export async function* encodeVideo(
  format: VideoFormat,
  { size, fps, frames: frameCount }: Scene,
  frames: AsyncIterable<Uint8ClampedArray>,
  destination = ".",
): AsyncGenerator<Uint8Array> {
  const draft = openSharedDraft([...new Set([tmpdir(), resolve(dirname(destination))])]);
  const input = ["-r", String(fps), ...rawInput(size.join("x"))];
  const output = ["-c:v", ...ENCODERS[format], "-vf", COLOURS, "-f", format, "-y", `file:${draft.path}`];
  const ffmpeg = spawn("ffmpeg", [...QUIET, ...input, ...output], {
    stdio: ["pipe", "ignore", "pipe"],
  });
  draft.beforeRemoval = () => ffmpeg.kill("SIGKILL");
  let complaint = "";
  ffmpeg.stderr.on("data", (text) => {
    complaint ||= firstLine(text);
  });
  const exit = new Promise((end) => ffmpeg.on("close", end).on("error", end));
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const { buffer } of frames) yield new Uint8Array(buffer);
  }
  try {
    // Where ffmpeg stops reading, its own complaint says more than the broken pipe.
    await pipeline(bytes, ffmpeg.stdin).catch(
      (error) => /EPIPE|ERR_STREAM/.test(error.code) || Promise.reject(error),
    );
    if ((await exit) !== 0) throw new Error(`ffmpeg failed: ${complaint || "it was stopped"}`);
    checkFilm(draft.path, frameCount);
    yield* createReadStream(draft.path, { highWaterMark: 1 << 20 });
  } finally {
    draft.release();
  }
}

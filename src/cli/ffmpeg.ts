import { spawn, spawnSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../base/input-error.ts";
import type { FilmFormat } from "../jobs/products/film-files.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { Draft } from "./draft.ts";

type VideoFormat = Exclude<FilmFormat, "gif">;

const ENCODERS: Record<VideoFormat, readonly string[]> = {
  mp4: ["libx264", "-crf", "18", "-movflags", "+faststart"],
  webm: ["libvpx-vp9", "-crf", "28", "-b:v", "0", "-row-mt", "1", "-cpu-used", "4"],
};

/** Without the conversion and its tags, players guess the colours' standard from the picture's size. */
const COLOURS =
  "-vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1".split(
    " ",
  );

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

/** ffmpeg goes back to finish a file's head, so it writes a temporary file, which is then read out. */
export async function* encodeVideo(
  format: VideoFormat,
  { size, fps }: Scene,
  frames: AsyncIterable<Uint8ClampedArray>,
): AsyncGenerator<Uint8Array> {
  const draft = new Draft(join(tmpdir(), "bicomplex-film"));
  draft.open(0o600);
  const input = ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", size.join("x"), "-r", String(fps), "-i", "-"];
  const output = ["-c:v", ...ENCODERS[format], ...COLOURS, "-f", format, "-y", `file:${draft.path}`];
  const ffmpeg = spawn("ffmpeg", ["-loglevel", "error", ...input, ...output], {
    stdio: ["pipe", "ignore", "pipe"],
  });
  draft.beforeRemoval = () => ffmpeg.kill("SIGKILL");
  let complaint = "";
  ffmpeg.stderr.on("data", (text) => {
    complaint ||= String(text).split("\n")[0];
  });
  const exit = new Promise((resolve) => ffmpeg.on("close", resolve).on("error", resolve));
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const { buffer } of frames) yield new Uint8Array(buffer);
  }
  try {
    // Where ffmpeg stops reading, its own complaint says more than the broken pipe.
    await pipeline(bytes, ffmpeg.stdin).catch(
      (error) => /EPIPE|ERR_STREAM/.test(error.code) || Promise.reject(error),
    );
    if ((await exit) !== 0) throw new Error(`ffmpeg failed: ${complaint || "it was stopped"}`);
    yield* createReadStream(draft.path, { highWaterMark: 1 << 20 });
  } finally {
    draft.release();
  }
}

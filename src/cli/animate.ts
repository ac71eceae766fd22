import { InputError } from "../base/input-error.ts";
import type { OnNote } from "../base/note.ts";
import { planFilm } from "../jobs/products/film.ts";
import { fitToFormat, gifFile, streamFrames } from "../jobs/products/film-files.ts";
import { encodeRendering } from "../jobs/products/render.ts";
import { inOrder, partOf } from "../jobs/runtime/context.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { encodeVideo, requireFfmpeg } from "./ffmpeg.ts";
import { type Flags, readShard } from "./flags.ts";
import { chooseFormat, writeOutput } from "./output.ts";
import { withWorkers } from "./workers.ts";

const NUMBER = /%(0\d)?d/;

async function writeFrames(pattern: string, flags: Flags, scene: Scene, onNote: OnNote): Promise<void> {
  if (!NUMBER.test(pattern))
    throw new InputError("each PNG needs its number: write a name like frame-%04d.png", "output");
  const [first, shards] = readShard(flags);
  await withWorkers(flags.threads, false, onNote, async (context) => {
    const film = await planFilm(context, scene);
    // A shard is a run of frames, since neighbours share their work.
    const [from, to] = [first, first + 1].map((shard) => Math.ceil((shard * scene.frames) / shards));
    for await (const [k, { drawing, scene: shown }] of inOrder(
      context,
      to - from,
      async (k) => [k, await film(from + k)] as const,
      2,
    )) {
      const path = pattern.replace(NUMBER, (_, width) => String(from + k).padStart(Number(width ?? 0), "0"));
      await writeOutput(path, encodeRendering(partOf(context), drawing, shown));
    }
  });
}

export async function animate(flags: Flags, asked: Scene, onNote: OnNote): Promise<void> {
  if (flags.output === undefined)
    throw new InputError("name a file to write: .mp4, .webm, .gif or frame-%04d.png", "output");
  const format = chooseFormat(flags, ["gif", "mp4", "webm", "png"]);
  if (format === "png") return writeFrames(flags.output, flags, asked, onNote);
  if (flags.shard !== undefined)
    throw new InputError("it shares out numbered PNGs; write a name like frame-%04d.png", "shard");
  const scene = fitToFormat(asked, format, onNote);
  if (format !== "gif") requireFfmpeg(format);
  await withWorkers(flags.threads, false, onNote, (context) => {
    async function* parts(): AsyncGenerator<Uint8Array> {
      const film = await planFilm(context, scene);
      yield* format === "gif"
        ? gifFile(context, film, scene)
        : encodeVideo(format as "mp4" | "webm", scene, streamFrames(context, film, scene), flags.output);
    }
    return writeOutput(flags.output, parts());
  });
}

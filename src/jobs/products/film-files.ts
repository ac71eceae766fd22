// A film's frames as pixels, and as a GIF.

import { InputError } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import type { OnNote } from "../../base/note.ts";
import { backgroundGradient } from "../../colour/backgrounds.ts";
import { blendNumbers } from "../../film/blend.ts";
import type { Bytes } from "../../formats/bytes.ts";
import type { GifPalette } from "../../formats/gif.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { inOrder, partOf } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { Context } from "../tasks/tasks.ts";
import { collectPixels } from "./drawing.ts";
import type { Film } from "./film.ts";

export const FILM_FORMATS = ["mp4", "webm", "gif"] as const;
export type FilmFormat = (typeof FILM_FORMATS)[number];

/** Browsers slow a faster GIF down to ten frames a second. */
const GIF_FPS = 50;
const PALETTE_FRAMES = 6;

/** The scene as a film in one file can hold it, with a note for each change. Past a limit it is refused. */
export function fitToFormat(scene: Scene, format: FilmFormat, onNote: OnNote): Scene {
  if (Math.max(...scene.size) > LIMITS.filmSide)
    throw new InputError(
      `a film's sides are at most ${LIMITS.filmSide}; numbered PNGs can be larger`,
      "size",
    );
  if (format === "gif" && scene.fps > GIF_FPS)
    throw new InputError(`a GIF has at most ${GIF_FPS} frames a second`, "fps");
  const [width, height] = scene.size.map((side) => (format === "gif" ? side : side + (side % 2)));
  if (!isSame(scene.size, [width, height]))
    onNote({ text: `video needs even sides, so the size is ${width}x${height}` });
  if (scene.background === "transparent")
    onNote({ text: "only numbered PNGs can be transparent, so the background is white" });
  return {
    ...scene,
    size: [width, height],
    background: scene.background === "transparent" ? "white" : scene.background,
  };
}

/** Each frame in turn, four bytes a pixel. The next is drawn while one is used. */
export function streamFrames(
  context: Context,
  film: Film,
  { frames }: Scene,
): AsyncGenerator<Uint8ClampedArray<ArrayBuffer>> {
  return inOrder(
    context,
    frames,
    async (frame) => collectPixels(partOf(context), (await film(frame)).drawing),
    2,
  );
}

/** From the rows of some frames, all through the film. */
async function chooseFilmPalette(context: Context, film: Film, scene: Scene): Promise<GifPalette> {
  const count = Math.min(PALETTE_FRAMES, scene.frames);
  const stride = 4 * (1 + 2 * Math.floor((scene.size[0] * scene.size[1]) / 100_000));
  const sampled: number[] = [];
  for (let k = 0; k < count; k++) {
    const pixels = await collectPixels(
      partOf(context),
      (await film(Math.floor((k * (scene.frames - 1)) / Math.max(1, count - 1)), true)).drawing,
    );
    for (let at = 0; at < pixels.length; at += stride)
      sampled.push(pixels[at], pixels[at + 1], pixels[at + 2], 255);
  }
  const [inner, outer] = backgroundGradient(scene.background);
  const gradient = Array.from({ length: 12 }, (_, k) =>
    blendNumbers(inner, outer, k / 11)
      .slice(0, 3)
      .map((part) => Math.round(255 * part)),
  );
  return context.run("choosePalette", Uint8ClampedArray.from(sampled), gradient);
}

export async function* gifFile(context: Context, film: Film, scene: Scene): AsyncGenerator<Bytes> {
  const palette = await chooseFilmPalette(context, film, scene);
  let frame = 0;
  for await (const pixels of streamFrames(context, film, scene))
    yield await context.run("encodeGifFrame", transfer(pixels), palette, scene, frame++);
}

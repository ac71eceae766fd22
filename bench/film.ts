import { collectPixels } from "../src/jobs/products/drawing.ts";
import { planFilm } from "../src/jobs/products/film.ts";
import { streamFrames } from "../src/jobs/products/film-files.ts";
import type { Context } from "../src/jobs/tasks/tasks.ts";
import { presetNamed } from "../src/scene/presets/presets.ts";
import { withFields } from "../src/scene/schema/scene.ts";
import { report } from "./measure.ts";

const FRAMES = 301;
/** The frames one by one would take minutes, so one in this many is timed. */
const EVERY = 15;

/** The last ten doublings of a zoom to 10⁻³¹, with 30 frames each, as pixels from running workers. */
export async function benchFilm(context: Context): Promise<void> {
  const place = presetNamed("deep-rose").scene;
  const keyframes = [{ time: 0, radius: 1024 * (place.radius as number) }, { time: 1 }];
  const scene = withFields(place, { size: "640x360", frames: FRAMES, keyframes });
  let started = performance.now();
  const film = await planFilm(context, scene);
  for await (const _ of streamFrames(context, film, scene));
  const shared = performance.now() - started;

  const timed = Array.from({ length: Math.floor(FRAMES / EVERY) }, (_, k) => EVERY * k + (EVERY >> 1));
  started = performance.now();
  for (const frame of timed) await collectPixels(context, (await film(frame, true)).drawing);
  const alone = ((performance.now() - started) * FRAMES) / timed.length;
  report(
    "deep zoom film, workers",
    shared,
    alone,
    6,
    `against its frames one by one, from ${timed.length} of them`,
  );
}

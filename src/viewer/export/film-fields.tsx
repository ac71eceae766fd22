import { type ReactElement, useEffect, useState } from "react";
import { collectBlob } from "../../formats/blob.ts";
import { planFilm } from "../../jobs/products/film.ts";
import {
  FILM_FORMATS,
  type FilmFormat,
  fitToFormat,
  gifFile,
  streamFrames,
} from "../../jobs/products/film-files.ts";
import type { Context } from "../../jobs/tasks/tasks.ts";
import { type Scene, textOf } from "../../scene/schema/fields.ts";
import { in3D, modeOf } from "../../scene/schema/modes.ts";
import { withFields } from "../../scene/schema/scene.ts";
import { useScene, useStore } from "../state/store.ts";
import { Entry } from "../ui/inputs.tsx";
import { withPlane } from "./export-scenes.ts";
import type { Exporting } from "./use-export.ts";
import { useForm } from "./use-form.ts";

const CODEC_NAMES = { mp4: "avc1.42001f", webm: "vp8" };

/** The formats that this browser can write, the most widely played first. */
async function listFormats(): Promise<FilmFormat[]> {
  const canEncode = async (format: FilmFormat): Promise<boolean> =>
    format === "gif" ||
    (typeof VideoEncoder !== "undefined" &&
      Boolean(
        (
          await VideoEncoder.isConfigSupported({ codec: CODEC_NAMES[format], width: 640, height: 360 }).catch(
            () => null,
          )
        )?.supported,
      ));
  const able = await Promise.all(FILM_FORMATS.map(canEncode));
  return FILM_FORMATS.filter((_, k) => able[k]);
}

async function makeFilm(context: Context, asked: Scene, format: FilmFormat): Promise<Blob> {
  const scene = fitToFormat(withPlane(asked), format, (note) => context.tell([note]));
  const film = await planFilm(context, scene);
  if (format === "gif") return collectBlob(gifFile(context, film, scene));
  return (await import("./video.ts")).encodeVideo(format, scene, streamFrames(context, film, scene));
}

interface Props extends Pick<Exporting, "running" | "save"> {
  /** As it is chosen for pictures. */
  readonly background: string;
}

export function FilmFields({ running, save, background }: Props): ReactElement {
  const scene = useScene();
  const [formats, setFormats] = useState<FilmFormat[]>(["gif"]);
  const [{ filmSize: size, frames, chosen }, enter] = useForm({
    filmSize: "960x540",
    frames: textOf(scene, "frames"),
    chosen: null as FilmFormat | null,
  });
  useEffect(() => void listFormats().then(setFormats), []);
  const format = chosen ?? formats[0];

  const motions = [
    ...(in3D(scene) ? [["orbit", "Orbit"]] : []),
    ...(in3D(scene) && !(modeOf(scene) === "cloud" && scene.project) ? [["slice", "Trip through 4D"]] : []),
    ["zoom", "Zoom to here"],
    ...(scene.keyframes && scene.keyframes.length > 1 ? [["keyframes", "Keyframes"]] : []),
  ];
  return (
    <fieldset>
      <legend>Film</legend>
      <div className="columns">
        <Entry label="Film size" name="size" value={size} onChange={(filmSize) => enter({ filmSize })} />
        <Entry label="Frames" name="frames" value={frames} onChange={(text) => enter({ frames: text })} />
        <label>
          Format
          <select value={format} onChange={({ target }) => enter({ chosen: target.value as FilmFormat })}>
            {formats.map((name) => (
              <option key={name} value={name}>
                {name === "webm" ? "WebM" : name.toUpperCase()}
              </option>
            ))}
          </select>
        </label>
      </div>
      <div className="buttons">
        {motions.map(([motion, label]) => (
          <button
            key={motion}
            type="button"
            disabled={running !== null}
            onClick={() =>
              save(`${motion}.${format}`, async (context) =>
                makeFilm(context, withFields(scene, { size, frames, background, motion }), format),
              )
            }
          >
            {label}
          </button>
        ))}
        <button type="button" onClick={() => useStore.setState({ stripOpen: true, dialog: null })}>
          Edit keyframes…
        </button>
      </div>
    </fieldset>
  );
}

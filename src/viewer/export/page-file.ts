import { htmlFile, SCENE_TAG } from "../../formats/html.ts";
import { oneFile } from "../state/one-file.ts";
import type { Exporter } from "./exporters.ts";

async function fetchBlank(signal: AbortSignal): Promise<string> {
  if (import.meta.env.DEV)
    throw new Error(
      "the file is packed from the built viewer, and this is the development server; use npm start",
    );
  const text = await fetch("./page.html", { signal })
    .then((response) => response.text())
    .catch(() => "");
  signal.throwIfAborted();
  if (text.includes(SCENE_TAG)) return text;
  throw new Error("page.html could not be loaded from this viewer's server; check the connection");
}

/** The whole viewer in one file, which opens on the scene. */
export const exportPage: Exporter = async ({ scene: { shown: _, ...scene }, signal }) =>
  new Blob([htmlFile(oneFile?.blank ?? (await fetchBlank(signal)), scene)], { type: "text/html" });

import { readFileSync } from "node:fs";
import { htmlFile } from "../formats/html.ts";
import type { Scene } from "../scene/schema/fields.ts";

/** The whole viewer in one file, which opens on the scene. */
export const pageFile = (scene: Scene): string =>
  htmlFile(readFileSync(new URL(/* @vite-ignore */ "../viewer/page.html", import.meta.url), "utf8"), scene);

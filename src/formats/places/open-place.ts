import type { Note, OnNote } from "../../base/note.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isKfr, readKfr } from "./kfr.ts";
import { isPar, readPar } from "./par.ts";
import { placeToScene } from "./place.ts";
import { isXpf, readXpf } from "./xpf.ts";

export interface OpenOptions {
  /** The name of one of a Fractint file's entries. */
  readonly entry?: string;
  readonly onNote?: OnNote;
}

export const NO_ENTRIES: Note = { text: "--entry has no effect: only a Fractint .par file has entries" };

/** Other programs' files are told by their contents, since a pipe has no name. */
export function detectPlaceKind(text: string): "kfr" | "xpf" | "par" | null {
  return isKfr(text) ? "kfr" : isXpf(text) ? "xpf" : isPar(text) ? "par" : null;
}

export function sceneFromPlace(
  kind: "kfr" | "xpf" | "par",
  text: string,
  { entry, onNote }: OpenOptions,
): Scene {
  const place =
    kind === "par" ? readPar(text, entry, onNote) : kind === "kfr" ? readKfr(text) : readXpf(text);
  return placeToScene(place, onNote);
}

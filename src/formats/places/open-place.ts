import type { Note, OnNote } from "../../base/note.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isF3, readF3 } from "./f3.ts";
import { isKfr, readKfr } from "./kfr.ts";
import { isPar, readPar } from "./par.ts";
import { placeToScene } from "./place.ts";
import { isXpf, readXpf } from "./xpf.ts";

export interface OpenOptions {
  /** The name of one of a Fractint file's entries. */
  readonly entry?: string;
  readonly onNote?: OnNote;
  /** Hears of the scene that was on screen, if a file was exported from the viewer with other fields. */
  readonly onShown?: (scene: Scene) => void;
}

export const NO_ENTRIES: Note = { text: "--entry has no effect: only a Fractint .par file has entries" };

const READERS = {
  kfr: { recognises: isKfr, read: readKfr },
  xpf: { recognises: isXpf, read: readXpf },
  f3: { recognises: isF3, read: readF3 },
  par: { recognises: isPar, read: readPar },
};
export type PlaceKind = keyof typeof READERS;

/** Other programs' files are told by their contents, since a pipe has no name. */
export const detectPlaceKind = (text: string): PlaceKind | null =>
  (Object.keys(READERS) as PlaceKind[]).find((kind) => READERS[kind].recognises(text)) ?? null;

export const sceneFromPlace = (kind: PlaceKind, text: string, { entry, onNote }: OpenOptions): Scene =>
  placeToScene(READERS[kind].read(text, entry, onNote), onNote);

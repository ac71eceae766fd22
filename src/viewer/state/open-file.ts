import { InputError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { replaceScene } from "./actions.ts";
import { tryToRead, useStore } from "./store.ts";

/** A file from the command line does not name a view, so its own kind decides. */
const VIEW_FOR = { png: "lab", glb: "surface", "ply mesh": "surface", "ply cloud": "cloud" } as const;

function withView(scene: Scene, kind: keyof typeof VIEW_FOR | null): Scene {
  const mode = scene.mode ?? (kind && VIEW_FOR[kind]);
  const panes =
    scene.mode === null && mode === "lab"
      ? (scene.panes ?? [{ method: scene.method ?? "escape", scheme: null }])
      : scene.panes;
  return mode === modeOf(scene) ? scene : { ...scene, mode, panes };
}

/** The readers of files are not in the page's first download. */
const loadReaders = () => import("../../formats/scene-file.ts");

/** A folder, or a file that has gone, is read as empty. */
const readBytes = (blob: Blob): Promise<Uint8Array> =>
  blob.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => new Uint8Array(),
  );

export async function openFile(file: File): Promise<void> {
  const { HEAD_BYTES, needsTail } = await loadReaders();
  const head = file.slice(0, HEAD_BYTES);
  const bytes = await readBytes(head);
  const tail = file.slice(Math.max(HEAD_BYTES, file.size - HEAD_BYTES));
  await openBytes(file.name, needsTail(bytes) ? await readBytes(new Blob([head, tail])) : bytes, 0);
}

/** A Fractint file's entries are opened one after another. */
async function openBytes(name: string, bytes: Uint8Array, index: number): Promise<void> {
  const { decodeText, detectExportKind, hasNoFields, listEntries, sceneFromBytes } = await loadReaders();
  const entries = listEntries(bytes);
  const notes: string[] = [];
  const onNote = ({ text }: Note) => notes.push(`Note: ${text}.`);
  const kind = detectExportKind(bytes);
  let shown: Scene | undefined;
  const onShown = (found: Scene): void => {
    shown = found;
  };
  const scene = tryToRead(name, () => {
    const read = sceneFromBytes(bytes, { entry: entries[index], onNote, onShown });
    if (!kind && hasNoFields(decodeText(bytes))) throw new InputError("it holds no scene");
    return read;
  });
  const action =
    entries[1] === undefined
      ? undefined
      : { label: "Next entry", run: () => openBytes(name, bytes, (index + 1) % entries.length) };
  if (action) notes.unshift(`Entry ${index + 1} of ${entries.length}: ${entries[index]}.`);
  if (!scene) {
    useStore.setState(({ notice }) => ({ notice: notice && { ...notice, action } }));
    return;
  }
  replaceScene(shown ?? withView(scene, kind), notes.length > 0 ? { text: notes.join(" "), action } : null);
}

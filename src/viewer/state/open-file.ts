import { describeError, InputError, inField } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { replaceScene } from "./actions.ts";
import { change, notify, tryToRead, undo, useStore } from "./store.ts";

/** A file from the command line does not name a view, so its own kind decides. */
const VIEW_FOR = {
  png: "lab",
  glb: "surface",
  "ply mesh": "surface",
  "ply cloud": "cloud",
  html: null,
  pdf: null,
  svg: null,
} as const;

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

/** Whether the file is a palette's, by its text or else by its name. It changes only the scene's colours. */
async function openPalette(name: string, bytes: Uint8Array): Promise<boolean> {
  const [{ decodeText }, { parsePaletteFile }] = await Promise.all([
    loadReaders(),
    import("../../scene/parse/palette-file.ts"),
  ]);
  try {
    change({ palette: inField("palette", () => parsePaletteFile(decodeText(bytes))) });
    notify({ text: `The colours are from ${name}.`, action: { label: "Undo", run: undo } });
  } catch (error) {
    if (!/\.(map|gpl|pal|rgb|hex|csv|tsv)$/i.test(name)) return false;
    notify({ text: `${name} could not be opened: ${describeError(error)}`, isError: true });
  }
  return true;
}

export async function openFile(file: File): Promise<void> {
  const { HEAD_BYTES, needsTail } = await loadReaders();
  const head = file.slice(0, HEAD_BYTES);
  const bytes = await readBytes(head);
  if (await openPalette(file.name, bytes)) return;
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

import { useEffect, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import { notify, useStore } from "../state/store.ts";
import { pool, type ViewerContext } from "../state/workers.ts";

export interface Exporting {
  /** Null unless a file is being made. */
  readonly running: AbortController | null;
  readonly done: number;
  readonly outcome: { readonly text: string; readonly isError: boolean };
  /** On the file that was last saved. */
  readonly notes: readonly Note[];
  save(name: string, make: (context: ViewerContext, signal: AbortSignal) => Promise<Blob>): void;
  copy(text: () => Promise<string>): void;
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}

/** The text is shown too, since a page that is not served securely has no clipboard. */
async function copied(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return `Copied: ${text}`;
  } catch {
    return text;
  }
}

/** One export at a time, which ends with the component. */
export function useExport(): Exporting {
  const [running, setRunning] = useState<AbortController | null>(null);
  const [done, setDone] = useState(0);
  const [outcome, setOutcome] = useState({ text: "", isError: false });
  const [notes, setNotes] = useState<Note[]>([]);
  useEffect(() => () => running?.abort(), [running]);

  async function attempt(work: () => Promise<string>): Promise<void> {
    try {
      setOutcome({ text: await work(), isError: false });
    } catch (error) {
      const isError = (error as Error).name !== "AbortError";
      setOutcome({ text: isError ? describeError(error) : "Cancelled.", isError });
      if (!isError && useStore.getState().dialog !== "export")
        notify({ text: "The export was cancelled, since its dialog was closed." });
    }
  }

  return {
    running,
    done,
    outcome,
    notes,
    copy: (text) => attempt(async () => copied(await text())),
    async save(name, make) {
      const controller = new AbortController();
      setRunning(controller);
      setDone(0);
      setNotes([]);
      await attempt(async () => {
        const found: Note[] = [];
        const { signal } = controller;
        const onNote = (note: Note) => found.push(note);
        download(
          await make(pool.context({ signal, onProgress: setDone, onTaskProgress: setDone, onNote }), signal),
          name,
        );
        setNotes(found);
        return `Saved ${name}.`;
      });
      setRunning(null);
    },
  };
}

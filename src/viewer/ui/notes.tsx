import { type ReactElement, useState } from "react";
import type { Note } from "../../base/note.ts";
import { type SceneInput, withFields } from "../../scene/schema/scene.ts";
import { change, currentScene } from "../state/store.ts";
import { sentence } from "./format.ts";

interface Props {
  readonly notes: readonly Note[];
  /** Applies a remedy, by default to the scene. */
  onRemedy?(fields: SceneInput): void;
}

const changeScene = (fields: SceneInput): void => change(withFields(currentScene(), fields));

/** The notes on what a view shows, each with its remedy. One that is dismissed stays away until its text changes. */
export function Notes({ notes, onRemedy = changeScene }: Props): ReactElement {
  const [dismissed, setDismissed] = useState<string[]>([]);
  const shown = [...new Map(notes.map((note) => [note.topic ?? note.text, note])).values()].filter(
    ({ text }) => !dismissed.includes(text),
  );
  return (
    <div className="notes">
      {shown.map(({ text, remedy }) => (
        <div key={text} className="note card" role="note">
          <p>{sentence(text)}</p>
          {remedy && (
            <button type="button" onClick={() => onRemedy(remedy.fields)}>
              {remedy.label}
            </button>
          )}
          <button
            type="button"
            className="quiet"
            aria-label="Dismiss"
            onClick={() => setDismissed([...dismissed, text])}
          >
            ×
          </button>
        </div>
      ))}
    </div>
  );
}

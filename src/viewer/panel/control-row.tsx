import { Components, createPlugin, useInputContext } from "leva/plugin";
import { type ReactElement, useId, useState, useSyncExternalStore } from "react";
import { InputError } from "../../base/input-error.ts";
import { useContent } from "../state/content.ts";
import { useLabCap } from "../state/lab-cap.ts";
import { currentScene, useStore } from "../state/store.ts";
import { sentence } from "../ui/format.ts";
import type { Control, Slider } from "./control.ts";
import { SliderInput } from "./slider-input.tsx";

const { Row } = Components;

const FIRST_COLOUR = "#1d2b45";

/** A slider follows what is drawn, as well as the scene. */
function subscribe(onChange: () => void): () => void {
  const stops = [
    useStore.subscribe((now, before) => now.scene !== before.scene && onChange()),
    useContent.subscribe(
      (now, before) => (now.solid !== before.solid || now.bounds !== before.bounds) && onChange(),
    ),
    useLabCap.subscribe(onChange),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

function ControlRow(): ReactElement | null {
  const { control } = useInputContext<{ settings: { control: Control } }>().settings;
  const id = useId();
  const isShown = useStore(({ scene }) => control.when?.(scene) ?? true);
  const text = useStore(({ scene }) => (isShown ? control.text(scene) : ""));
  // As text, so that the row renders again only when they change.
  const options = useSyncExternalStore(subscribe, () => {
    const scene = currentScene();
    const applies = control.when?.(scene) ?? true;
    return JSON.stringify(
      applies ? { slider: control.slider?.(scene), choices: control.choices?.(scene) } : {},
    );
  });
  const [typed, setTyped] = useState<{ over: string; text: string; error?: string } | null>(null);
  if (!isShown) return null;
  const { slider, choices } = JSON.parse(options) as { slider?: Slider; choices?: [string, string][] };
  // What was typed is kept, with its error, until it is mended or the value changes some other way.
  const draft = typed?.over === text ? typed : null;
  const isColour = control.takesColour && text.startsWith("#");
  const commit = (next: string): void => {
    try {
      control.commit(next, currentScene());
      setTyped(null);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setTyped({ over: text, text: next, error: error.message });
    }
  };
  return (
    <Row
      className="control"
      title={control.help && (control.help.endsWith(".") ? control.help : sentence(control.help))}
      data-term
    >
      <label htmlFor={id}>{control.label}</label>
      {control.isToggle ? (
        <input
          id={id}
          type="checkbox"
          checked={text === "true"}
          onChange={(event) => commit(String(event.target.checked))}
        />
      ) : choices ? (
        <div className="entry">
          <select id={id} value={text} onChange={(event) => commit(event.target.value)}>
            {choices.map(([value, title]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
            {control.takesColour && <option value={isColour ? text : FIRST_COLOUR}>a colour</option>}
          </select>
          {control.action && (
            <button
              type="button"
              className="quiet control-action"
              style={{ padding: 2 }}
              aria-label={control.action.label}
              title={control.action.label}
              onClick={control.action.run}
            >
              {control.action.symbol}
            </button>
          )}
          {isColour && (
            <input
              type="color"
              aria-label={`${control.label} colour`}
              value={text}
              onChange={(event) => commit(event.target.value)}
            />
          )}
        </div>
      ) : (
        <div className="entry">
          {slider && <SliderInput label={control.label} slider={slider} text={text} commit={commit} />}
          <input
            id={id}
            type="text"
            spellCheck={false}
            autoComplete="off"
            autoCapitalize="off"
            value={draft?.text ?? text}
            aria-invalid={Boolean(draft?.error)}
            onChange={(event) => setTyped({ over: text, text: event.target.value })}
            onBlur={() => draft && commit(draft.text)}
            onKeyDown={({ key }) =>
              key === "Enter" && draft ? commit(draft.text) : key === "Escape" && setTyped(null)
            }
          />
        </div>
      )}
      {draft?.error && <p role="alert">{sentence(draft.error)}</p>}
    </Row>
  );
}

/** A leva input that reads and writes the scene itself. leva's own number inputs round what they show. */
export const exactInput = createPlugin<{ control: Control }, null, { control: Control }>({
  normalize: ({ control }) => ({ value: null, settings: { control } }),
  component: ControlRow,
});

import { type ReactElement, useEffect, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import type { Note } from "../../base/note.ts";
import { collectBlob } from "../../formats/blob.ts";
import { figureFile } from "../../jobs/products/figure.ts";
import { withAspect } from "../../plane/geometry/view.ts";
import { type Scene, textOf } from "../../scene/schema/fields.ts";
import { in3D, modeOf, panesOf } from "../../scene/schema/modes.ts";
import { withFields } from "../../scene/schema/scene.ts";
import { useScene, useStore } from "../state/store.ts";
import { useJob } from "../state/workers.ts";
import { Check, Entry } from "../ui/inputs.tsx";
import { Notes } from "../ui/notes.tsx";
import { copiedCommand, withPlane } from "./export-scenes.ts";
import type { Exporting } from "./use-export.ts";
import { useForm } from "./use-form.ts";

const PREVIEW_PIXELS = 880;

/** The scene of a figure of the view as it stands, or of a picture for each value of `vary`. */
function toFigure(scene: Scene, vary: string | null): Scene {
  const mode = modeOf(scene);
  if (vary === null)
    return mode === "sweep"
      ? scene
      : { ...scene, vary: null, panes: mode === "lab" ? panesOf(scene) : scene.panes };
  // A plot's range is of its measure, not of escape times.
  const cell: Partial<Scene> =
    mode === "sweep" ? { mode: "lab", range: null, method: null, panes: null } : {};
  return withFields({ ...scene, panes: scene.panes?.[1] ? null : scene.panes, ...cell }, { vary });
}

function Preview({ inputs, sceneOf }: { inputs: unknown; sceneOf(): Scene }): ReactElement {
  const [result, setResult] = useState<{ url?: string; notes: Note[]; problem?: string }>({ notes: [] });
  const [done, setDone] = useState<number | null>(0);
  const finish = (outcome: typeof result): void => {
    setResult(outcome);
    setDone(null);
  };
  useJob(
    inputs,
    async (context, shown) => {
      // The next keystroke need not wait for this preview.
      shown();
      setDone(0);
      const scene = sceneOf();
      const dpi = Math.min(scene.dpi, Math.ceil((25.4 * PREVIEW_PIXELS) / scene.width));
      const notes: Note[] = [];
      const hearing = {
        ...context,
        onProgress: (share: number) =>
          context.signal?.aborted || setDone((before) => (before === null ? null : share)),
        tell: (told: readonly Note[]) => notes.push(...told),
      };
      const file = await collectBlob(
        figureFile(hearing, { ...scene, dpi, detail: Math.min(scene.detail, 512) }, "svg"),
      );
      finish({ url: URL.createObjectURL(new Blob([file], { type: "image/svg+xml" })), notes });
    },
    (error) => finish({ notes: [], problem: describeError(error) }),
  );
  const { url, notes, problem } = result;
  useEffect(() => () => URL.revokeObjectURL(url ?? ""), [url]);
  return (
    <>
      <div className="figure-preview" aria-busy={done !== null}>
        {url ? (
          <img src={url} alt="A preview of the figure" />
        ) : (
          <p role="status">{problem ?? "Drawing a preview…"}</p>
        )}
        {done !== null && <progress value={done} aria-label="Drawing a preview" />}
      </div>
      {notes.length > 0 && <Notes notes={notes} />}
    </>
  );
}

interface Props extends Pick<Exporting, "running" | "save" | "copy"> {
  /** As they are chosen for pictures. */
  readonly size: string;
  readonly background: string;
}

export function FigureFields({ running, save, copy, size, background }: Props): ReactElement {
  const scene = withPlane(useScene());
  const mode = modeOf(scene);
  // A scene keeps what a sweep varied, which is then no wish for panels.
  const isOfSweep = useStore(({ past }) =>
    [scene, ...past].some((each) => each.mode === "sweep" && isSame(each.vary, scene.vary)),
  );
  const [form, enter] = useForm({
    hasCells: scene.vary !== null && !isOfSweep,
    vary: scene.vary ? textOf(scene, "vary") : "degree=2,3,4",
    width: textOf(scene, "width"),
    dpi: textOf(scene, "dpi"),
    columns: textOf(scene, "columns"),
    colourBar: scene.colourBar,
    labels: scene.labels,
    axes: scene.axes,
  });
  const { hasCells, vary, ...fields } = form;
  // A square would crop what was framed on a wide screen.
  const isOnePane = mode === "lab" && panesOf(scene).length === 1;
  const paneView = isOnePane && !hasCells && !scene.centre && !scene.radius && scene.view;
  const isFramed = in3D(scene) ? scene.camera : paneView || (isOnePane && scene.radius);
  const figure = (): Scene => {
    const own = withFields(toFigure(scene, hasCells ? vary : null), {
      ...fields,
      columns: fields.columns.trim() || null,
      background,
      ...(isFramed ? { size } : {}),
    });
    return paneView ? { ...own, view: withAspect(paneView, own.size[0] / own.size[1]) } : own;
  };
  const bound = <Name extends keyof typeof fields | "vary">(name: Name) => ({
    name,
    value: form[name],
    onChange: (value: (typeof form)[Name]) => enter({ [name]: value }),
  });
  const isPlot = mode === "sweep" && !hasCells;
  const hasPanels = hasCells || (mode === "lab" && panesOf(scene).length > 1);
  return (
    <>
      <label>
        Show
        <select value={+hasCells} onChange={({ target }) => enter({ hasCells: target.value === "1" })}>
          <option value={0}>
            {mode === "sweep" ? "the plot" : mode === "lab" ? "the lab's panes" : "this view"}
          </option>
          <option value={1}>a panel for each value</option>
        </select>
      </label>
      {hasCells && <Entry label="Vary" {...bound("vary")} />}
      <div className="columns">
        <Entry label="Printed width" {...bound("width")} />
        <Entry label="Pixels an inch" {...bound("dpi")} />
        {hasPanels && <Entry label="Columns" {...bound("columns")} />}
      </div>
      <div className="buttons checks">
        {!(isPlot && scene.vary?.length === 1) && <Check label="Colour bar" {...bound("colourBar")} />}
        {hasPanels && <Check label="Captions" {...bound("labels")} />}
        {!isPlot && <Check label={in3D(scene) ? "Axes" : "Ticks"} {...bound("axes")} />}
      </div>
      <Preview inputs={[scene, form, size, background]} sceneOf={figure} />
      <div className="buttons">
        {(["pdf", "svg", "png"] as const).map((format) => (
          <button
            key={format}
            type="button"
            disabled={running !== null}
            onClick={() =>
              save(`figure.${format}`, async (context) => collectBlob(figureFile(context, figure(), format)))
            }
          >
            Save {format.toUpperCase()}
          </button>
        ))}
        <button
          type="button"
          onClick={() => copy(async () => copiedCommand(figure(), "figure", "figure.pdf"))}
        >
          Copy figure command
        </button>
      </div>
    </>
  );
}

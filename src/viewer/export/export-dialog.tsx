import { type ReactElement, useEffect, useState } from "react";
import { describeError } from "../../input-error.ts";
import { MESH_FORMATS } from "../../jobs/mesh-jobs.ts";
import { commandLine } from "../../scene/command-line.ts";
import { type FieldName, fieldOf, type Mode, textOf } from "../../scene/fields.ts";
import { type Scene, withFields } from "../../scene/scene.ts";
import { modeOf, panesOf } from "../../scene/specs.ts";
import { METHOD_TITLES } from "../lab/pane.tsx";
import { Dialog } from "../shell/dialog.tsx";
import { useContent } from "../space/content.ts";
import { isSolid } from "../state/actions.ts";
import { linkTo, openFile } from "../state/persistence.ts";
import { openDialog, useScene, useStore } from "../state/store.ts";
import { dataScene, framed, screenSize } from "./export-scenes.ts";
import {
  download,
  type Exporter,
  exportCloud,
  exportCsv,
  exportJson,
  exportMesh,
  exportNpy,
  exportPng,
} from "./exporters.ts";

const COMMANDS: Partial<Record<Mode, [string, string]>> = {
  cloud: ["points", "cloud.ply"],
  lab: ["image", "picture.png"],
  sweep: ["sweep", "sweep.csv"],
};

export function ExportDialog(): ReactElement {
  const scene = useScene();
  const mode = modeOf(scene);
  const [pictureFields, setPictureFields] = useState({
    size: screenSize(mode),
    background: scene.background as string,
  });
  const [meshFields, setMeshFields] = useState(() => ({
    resolution: textOf(scene, "resolution"),
    style: mode === "voxels" ? "voxels" : scene.style,
    millimetres: textOf(scene, "millimetres"),
    largest: textOf(scene, "largest"),
  }));
  const [{ ascii, onlyVisible, pane }, setOptions] = useState({ ascii: false, onlyVisible: false, pane: 0 });
  const [running, setRunning] = useState<AbortController | null>(null);
  const [done, setDone] = useState(0);
  const [outcome, setOutcome] = useState({ text: "", isError: false });
  const isZoomed = useContent((content) => Boolean(content.solid?.region)) && !scene.region;
  useEffect(() => useStore.setState({ playing: false }), []);
  useEffect(() => () => running?.abort(), [running]);

  const attempt = (work: () => Promise<string>): Promise<void> =>
    work().then(
      (text) => setOutcome({ text, isError: false }),
      (error) =>
        setOutcome(
          (error as Error).name === "AbortError"
            ? { text: "Cancelled.", isError: false }
            : { text: describeError(error), isError: true },
        ),
    );
  const data = (): Scene => withFields(dataScene(scene, pane, onlyVisible), isSolid(mode) ? meshFields : {});
  const picture = (): Promise<Scene> =>
    framed(withFields(mode === "lab" ? data() : scene, { ...pictureFields, mode }));

  const saver = (
    label: string,
    name: string,
    exporter: Exporter,
    sceneOf: () => Scene | Promise<Scene>,
  ): ReactElement => {
    const save = async (): Promise<string> => {
      const controller = new AbortController();
      setRunning(controller);
      setDone(0);
      try {
        download(
          await exporter({ scene: await sceneOf(), ascii, signal: controller.signal, progress: setDone }),
          name,
        );
        return `Saved ${name}.`;
      } finally {
        setRunning(null);
      }
    };
    return (
      <button key={name} type="button" disabled={running !== null} onClick={() => attempt(save)}>
        {label}
      </button>
    );
  };
  const copier = (label: string, textOfIt: () => Promise<string>): ReactElement => {
    // The text is shown too, since a page that is not served securely has no clipboard.
    const copy = async (): Promise<string> => {
      const text = await textOfIt();
      return (
        (await navigator.clipboard?.writeText(text).then(
          () => `Copied: ${text}`,
          () => text,
        )) ?? text
      );
    };
    return (
      <button type="button" onClick={() => attempt(copy)}>
        {label}
      </button>
    );
  };
  const entry = <T extends Record<string, string>>(
    label: string,
    name: FieldName & keyof T,
    fields: T,
    set: (next: T) => void,
  ): ReactElement => {
    const { choices } = fieldOf(name);
    const props = {
      value: fields[name],
      onChange: (event: { target: { value: string } }) => set({ ...fields, [name]: event.target.value }),
    };
    return (
      // biome-ignore lint/a11y/noLabelWithoutControl: either branch is a control
      <label>
        {label}
        {choices ? (
          <select {...props}>
            {choices.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        ) : (
          <input type="text" {...props} />
        )}
      </label>
    );
  };
  const check = (label: string, checked: boolean, set: (next: boolean) => void): ReactElement => (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={(event) => set(event.target.checked)} />
      {label}
    </label>
  );
  const asText = check("As text, not binary", ascii, (next) =>
    setOptions({ ascii: next, onlyVisible, pane }),
  );
  const [command, output] = COMMANDS[mode] ?? ["mesh", "mesh.ply"];

  return (
    <Dialog title="Export">
      <fieldset>
        <legend>Picture</legend>
        {entry("Size", "size", pictureFields, setPictureFields)}
        {entry("Background", "background", pictureFields, setPictureFields)}
        {mode === "lab" && panesOf(scene).length > 1 && (
          <label>
            Pane
            <select
              value={pane}
              onChange={(event) => setOptions({ ascii, onlyVisible, pane: Number(event.target.value) })}
            >
              {panesOf(scene)
                .map(({ method }, k) => [k, `${k + 1}: ${METHOD_TITLES[method]}`])
                .map(([k, title]) => (
                  <option key={k} value={k}>
                    {title}
                  </option>
                ))}
            </select>
          </label>
        )}
        <div className="buttons">
          {saver("Save PNG", "bicomplex.png", exportPng, picture)}
          {mode === "lab" && saver("Save NPY", "bicomplex.npy", exportNpy, picture)}
          {mode === "sweep" && saver("Save CSV", "sweep.csv", exportCsv, data)}
        </div>
      </fieldset>
      {mode === "cloud" && (
        <fieldset>
          <legend>Point cloud</legend>
          {asText}
          <div className="buttons">{saver("Save PLY", "cloud.ply", exportCloud, data)}</div>
        </fieldset>
      )}
      {isSolid(mode) && (
        <fieldset>
          <legend>Mesh</legend>
          {entry("Resolution", "resolution", meshFields, setMeshFields)}
          {entry("Style", "style", meshFields, setMeshFields)}
          {entry("Longest side in mm", "millimetres", meshFields, setMeshFields)}
          {check("Only the largest piece", meshFields.largest === "true", (next) =>
            setMeshFields({ ...meshFields, largest: String(next) }),
          )}
          {isZoomed &&
            check("Only the part in view", onlyVisible, (next) =>
              setOptions({ ascii, onlyVisible: next, pane }),
            )}
          {asText}
          <div className="buttons">
            {MESH_FORMATS.map((format) =>
              saver(`Save ${format.toUpperCase()}`, `mesh.${format}`, exportMesh(format), data),
            )}
          </div>
        </fieldset>
      )}
      <fieldset>
        <legend>Scene</legend>
        <div className="buttons">
          {copier("Copy link", async () => linkTo(scene))}
          {copier("Copy command", async () =>
            commandLine(mode === "lab" ? await picture() : data(), command, output),
          )}
          {saver("Save JSON", "scene.json", exportJson, () => scene)}
          <label className="button">
            Open a file
            <input
              type="file"
              accept=".json,.png,.ply,.glb"
              onChange={({ target }) =>
                target.files?.[0] && openFile(target.files[0]).then(() => openDialog(null))
              }
            />
          </label>
        </div>
      </fieldset>
      {running ? (
        <div className="running">
          <progress aria-label="Export" value={done || undefined} />
          <button type="button" onClick={() => running.abort()}>
            Cancel
          </button>
        </div>
      ) : (
        <output data-error={outcome.isError}>{outcome.text}</output>
      )}
    </Dialog>
  );
}

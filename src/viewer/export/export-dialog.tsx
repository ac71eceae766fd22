import { type ReactElement, useEffect, useState } from "react";
import { TABLE_FORMATS } from "../../formats/table.ts";
import { MESH_FORMATS } from "../../jobs/products/mesh.ts";
import { sampleSide } from "../../plan/specs.ts";
import { METHOD_TITLES } from "../../plane/picture/picture.ts";
import type { PictureSource } from "../../render/camera/view-state.ts";
import { type FieldName, type Scene, textOf } from "../../scene/schema/fields.ts";
import { isSolid, modeOf, panesOf } from "../../scene/schema/modes.ts";
import { type SceneInput, withFields } from "../../scene/schema/scene.ts";
import { useContent } from "../state/content.ts";
import { openFile } from "../state/open-file.ts";
import { linkTo } from "../state/persistence.ts";
import { change, openDialog, useScene, useStore } from "../state/store.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Check, Entry } from "../ui/inputs.tsx";
import { Notes } from "../ui/notes.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { EmbedButtons } from "./embed-buttons.tsx";
import {
  copiedCommand,
  dataScene,
  findPartInView,
  framed,
  isPlainPane,
  screenSize,
  withPlane,
  withShown,
} from "./export-scenes.ts";
import {
  type Exporter,
  exportCloud,
  exportImage,
  exportJson,
  exportMesh,
  exportNpy,
  exportPng,
  exportTable,
} from "./exporters.ts";
import { FilmFields } from "./film-fields.tsx";
import { exportPage } from "./page-file.ts";
import { useExport } from "./use-export.ts";
import { useForm } from "./use-form.ts";

const ALL_PANES = -1;

const FigureFields = onDemand(async () => (await import("./figure-fields.tsx")).FigureFields);

export function ExportDialog({ source }: { source: PictureSource | null }): ReactElement {
  const scene = useScene();
  const mode = modeOf(scene);
  const { running, done, outcome, notes, save, copy } = useExport();
  const [hasFigure, setHasFigure] = useState(false);
  const [fittedSize] = useState(screenSize);
  const [entered, enter] = useForm({
    size: null as string | null,
    background: textOf(scene, "background"),
    pane: ALL_PANES,
    resolution: textOf(scene, "resolution"),
    thicken: textOf(scene, "thicken"),
    style: mode === "voxels" ? "voxels" : textOf(scene, "style"),
    millimetres: textOf(scene, "millimetres"),
    largest: scene.largest,
    halves: scene.halves,
    normals: scene.normals,
    onlyVisible: false,
    ascii: false,
  });
  const panes = panesOf(scene);
  const form = {
    ...entered,
    size: entered.size ?? fittedSize,
    pane: panes.length > 1 && entered.pane < panes.length ? entered.pane : ALL_PANES,
  };
  const isZoomed = useContent((content) => findPartInView(scene, content) !== null);
  useEffect(() => useStore.setState({ playing: false }), []);

  const { size, background, pane, onlyVisible, ascii, normals, ...meshFields } = form;
  const [thicken, millimetres] = [form.thicken, form.millimetres].map((text) => text.trim() || null);
  const shapeFields = isSolid(mode)
    ? { ...meshFields, thicken, millimetres, normals }
    : mode === "cloud"
      ? { normals }
      : {};
  const data = (): Scene => withFields(dataScene(scene, Math.max(0, pane), onlyVisible), shapeFields);
  const framedAs = (shown: Scene): Promise<Scene> =>
    framed(withFields(shown, { size, background, mode }), isOnePane || panes.length === 1);
  const isOnePane = mode === "lab" && (pane !== ALL_PANES || isPlainPane(scene));
  // Unless it is told, `image` takes one sample a pixel.
  const picture = (): Promise<Scene> =>
    framedAs(isOnePane ? { ...data(), samples: sampleSide(scene) ** 2 } : withPlane(scene));
  const pictureCommand = async (): Promise<string> =>
    mode === "sweep"
      ? copiedCommand(data(), "sweep", "sweep.csv")
      : copiedCommand(await picture(), isOnePane ? "image" : "render", "picture.png");
  const copier = (command: string, output: string): ReactElement => (
    <button
      type="button"
      onClick={() => copy(async () => `${copiedCommand(data(), command, output)}${ascii ? " --ascii" : ""}`)}
    >
      Copy {command} command
    </button>
  );

  const bound = <Name extends keyof typeof form>(name: Name) => ({
    name,
    value: form[name],
    onChange: (value: (typeof form)[Name]) => enter({ [name]: value }),
  });
  const saver = (name: string, exporter: Exporter, sceneOf: () => Scene | Promise<Scene>): ReactElement => (
    <button
      key={name}
      type="button"
      disabled={running !== null}
      onClick={() =>
        save(name, async (context, signal) =>
          exporter({ scene: withShown(await sceneOf(), scene), ascii, context, signal }),
        )
      }
    >
      Save {name.split(".")[1].toUpperCase().replace("TEX", "LaTeX")}
    </button>
  );
  const shapeChecks = (
    <>
      {isZoomed && <Check label="Only the part in view" {...bound("onlyVisible")} />}
      <Check label="Normals in a PLY" {...bound("normals")} />
      <Check label="As text, not binary" {...bound("ascii")} />
      {scene.cut && (
        <p className="remark">The cut is only for pictures and films. This file has both sides.</p>
      )}
    </>
  );
  // A remedy for a field that the form lacks goes to the scene.
  const applyRemedy = (fields: SceneInput): void => {
    const remedied = withFields(scene, fields);
    for (const name of Object.keys(fields) as FieldName[]) {
      if (!(name in form)) change({ [name]: remedied[name] });
      else enter({ [name]: typeof remedied[name] === "boolean" ? remedied[name] : textOf(remedied, name) });
    }
  };
  const footer = (
    <>
      {notes.length > 0 && <Notes notes={notes} onRemedy={applyRemedy} />}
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
    </>
  );

  return (
    <Dialog title="Export" footer={footer} onEscape={running ? () => running.abort() : undefined}>
      <fieldset>
        <legend>Picture</legend>
        <Entry label="Size" {...bound("size")} />
        <Entry label="Background" {...bound("background")} />
        {mode === "lab" && panes.length > 1 && (
          <label>
            Pane
            <select value={pane} onChange={({ target }) => enter({ pane: Number(target.value) })}>
              <option value={ALL_PANES}>all, with their marks</option>
              {panes.map(({ method }, k) => (
                <option key={k} value={k}>
                  {k + 1}: {METHOD_TITLES[method]}
                </option>
              ))}
            </select>
          </label>
        )}
        <div className="buttons">
          {saver("bicomplex.png", isOnePane ? exportImage : exportPng(source), picture)}
          {mode === "lab" && saver("bicomplex.npy", exportNpy, () => framedAs(data()))}
          {mode === "sweep" &&
            TABLE_FORMATS.map((format) => saver(`sweep.${format}`, exportTable(format), data))}
          {!hasFigure && (
            <button type="button" onClick={() => setHasFigure(true)}>
              Figure for a paper…
            </button>
          )}
        </div>
      </fieldset>
      {hasFigure && (
        <fieldset>
          <legend>Figure</legend>
          <FigureFields {...{ running, save, copy, size, background }} />
        </fieldset>
      )}
      {mode !== "sweep" && <FilmFields {...{ running, save, background }} />}
      <fieldset>
        <legend>Scene</legend>
        <div className="buttons">
          <button type="button" onClick={() => copy(async () => linkTo(withPlane(scene)))}>
            Copy link
          </button>
          <button type="button" onClick={() => copy(pictureCommand)}>
            Copy command
          </button>
          <EmbedButtons scene={withPlane(scene)} copy={copy} />
          {saver("scene.json", exportJson, () => withPlane(scene))}
          {saver("bicomplex.html", exportPage, () => withPlane(scene))}
          <label className="button">
            Open a file
            {/* No `accept`: iOS greys out the endings that it does not know, and files are told by their contents. */}
            <input
              type="file"
              onChange={({ target }) =>
                target.files?.[0] && openFile(target.files[0]).then(() => openDialog(null))
              }
            />
          </label>
        </div>
        <p className="remark">
          The HTML file is the whole viewer. It opens on this scene, with no network.
          {location.protocol === "file:" &&
            " Send that to others: a link from here works only on this computer."}
        </p>
      </fieldset>

      {mode === "cloud" && (
        <fieldset>
          <legend>Point cloud</legend> {shapeChecks}
          <div className="buttons">
            {saver("cloud.ply", exportCloud, data)}
            {copier("points", "cloud.ply")}
          </div>
        </fieldset>
      )}
      {isSolid(mode) && (
        <fieldset>
          <legend>Mesh</legend>
          <Entry label="Resolution" {...bound("resolution")} />
          <Entry label="Thicken by" {...bound("thicken")} />
          {(thicken ?? "auto") === "auto" && (
            <p className="remark">
              Auto adds about a cell all round, to hold thin parts together, so the mesh encloses more than
              the volume in the status line. 0 adds nothing.
            </p>
          )}
          <Entry label="Style" {...bound("style")} />
          <Entry label="Longest side in mm" {...bound("millimetres")} />
          <Check label="Only the largest piece" {...bound("largest")} />
          <Check label="Two halves, to print and glue" {...bound("halves")} />
          {shapeChecks}
          <div className="buttons">
            {MESH_FORMATS.map((format) => saver(`mesh.${format}`, exportMesh(format), data))}
            {copier("mesh", "mesh.ply")}
          </div>
        </fieldset>
      )}
    </Dialog>
  );
}

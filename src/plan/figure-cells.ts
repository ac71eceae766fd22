// The scene and the caption of each panel of a figure.

import { InputError, inField } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import { METHOD_TITLES } from "../plane/picture/picture.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { countValues } from "../scene/parse/vary.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { figureMode } from "../scene/schema/figure-mode.ts";
import { schemeTitle } from "../scene/schema/formulas.ts";
import { in3D, isInspected, modeOf, sceneOfPane } from "../scene/schema/modes.ts";
import { variesNamed } from "../scene/schema/varied.ts";
import { toCloudRequest, toSolidRequest } from "./requests.ts";
import { toPictureSpec } from "./specs.ts";
import { Sweep } from "./sweep.ts";

export interface FigureCell {
  /** In 2D it has one pane, of its own method. */
  readonly scene: Scene;
  /** Like "(a)". */
  readonly letter: string;
  /** Like "Mann, α = 0.2". */
  readonly caption: string;
}

export interface FigureCells {
  readonly cells: readonly FigureCell[];
  /** How many make a row, unless the scene says. */
  readonly columns: number;
  readonly notes: readonly Note[];
}

/** From a to z, and then aa. */
const spell = (k: number): string =>
  (k < 26 ? "" : spell(Math.floor(k / 26) - 1)) + (10 + (k % 26)).toString(36);

type Uncounted = Omit<FigureCell, "letter">;

function listPanes(scene: Scene): Uncounted[] {
  const panes = modeOf(scene) === "lab" ? scene.panes : null;
  if (!panes) return [{ scene, caption: "" }];
  const hasSchemes = panes.some(({ scheme }) => scheme);
  return panes.map((pane) => {
    const own = sceneOfPane(scene, pane);
    return {
      scene: isInspected(scene, pane) ? own : { ...own, marks: false, probe: null, treeLevel: null },
      caption: [METHOD_TITLES[pane.method], ...(hasSchemes ? [schemeTitle(own)] : [])].join(", "),
    };
  });
}

function listVaried(scene: Scene): Uncounted[] {
  const count = scene.vary?.reduce((product, one) => product * countValues(one), 1) ?? 1;
  if (count > LIMITS.figurePanels)
    throw new InputError(`it has ${count} panels; the limit of a figure is ${LIMITS.figurePanels}`, "vary");
  const sweep = new Sweep(scene, "drawn");
  const scenes = Array.from({ length: count }, (_, cell) => sweep.sceneAt(cell));
  // One scheme may have a cloud and another not, and panels are there to be compared.
  const isMixed = !variesNamed(scene, "preset") && new Set(scenes.map(modeOf)).size > 1;
  return scenes.map((own, cell) => {
    const [pane] = modeOf(own) === "lab" && own.panes?.length === 1 ? own.panes : [];
    const method = variesNamed(scene, "method") ? own.method : (pane?.method ?? own.method);
    const scheme = variesNamed(scene, "scheme") ? null : (pane?.scheme ?? null);
    return {
      scene: isMixed
        ? { ...own, mode: "surface" }
        : pane && method
          ? sceneOfPane(own, { method, scheme })
          : own,
      caption: sweep.captionsAt(cell).join(", "),
    };
  });
}

/** Refuses at once what could not be drawn. */
function check(scene: Scene): void {
  if (modeOf(scene) === "sweep") throw new InputError("a sweep's plot cannot be a panel", "mode");
  if (!in3D(scene)) toPictureSpec(scene);
  else if (modeOf(scene) === "cloud") toCloudRequest(scene);
  else toSolidRequest(scene);
}

/** One for each cell of `vary`, or else for each pane that the scene names, or else one. */
export function listFigureCells(asked: Scene): FigureCells {
  const scene = { ...asked, mode: figureMode(asked) };
  const listed = scene.vary ? listVaried(scene) : listPanes(scene);
  const cells = listed.map(({ scene: own, caption }, k): FigureCell => {
    if (scene.vary) inField("vary", () => inField(caption, () => check(own)));
    else check(own);
    const panes = [{ method: own.method ?? "escape", scheme: null }];
    return { scene: { ...own, mode: modeOf(own), panes, vary: null }, letter: `(${spell(k)})`, caption };
  });
  const last = scene.vary?.at(-1);
  const dropsPanes = last && modeOf(scene) === "lab" && (scene.panes?.length ?? 0) > 1;
  return {
    cells,
    columns: last ? countValues(last) : cells.length === 4 ? 2 : cells.length,
    notes: dropsPanes
      ? [{ text: "each cell has one panel, so the panes are left out; vary the method to compare them" }]
      : [],
  };
}

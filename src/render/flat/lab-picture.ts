// The lab as one picture: its panes side by side, with their marks.

import { InputError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import type { Painting } from "../../colour/paint.ts";
import type { Info } from "../../dynamics/analysis/info.ts";
import { traceOrbit } from "../../dynamics/analysis/trace-orbit.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import { frameAtProbe } from "../../plan/deep-view.ts";
import { checkStretch } from "../../plan/picture-notes.ts";
import { type PlanOptions, planPainting } from "../../plan/picture-plan.ts";
import { placePicture } from "../../plan/place-picture.ts";
import { sceneInfo } from "../../plan/scene-info.ts";
import { paneDynamics, planarDynamics, toColourOptions } from "../../plan/specs.ts";
import { USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { holdTurned } from "../../plane/geometry/orientation.ts";
import { union, type View, withAspect } from "../../plane/geometry/view.ts";
import { treeDepth } from "../../plane/inverse/inverse.ts";
import { listTreeLevel } from "../../plane/inverse/tree-level.ts";
import { fittedView } from "../../plane/picture/fitted-view.ts";
import { METHOD_TITLES, type SizedSpec } from "../../plane/picture/picture.ts";
import type { Pane, Scene } from "../../scene/schema/fields.ts";
import { schemeTitle } from "../../scene/schema/formulas.ts";
import {
  hasInverse,
  inspectedScene,
  isInspected,
  panesOf,
  sceneOfPane,
  stepDegree,
} from "../../scene/schema/modes.ts";
import type { Tuning } from "../camera/view-state.ts";
import { inksOn } from "../overlays/axes.ts";
import { type Inspection, listMarks, listOrbitPoints } from "../overlays/lab-marks.ts";
import { listRayShapes } from "../overlays/rays.ts";
import type { Shape } from "../overlays/shapes.ts";
import { tuneCap } from "../shading/tuning.ts";

export interface LabPane extends Painting {
  readonly shapes: readonly Shape[];
}

export interface LabPicture {
  /** Rows of panes, from the top. */
  readonly rows: readonly (readonly LabPane[])[];
  readonly notes: readonly Note[];
  readonly tuning: Tuning;
}

/** As many dots as can still be told apart. */
export const deepestLevel = (scene: Scene): number => treeDepth(stepDegree(scene), 8192);

/** The level of inverse iteration that the inspector has stepped to, if any. */
export const steppedLevel = (scene: Scene): number | null =>
  scene.treeLevel === null || !hasInverse(scene) ? null : Math.min(scene.treeLevel, deepestLevel(scene));

function inspect(scene: Scene): Inspection {
  const { probe } = scene;
  const dynamics = planarDynamics(scene);
  const level = steppedLevel(scene);
  const orbit =
    probe &&
    traceOrbit(frameAtProbe(scene, dynamics, probe), toDoubles(probe), scene.iterations ?? USUAL_CAP);
  return {
    orbit: orbit ? listOrbitPoints(scene, orbit) : undefined,
    info: scene.marks && scene.set !== "mandelbrot" ? (sceneInfo(scene) as Info) : undefined,
    levels:
      level === null || dynamics.set !== "julia"
        ? undefined
        : [level, Math.max(0, level - 1)].map((depth) => listTreeLevel(dynamics, depth)),
  };
}

function titlePane(scene: Scene, pane: Pane, unit: number): Shape {
  const hasSchemes = panesOf(scene).some(({ scheme }) => scheme);
  const text = [
    METHOD_TITLES[pane.method],
    ...(hasSchemes ? [schemeTitle(sceneOfPane(scene, pane))] : []),
  ].join(" - ");
  const { letter: colour, halo } = inksOn(scene.background);
  return { kind: "text", text, at: [10 * unit, 14 * unit], height: 9 * unit, align: 0, colour, halo };
}

/** The view that all panes show at least, before a centre and a radius amend it. */
export const findLabView = (scene: Scene): View =>
  scene.view ??
  holdTurned(
    paneDynamics(scene)
      .map((dynamics) => fittedView(dynamics, scene.iterations))
      .reduce(union),
    scene,
  );

/** The panes are side by side, or above each other in a tall picture. Four make a square. */
export function layOutPanes(
  { size: [width, height] }: Scene,
  count: number,
): [columns: number, rows: number] {
  return count === 4 ? [2, 2] : width < height ? [1, count] : [count, 1];
}

/** A lone pane has exactly the scene's view. Several share one, which each grows to its own shape. */
function placePanes(scene: Scene, [columns, rows]: readonly number[]): SizedSpec[] {
  const panes = panesOf(scene);
  if (panes.length === 1) return [placePicture(sceneOfPane(scene, panes[0]))];
  const [width, height] = scene.size;
  if (width < columns || height < rows)
    throw new InputError(`it is too small for ${panes.length} panes`, "size");
  const part = (whole: number, k: number, parts: number): number =>
    Math.round((whole * (k + 1)) / parts) - Math.round((whole * k) / parts);
  const view = findLabView(scene);
  return panes.map((pane, k) => {
    const size = [part(width, k % columns, columns), part(height, Math.floor(k / columns), rows)] as const;
    const own = scene.centre || scene.radius ? view : withAspect(view, size[0] / size[1]);
    return placePicture({ ...sceneOfPane(scene, pane), size, view: own });
  });
}

interface LabOptions extends PlanOptions {
  /** The width of a mark's line, in pixels. Otherwise it grows with the panes. */
  readonly unit?: number;
}

export function planLabPicture(asked: Scene, options: LabOptions, tuning?: Tuning): LabPicture {
  const scene = tuneCap(asked, tuning);
  const panes = panesOf(scene);
  const [columns, rows] = layOutPanes(scene, panes.length);
  const specs = placePanes(scene, [columns, rows]);
  const unit = options.unit ?? Math.max(1, Math.min(scene.size[0] / columns, scene.size[1] / rows) / 420);
  const inspection = inspect(inspectedScene(scene));
  const scaleLength = (tuning?.scales?.length ?? 0) / panes.length;
  const planned = specs.map((spec, k) => {
    const given = tuning?.scales?.slice(k * scaleLength, (k + 1) * scaleLength);
    const area = {
      frame: frameOf(spec.dynamics),
      view: spec.view,
      orientation: spec.orientation,
      size: spec,
    };
    const marks = isInspected(scene, panes[k]) ? listMarks(inspection, area, scene.background, unit) : [];
    const painting = planPainting(spec, toColourOptions(scene), options, given);
    const rays = listRayShapes(spec.dynamics, area, scene, unit);
    return {
      ...painting,
      notes: [...painting.notes, ...rays.notes],
      shapes: [
        ...rays.shapes,
        ...marks.flatMap(({ shapes }) => shapes),
        ...(panes.length > 1 ? [titlePane(scene, panes[k], unit)] : []),
      ],
    };
  });
  const longest = Math.max(...planned.map(({ scale }) => scale.length));
  const isStretched = panes.length === 1 && scene.view && !scene.centre && !scene.radius;
  return {
    rows: Array.from({ length: rows }, (_, row) => planned.slice(row * columns, (row + 1) * columns)),
    notes: [
      ...planned.flatMap(({ notes }) => notes),
      ...(isStretched ? checkStretch(planned[0].picture, scene) : []),
    ],
    tuning: {
      iterations: [Math.max(...planned.map(({ picture }) => picture.iterations))],
      scales: planned.flatMap(({ scale }) => Array.from({ length: longest }, (_, k) => scale[k] ?? 0)),
    },
  };
}

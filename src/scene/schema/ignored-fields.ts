import { type FieldName, fieldOf, type Group, type Scene } from "./fields.ts";
import type { IgnoredWhen, Use } from "./ignored-when.ts";
import * as when from "./ignored-when.ts";
import { in3D, isSolid, modeOf, showsCloud } from "./modes.ts";
import { INITIAL_SCENE } from "./scene.ts";

/** The groups of fields that each command reads. Its help lists them, and a flag outside them gets a note. */
export const COMMAND_GROUPS: Readonly<Record<string, readonly Group[] | "all">> = {
  points: ["set", "slice", "cloud"],
  mesh: ["set", "slice", "solid", "mesh"],
  volume: ["set", "slice", "solid"],
  image: ["set", "picture", "paint"],
  measure: ["set", "picture"],
  find: ["set", "picture"],
  info: ["set", "info"],
  sweep: ["sweep", "set", "picture"],
  render: ["viewer", "set", "slice", "cloud", "solid", "picture", "paint", "sweep"],
  animate: ["film", "viewer", "set", "slice", "cloud", "solid", "picture", "paint"],
  scene: "all",
};

/** Within its groups, the cases in which a field has no effect. A flag that is typed in one gets a note. */
const IGNORED_WHEN: Partial<Record<FieldName, readonly IgnoredWhen[]>> = {
  set: [when.otherSet],
  c: [when.mandelbrot, when.unused("c"), when.varied("c")],
  degree: [when.unused("n"), when.varied("degree")],
  a: [when.unused("a"), when.varied("a")],
  m: [when.unused("m"), when.varied("m")],
  b: [when.unused("b"), when.varied("b")],
  scheme: [when.newton, when.stepsTyped, when.paneSchemes],
  alpha: [when.unused("alpha"), when.varied("alpha")],
  beta: [when.unused("beta"), when.varied("beta")],
  gamma: [when.unused("gamma"), when.varied("gamma")],
  start: [when.noChoiceOfStart],
  formula: [when.stepsWithoutQ],
  steps: [when.newton, when.paneSchemes],
  let: [when.noConstantUsed],
  bailout: [when.newton, when.noEscapeTest],
  z0: [when.notMandelbrot],
  iterations: [when.noOrbits, when.varied("iterations")],
  slice: [when.tricomplex],
  origin: [when.projectedAway],
  thickness: [when.projected, when.thinnerRegion],
  method: [when.measuredOtherwise, when.panesTyped],
  points: [when.methodIsNot("iim", "tree")],
  seed: [when.methodIsNot("iim", "miim")],
  normals: [when.noVertexNormals],
  resolution: [when.notVoxels],
  region: [when.projected],
  view: [when.reframed],
  component: [when.mandelbrot, when.unused("c"), when.oneComponent],
  shading: [when.colourless, when.colouredByRoot, when.methodIsNot("escape")],
  density: [when.colourless, when.methodIsNot("inverse")],
  misses: [when.colourless, when.methodIsNot("inverse")],
  basins: [when.colourless, when.notJulia, when.methodIsNot("escape")],
  period: [when.newton, when.unmarked],
  colouring: [when.colourless, when.otherShape, when.flat],
  palette: [when.colourless, when.colouredByRoot],
  background: [when.colourless, when.colouredByRoot],
  camera: [when.flat],
  axes: [when.flat],
  pointSize: [when.noCloud],
  cut: [when.flat],
  cutAt: [when.flat, when.uncut],
  detail: [when.notMarched],
  overlay: [when.bicomplexOnly, when.noOverlay],
  juliaTypes: [when.bicomplexOnly, when.notMandelbrotSolid],
  peel: [when.notLayers],
  level: [when.notLayers],
  panes: [when.notLab],
  marks: [when.notLab, when.noCycles],
  probe: [when.notLab],
  treeLevel: [when.notLab, when.noInverse],
  orthographic: [when.flat],
  samples: [when.colourless, when.methodIsNot("escape")],
  fps: [when.numberedFrames],
  keyframes: [when.otherMotion],
  measure: [when.notSweep],
};

/** Why a field has no effect on what is made of a scene, or null if it may have one. */
export function whyIgnored(scene: Scene, name: FieldName, use: Use): string | null {
  const { groups } = fieldOf(name);
  if (!groups.some((group) => use.groups.includes(group)))
    return groups.every((group) => group === "viewer")
      ? "only the viewer, render and animate use it"
      : `this ${use.groups.includes("viewer") && !groups.includes("film") ? "mode" : "command"} does not use it`;
  return IGNORED_WHEN[name]?.map((explain) => explain(scene, use)).find(Boolean) || null;
}

/** Whether the viewer's picture of a scene depends on a group. */
function isDrawnFrom(scene: Scene, group: Group): boolean {
  const mode = modeOf(scene);
  const byMode: Partial<Record<Group, boolean>> = {
    slice: in3D(scene),
    cloud: showsCloud(scene),
    solid: isSolid(mode),
    picture: !in3D(scene),
    paint: mode === "lab",
    sweep: mode === "sweep",
  };
  return byMode[group] ?? true;
}

/** What a command makes of a scene. Null if every field counts. */
export function findUse(command: string, output = "", scene = INITIAL_SCENE): Use | null {
  const all = COMMAND_GROUPS[command];
  if (all === "all") return null;
  const groups = all.includes("viewer") ? all.filter((group) => isDrawnFrom(scene, group)) : all;
  return { groups, format: /\.(\w+)$/.exec(output)?.[1].toLowerCase() };
}

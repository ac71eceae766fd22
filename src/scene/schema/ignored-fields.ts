import { type FieldName, fieldOf, type Group, type Scene } from "./fields.ts";
import { figureMode } from "./figure-mode.ts";
import { IGNORED_WHEN, type Use } from "./ignored-when.ts";
import { in3D, isSolid, modeOf, showsCloud } from "./modes.ts";
import { INITIAL_SCENE } from "./scene.ts";
import { listNamedScenes, variesSlices } from "./varied.ts";

/** The groups of fields that each command reads. Its help lists them, and a flag outside them gets a note. */
export const COMMAND_GROUPS: Readonly<Record<string, readonly Group[] | "all">> = {
  points: ["set", "slice", "cloud"],
  mesh: ["set", "slice", "solid", "mesh"],
  volume: ["set", "slice", "solid"],
  image: ["set", "picture", "paint"],
  measure: ["set", "picture"],
  find: ["find", "set", "picture"],
  info: ["set", "info"],
  sweep: ["sweep", "set", "picture"],
  render: ["viewer", "set", "slice", "cloud", "solid", "picture", "paint", "sweep"],
  figure: ["figure", "viewer", "set", "slice", "cloud", "solid", "picture", "paint", "sweep"],
  animate: ["film", "viewer", "set", "slice", "cloud", "solid", "picture", "paint"],
  page: "all",
  scene: "all",
};

/** Why a field has no effect on what is made of a scene, or null if it may have one. */
export function whyIgnored(scene: Scene, name: FieldName, use: Use): string | null {
  const { groups } = fieldOf(name);
  if (!groups.some((group) => use.groups.includes(group)))
    return groups.every((group) => group === "viewer")
      ? "only the viewer, render and animate use it"
      : `this ${use.groups.includes("viewer") && !groups.includes("film") && !groups.includes("figure") ? "mode" : "command"} does not use it`;
  const shown = use.groups.includes("figure") ? { ...scene, mode: figureMode(scene) } : scene;
  const reasons = (use.groups.includes("sweep") ? listNamedScenes(shown) : [scene]).map((each) =>
    IGNORED_WHEN[name]?.map((explain) => explain(each, use)).find(Boolean),
  );
  return (reasons.every(Boolean) && reasons[0]) || null;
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
  // A figure's panels are a sweep's cells, and may differ in their modes.
  const isFigure = all.includes("figure");
  const shown = isFigure ? listNamedScenes({ ...scene, mode: figureMode(scene) }) : [scene];
  const isRead = (group: Group): boolean =>
    (isFigure && group === "sweep") || shown.some((each) => isDrawnFrom(each, group));
  const groups = all.includes("viewer") ? all.filter(isRead) : all;
  // A sweep of slices measures their volumes.
  const ofVolumes =
    groups.includes("sweep") && !groups.includes("solid") && variesSlices(scene)
      ? (["slice", "solid"] as const)
      : [];
  return { groups: [...groups, ...ofVolumes], format: /\.(\w+)$/.exec(output)?.[1].toLowerCase() };
}

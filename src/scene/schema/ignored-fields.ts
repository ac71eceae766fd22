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

function whyUnread(scene: Scene, groups: readonly Group[], use: Use): string {
  if (groups.every((group) => group === "viewer"))
    return "only the viewer, render, figure and animate use it";
  if (!use.groups.includes("viewer") || groups.includes("film") || groups.includes("figure"))
    return "this command does not use it";
  const isOfPlane = in3D(scene) && groups.some((group) => group === "picture" || group === "paint");
  return `this mode does not use it${isOfPlane ? "; for a 2D picture give --mode lab" : ""}`;
}

/** Why a field has no effect on what is made of a scene, or null if it may have one. */
export function whyIgnored(scene: Scene, name: FieldName, use: Use): string | null {
  const { groups } = fieldOf(name);
  const isFigure = use.groups.includes("figure");
  const cells = isFigure
    ? listPanelScenes(scene)
    : use.groups.includes("sweep")
      ? listNamedScenes(scene)
      : [scene];
  const reasons = cells.map((cell) => {
    const own =
      isFigure && modeOf(cell) !== "sweep"
        ? { ...use, groups: use.groups.filter((group) => isPanelFrom(cell, group)) }
        : use;
    return groups.some((group) => own.groups.includes(group))
      ? IGNORED_WHEN[name]?.map((explain) => explain(cell, own)).find(Boolean)
      : whyUnread(cell, groups, own);
  });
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

/** A figure's panels are a sweep's cells, and may differ in their modes. */
const listPanelScenes = (scene: Scene): readonly Scene[] =>
  listNamedScenes({ ...scene, mode: figureMode(scene) });
const isPanelFrom = (scene: Scene, group: Group): boolean => group === "sweep" || isDrawnFrom(scene, group);

/** What a command makes of a scene. Null if every field counts. */
export function findUse(command: string, output = "", scene = INITIAL_SCENE): Use | null {
  const all = COMMAND_GROUPS[command];
  if (all === "all") return null;
  const isRead = (group: Group): boolean =>
    all.includes("figure")
      ? listPanelScenes(scene).some((each) => isPanelFrom(each, group))
      : isDrawnFrom(scene, group);
  const groups = all.includes("viewer") ? all.filter(isRead) : all;
  // A sweep of slices measures their volumes.
  const ofVolumes =
    groups.includes("sweep") && !groups.includes("solid") && variesSlices(scene)
      ? (["slice", "solid"] as const)
      : [];
  return { groups: [...groups, ...ofVolumes], format: /\.(\w+)$/.exec(output)?.[1].toLowerCase() };
}

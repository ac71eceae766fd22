// The notes that follow from which fields were typed, and how, as flags or in a call of the library.

import type { Note } from "../base/note.ts";
import { criticalOrbits } from "../dynamics/analysis/critical-orbits.ts";
import { fieldOf, flagOf, type Scene } from "../scene/schema/fields.ts";
import { whyIgnored } from "../scene/schema/ignored-fields.ts";
import { projected, type Use } from "../scene/schema/ignored-when.ts";
import { isSpatial } from "../scene/schema/modes.ts";
import {
  COMPONENTS,
  changedFields,
  INPUT_NAMES,
  type InputName,
  kindOf,
  type SceneInput,
} from "../scene/schema/scene.ts";
import { sampleCoarsely } from "../space/cloud/coarse-pass.ts";
import { checkRange } from "./range-note.ts";
import { planarC, toSystem, toSystems } from "./specs.ts";

function checkSpelling(flags: SceneInput): string[] {
  return INPUT_NAMES.flatMap((name) => {
    const typed = flags[name];
    const doubt = typeof typed === "string" && kindOf(name).doubt?.(typed);
    return doubt ? [`${flagOf(name)}: ${doubt.text}`] : [];
  });
}

/** Flags that are ignored for one reason share a line. */
function checkIgnored(flags: SceneInput, scene: Scene, use: Use): string[] {
  const byReason = new Map<string, string[]>();
  const explain = (name: InputName): string | null => {
    if (name === "c" && COMPONENTS.every((part) => flags[part] !== undefined))
      return "--c1 and --c2 replace it";
    if (name !== "c1" && name !== "c2") return whyIgnored(scene, name, use);
    const isOther = scene.component && name !== `c${scene.component}` && !whyIgnored(scene, "component", use);
    return whyIgnored(scene, "c", use) ?? (isOther ? `the component is ${scene.component}` : null);
  };
  for (const name of INPUT_NAMES) {
    const reason = flags[name] !== undefined && explain(name);
    const flag = flagOf(name).replace("--", flags[name] === false ? "--no-" : "--");
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []), flag]);
  }
  return Array.from(byReason, ([reason, names]) =>
    names.length === 1
      ? `${names[0]} has no effect: ${reason}`
      : `${names.slice(0, -1).join(", ")} and ${names.at(-1)} have no effect: ${reason.replace(/\bit\b/, "them")}`,
  );
}

/** For a scene or preset that was made to be seen in 3D. */
function checkFlattened(flags: SceneInput, scene: Scene, use: Use): string[] {
  if (!use.groups.includes("picture") || use.groups.includes("viewer") || use.groups.includes("solid"))
    return [];
  const shapesSpace = changedFields(scene).some(
    ([name]) =>
      flags[name] === undefined &&
      fieldOf(name).groups.every((group) => ["slice", "cloud", "solid"].includes(group)),
  );
  const isMadeFor3D = scene.mode === null ? shapesSpace : isSpatial(scene.mode) && flags.mode === undefined;
  return isMadeFor3D
    ? ["this command is 2D, and shows one plane of a 3D scene; for the 3D shape use render, mesh or points"]
    : [];
}

/** For a scene with no mode that was made to be seen in 2D, as the files of `image` are. */
function checkRaised(flags: SceneInput, scene: Scene, use: Use): string[] {
  if (scene.mode !== null || !use.groups.includes("viewer") || use.groups.includes("picture")) return [];
  const asFlat: Use = { groups: ["viewer", "set", "picture", "paint"] };
  const readings = changedFields(scene)
    .filter(([name]) => flags[name] === undefined)
    .map(([name]) => [!whyIgnored({ ...scene, mode: "lab" }, name, asFlat), !whyIgnored(scene, name, use)]);
  return readings.some(([in2D, here]) => in2D && !here) && !readings.some(([in2D, here]) => here && !in2D)
    ? ["this scene has a 2D picture's settings but no mode, so it is drawn in 3D; give --mode lab"]
    : [];
}

/** Whether there are basins to colour depends on the orbits, so the table of fields cannot say. */
function checkBasins(flags: SceneInput, scene: Scene, use: Use): string[] {
  if (!flags.basins || whyIgnored(scene, "basins", use)) return [];
  const { attractors } = criticalOrbits(toSystem(scene, planarC(scene)), 1);
  return attractors.length > 0 ? [] : ["--basins has no effect: no attracting cycle was found"];
}

function checkPart(flags: SceneInput, scene: Scene, use: Use): string[] {
  if (flags.part === undefined || whyIgnored(scene, "part", use)) return [];
  const isFilled = toSystems(scene).some((system) => sampleCoarsely(system).hasInterior());
  return isFilled
    ? []
    : ["--part has no effect: with no interior, as in a dendrite or a dust, the boundary is the core"];
}

function checkOffset(flags: SceneInput, scene: Scene, use: Use): string[] {
  const isDropped =
    flags.slice !== undefined &&
    scene.slice.offset !== 0 &&
    use.groups.includes("cloud") &&
    projected(scene, use);
  return isDropped && !whyIgnored(scene, "slice", use)
    ? ["the offset of --slice has no effect: a projection takes only its direction"]
    : [];
}

/** For a scene or preset that was cut open. A typed cut has the note of any flag without an effect. */
function checkCut(flags: SceneInput, { cut }: Scene, { groups }: Use): string[] {
  const isLeftOut = cut && flags.cut === undefined && groups.includes("slice") && !groups.includes("viewer");
  return isLeftOut ? ["the scene's cut is only for pictures and films, so this result has both sides"] : [];
}

const CHECKS = [
  checkIgnored,
  checkRange,
  checkBasins,
  checkPart,
  checkOffset,
  checkCut,
  checkFlattened,
  checkRaised,
];

export function checkTyped(flags: SceneInput, scene: Scene, use: Use | null): Note[] {
  const checks = use ? CHECKS.flatMap((check) => check(flags, scene, use)) : [];
  return [...checkSpelling(flags), ...checks].map((text) => ({ text }));
}

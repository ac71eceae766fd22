// The notes that follow from what was typed, whatever the command computes.

import { quote } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import { criticalOrbits } from "../dynamics/analysis/critical-orbits.ts";
import { isLink } from "../formats/scene-text.ts";
import { planarC, toSystem } from "../plan/specs.ts";
import { complex } from "../scene/parse/kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import figures from "../scene/presets/figures.json";
import { FIELD_NAMES, fieldOf, flagOf, type Scene } from "../scene/schema/fields.ts";
import { findUse, whyIgnored } from "../scene/schema/ignored-fields.ts";
import type { Use } from "../scene/schema/ignored-when.ts";
import { isSpatial, planar } from "../scene/schema/modes.ts";
import { changedFields } from "../scene/schema/scene.ts";
import type { Flags } from "./flags.ts";
import { isFileAddress } from "./input.ts";

const COMPONENTS = ["c1", "c2"] as const;
/** Pixels that are this much longer than wide, or wider than long, show. */
const NOTABLE_STRETCH = 1.05;

function checkSpelling(flags: Flags): string[] {
  return [...FIELD_NAMES, ...COMPONENTS].flatMap((name) => {
    const typed = flags[name];
    const kind = name === "c1" || name === "c2" ? complex : fieldOf(name);
    const doubt = typeof typed === "string" && kind.doubt?.(typed);
    return doubt ? [`${flagOf(name)}: ${doubt.text}`] : [];
  });
}

function checkAddress({ scene: source }: Flags): string[] {
  if (source === undefined || !isLink(source) || isFileAddress(source) || /#.*=/.test(source)) return [];
  return [
    `--scene: ${quote(source)} holds no scene, so the default one is used; a link has its scene after a #, and is never fetched`,
  ];
}

/** Flags that are ignored for one reason share a line. */
function checkIgnored(flags: Flags, scene: Scene, use: Use): string[] {
  const byReason = new Map<string, string[]>();
  const explain = (name: (typeof FIELD_NAMES | typeof COMPONENTS)[number]): string | null => {
    if (name === "c" && COMPONENTS.every((part) => flags[part] !== undefined))
      return "--c1 and --c2 replace it";
    if (name !== "c1" && name !== "c2") return whyIgnored(scene, name, use);
    const isOther = scene.component && name !== `c${scene.component}` && !whyIgnored(scene, "component", use);
    return whyIgnored(scene, "c", use) ?? (isOther ? `the component is ${scene.component}` : null);
  };
  for (const name of [...FIELD_NAMES, ...COMPONENTS]) {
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
function checkFlattened(flags: Flags, scene: Scene, use: Use): string[] {
  if (!use.groups.includes("picture") || use.groups.includes("viewer")) return [];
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

/** Whether there are basins to colour depends on the orbits, so the table of fields cannot say. */
function checkBasins(flags: Flags, scene: Scene, use: Use): string[] {
  if (!flags.basins || whyIgnored(scene, "basins", use)) return [];
  const { attractors } = criticalOrbits(toSystem(scene, planarC(planar(scene))), 1);
  return attractors.length > 0 ? [] : ["--basins has no effect: no attracting cycle was found"];
}

function checkStretch(flags: Flags, { view, centre, radius, size }: Scene, use: Use): string[] {
  if (
    !use.groups.includes("paint") ||
    use.groups.includes("viewer") ||
    use.format === "npy" ||
    !view ||
    centre ||
    radius
  )
    return [];
  const aspect = (view[1] - view[0]) / (view[3] - view[2]);
  const wider = aspect / (size[0] / size[1]);
  const stretch = Math.max(wider, 1 / wider);
  // A figure's preset has its paper's view, which is not always square, and that is no slip.
  const isFigure =
    flags.view === undefined &&
    size[0] === size[1] &&
    figures.some((figure) => String({ ...figure, ...figure.chosen }.view) === String(view));
  if (stretch < NOTABLE_STRETCH || isFigure) return [];
  const sides = wider > 1 ? [size[0], size[0] / aspect] : [size[1] * aspect, size[1]];
  const fitting = sides.map((side) => Math.min(LIMITS.pictureSide, Math.max(1, Math.round(side))));
  return [
    `the view is stretched ${Number(stretch.toPrecision(3))} times to fill ${size.join("x")} pixels; --size ${fitting.join("x")} would not stretch it`,
  ];
}

export function checkFlags(command: string, flags: Flags, scene: Scene): Note[] {
  const use = findUse(command, flags.output, scene);
  const checks = use
    ? [checkIgnored, checkBasins, checkFlattened, checkStretch].flatMap((check) => check(flags, scene, use))
    : [];
  return [...checkAddress(flags), ...checkSpelling(flags), ...checks].map((text) => ({ text }));
}

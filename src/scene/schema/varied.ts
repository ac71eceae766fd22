// The scene that one value of each variation makes of a scene.

import { InputError } from "../../base/input-error.ts";
import { memo } from "../../base/memo.ts";
import type { Complex } from "../../math/complex.ts";
import { listComponents, pickComponent } from "../../math/tricomplex.ts";
import { evaluateConstants } from "../parse/formula-kinds.ts";
import { complex, real } from "../parse/kinds.ts";
import { isField, isNamed, type List, type Variation } from "../parse/vary.ts";
import { entryNamed } from "../presets/entries/entries.ts";
import { type FieldName, type Scene, textOf } from "./fields.ts";
import { changedFields, INITIAL_SCENE, withFields } from "./scene.ts";

export type Value = number | string;

/** A preset under the fields that the user set. */
function withPreset(scene: Scene, { held = [] }: List, name: string): Scene {
  const kept = held.map((field) => [field, textOf(scene, field as FieldName)]);
  return withFields(withFields(INITIAL_SCENE, entryNamed(name).fields), {
    ...Object.fromEntries([...changedFields(scene), ...kept]),
    vary: null,
  });
}

const anyPart = real(-Infinity, Infinity);

/** Both parts of a constant are set before it is checked, since it may be 0 in between. */
export function withValues(given: Scene, variations: readonly Variation[], values: readonly Value[]): Scene {
  const presets = variations.findIndex((one) => one.name === "preset" && isNamed(one));
  const scene = presets < 0 ? given : withPreset(given, variations[presets] as List, String(values[presets]));
  const fields: Record<string, Value | Complex> = {};
  const constants: Record<string, Value | Complex> = { ...scene.let };
  const current = (name: "c" | "a" | "m" | "b"): Complex => {
    const set = fields[name];
    if (set !== undefined) return typeof set === "object" ? set : complex.parse(String(set));
    if (name === "c") return pickComponent(listComponents(scene.c), (scene.component ?? 1) - 1);
    const own = isField(name, scene.let) ? scene[name] : constants[name];
    return typeof own === "string"
      ? evaluateConstants(scene.let)[name]
      : typeof own === "number"
        ? [own, 0]
        : own;
  };
  variations.forEach((variation, k) => {
    if (k === presets) return;
    const [name, part] = variation.name.split(".") as ["c", string?];
    const isOfScene = isNamed(variation) || isField(name, scene.let);
    const target = isOfScene ? fields : constants;
    if (part)
      target[name] = current(name).with(
        +(part === "im"),
        anyPart.parse(String(values[k])),
      ) as unknown as Complex;
    else target[name] = isOfScene ? values[k] : complex.parse(String(values[k]));
  });
  return withFields(scene, { ...fields, let: scene.let && constants }, false);
}

/** A scene under each of the names that it varies, such as its schemes. A fault in them is a sweep's to report. */
export const listNamedScenes = (scene: Scene): readonly Scene[] =>
  scene.vary?.some(isNamed) ? combineNames(scene) : [scene];

/** Whether a scene has a list of any of these kinds of name. A constant of its own may be called like one. */
export const variesNamed = ({ vary }: Scene, ...names: string[]): boolean =>
  Boolean(vary?.some((one) => isNamed(one) && names.includes(one.name)));

export const variesSlices = (scene: Scene): boolean => variesNamed(scene, "slice", "units");

/** What a sweep of a scene measures. New measures go last, since scripts count a CSV's columns. */
export const listMeasures = (scene: Scene): Scene["measure"][] => [
  ...(["area", "nai", "aet", "seconds"] as const),
  ...(listNamedScenes(scene).some(({ set }) => set === "newton") ? (["ani", "cai"] as const) : []),
  ...(variesSlices(scene) ? (["volume"] as const) : []),
];

const combineNames = memo((scene: Scene): Scene[] => {
  const lists = scene.vary?.filter(isNamed) as List[];
  const rows = lists[0].values.flatMap(
    (first) => lists[1]?.values.map((second) => [first, second]) ?? [[first]],
  );
  try {
    return rows.map((values) => ({ ...withValues(scene, lists, values), vary: scene.vary }));
  } catch (error) {
    if (error instanceof InputError) return [scene];
    throw error;
  }
});

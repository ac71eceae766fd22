import { InputError, inField, quote } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import { MemoryError } from "../../formula/memory.ts";
import { isComplex, toExactComponents } from "../../math/bicomplex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { isTricomplex, withComponent } from "../../math/tricomplex.ts";
import { formulaText } from "../parse/formula-kinds.ts";
import type { Keyframe } from "../parse/keyframes.ts";
import { exactComplex, type Kind, readAs } from "../parse/kinds.ts";
import { findVariable, isNamed, type List, type Variation } from "../parse/vary.ts";
import { suggestion } from "../parse/words.ts";
import { FIELD_NAMES, FIELDS, type FieldName, fieldOf, type Scene, textOf } from "./fields.ts";
import { checkFormulas } from "./formulas.ts";

/** Fields as text or as JSON values, not yet checked. */
export type SceneInput = Readonly<Record<string, unknown>>;

/** Entry k turns a scene of version k + 1 into one of version k + 2. docs/formats.md says when to add one. */
const MIGRATIONS: readonly ((old: SceneInput) => SceneInput)[] = [
  // Version 2 only adds fields, whose defaults mean what version 1 did.
  (old) => old,
  // `image` ignored samples, whose default was 4, and now takes any that are given.
  (old) => (String(old.samples) === "4" ? { ...old, samples: null } : old),
];
export const VERSION = MIGRATIONS.length + 1;

export const INITIAL_SCENE = Object.fromEntries(
  FIELD_NAMES.map((name) => [name, FIELDS[name].initial]),
) as Scene;

/** Not fields, but ways to give a part of `c`. */
export const COMPONENTS = ["c1", "c2"] as const;

export type InputName = FieldName | (typeof COMPONENTS)[number];
export const INPUT_NAMES: readonly InputName[] = [...FIELD_NAMES, ...COMPONENTS];

export const kindOf = (name: InputName): Kind<unknown> =>
  name === "c1" || name === "c2" ? exactComplex : fieldOf(name);

export function findFieldName(key: string): InputName {
  const simple = key
    .toLowerCase()
    .replace(/[-_]/g, "")
    .replace(/^center$/, "centre");
  const name = INPUT_NAMES.find((known) => known.toLowerCase() === simple);
  if (!name) throw new InputError(`a scene has no field ${quote(key)}${suggestion(key, FIELD_NAMES)}`);
  return name;
}

/** A varied preset gives way to the fields that differ from a new scene's, and to those that it lists as held. */
function holdTyped(variation: Variation, scene: Scene, typed: readonly string[]): Variation {
  if (variation.name !== "preset" || !isNamed(variation)) return variation;
  const names = [...typed, ...((variation as List).held ?? []).map(findFieldName)];
  const held = FIELD_NAMES.filter((name) => names.includes(name) && !isChanged(scene, name));
  return { ...variation, held };
}

/** A scene with some fields replaced. Each is checked, and an error names its field. A saved scene's are not typed. */
export function withFields(base: Scene, input: SceneInput, isTyped = true): Scene {
  const changes: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(input)) {
    const name = findFieldName(key);
    if (value === undefined) continue;
    if (name in changes) throw new InputError("it is given twice", name);
    changes[name] = inField(name, () => readAs(kindOf(name), value));
  }
  for (const [k, name] of COMPONENTS.entries()) {
    if (!(name in changes)) continue;
    const c = withComponent((changes.c ?? base.c) as Scene["c"], k, changes[name] as ExactComplex);
    // It stays in the form that it was given in.
    changes.c = isTricomplex(c) ? c : toExactComponents(c);
    delete changes[name];
  }
  // A new view replaces the one that the base gave by its centre and radius, a scheme or start its typed
  // one, and a slice its tricomplex one.
  const scene: Scene = {
    ...base,
    ...("view" in changes && { centre: null, radius: null }),
    ...("scheme" in changes && { steps: null }),
    ...("start" in changes && { z0: null }),
    ...("slice" in changes && { units: null, origin: INITIAL_SCENE.origin }),
    ...changes,
  };
  checkFormulas(scene);
  for (const [k, keyframe] of ((changes.keyframes ?? []) as Keyframe[]).entries())
    inField("keyframes", () => inField(`entry ${k + 1}`, () => sceneAtKeyframe(scene, keyframe)));
  const vary = scene.vary?.map((one) => ({
    ...inField("vary", () => holdTyped(one, scene, isTyped ? Object.keys(changes) : [])),
    name: inField("vary", () => findVariable(one, scene.let)),
  }));
  return { ...scene, vary: vary ?? null };
}

/** A film has one of each of these, whatever its keyframes say. */
const FILM_WIDE = FIELD_NAMES.filter(
  (name) =>
    ["size", "samples", "background"].includes(name) ||
    FIELDS[name].groups.every((group) => group === "film" || group === "mesh" || group === "figure"),
);

export const isKeyframed = (name: FieldName): boolean => !FILM_WIDE.includes(name);

/** What a keyframe leaves out is the scene's, or if it is `complete`, has its initial value. */
export function sceneAtKeyframe(scene: Scene, { time: _, complete = false, ...fields }: Keyframe): Scene {
  if (Object.keys(fields).some((key) => findFieldName(key) === "keyframes"))
    throw new InputError("a keyframe cannot have keyframes of its own");
  if (typeof complete !== "boolean") throw new InputError("it must be true or false", "complete");
  const shared = Object.fromEntries(FILM_WIDE.map((name) => [name, scene[name]]));
  return withFields(complete ? { ...INITIAL_SCENE, ...shared } : scene, fields);
}

/** Reads a saved scene of any version up to this one. One without a version is taken as version 1. */
export function readScene(input: unknown, base = INITIAL_SCENE): Scene {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InputError('a scene must be a JSON object, like {"version": 1, "c": "i"}');
  }
  const { version: given = 1, shown: _, ...fields } = input as SceneInput;
  const version = typeof given === "string" || typeof given === "number" ? Number(given) : Number.NaN;
  if (!Number.isInteger(version) || version < 1)
    throw new InputError("a scene's version must be a whole number from 1");
  if (version > VERSION) {
    throw new InputError(
      `this scene has version ${version}, from a newer bicomplex-viewer; this one reads up to version ${VERSION}`,
    );
  }
  const migrated = MIGRATIONS.slice(version - 1).reduce<SceneInput>((old, migrate) => migrate(old), fields);
  return withFields(base, version === 2 ? withoutMemory(base, migrated) : migrated, false);
}

function renameStages<Fields extends SceneInput>(fields: Fields, read: (fields: Fields) => Scene): Fields {
  try {
    read(fields);
  } catch (error) {
    if (error instanceof MemoryError && typeof fields.steps === "string")
      return renameStages({ ...fields, steps: error.rename(formulaText.parse(fields.steps)) }, read);
  }
  // Any other fault is reported when the whole scene is read.
  return fields;
}

/** Version 2 let steps assign to a constant, which the next step did not see. They are rewritten to say so. */
function withoutMemory(base: Scene, { keyframes, ...others }: SceneInput): SceneInput {
  const fields = renameStages(others, (each) => withFields(base, each));
  const list =
    keyframes === undefined ? null : inField("keyframes", () => readAs(FIELDS.keyframes, keyframes));
  const read = (keyframe: Keyframe): Scene => sceneAtKeyframe(withFields(base, fields), keyframe);
  return { ...fields, keyframes: list?.map((keyframe) => renameStages(keyframe, read)) ?? keyframes };
}

/** The scene that a file is made from. `shown` has the fields that were otherwise in the viewer, as text. */
export type ExportedScene = Scene & { readonly shown?: SceneInput };

/** Every field as JSON data, but for unused tricomplex ones. */
export function sceneData(scene: ExportedScene): SceneInput {
  const { c, units, origin, shown } = scene;
  const isBicomplex = !units && isSame(origin, INITIAL_SCENE.origin);
  const names = FIELD_NAMES.filter((name) => !isBicomplex || (name !== "units" && name !== "origin"));
  return {
    version: VERSION,
    ...Object.fromEntries(names.map((name) => [name, fieldOf(name).toJson?.(scene[name]) ?? scene[name]])),
    c: !("c1" in c) && isComplex(c) ? c.slice(0, 2) : c,
    let: scene.let && textOf(scene, "let"),
    ...(shown && { shown }),
  };
}

/** In ASCII, as the headers of PLY and PNG files are, and with no `_`, so that no typed name reads as `end_header`. */
export const sceneJson = (scene: Scene): string =>
  JSON.stringify(sceneData(scene)).replace(
    /[^ -~]|_/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const isChanged = (scene: Scene, name: FieldName): boolean =>
  textOf(scene, name) !== textOf(INITIAL_SCENE, name);

/** The fields that differ from a new scene's, as text. */
export function changedFields(scene: Scene): [FieldName, string][] {
  const changed = FIELD_NAMES.filter((name) => isChanged(scene, name));
  return changed.map((name) => [name, textOf(scene, name)]);
}

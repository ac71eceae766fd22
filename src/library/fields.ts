// The types of a scene as a program gives and gets it, and how its fields are read.

import { InputError } from "../base/input-error.ts";
import type { Real } from "../math/decimal.ts";
import { startFromPreset } from "../scene/presets/presets.ts";
import type { FieldName, Scene } from "../scene/schema/fields.ts";
import { INITIAL_SCENE, readScene, sceneData, withFields } from "../scene/schema/scene.ts";

/** A value as JSON holds it. Those with parts of their own, such as a slice, are left open. */
type Json<Value> = Value extends string | number | boolean | null
  ? Value
  : Value extends readonly (infer Part extends Real)[]
    ? Part[]
    : unknown;

type Values = {
  readonly [Name in FieldName]: Name extends "let" | "angle" ? string | null : Json<Scene[Name]>;
};

/** Any value, since each may be text and is checked when it is read. Unlike `unknown`, it lets an editor offer the choices. */
type Given<Value = never> = Value | NonNullable<unknown> | null | undefined;

/** A scene's fields, named as in its JSON, each as a JSON value or as the text of its flag. */
export type KnownFields = { readonly [Name in FieldName]?: Given<Extract<Scene[Name], string>> } & {
  readonly [Name in "preset" | "version" | "c1" | "c2"]?: Given;
};

/** The same, but any name is allowed, so that one can be computed. */
export type SceneFields = KnownFields & Readonly<Record<string, unknown>>;

export type SceneDocument = SceneFields & { readonly version: number };

/** A scene with every field: what `bicomplex scene` prints. */
export type CheckedScene = Values & { readonly version: number } & Readonly<Record<string, unknown>>;

type Without<Text, Sign extends string> = Text extends `${infer Before}${Sign}${infer After}`
  ? `${Before}${Without<After, Sign>}`
  : Text;

/** Those of some names that `findFieldName` reads, as it does `Point-Size`. A computed one may be any. */
type Readable<Name> = string extends Name
  ? string
  : Name extends string
    ? Without<Without<Lowercase<Name>, "-">, "_"> extends Lowercase<FieldName> | "c1" | "c2" | "center"
      ? Name
      : never
    : never;

/** What a function takes. The second branch is never chosen: from it the compiler infers the names in a literal. */
export type Fields<Name extends PropertyKey> = KnownFields &
  ([Name] extends [unknown] ? { readonly [Key in Readable<Name>]?: unknown } : { [Key in Name]?: unknown });

/** The names before each `=`. */
type VariedName<Vary> = Vary extends readonly (infer One)[]
  ? VariedName<One>
  : Vary extends `${infer First};${infer Rest}`
    ? VariedName<First> | VariedName<Rest>
    : Vary extends `${infer Name}=${string}`
      ? Name
      : never;

/** A cell's values: under the names in `vary`, or under any where its text is not known to the compiler. */
export type VariedValues<Vary> = [VariedName<Vary>] extends [never]
  ? { readonly [name: string]: Real | null | undefined }
  : { readonly [Name in VariedName<Vary>]: Real } & { readonly [Name in FieldName]?: Real };

export const toDocument = (scene: Scene): CheckedScene => structuredClone(sceneData(scene)) as CheckedScene;

/** "Object" for a plain one, from any realm. */
export const typeOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function resolveFields(given: KnownFields): Scene {
  // A promise or a map has no keys of its own, and would pass for the default scene.
  if (!["Object", "Module"].includes(typeOf(given)))
    throw new InputError(
      `the fields must be an object like { c: "i" }, not ${typeOf(given)}; parseScene gives those of a link or a file`,
    );
  const { preset, ...fields } = given;
  if (preset !== undefined) return withFields(startFromPreset(String(preset), fields), fields);
  return "version" in fields ? readScene(fields) : withFields(INITIAL_SCENE, fields);
}

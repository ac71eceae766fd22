import { InputError, quote } from "../../base/input-error.ts";
import { presetNamed } from "../presets/presets.ts";
import type { Scene } from "../schema/fields.ts";
import { changedFields, readScene, VERSION } from "../schema/scene.ts";

/** The part of a viewer URL from its #. */
export function sceneHash(scene: Scene): string {
  // Brackets are escaped too, since chat programs end a link at one.
  const escapeText = (text: string): string =>
    text.replace(/[^\w+.,;:=/*@-]/gu, (sign) =>
      sign === "(" ? "%28" : sign === ")" ? "%29" : encodeURIComponent(sign),
    );
  const pairs = changedFields(scene).map(([name, text]) => `&${name}=${escapeText(text)}`);
  return `#version=${VERSION}${pairs.join("")}`;
}

function decoded(text: string): string {
  try {
    // Not URLSearchParams, which would read the + of a complex number as a space.
    return decodeURIComponent(text);
  } catch {
    throw new InputError(`the link is damaged at ${quote(text)}`);
  }
}

/** Reads `name=value` pairs after the # of a URL. `preset=NAME` gives the fields that the others leave out. */
export function sceneFromUrl(url: string): Scene {
  const hash = url.includes("#") ? url.slice(url.indexOf("#") + 1) : "";
  const fields = new Map<string, string>();
  for (const pair of hash.split("&").filter(Boolean)) {
    const [name, ...value] = pair.split("=").map(decoded);
    if (value.length === 0) throw new InputError(`the link is damaged: ${quote(name)} has no value`);
    if (fields.has(name)) throw new InputError(`the link gives ${quote(name)} twice`);
    fields.set(name, value.join("="));
  }
  const { preset, version, ...rest } = Object.fromEntries(fields);
  return readScene({ version, ...rest }, preset === undefined ? undefined : presetNamed(preset).scene);
}

import { InputError, quote } from "../../base/input-error.ts";
import { startFromPreset } from "../presets/presets.ts";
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

/** Other programs put their places after a ?, and the default scene must not stand in for one. */
const foreignLink = (url: string): InputError =>
  new InputError(
    /^\w+:\/\/(www\.)?xaos\.app\b/i.test(url)
      ? "this is a link to XaoS, which is not read; open it there, and save the position as an .xpf or a PNG"
      : "this link has its settings after a ?, as another program's would; a viewer link has them after a #",
  );

/** Reads `name=value` pairs after the # of a URL. `preset=NAME` gives the fields that the others leave out. */
export function sceneFromUrl(url: string): Scene {
  const hash = url.includes("#") ? url.slice(url.indexOf("#") + 1) : "";
  if (!hash.includes("=") && /^[^#?]*\?[^#]/.test(url)) throw foreignLink(url);
  const fields = new Map<string, string>();
  for (const pair of hash.split("&").filter(Boolean)) {
    const [name, ...value] = pair.split("=").map(decoded);
    if (value.length === 0) throw new InputError(`the link is damaged: ${quote(name)} has no value`);
    const key = /^(preset|version)$/i.test(name) ? name.toLowerCase() : name;
    if (fields.has(key)) throw new InputError(`the link gives ${quote(name)} twice`);
    fields.set(key, value.join("="));
  }
  const { preset, version, ...rest } = Object.fromEntries(fields);
  return readScene({ version, ...rest }, preset === undefined ? undefined : startFromPreset(preset, rest));
}

// Finds the scene in text: a link or JSON, as it is pasted from a program, a note or a chat.

import { InputError } from "../base/input-error.ts";
import { sceneFromUrl } from "../scene/links/url.ts";
import { blankComments, parseExactJson } from "../scene/parse/exact-json.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { readScene } from "../scene/schema/scene.ts";

export const tooLarge = (): InputError =>
  new InputError(`a scene may be at most ${LIMITS.sceneBytes / 1e6} MB`);

const FENCED_BLOCK = /^[ \t]*(```|~~~).*$([\s\S]*?)(?:^[ \t]*\1.*|(?![\s\S]))/gm;

export const parseJson = (text: string): unknown => parseExactJson(text, "the scene");

export const isLink = (text: string): boolean => /^(#|(https?|file):\/\/)/i.test(text.trim());

/** The text itself, or in Markdown the one fenced block that holds a scene. */
function unfence(text: string): string {
  const blocks = Array.from(text.matchAll(FENCED_BLOCK), (match) => match[2].trim()).filter(
    (block) => /^\s*\{/.test(blankComments(block)) || (isLink(block) && /^\S*#\S+$/.test(block)),
  );
  if (blocks.length > 1) throw new InputError(`the text has ${blocks.length} fenced scenes; keep one`);
  return blocks[0] ?? text.trim();
}

export function mayHoldScene(text: string): boolean {
  const inner = unfence(text);
  return isLink(inner) || /^\s*($|[{[])/.test(blankComments(inner));
}

/** Whether it is surely meant as a link or as JSON, whatever its comments or the notes round it say. */
export function holdsScene(text: string): boolean {
  const inner = unfence(text);
  return (isLink(inner) && !/[\r\n]/.test(inner)) || /^\s*\{\s*("|\}\s*$)/.test(blankComments(inner));
}

/** For a link with nothing after its #, and for `{}`: both are read as the default scene. */
export function hasNoFields(text: string): boolean {
  const inner = unfence(text);
  return isLink(inner) ? /^[^#]*#?$/.test(inner) : /^\s*\{\s*\}\s*$/.test(blankComments(inner));
}

export function sceneFromText(text: string): Scene {
  if (text.length > LIMITS.sceneBytes) throw tooLarge();
  const inner = unfence(text);
  if (isLink(inner)) return sceneFromUrl(inner);
  if (blankComments(inner).trim() === "") throw new InputError("the scene is empty");
  return readScene(parseJson(inner));
}

import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError, inField, quote } from "../base/input-error.ts";
import { concat, encode } from "../formats/bytes.ts";
import type { OpenOptions } from "../formats/places/open-place.ts";
import { decodeText, HEAD_BYTES, needsTail, sceneFromBytes } from "../formats/scene-file.ts";
import { isLink, tooLarge } from "../formats/scene-text.ts";
import { palette } from "../scene/parse/colour-kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { parsePaletteFile } from "../scene/parse/palette-file.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { describeSystemError } from "./system-error.ts";

const STANDARD_INPUT = 0;

/** The next HEAD_BYTES, or fewer at the end. */
function readBlock(file: number): Uint8Array {
  const bytes = new Uint8Array(HEAD_BYTES);
  let length = 0;
  for (let got = 1; got > 0 && length < HEAD_BYTES; ) {
    try {
      got = readSync(file, bytes, length, HEAD_BYTES - length, null);
      length += got;
    } catch (error) {
      // Another program may have left standard input non-blocking.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
  return bytes.subarray(0, length);
}

/** The parts of a file where a scene may be. A pipe cannot seek, so its tail is found by reading on. */
function readEnds(file: number): Uint8Array {
  const head = readBlock(file);
  if (!needsTail(head)) return head;
  let tail = [readBlock(file)];
  while (tail[0].length === HEAD_BYTES) tail = [readBlock(file), tail[0]];
  return concat([head, ...tail.reverse()]);
}

function readSource(source: string): Uint8Array {
  let file = STANDARD_INPUT;
  try {
    if (source !== "-" && source !== "/dev/stdin")
      file = openSync(/^file:\//i.test(source) ? fileURLToPath(source) : source, "r");
    return readEnds(file);
  } catch (error) {
    throw new InputError(`cannot read ${quote(source)}: ${describeSystemError(error)}`);
  } finally {
    if (file !== STANDARD_INPUT) closeSync(file);
  }
}

/** A `file:` address with no # is a path. */
export const isFileAddress = (source: string): boolean => /^file:\/[^#]*$/i.test(source.trim());

/** The scene of a path, of standard input, or of a link, which is never fetched. */
export function loadScene(source: string, options: OpenOptions): Scene {
  if (isFileAddress(source)) return sceneFromBytes(readSource(source.trim()), options);
  return sceneFromBytes(isLink(source) ? encode(source) : readSource(source), options);
}

function readText(source: string): string {
  const bytes = readSource(source);
  if (bytes.length > LIMITS.sceneBytes) throw tooLarge();
  return decodeText(bytes);
}

/** `--keyframes` is JSON, a word for none, or else a file that holds the JSON. */
export const loadKeyframes = (source: string): string =>
  /^\s*([[{']|\/\*|(none|auto|null)?\s*$)/i.test(source) ? source : readText(source);

/** `--palette` is a name, a list of colours, or else a file of them. */
export function loadPalette(source: string): string {
  try {
    return palette.parse(source);
  } catch (error) {
    if (!existsSync(source) && !/^-$|^[^#,(@]*([\\/]|\.[a-z]\w*$)/i.test(source)) throw error;
  }
  const text = readText(source);
  return inField(quote(source), () => parsePaletteFile(text));
}

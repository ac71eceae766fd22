// Finds the scene in whatever a user hands over: JSON, a link, a file that the product exported, or another program's place.

import { InputError } from "../base/input-error.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { readScene, type SceneInput } from "../scene/schema/scene.ts";
import { dataView, latin1 } from "./bytes.ts";
import { jsonInHtml, SCENE_TAG } from "./html.ts";
import { inflate } from "./inflate.ts";
import {
  detectPlaceKind,
  NO_ENTRIES,
  type OpenOptions,
  type PlaceKind,
  sceneFromPlace,
} from "./places/open-place.ts";
import { listParEntries } from "./places/par.ts";
import { SCENE_COMMENT } from "./ply.ts";
import { SCENE_KEYWORD } from "./png.ts";
import { holdsScene, mayHoldScene, parseJson, sceneFromText, tooLarge } from "./scene-text.ts";
import { LATEX_SCENE_COMMENT } from "./table.ts";

export { hasNoFields, isLink, sceneFromText } from "./scene-text.ts";

/** Exports carry their scene near the start, so this much of a file is enough unless it `needsTail`. */
export const HEAD_BYTES = 2 * LIMITS.sceneBytes;

const noScene = (kind: string): InputError =>
  new InputError(
    `this ${kind} carries no scene: it was not exported by bicomplex-viewer, or was cut short or saved again`,
  );

/** A text chunk from its type to its text: plain, compressed, or international, which has a flag for either. */
const textChunk = (keyword: string): RegExp =>
  new RegExp(`tEXt${keyword}|(zTXt)${keyword}\0|iTXt${keyword}(?:\0|(\x01))[^][^\0]{0,255}\0[^\0]{0,255}\0`);

const SCENE_CHUNK = textChunk(SCENE_KEYWORD);
/** Where XaoS, and Kalles Fraktaler and Fraktaler 3, put their places. ImageMagick rewrites the C as c. */
const PLACE_CHUNKS = ["Metadata\0", "[Cc]omment\0"].map(textChunk);

/** The chunk is searched for and not walked to, so the middle of the file may be missing. */
function findPngText(bytes: Uint8Array, chunk: RegExp): { data: Uint8Array; isCompressed: boolean } | null {
  const match = chunk.exec(latin1(bytes));
  if (!match || match.index < 4) return null;
  const end = match.index + 4 + dataView(bytes).getUint32(match.index - 4);
  const data = bytes.subarray(match.index + match[0].length, end);
  return end > bytes.length ? null : { data, isCompressed: Boolean(match[1] ?? match[2]) };
}

/** Whether the file's last HEAD_BYTES are needed too: programs that save a PNG again may put its text last. */
export const needsTail = (head: Uint8Array): boolean =>
  detectExportKind(head) === "png" && !findPngText(head, SCENE_CHUNK);

function readPngText(bytes: Uint8Array, chunk: RegExp): string | null {
  const text =
    findPngText(bytes.subarray(0, HEAD_BYTES), chunk) ?? findPngText(bytes.subarray(-2 * HEAD_BYTES), chunk);
  if (!text) return null;
  let data: Uint8Array | null;
  try {
    data = text.isCompressed ? inflate(text.data, LIMITS.sceneBytes) : text.data;
  } catch {
    throw new InputError("the scene in this PNG is damaged");
  }
  if (!data) throw tooLarge();
  return decodeText(data);
}

function readExported(data: unknown, { onShown }: OpenOptions): Scene {
  const scene = readScene(data);
  const { shown } = data as { shown?: SceneInput };
  if (shown) onShown?.(readScene({ ...(data as SceneInput), ...shown }));
  return scene;
}

function sceneInPng(bytes: Uint8Array, options: OpenOptions): Scene {
  const json = readPngText(bytes, SCENE_CHUNK);
  if (json !== null) return readExported(parseJson(json), options);
  for (const chunk of PLACE_CHUNKS) {
    const text = readPngText(bytes, chunk) ?? "";
    const place = detectPlaceKind(text);
    if (place) return sceneFromPlace(place, text, { onNote: options.onNote });
  }
  throw noScene("PNG");
}

function jsonInPly(bytes: Uint8Array): string {
  const [header] = latin1(bytes).split("end_header", 1);
  const parts = header.split(/\r?\n/).filter((line) => line.startsWith(SCENE_COMMENT));
  if (parts.length === 0) throw noScene("PLY");
  return parts.map((line) => line.slice(SCENE_COMMENT.length)).join("");
}

/** Where our figures have it. */
const FIGURE_SCENES = {
  pdf: /\/Type ?\/BicomplexScene[^>]{0,80}>>\s*stream\r?\n(\{.*\})\s*endstream/,
  svg: /<metadata\s[^>]{0,200}?\bid="bicomplex-scene"[^>]{0,200}>([^<]*)</,
};

function jsonInFigure(bytes: Uint8Array, kind: keyof typeof FIGURE_SCENES): string {
  const [, json] = FIGURE_SCENES[kind].exec(latin1(bytes)) ?? [];
  if (!json) throw noScene(kind.toUpperCase());
  // An editor of SVG may write its quotes so.
  return json.replaceAll("&quot;", '"');
}

function sceneInGlb(bytes: Uint8Array): unknown {
  const end = bytes.length < 20 ? Infinity : 20 + dataView(bytes).getUint32(12, true);
  if (end > bytes.length) throw noScene("GLB");
  const document = parseJson(decodeText(bytes.subarray(20, end))) as {
    asset?: { extras?: { scene?: unknown } };
  } | null;
  const scene = document?.asset?.extras?.scene;
  if (scene === undefined) throw noScene("GLB");
  return scene;
}

function sceneInHtml(bytes: Uint8Array): unknown {
  const json = jsonInHtml(decodeText(bytes));
  if (!json) throw noScene("HTML file");
  return parseJson(json);
}

/** UTF-16 shows by its byte-order mark, or by the zero beside the first character, which is ASCII. */
export function decodeText(bytes: Uint8Array): string {
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0);
  return new TextDecoder(littleEndian ? "utf-16le" : bigEndian ? "utf-16be" : "utf-8").decode(bytes);
}

export function detectExportKind(
  bytes: Uint8Array,
): "png" | "glb" | "ply cloud" | "ply mesh" | "html" | "pdf" | "svg" | null {
  const head = latin1(bytes.subarray(0, 8192));
  if (/^ply\s/.test(head)) return head.includes("\nelement face ") ? "ply mesh" : "ply cloud";
  if (head.includes(SCENE_TAG)) return "html";
  if (head.startsWith("%PDF-")) return "pdf";
  if (/^(<\?xml.*)?<svg\s/s.test(head)) return "svg";
  return head.startsWith("PNG", 1) ? "png" : head.startsWith("glTF") ? "glb" : null;
}

/** Other programs keep places in these too. Their text must not be taken for a damaged place. */
const OTHER_PICTURES = {
  JPEG: /^\xff\xd8\xff/,
  TIFF: /^(II\*\0|MM\0\*)/,
  EXR: /^v\/1\cA/,
  GIF: /^GIF8[79]a/,
};

function refuseOtherPicture(bytes: Uint8Array): void {
  const head = latin1(bytes.subarray(0, 8));
  const [name] = Object.entries(OTHER_PICTURES).find(([, start]) => start.test(head)) ?? [];
  if (name)
    throw new InputError(
      `this ${name} picture is not read; save a PNG, or the place as text, in the program that made it`,
    );
}

/** A place may start as JSON or a link does: TOML with a # or a [, and a .par with a comment in braces. */
const findPlaceKind = (text: string): PlaceKind | null => (holdsScene(text) ? null : detectPlaceKind(text));

/** `whole` is a file, or its first HEAD_BYTES and, if it `needsTail`, its last. */
export function sceneFromBytes(whole: Uint8Array, options: OpenOptions = {}): Scene {
  const bytes = whole.subarray(0, HEAD_BYTES);
  refuseOtherPicture(bytes);
  const kind = detectExportKind(bytes);
  const text = kind ? "" : decodeText(bytes);
  const inTable = text.split(/\r?\n/).filter((line) => line.startsWith(LATEX_SCENE_COMMENT));
  if (inTable[0]?.startsWith(`${LATEX_SCENE_COMMENT}{"version"`))
    return readExported(
      parseJson(inTable.map((line) => line.slice(LATEX_SCENE_COMMENT.length)).join("")),
      options,
    );
  const place = findPlaceKind(text);
  if (options.entry !== undefined && place !== "par") options.onNote?.(NO_ENTRIES);
  if (kind === "glb") return readExported(sceneInGlb(bytes), options);
  if (kind === "png") return sceneInPng(whole, options);
  if (kind === "html") return readExported(sceneInHtml(bytes), options);
  if (kind === "pdf" || kind === "svg") return readExported(parseJson(jsonInFigure(bytes, kind)), options);
  if (kind) return readExported(parseJson(jsonInPly(bytes)), options);
  if (!place && !mayHoldScene(text)) {
    throw new InputError(
      "this is not a scene: give JSON, a viewer link, a PNG, PLY, GLB, PDF, SVG or HTML file that bicomplex-viewer exported, or a .kfr, .f3.toml, .xpf or .par place",
    );
  }
  if (bytes.length > LIMITS.sceneBytes) throw tooLarge();
  return place ? sceneFromPlace(place, text, options) : sceneFromText(text);
}

/** The names of a Fractint file's entries. Other files have none. */
export const listEntries = (bytes: Uint8Array): string[] =>
  detectExportKind(bytes) || findPlaceKind(decodeText(bytes)) !== "par"
    ? []
    : listParEntries(decodeText(bytes));

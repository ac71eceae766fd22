// The library. Every name exported here is a promise to keep it working, so there are few.

import { InputError, quote } from "./base/input-error.ts";
import type { Note } from "./base/note.ts";
import { objectColours } from "./colour/object-colours.ts";
import { frameOf } from "./dynamics/deep/depth.ts";
import { concat, encode } from "./formats/bytes.ts";
import { deflatePortably } from "./formats/deflate.ts";
import { plyFaces, plyHeader, plyVertices } from "./formats/ply.ts";
import { findPlaceKind, sceneFromBytes, sceneFromText } from "./formats/scene-file.ts";
import { collectPixels } from "./jobs/products/drawing.ts";
import { computeMesh } from "./jobs/products/mesh.ts";
import { computeValues } from "./jobs/products/picture.ts";
import { encodeRendering, PLANNING_SHARE, planDrawing } from "./jobs/products/render.ts";
import { computeVolume } from "./jobs/products/solid.ts";
import {
  type ContextOf,
  collect,
  inlineContext,
  inOrder,
  partOf,
  withScratch,
} from "./jobs/runtime/context.ts";
import { cloudVertices, createTasks } from "./jobs/tasks/tasks.ts";
import { moveView } from "./plan/deep-view.ts";
import { toCloudSpec } from "./plan/specs.ts";
import { checkTyped } from "./plan/typed-notes.ts";
import type { Rows } from "./plane/geometry/grid.ts";
import { presetNamed } from "./scene/presets/presets.ts";
import type { Scene } from "./scene/schema/fields.ts";
import { findUse } from "./scene/schema/ignored-fields.ts";
import { findFieldName, INITIAL_SCENE, readScene, sceneData, withFields } from "./scene/schema/scene.ts";
import { CHUNK, chunkCount } from "./space/cloud/spec.ts";
import { refuseEmpty } from "./space/empty.ts";
import { readVertices } from "./space/mesh/normals.ts";

export { InputError } from "./base/input-error.ts";

/** A scene's fields, named as in its JSON, each as a JSON value or as the text of its flag. */
export type SceneFields = Readonly<Record<string, unknown>>;

/** A checked scene: what `bicomplex scene` prints. */
export type SceneDocument = SceneFields & { readonly version: number };

/** For every function that computes. */
export interface Options {
  /** An abort rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told the share that is done, from 0 to 1. */
  onProgress?(done: number): void;
  /** Told each note that the command would print. */
  onNote?(text: string): void;
}

interface Noted {
  /** Why the result, though right, may not be what was meant. */
  readonly notes: readonly string[];
}

export interface Points {
  /** x, y, z of each point: floats, or doubles where floats would merge points. */
  readonly positions: Float32Array | Float64Array;
  /** Red, green and blue of each point, in sRGB. */
  readonly colours: Uint8Array;
  /** x, y, z of each point's outward normal, of unit length, if the scene sets `normals`. */
  readonly normals?: Float32Array;
  readonly scene: SceneDocument;
  /** Only past doubles: then the positions are (x − exactShift)·scale. A part that no double holds is text. */
  readonly exactShift?: readonly (number | string)[];
  readonly scale?: number;
}

export interface Mesh extends Points {
  /** Three vertex numbers a triangle, wound outward. */
  readonly triangles: Uint32Array;
  /** The positions are (x − shift)·scale. That changes them only with `millimetres`, and past doubles. */
  readonly shift: readonly [number, number, number];
  readonly scale: number;
}

export interface Image<Values = Int32Array> {
  /** Rows from the top, as in an NPY file: doubles for the channels `smooth` and `distance`. */
  readonly values: Values;
  readonly width: number;
  readonly height: number;
  /** Rounded to doubles, which cannot tell the ends of a deep view apart. */
  readonly view: readonly [xmin: number, xmax: number, ymin: number, ymax: number];
}

export interface Rendering {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha of each pixel, in rows from the top. */
  readonly pixels: Uint8ClampedArray;
  /** The bytes of a PNG file, which carries the scene. */
  readonly png: Uint8Array;
}

const LIBRARY_TASKS = { ...createTasks(deflatePortably), cloudVertices: withScratch(cloudVertices) };

const toDocument = (scene: Scene): SceneDocument => structuredClone(sceneData(scene)) as SceneDocument;

/** "Object" for a plain one, from any realm. */
const typeOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function resolve(given: SceneFields): Scene {
  // A promise or a map has no keys of its own, and would pass for the default scene.
  if (!["Object", "Module"].includes(typeOf(given)))
    throw new InputError(
      `the fields must be an object like { c: "i" }, not ${typeOf(given)}; parseScene gives those of a link or a file`,
    );
  const { preset, ...fields } = given;
  if (preset !== undefined) return withFields(presetNamed(String(preset)).scene, fields);
  return "version" in fields ? readScene(fields) : withFields(INITIAL_SCENE, fields);
}

/** Runs a product as a command would, to a file with this name. A whole document's fields were not typed one by one. */
async function compute<Result extends object>(
  [command, output]: readonly string[],
  fields: SceneFields,
  { signal, onProgress, onNote }: Options,
  make: (context: ContextOf<typeof LIBRARY_TASKS>, scene: Scene) => Promise<Result>,
): Promise<Result & Noted> {
  const scene = resolve(fields);
  const notes: string[] = [];
  const tell = ({ text }: Note): void => {
    notes.push(text);
    onNote?.(text);
  };
  const context = inlineContext(LIBRARY_TASKS, { signal, onProgress, onNote: tell });
  const result = await make(context, scene);
  const { preset: _, ...typed } = "version" in fields ? { preset: null } : fields;
  const named = Object.entries(typed).map(([key, value]) => [findFieldName(key), value]);
  context.tell(checkTyped(Object.fromEntries(named), scene, findUse(command, output, scene)));
  return { ...result, notes };
}

const FILE_ADDRESS = /^(https?|file):\/\/[^#\s]*\.(json|png|ply|glb|kfr|toml|xpf|par)$/i;

/**
 * Reads fields (which may name a `preset`), a viewer URL, or the text or bytes of a file: JSON, PNG, PLY, GLB, or a
 * .kfr, .f3.toml, .xpf or .par place. `entry` picks one of a .par's entries, and `onNote` is told what a place loses.
 */
export function parseScene(
  source: SceneFields | string | { readonly href: string } | ArrayBufferLike | ArrayBufferView = {},
  { entry, onNote }: { entry?: string } & Pick<Options, "onNote"> = {},
): SceneDocument {
  const read = (bytes: Uint8Array): SceneDocument =>
    toDocument(sceneFromBytes(bytes, { entry, onNote: ({ text }) => onNote?.(text) }));
  if (ArrayBuffer.isView(source))
    return read(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (typeOf(source).endsWith("ArrayBuffer")) return read(new Uint8Array(source as ArrayBuffer));
  if (typeof source !== "string" && typeOf(source) !== "URL")
    return toDocument(resolve(source as SceneFields));
  const text = String(source);
  if (FILE_ADDRESS.test(text))
    throw new InputError(`${quote(text)} is a file's address, and nothing is fetched; give the file's bytes`);
  return findPlaceKind(text) ? read(encode(text)) : toDocument(sceneFromText(text));
}

/** Returns where it stopped writing. */
function lookUpColours(
  table: Uint8Array,
  indices: ArrayLike<number>,
  colours: Uint8Array,
  from: number,
): number {
  let at = from;
  for (let i = 0; i < indices.length; i++) {
    colours[at++] = table[4 * indices[i]];
    colours[at++] = table[4 * indices[i] + 1];
    colours[at++] = table[4 * indices[i] + 2];
  }
  return at;
}

interface Vertices {
  readonly positions: ArrayLike<number>;
  readonly colourIndices: ArrayLike<number>;
  readonly normals?: Float32Array;
}

async function gatherVertices(
  scene: Scene,
  table: Uint8Array,
  count: number,
  doubles: boolean,
  batches: Iterable<Vertices> | AsyncIterable<Vertices>,
): Promise<Points> {
  const positions = new (doubles ? Float64Array : Float32Array)(3 * count);
  const colours = new Uint8Array(3 * count);
  const normals = scene.normals ? new Float32Array(3 * count) : undefined;
  let at = 0;
  for await (const { positions: places, colourIndices, normals: directions = [] } of batches) {
    positions.set(places, at);
    normals?.set(directions, at);
    at = lookUpColours(table, colourIndices, colours, at);
  }
  return { positions, colours, ...(normals && { normals }), scene: toDocument(scene) };
}

export const points = (fields: SceneFields = {}, options: Options = {}): Promise<Points & Noted> =>
  compute(["points"], fields, options, async (context, scene) => {
    const spec = toCloudSpec(scene);
    const { doubles, transform, colourRange, notes } = refuseEmpty(await context.run("planCloudFile", spec));
    context.tell(notes);
    const chunks = inOrder(context, chunkCount(spec), (chunk) =>
      context.run("cloudVertices", spec, chunk, doubles),
    );
    const table = objectColours(scene, colourRange, spec);
    return { ...(await gatherVertices(scene, table, spec.points, doubles, chunks)), ...transform };
  });

export const mesh = (fields: SceneFields = {}, options: Options = {}): Promise<Mesh & Noted> =>
  compute(["mesh"], fields, options, async (context, scene) => {
    const made = await computeMesh(context, scene);
    const triangles = new Uint32Array(3 * made.triangleCount);
    let at = 0;
    for (const corners of made.triangleBatches()) {
      triangles.set(corners, at);
      at += corners.length;
    }
    const vertices = await gatherVertices(
      scene,
      made.colours,
      made.vertexCount,
      made.needsDoubles,
      readVertices(made, scene.normals),
    );
    const { shift, scale, exactShift } = made;
    return { ...vertices, triangles, shift, scale, ...(exactShift && { exactShift }) };
  });

export async function volume(fields: SceneFields = {}, options: Options = {}): Promise<number> {
  const { volume: exact, note } = await compute(["volume"], fields, options, computeVolume);
  if (note) options.onNote?.(note);
  if (exact !== 0 && +exact < 1e-308)
    throw new InputError(
      `the volume is ${exact}, which no double holds; the volume command prints it`,
      "region",
    );
  return +exact;
}

export function image(
  fields: SceneFields & { readonly channel: "smooth" | "distance" },
  options?: Options,
): Promise<Image<Float64Array> & Noted>;
export function image(fields?: SceneFields, options?: Options): Promise<Image & Noted>;
export function image(
  fields: SceneFields = {},
  options: Options = {},
): Promise<Image<Int32Array | Float64Array> & Noted> {
  return compute(["image", ".npy"], fields, options, async (context, scene) => {
    const { picture, bands } = await computeValues(context, scene);
    const { width, height } = picture;
    const values = new (scene.channel === "count" ? Int32Array : Float64Array)(width * height);
    let at = 0;
    for await (const band of bands) {
      values.set(band, at);
      at += band.length;
    }
    return { values, width, height, view: moveView(frameOf(picture.dynamics), undefined, picture.view) };
  });
}

/** The picture that the viewer shows for the scene, at its `size`. */
export const render = (fields: SceneFields = {}, options: Options = {}): Promise<Rendering & Noted> =>
  compute(["render"], fields, options, async (context, scene) => {
    const drawing = await planDrawing(partOf(context, 0, PLANNING_SHARE), scene);
    const pixels = await collectPixels(partOf(context, PLANNING_SHARE, 1), drawing);
    const { size, bands } = drawing;
    const drawBand = async ([top, bottom]: Rows) =>
      pixels.slice(4 * size.width * top, 4 * size.width * bottom);
    const png = concat(await collect(encodeRendering(partOf(context), { size, bands, drawBand }, scene)));
    return { ...size, pixels, png };
  });

/** The bytes of a PLY file: the same ones that the command line writes for the scene. */
export function writePly(shape: Points | Mesh, { ascii = false }: { ascii?: boolean } = {}): Uint8Array {
  if (!shape?.positions)
    throw new InputError(`the shape must be what points or mesh resolves to, not ${typeOf(shape)}`);
  const layout = {
    ascii,
    doubles: shape.positions instanceof Float64Array,
    normals: shape.normals !== undefined,
  };
  const vertexCount = shape.positions.length / 3;
  const { triangles, shift, scale, exactShift } = shape as Partial<Mesh>;
  const triangleCount = triangles && triangles.length / 3;
  const parts = [
    plyHeader(layout, resolve(shape.scene), { vertexCount, triangleCount, shift, scale, exactShift }),
  ];
  // The caller may have changed the colours, so each vertex of a block has its own entry in their table.
  const table = new Uint8Array(4 * CHUNK);
  const entries = new Int32Array(CHUNK).map((_, i) => i);
  for (let from = 0; from < vertexCount; from += CHUNK) {
    const count = Math.min(CHUNK, vertexCount - from);
    for (let i = 0; i < count; i++)
      for (let k = 0; k < 3; k++) table[4 * i + k] = shape.colours[3 * (from + i) + k];
    const [positions, normals] = [
      shape.positions.subarray(3 * from, 3 * (from + count)),
      shape.normals?.subarray(3 * from, 3 * (from + count)),
    ];
    parts.push(plyVertices(layout, { positions, colourIndices: entries.subarray(0, count), normals }, table));
  }
  for (let from = 0; triangles && from < triangles.length; from += 3 * CHUNK) {
    parts.push(plyFaces(layout, triangles.subarray(from, from + 3 * CHUNK)));
  }
  return concat(parts);
}

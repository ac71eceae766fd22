// The library. Every name exported here is a promise to keep it working, so there are few.

import { InputError, inField, quote } from "./base/input-error.ts";
import { frameOf } from "./dynamics/deep/depth.ts";
import { concat, encode } from "./formats/bytes.ts";
import { plyFaces, plyHeader, plyVertices } from "./formats/ply.ts";
import { sceneFromBytes } from "./formats/scene-file.ts";
import { planCloud } from "./jobs/products/cloud.ts";
import { collectPixels, type Drawing } from "./jobs/products/drawing.ts";
import { figureFile } from "./jobs/products/figure.ts";
import { type Film, planFilm } from "./jobs/products/film.ts";
import { reportFind } from "./jobs/products/find.ts";
import { reportInfo } from "./jobs/products/info.ts";
import { reportMeasures } from "./jobs/products/measure.ts";
import { computeMeshTables, TABLES_SHARE } from "./jobs/products/mesh.ts";
import { computeValues } from "./jobs/products/picture.ts";
import { encodeRendering, PLANNING_SHARE, planDrawing } from "./jobs/products/render.ts";
import { computeVolume } from "./jobs/products/solid.ts";
import { sweepCells } from "./jobs/products/sweep.ts";
import { collect, inOrder, partOf } from "./jobs/runtime/context.ts";
import type { Context } from "./jobs/tasks/tasks.ts";
import { Call, compute, type Noted, type Options } from "./library/call.ts";
import {
  type CheckedScene,
  type Fields,
  type KnownFields,
  resolveFields,
  type SceneDocument,
  toDocument,
  typeOf,
  type VariedValues,
} from "./library/fields.ts";
import { gatherVertices } from "./library/shapes.ts";
import { moveView } from "./plan/deep-view.ts";
import { Sweep, type SweepCell } from "./plan/sweep.ts";
import { type Rows, splitRows } from "./plane/geometry/grid.ts";
import { choice, readAs } from "./scene/parse/kinds.ts";
import type { Scene } from "./scene/schema/fields.ts";
import { CHUNK, chunkCount } from "./space/cloud/spec.ts";

export { InputError } from "./base/input-error.ts";
export type { Options } from "./library/call.ts";
export type { KnownFields, SceneDocument, SceneFields } from "./library/fields.ts";

/** The second form lets one be given to `map`, whose index is not taken for options. */
interface Computing<Result> {
  <Name extends PropertyKey>(fields?: Fields<Name>, options?: Options): Promise<Result>;
  (fields?: KnownFields): Promise<Result>;
}

type Made<Shape> = Shape & Noted & { readonly scene: CheckedScene };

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

const FILE_ADDRESS = /^(https?|file):\/\/[^#\s]*\.(json|png|ply|glb|pdf|svg|kfr|toml|xpf|par)$/i;

/**
 * Reads fields (which may name a `preset`), a viewer URL, or the text or bytes of a file: JSON, an export, or a
 * .kfr, .f3.toml, .xpf or .par place. `entry` picks one of a .par's entries, and `onNote` is told what a place loses.
 */
export function parseScene<Name extends PropertyKey>(
  source: Fields<Name> | string | { readonly href: string } | ArrayBufferLike | ArrayBufferView = {},
  { entry, onNote }: { entry?: string } & Pick<Options, "onNote"> = {},
): CheckedScene {
  const read = (bytes: Uint8Array): CheckedScene =>
    toDocument(sceneFromBytes(bytes, { entry, onNote: ({ text }) => onNote?.(text) }));
  if (ArrayBuffer.isView(source))
    return read(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (typeOf(source).endsWith("ArrayBuffer")) return read(new Uint8Array(source as ArrayBuffer));
  if (typeof source !== "string" && typeOf(source) !== "URL")
    return toDocument(resolveFields(source as KnownFields));
  const text = String(source);
  if (FILE_ADDRESS.test(text))
    throw new InputError(`${quote(text)} is a file's address, and nothing is fetched; give the file's bytes`);
  return read(encode(text));
}

export const points: Computing<Made<Points>> = (fields: KnownFields = {}, options: Options = {}) =>
  compute(["points"], fields, options, async (context, scene) => {
    const { spec, doubles, transform, colours } = await planCloud(context, scene);
    const chunks = inOrder(context, chunkCount(spec), (chunk) =>
      context.run("cloudVertices", spec, chunk, doubles),
    );
    const vertices = await gatherVertices(scene, colours, spec.points, doubles, chunks);
    return { ...vertices, scene: toDocument(scene), ...transform };
  });

export const mesh: Computing<Made<Mesh>> = (fields: KnownFields = {}, options: Options = {}) =>
  compute(["mesh"], fields, options, async (context, scene, call) => {
    const solid = await computeMeshTables(context, scene);
    call.onTaskProgress = partOf(context, TABLES_SHARE, 1).onProgress;
    const { notes, ...made } = await context.run("gatherMesh", solid, scene);
    context.tell(notes);
    return { ...made, scene: toDocument(scene) };
  });

export const volume: Computing<number> = async (fields: KnownFields = {}, options: Options = {}) => {
  const { volume: exact, note } = await compute(["volume"], fields, options, computeVolume);
  if (note) options?.onNote?.(note);
  if (exact !== 0 && +exact < 1e-308)
    throw new InputError(
      `the volume is ${exact}, which no double holds; the volume command prints it`,
      "region",
    );
  return +exact;
};

export function image<Name extends PropertyKey>(
  fields: Fields<Name> & { readonly channel: "smooth" | "distance" },
  options?: Options,
): Promise<Image<Float64Array> & Noted>;
export function image<Name extends PropertyKey>(
  fields?: Fields<Name>,
  options?: Options,
): Promise<Image & Noted>;
export function image(fields?: KnownFields): Promise<Image & Noted>;
export function image(
  fields: KnownFields = {},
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

/** A PNG is compressed in bands of about this many pixels, whatever the number of threads. */
const BAND_PIXELS = 1 << 18;

async function toRendering(context: Context, drawing: Drawing, scene: Scene): Promise<Rendering> {
  const pixels = await collectPixels(partOf(context, PLANNING_SHARE, 1), drawing);
  const { size } = drawing;
  const bands = splitRows(size.height, BAND_PIXELS / size.width);
  const drawBand = async ([top, bottom]: Rows) => pixels.slice(4 * size.width * top, 4 * size.width * bottom);
  const png = concat(await collect(encodeRendering(partOf(context), { size, bands, drawBand }, scene)));
  return { ...size, pixels, png };
}

/** The picture that the viewer shows for the scene, at its `size`. */
export const render: Computing<Rendering & Noted> = (fields: KnownFields = {}, options: Options = {}) =>
  compute(["render"], fields, options, async (context, scene) =>
    toRendering(context, await planDrawing(partOf(context, 0, PLANNING_SHARE), scene), scene),
  );

interface Formatted {
  /** `pdf` by default. */
  readonly format?: "pdf" | "svg" | "png";
}

/** The bytes of the file that the command writes. The format may be among the fields or the options. */
export async function figure<Name extends PropertyKey>(
  fields: Fields<Name> & Formatted = {},
  options: Options & Formatted = {},
): Promise<Uint8Array> {
  const asked = fields?.format ?? options?.format ?? "pdf";
  const format = inField("format", () => readAs(choice(["pdf", "svg", "png"]), asked));
  const { format: _, ...others } = fields ?? {};
  const own = "format" in Object(fields) ? others : fields;
  const write = async (context: Context, scene: Scene) => ({
    bytes: concat(await collect(figureFile(context, scene, format))),
  });
  return (await compute(["figure", `.${format}`], own, options, write)).bytes;
}

/** A reader that has asked for no frame for this long may never ask again, so its workers are ended. */
const IDLE_MILLISECONDS = 1000;

/** The frames of the scene's film, as `animate` draws them. Each is computed when it is asked for. */
export async function* frames<Name extends PropertyKey>(
  fields: Fields<Name> = {},
  options: Options = {},
): AsyncGenerator<Rendering & Noted, void> {
  const call = new Call(fields, options);
  const { context, scene } = call;
  let film: Film | undefined;
  let idle: ReturnType<typeof setTimeout> | undefined;
  const draw = async (frame: number): Promise<Rendering> => {
    film ??= await planFilm(context, scene);
    const { drawing, scene: shown } = await film(frame);
    if (frame === 0) await call.checkFields(["animate", ".png"]);
    return toRendering(partOf(context, frame / scene.frames, (frame + 1) / scene.frames), drawing, shown);
  };
  try {
    for (let frame = 0; frame < scene.frames; frame++) {
      const rendering = await call.perform(() => draw(frame));
      idle = setTimeout(() => call.endWorkers(), IDLE_MILLISECONDS);
      // In Node a timer would keep the process alive.
      (idle as { unref?(): void }).unref?.();
      yield rendering;
      clearTimeout(idle);
    }
    context.onProgress(1);
  } finally {
    if (idle) clearTimeout(idle);
    await call.endWorkers();
  }
}

/** The function that gives what a command prints. As in its JSON, a number that is not finite is null. */
const printedBy =
  <Result>(command: string, report: (context: Context, scene: Scene) => Promise<Result>): Computing<Result> =>
  async (fields: KnownFields = {}, options: Options = {}) => {
    const print = async (context: Context, scene: Scene) => ({
      json: JSON.stringify(await report(context, scene)),
    });
    return JSON.parse((await compute([command], fields, options, print)).json);
  };

/** The area, NAI, AET and box dimension of a 2D picture. */
export const measure = /* @__PURE__ */ printedBy("measure", reportMeasures);

/** The escape radius, fixed points, cycles and connectivity. */
export const info = /* @__PURE__ */ printedBy("info", reportInfo);

/** A place in a Mandelbrot set, with a link to it. */
export const find = /* @__PURE__ */ printedBy("find", reportFind);

/** A row of a sweep's CSV: the varied values under their names, and the measures. */
type SweepRow<Vary> = Omit<SweepCell, "notes"> & VariedValues<Vary>;

/** One row for each cell of `vary`. The last parameter changes fastest. */
export const sweep = /* @__PURE__ */ printedBy("sweep", async (context, scene) => {
  const grid = new Sweep(scene);
  return (await collect(sweepCells(context, grid, 0, 1))).map(({ cell, notes: _, ...measures }) => ({
    ...Object.fromEntries(grid.valuesAt(cell).map((value, k) => [grid.variations[k].name, value])),
    ...measures,
  }));
}) as <const Vary, Name extends PropertyKey>(
  fields?: Fields<Name> & { readonly vary?: Vary },
  options?: Options,
) => Promise<SweepRow<Vary>[]>;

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
    plyHeader(layout, resolveFields(shape.scene), { vertexCount, triangleCount, shift, scale, exactShift }),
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

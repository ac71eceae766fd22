// The library. Every name exported here is a promise to keep it working, so there are few.

import { InputError } from "./base/input-error.ts";
import { objectColours } from "./colour/palettes.ts";
import { frameOf } from "./dynamics/deep/depth.ts";
import { concat, encode } from "./formats/bytes.ts";
import { deflatePortably } from "./formats/deflate.ts";
import { detectPlaceKind } from "./formats/places/open-place.ts";
import { plyFaces, plyHeader, plyVertices } from "./formats/ply.ts";
import { sceneFromBytes, sceneFromText } from "./formats/scene-file.ts";
import { mayHoldScene } from "./formats/scene-text.ts";
import { collectPixels } from "./jobs/products/drawing.ts";
import { computeMesh } from "./jobs/products/mesh.ts";
import { encodePng, planDrawing } from "./jobs/products/render.ts";
import { computeVolume } from "./jobs/products/solid.ts";
import { collect, inlineRunner } from "./jobs/runtime/context.ts";
import { TASKS, tasksWith } from "./jobs/tasks/tasks.ts";
import { toTrueSize } from "./math/frame.ts";
import { toUnitNormals } from "./math/vector.ts";
import { moveView } from "./plan/deep-view.ts";
import { resolvePicture, toCloudSpec, toSolidSpec } from "./plan/specs.ts";
import type { Rows } from "./plane/geometry/grid.ts";
import { computeRows, splitIntoBands } from "./plane/picture/picture.ts";
import { presetNamed } from "./scene/presets/presets.ts";
import type { Scene } from "./scene/schema/fields.ts";
import { INITIAL_SCENE, readScene, sceneData, withFields } from "./scene/schema/scene.ts";
import { chunkBuffer, cloudChunk } from "./space/cloud/cloud.ts";
import { needsDoubles } from "./space/cloud/precision.ts";
import { CHUNK, chunkCount } from "./space/cloud/spec.ts";
import { readVertices } from "./space/mesh/normals.ts";
import { toFileTransform } from "./space/mesh/placed-mesh.ts";

export { InputError } from "./base/input-error.ts";

/** A scene's fields, named as in its JSON, each as a JSON value or as the text of its flag. */
export type SceneFields = Readonly<Record<string, unknown>>;

/** A checked scene with every field: what `bicomplex scene` prints. */
export type SceneDocument = SceneFields & { readonly version: number };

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

export interface Image {
  /** Rows from the top, as in an NPY file. */
  readonly values: Int32Array;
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

const runner = inlineRunner(TASKS);
const toDocument = (scene: Scene): SceneDocument => structuredClone(sceneData(scene)) as SceneDocument;

function resolve({ preset, ...fields }: SceneFields): Scene {
  if (preset !== undefined) return withFields(presetNamed(String(preset)).scene, fields);
  return "version" in fields ? readScene(fields) : withFields(INITIAL_SCENE, fields);
}

/**
 * Reads fields (which may name a `preset`), a viewer URL, or the text or bytes of a file: JSON, PNG, PLY, GLB, or a
 * .kfr, .xpf or .par place. `entry` picks one of a .par's entries.
 */
export function parseScene(
  source: SceneFields | string | Uint8Array = {},
  { entry }: { entry?: string } = {},
): SceneDocument {
  const isPlace = typeof source === "string" && !mayHoldScene(source) && detectPlaceKind(source) !== null;
  if (typeof source === "string")
    return toDocument(isPlace ? sceneFromBytes(encode(source), { entry }) : sceneFromText(source));
  return toDocument(source instanceof Uint8Array ? sceneFromBytes(source, { entry }) : resolve(source));
}

function gatherVertices(
  scene: Scene,
  count: number,
  doubles: boolean,
  batches: Iterable<{
    positions: ArrayLike<number>;
    colourIndices: ArrayLike<number>;
    normals?: Float32Array;
  }>,
): Points {
  const positions = new (doubles ? Float64Array : Float32Array)(3 * count);
  const colours = new Uint8Array(3 * count);
  const normals = scene.normals ? new Float32Array(3 * count) : undefined;
  const table = objectColours(scene.palette);
  let at = 0;
  for (const { positions: places, colourIndices, normals: directions = [] } of batches) {
    positions.set(places, at);
    normals?.set(directions, at);
    for (let i = 0; i < colourIndices.length; i++) {
      colours[at++] = table[4 * colourIndices[i]];
      colours[at++] = table[4 * colourIndices[i] + 1];
      colours[at++] = table[4 * colourIndices[i] + 2];
    }
  }
  return { positions, colours, ...(normals && { normals }), scene: toDocument(scene) };
}

export async function points(fields: SceneFields = {}): Promise<Points> {
  const scene = resolve(fields);
  const spec = toCloudSpec(scene);
  const doubles = needsDoubles(spec);
  function* chunks() {
    for (let chunk = 0; chunk < chunkCount(spec); chunk++) {
      const made = cloudChunk(spec, chunk, chunkBuffer(doubles));
      yield { ...made, normals: made.normals && toUnitNormals(made.normals) };
    }
  }
  const made = gatherVertices(scene, spec.points, doubles, chunks());
  return spec.frame ? { ...made, ...toFileTransform(spec.frame) } : made;
}

export async function mesh(fields: SceneFields = {}): Promise<Mesh> {
  const scene = resolve(fields);
  const made = await computeMesh(runner, scene);
  const triangles = new Uint32Array(3 * made.triangleCount);
  let at = 0;
  for (const corners of made.triangleBatches()) {
    triangles.set(corners, at);
    at += corners.length;
  }
  const vertices = gatherVertices(
    scene,
    made.vertexCount,
    made.needsDoubles,
    readVertices(made, scene.normals),
  );
  const { shift, scale, exactShift } = made;
  return { ...vertices, triangles, shift, scale, ...(exactShift && { exactShift }) };
}

export async function volume(fields: SceneFields = {}): Promise<number> {
  const measured = await computeVolume(runner, toSolidSpec(resolve(fields)));
  const exact = toTrueSize(measured.lattice.frame, measured.volume, 3);
  if (exact !== 0 && +exact < 1e-308)
    throw new InputError(
      `the volume is ${exact}, which no double holds; the volume command prints it`,
      "region",
    );
  return +exact;
}

export async function image(fields: SceneFields = {}): Promise<Image> {
  const picture = resolvePicture(resolve(fields));
  const { width, height } = picture;
  const view = moveView(frameOf(picture.dynamics), undefined, picture.view);
  const values = new Int32Array(width * height);
  for (const rows of splitIntoBands(picture)) values.set(computeRows(picture, rows).values, rows[0] * width);
  return { values, width, height, view };
}

/** The picture that the viewer shows for the scene, at its `size`. */
export async function render(fields: SceneFields = {}): Promise<Rendering> {
  const scene = resolve(fields);
  const drawing = await planDrawing(runner, scene);
  const pixels = await collectPixels(runner, drawing);
  const line = 4 * drawing.size.width;
  const drawn = {
    ...drawing,
    drawBand: async ([top, bottom]: Rows) => pixels.slice(line * top, line * bottom),
  };
  const png = concat(await collect(encodePng(inlineRunner(tasksWith(deflatePortably)), drawn, scene)));
  return { ...drawing.size, pixels, png };
}

/** The bytes of a PLY file: the same ones that the command line writes for the scene. */
export function writePly(shape: Points | Mesh, { ascii = false }: { ascii?: boolean } = {}): Uint8Array {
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

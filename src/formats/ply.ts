import { toEightParts, UNIT_NAMES } from "../math/tricomplex.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { sceneJson } from "../scene/schema/scene.ts";
import { sliceOf } from "../scene/schema/tricomplex.ts";
import { toExactPointOf, toPointOf } from "../space/exact-slice.ts";
import type { FileTransform } from "../space/mesh/placed-mesh.ts";
import { buildSliceAxes } from "../space/slice.ts";
import { type Bytes, dataView, encode, floatText } from "./bytes.ts";

export interface PlyLayout {
  readonly ascii: boolean;
  readonly doubles: boolean;
  readonly normals: boolean;
}

export interface PlyVertices {
  readonly positions: Float32Array | Float64Array;
  readonly colourIndices: ArrayLike<number>;
  /** Of unit length. Given exactly if the layout has them. */
  readonly normals?: Float32Array;
}

export interface PlyContents extends Partial<FileTransform> {
  readonly vertexCount: number;
  /** Absent for a point cloud. */
  readonly triangleCount?: number;
}

/** Some readers keep a header line in a fixed buffer, so the scene is spread over several. */
const SCENE_LINE = /.{1,200}/g;
export const SCENE_COMMENT = "comment scene ";

export function plyHeader(
  { ascii, doubles, normals }: PlyLayout,
  scene: Scene,
  contents: PlyContents,
): Bytes {
  const { vertexCount, triangleCount, shift = [0, 0, 0], scale = 1, exactShift } = contents;
  const slice = sliceOf(scene);
  const origin = exactShift ? toExactPointOf(slice, exactShift) : toPointOf(slice, shift);
  const axes =
    slice.tricomplex?.units.map((unit) => UNIT_NAMES.map((_, k) => +(k === unit))) ??
    buildSliceAxes(slice).axes;
  const wayBack = [
    `comment origin ${toEightParts(origin).slice(0, axes[0].length).join(" ")}`,
    ...axes.map((axis, k) => `comment axis_${"xyz"[k]} ${axis.join(" ")}`),
  ];
  const lines = [
    "ply",
    `format ${ascii ? "ascii" : "binary_little_endian"} 1.0`,
    "comment made by bicomplex-viewer",
    // Each of two halves is turned its own way.
    ...(scene.halves && triangleCount !== undefined ? [] : wayBack),
    ...(scale === 1 ? [] : [`comment scale ${scale}`]),
    ...(sceneJson(scene).match(SCENE_LINE) ?? []).map((part) => SCENE_COMMENT + part),
    `element vertex ${vertexCount}`,
    ...["x", "y", "z"].map((name) => `property ${doubles ? "double" : "float"} ${name}`),
    ...(normals ? ["nx", "ny", "nz"] : []).map((name) => `property float ${name}`),
    ...["red", "green", "blue"].map((name) => `property uchar ${name}`),
    ...(triangleCount === undefined
      ? []
      : [`element face ${triangleCount}`, "property list uchar int vertex_indices"]),
    "end_header",
  ];
  return encode(`${lines.join("\n")}\n`);
}

/** `colours` has four bytes for each colour index. */
export function plyVertices(
  { ascii, doubles }: PlyLayout,
  { positions, colourIndices, normals }: PlyVertices,
  colours: Uint8Array,
): Bytes {
  if (ascii) {
    const text = doubles ? String : floatText;
    const line = (i: number): string => {
      const [at, colour] = [3 * i, 4 * colourIndices[i]];
      const place = `${text(positions[at])} ${text(positions[at + 1])} ${text(positions[at + 2])}`;
      const normal = normals ? ` ${Array.from(normals.subarray(at, at + 3), floatText).join(" ")}` : "";
      return `${place}${normal} ${colours[colour]} ${colours[colour + 1]} ${colours[colour + 2]}\n`;
    };
    return encode(Array.from({ length: colourIndices.length }, (_, i) => line(i)).join(""));
  }
  const bytes = new Uint8Array((doubles ? 27 : 15) * colourIndices.length + 1);
  const packed = new Int32Array(colours.buffer, colours.byteOffset, colours.length / 4);
  const pack = doubles ? packDoubles : packFloats;
  // In blocks, so that V8 optimises the loop early.
  for (let from = 0; from < colourIndices.length; from += 1024) {
    pack(
      dataView(bytes),
      positions,
      colourIndices,
      packed,
      from,
      Math.min(colourIndices.length, from + 1024),
    );
  }
  return normals ? insertNormals(bytes, doubles ? 24 : 12, normals) : bytes.subarray(0, -1);
}

/** Puts each vertex's normal between its position and its colour. */
function insertNormals(plain: Bytes, positionBytes: number, normals: Float32Array): Bytes {
  const bytes = new Uint8Array(((positionBytes + 15) * normals.length) / 3);
  const view = dataView(bytes);
  for (let i = 0, from = 0, at = 0; i < normals.length; ) {
    for (let k = 0; k < positionBytes; k++) bytes[at++] = plain[from++];
    for (let k = 0; k < 3; k++, at += 4) view.setFloat32(at, normals[i++], true);
    for (let k = 0; k < 3; k++) bytes[at++] = plain[from++];
  }
  return bytes;
}

type Pack = (
  view: DataView,
  positions: ArrayLike<number>,
  colourIndices: ArrayLike<number>,
  colours: Int32Array,
  from: number,
  to: number,
) => void;

// Colours are written four bytes at a time; the next vertex, or a spare byte at the end, takes the fourth.
const packFloats: Pack = (view, positions, colourIndices, colours, from, to) => {
  for (let i = from; i < to; i++) {
    view.setFloat32(15 * i, positions[3 * i], true);
    view.setFloat32(15 * i + 4, positions[3 * i + 1], true);
    view.setFloat32(15 * i + 8, positions[3 * i + 2], true);
    view.setInt32(15 * i + 12, colours[colourIndices[i]], true);
  }
};

const packDoubles: Pack = (view, positions, colourIndices, colours, from, to) => {
  for (let i = from; i < to; i++) {
    for (let k = 0; k < 3; k++) view.setFloat64(27 * i + 8 * k, positions[3 * i + k], true);
    view.setInt32(27 * i + 24, colours[colourIndices[i]], true);
  }
};

export function plyFaces({ ascii }: PlyLayout, corners: Int32Array | Uint32Array): Bytes {
  const count = corners.length / 3;
  if (ascii) {
    const line = (at: number): string => `3 ${corners[at]} ${corners[at + 1]} ${corners[at + 2]}\n`;
    return encode(Array.from({ length: count }, (_, i) => line(3 * i)).join(""));
  }
  const bytes = new Uint8Array(13 * count);
  const view = dataView(bytes);
  for (let i = 0, at = 0; i < corners.length; i += 3, at += 13) {
    bytes[at] = 3;
    view.setInt32(at + 1, corners[i], true);
    view.setInt32(at + 5, corners[i + 1], true);
    view.setInt32(at + 9, corners[i + 2], true);
  }
  return bytes;
}

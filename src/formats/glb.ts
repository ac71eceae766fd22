import { InputError } from "../base/input-error.ts";
import { toLight } from "../colour/linear-light.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { sceneData } from "../scene/schema/scene.ts";
import { readVertices } from "../space/mesh/normals.ts";
import { computeMeshBounds, type PlacedMesh } from "../space/mesh/placed-mesh.ts";
import { type Bytes, concat, encode, words } from "./bytes.ts";

/** A quarter turn about x, which takes our z to glTF's up, y. */
const UPRIGHT = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
const [UNSIGNED_SHORT, UNSIGNED_INT, FLOAT] = [5123, 5125, 5126];
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];

/** Without normals, readers shade each triangle flat, which suits voxels. */
const hasNormals = (scene: Scene): boolean => scene.style === "smooth";
/** The bytes of a vertex: its position, its colour and any normal. */
const strideOf = (scene: Scene): number => (hasNormals(scene) ? 32 : 20);

function buildGltfJson(mesh: PlacedMesh, scene: Scene): object {
  const { min, max } = computeMeshBounds(mesh);
  const count = mesh.vertexCount;
  const [vertexBytes, indexBytes] = [strideOf(scene) * count, 12 * mesh.triangleCount];
  const placement = mesh.exactShift && !scene.halves && { shift: mesh.exactShift, scale: mesh.scale };
  const attributes = { POSITION: 0, COLOR_0: 1, ...(hasNormals(scene) && { NORMAL: 3 }) };
  return {
    asset: {
      version: "2.0",
      generator: "bicomplex-viewer",
      extras: { scene: sceneData(scene), ...placement },
    },
    scene: 0,
    scenes: [{ nodes: [0] }],
    // glTF measures in metres.
    nodes: [
      {
        name: "bicomplex",
        mesh: 0,
        rotation: UPRIGHT,
        ...(scene.millimetres !== null && { scale: [0.001, 0.001, 0.001] }),
      },
    ],
    meshes: [{ primitives: [{ attributes, indices: 2, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { metallicFactor: 0, roughnessFactor: 0.55 } }],
    accessors: [
      {
        bufferView: 0,
        componentType: FLOAT,
        type: "VEC3",
        count,
        min: min.map(Math.fround),
        max: max.map(Math.fround),
      },
      { bufferView: 0, byteOffset: 12, componentType: UNSIGNED_SHORT, normalized: true, type: "VEC4", count },
      { bufferView: 1, componentType: UNSIGNED_INT, type: "SCALAR", count: 3 * mesh.triangleCount },
      ...(hasNormals(scene)
        ? [{ bufferView: 0, byteOffset: 20, componentType: FLOAT, type: "VEC3", count }]
        : []),
    ],
    bufferViews: [
      { buffer: 0, byteLength: vertexBytes, byteStride: strideOf(scene), target: ARRAY_BUFFER },
      { buffer: 0, byteOffset: vertexBytes, byteLength: indexBytes, target: ELEMENT_ARRAY_BUFFER },
    ],
    buffers: [{ byteLength: vertexBytes + indexBytes }],
  };
}

/** Written by hand because glTF libraries hold the whole mesh in memory. */
export function* glbFile(mesh: PlacedMesh, colours: Uint8Array, scene: Scene): Generator<Bytes> {
  const dataBytes = strideOf(scene) * mesh.vertexCount + 12 * mesh.triangleCount;
  if (dataBytes > 2 ** 32 - 2 ** 16)
    throw new InputError("a GLB file holds at most 4 GB; lower it, or write a PLY", "resolution");
  const text = encode(JSON.stringify(buildGltfJson(mesh, scene)));
  const json = concat([text, encode(" ".repeat(-text.length & 3))]);
  yield concat([
    encode("glTF"),
    words([2, 28 + json.length + dataBytes, json.length], true),
    encode("JSON"),
    json,
    words([dataBytes], true),
    encode("BIN\0"),
  ]);
  // glTF's vertex colours are linear, which takes 16 bits to keep dark shades apart.
  const packed = new Int32Array(
    Uint16Array.from(colours, (byte) => Math.round(65535 * toLight(byte / 255))).buffer,
  );
  const step = strideOf(scene) / 4;
  for (const { positions, colourIndices, normals } of readVertices(mesh, hasNormals(scene))) {
    const floats = new Float32Array(step * colourIndices.length);
    const integers = new Int32Array(floats.buffer);
    for (let i = 0, at = 0; i < colourIndices.length; i++, at += step) {
      for (let k = 0; k < 3; k++) floats[at + k] = positions[3 * i + k];
      integers[at + 3] = packed[2 * colourIndices[i]];
      integers[at + 4] = packed[2 * colourIndices[i] + 1];
      if (normals) for (let k = 0; k < 3; k++) floats[at + 5 + k] = normals[3 * i + k];
    }
    yield new Uint8Array(floats.buffer);
  }
  for (const corners of mesh.triangleBatches()) yield new Uint8Array(corners.slice().buffer);
}

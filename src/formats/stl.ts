import { readSlabs } from "../space/mesh/normals.ts";
import type { PlacedMesh } from "../space/mesh/placed-mesh.ts";
import { type Bytes, concat, dataView, encode, floatText, words } from "./bytes.ts";

/** Twelve floats a triangle: its normal, then its corners. `positions` starts at vertex `first`. */
function buildFacets(corners: Int32Array, positions: Float64Array, first: number): Float32Array {
  const f = new Float32Array(4 * corners.length);
  for (let i = 0, at = 0; i < corners.length; i += 3, at += 12) {
    for (let k = 0; k < 9; k++) f[at + 3 + k] = positions[3 * (corners[i + ((k / 3) | 0)] - first) + (k % 3)];
    const ax = f[at + 6] - f[at + 3];
    const ay = f[at + 7] - f[at + 4];
    const az = f[at + 8] - f[at + 5];
    const bx = f[at + 9] - f[at + 3];
    const by = f[at + 10] - f[at + 4];
    const bz = f[at + 11] - f[at + 5];
    const x = ay * bz - az * by;
    const y = az * bx - ax * bz;
    const z = ax * by - ay * bx;
    const size = Math.sqrt(x * x + y * y + z * z);
    f[at] = x / size;
    f[at + 1] = y / size;
    f[at + 2] = z / size;
  }
  return f;
}

function binaryFacets(facets: Float32Array): Bytes {
  const bytes = new Uint8Array((50 * facets.length) / 12);
  const view = dataView(bytes);
  for (let i = 0, at = 0; i < facets.length; at += 2) {
    for (let k = 0; k < 12; k++, at += 4) view.setFloat32(at, facets[i++], true);
  }
  return bytes;
}

function textFacets(facets: Float32Array): Bytes {
  const triple = (at: number): string =>
    `${floatText(facets[at])} ${floatText(facets[at + 1])} ${floatText(facets[at + 2])}`;
  const facet = (at: number): string =>
    `facet normal ${triple(at)}\nouter loop\nvertex ${triple(at + 3)}\nvertex ${triple(at + 6)}\nvertex ${triple(at + 9)}\nendloop\nendfacet\n`;
  return encode(Array.from({ length: facets.length / 12 }, (_, i) => facet(12 * i)).join(""));
}

export function* stlFile(mesh: PlacedMesh, ascii: boolean): Generator<Bytes> {
  yield ascii
    ? encode("solid bicomplex\n")
    : concat([encode("made by bicomplex-viewer".padEnd(80)), words([mesh.triangleCount], true)]);
  for (const { corners, positions, first } of readSlabs(mesh))
    yield (ascii ? textFacets : binaryFacets)(buildFacets(corners, positions, first));
  if (ascii) yield encode("endsolid bicomplex\n");
}

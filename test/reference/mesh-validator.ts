import { countDistinct } from "./clouds.ts";

/** Throws unless the mesh is a closed, consistently wound 2-manifold with no degenerate triangle. */
export function validateMesh(positions, triangles) {
  const count = positions.length / 3;
  // Round each vertex: its neighbours, and the neighbour that follows each.
  const fans = Array.from({ length: count }, () => ({ from: [], to: [] }));
  for (let i = 0; i < triangles.length; i += 3) {
    const normal = normalOf(positions, triangles, i);
    if (!(Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2]) > 0))
      throw new Error(`triangle ${i / 3} is degenerate`);
    for (let k = 0; k < 3; k++) {
      const { from, to } = fans[triangles[i + k]];
      const next = triangles[i + ((k + 1) % 3)];
      if (from.includes(next))
        throw new Error(`edge ${triangles[i + k]}-${next} is used twice in one direction`);
      from.push(next);
      to.push(triangles[i + ((k + 2) % 3)]);
    }
  }
  fans.forEach(({ from, to }, vertex) => {
    let steps = 1;
    for (let at = to[0]; at !== from[0]; at = to[from.indexOf(at)]) {
      if (at === undefined || ++steps > from.length)
        throw new Error(`the surface is open at vertex ${vertex}`);
    }
    if (steps !== from.length || steps < 3) throw new Error(`vertex ${vertex} is not on exactly one disc`);
  });
  if (countDistinct(positions) !== count) throw new Error("two vertices are at one place");
  if (!(signedVolume(positions, triangles) > 0)) throw new Error("the surface is wound inward");
}

const between = (p, from, to) => [
  p[3 * to] - p[3 * from],
  p[3 * to + 1] - p[3 * from + 1],
  p[3 * to + 2] - p[3 * from + 2],
];

/** Its length is twice the triangle's area. */
function normalOf(positions, triangles, i) {
  const u = between(positions, triangles[i], triangles[i + 1]);
  const v = between(positions, triangles[i], triangles[i + 2]);
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

export function signedVolume(positions, triangles) {
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const normal = normalOf(positions, triangles, i);
    for (let axis = 0; axis < 3; axis++)
      volume += (normal[axis] * (positions[3 * triangles[i] + axis] - positions[axis])) / 6;
  }
  return volume;
}

/** The volume of each connected piece, largest first. */
export function pieceVolumes(positions, triangles) {
  const parent = Array.from({ length: positions.length / 3 }, (_, i) => i);
  const find = (start) => {
    let node = start;
    for (; parent[node] !== node; node = parent[node]) parent[node] = parent[parent[node]];
    return node;
  };
  for (let i = 0; i < triangles.length; i++) parent[find(triangles[i])] = find(triangles[i - (i % 3)]);
  const pieces = new Map();
  for (const vertex of triangles) {
    if (!pieces.has(find(vertex))) pieces.set(find(vertex), []);
    pieces.get(find(vertex)).push(vertex);
  }
  return [...pieces.values()].map((piece) => signedVolume(positions, piece)).sort((a, b) => b - a);
}

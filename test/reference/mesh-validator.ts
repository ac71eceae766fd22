/** Throws unless the mesh is a closed, consistently wound 2-manifold with no degenerate triangle. */
export function validateMesh(positions, triangles) {
  const count = positions.length / 3;
  // Round each vertex, the neighbour that follows each neighbour.
  const fans = Array.from({ length: count }, () => new Map());
  for (let i = 0; i < triangles.length; i += 3) {
    if (!(areaOf(positions, triangles, i) > 0)) throw new Error(`triangle ${i / 3} is degenerate`);
    for (let k = 0; k < 3; k++) {
      const [a, b, c] = [0, 1, 2].map((step) => triangles[i + ((k + step) % 3)]);
      if (fans[a].has(b)) throw new Error(`edge ${a}-${b} is used twice in one direction`);
      fans[a].set(b, c);
    }
  }
  const places = new Set();
  fans.forEach((fan, vertex) => {
    const [first] = fan.keys();
    let steps = 1;
    for (let at = fan.get(first); at !== first; at = fan.get(at)) {
      if (at === undefined || ++steps > fan.size) throw new Error(`the surface is open at vertex ${vertex}`);
    }
    if (steps !== fan.size || steps < 3) throw new Error(`vertex ${vertex} is not on exactly one disc`);
    places.add(positions.subarray(3 * vertex, 3 * vertex + 3).join());
  });
  if (places.size !== count) throw new Error("two vertices are at one place");
  if (!(signedVolume(positions, triangles) > 0)) throw new Error("the surface is wound inward");
}

function edgesOf(positions, triangles, i) {
  const at = (k, axis) => positions[3 * triangles[i + k] + axis];
  const [u, v] = [1, 2].map((k) => [0, 1, 2].map((axis) => at(k, axis) - at(0, axis)));
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

const areaOf = (positions, triangles, i) => Math.hypot(...edgesOf(positions, triangles, i)) / 2;

export function signedVolume(positions, triangles) {
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const normal = edgesOf(positions, triangles, i);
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

// Tight single-threaded loops, written the obvious way. They allocate nothing and share no code with the product.

/** The 4D random walk for c = i, keeping the steps within `thickness` of j = 0. */
export function rejectionWalk(count: number, thickness: number): Float32Array {
  const kept = new Float32Array(3 * count);
  let [px, py, qx, qy] = [1.3002425902201205, -0.6248105338438266, 1.3002425902201205, -0.6248105338438266];
  let bits = 2463534242 | 0;
  for (let at = 0; at < kept.length; ) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    py -= 1;
    let large = Math.sqrt(0.5 * (Math.sqrt(px * px + py * py) + Math.abs(px)));
    let small = py / (2 * large);
    let sign = 1 - (bits & 2);
    py = sign * (px >= 0 ? small : large);
    px = sign * (px >= 0 ? large : small);
    qy -= 1;
    large = Math.sqrt(0.5 * (Math.sqrt(qx * qx + qy * qy) + Math.abs(qx)));
    small = qy / (2 * large);
    sign = 1 - ((bits >> 15) & 2);
    qy = sign * (qx >= 0 ? small : large);
    qx = sign * (qx >= 0 ? large : small);
    if (Math.abs(px - qx) > 2 * thickness) continue;
    kept[at++] = (px + qx) / 2;
    kept[at++] = (py + qy) / 2;
    kept[at++] = (qy - py) / 2;
  }
  return kept;
}

/** The Tetrabrot's volume, voxel by voxel in four components, over [−2, 2]³. */
export function voxelLoop(side: number, iterations: number): number {
  const cell = 4 / side;
  let inside = 0;
  for (let i = 0; i < side; i++) {
    for (let j = 0; j < side; j++) {
      for (let k = 0; k < side; k++) {
        const c0 = -2 + (i + 0.5) * cell;
        const c1 = -2 + (j + 0.5) * cell;
        const c2 = -2 + (k + 0.5) * cell;
        let w0 = 0;
        let w1 = 0;
        let w2 = 0;
        let w3 = 0;
        let step = 0;
        for (; step < iterations && w0 * w0 + w1 * w1 + w2 * w2 + w3 * w3 <= 4; step++) {
          const n0 = w0 * w0 - w1 * w1 - w2 * w2 + w3 * w3 + c0;
          const n1 = 2 * (w0 * w1 - w2 * w3) + c1;
          const n2 = 2 * (w0 * w2 - w1 * w3) + c2;
          w3 = 2 * (w0 * w3 + w1 * w2);
          w0 = n0;
          w1 = n1;
          w2 = n2;
        }
        if (step === iterations) inside++;
      }
    }
  }
  return inside * cell ** 3;
}

export type View = readonly [number, number, number, number];

export function quadraticLoop(
  cx: number,
  cy: number,
  [xmin, xmax, ymin, ymax]: View,
  side: number,
  iterations: number,
): Int32Array {
  const times = new Int32Array(side * side).fill(-1);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      let x = xmin + (column + 0.5) * ((xmax - xmin) / side);
      let y = ymax - (row + 0.5) * ((ymax - ymin) / side);
      let xx = x * x;
      let yy = y * y;
      for (let k = 1; k <= iterations; k++) {
        y = 2 * x * y + cy;
        x = xx - yy + cx;
        xx = x * x;
        yy = y * y;
        if (xx + yy <= 4) continue;
        times[row * side + column] = k;
        break;
      }
    }
  }
  return times;
}

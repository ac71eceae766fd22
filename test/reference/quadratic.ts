// Plain versions of what the product does fast, for z² + c.
import { dot, seeded } from "./bicomplex.ts";

export function squareRoot(x, y) {
  const radius = Math.sqrt(Math.hypot(x, y));
  const angle = Math.atan2(y, x) / 2;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

export const split = (w) => [
  [w[0] + w[3], w[1] - w[2]],
  [w[0] - w[3], w[1] + w[2]],
];

/** The 4D random walk, keeping the steps that land within `thickness` of the slice. */
export function rejectionWalk(c, normal, offset, thickness, count) {
  const random = seeded(99);
  const constants = split(c);
  let pair = [
    [1, 1],
    [1, 1],
  ];
  const kept = [];
  for (let step = 0; kept.length < count; step++) {
    pair = pair.map((z, k) => {
      const sign = random() < 0.5 ? -1 : 1;
      const [x, y] = squareRoot(z[0] - constants[k][0], z[1] - constants[k][1]);
      return [sign * x, sign * y];
    });
    const [p, q] = pair;
    const w = [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (q[1] - p[1]) / 2, (p[0] - q[0]) / 2];
    if (step > 100 && Math.abs(dot(w, normal) - offset) <= thickness) kept.push(w);
  }
  return kept;
}

/** ½·|z|·ln|z|/|z′|, or −1 for a point that stays. */
export function distanceEstimate([cx, cy], startX, startY, iterations = 5000) {
  let [x, y, dx, dy] = [startX, startY, 1, 0];
  for (let k = 0; k < iterations; k++) {
    const nextDx = 2 * (x * dx - y * dy);
    dy = 2 * (x * dy + y * dx);
    dx = nextDx;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
    const norm = x * x + y * y;
    if (norm > 1e12) return (0.25 * Math.sqrt(norm) * Math.log(norm)) / Math.hypot(dx, dy);
  }
  return -1;
}

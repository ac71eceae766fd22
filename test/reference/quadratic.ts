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
  const [p, q] = [
    [1, 1],
    [1, 1],
  ];
  const stepBack = (z, constant) => {
    const sign = random() < 0.5 ? -1 : 1;
    const root = squareRoot(z[0] - constant[0], z[1] - constant[1]);
    z[0] = sign * root[0];
    z[1] = sign * root[1];
  };
  const kept = [];
  for (let step = 0; kept.length < count; step++) {
    stepBack(p, constants[0]);
    stepBack(q, constants[1]);
    const w = [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (q[1] - p[1]) / 2, (p[0] - q[0]) / 2];
    if (step > 100 && Math.abs(dot(w, normal) - offset) <= thickness) kept.push(w);
  }
  return kept;
}

/** ½·|z|·ln|z|/|z′|, or −1 for a point that stays. */
export function distanceEstimate(c, startX, startY, iterations = 5000) {
  const cx = c[0];
  const cy = c[1];
  let x = startX;
  let y = startY;
  let dx = 1;
  let dy = 0;
  let earlierX = x;
  let earlierY = y;
  for (let k = 0; k < iterations; k++) {
    const nextDx = 2 * (x * dx - y * dy);
    dy = 2 * (x * dy + y * dx);
    dx = nextDx;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
    const norm = x * x + y * y;
    if (norm > 1e12) return (0.25 * Math.sqrt(norm) * Math.log(norm)) / Math.hypot(dx, dy);
    // An orbit that comes back to the very same doubles goes round for ever.
    if (x === earlierX && y === earlierY) break;
    if (k % 32 > 0) continue;
    earlierX = x;
    earlierY = y;
  }
  return -1;
}

// Plain four-component arithmetic. Nothing here uses the idempotent split to compute, or any product code.

export const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
export const scale = (a, k) => [a[0] * k, a[1] * k, a[2] * k, a[3] * k];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
export const lift = (z) => [z[0], z[1], z[2] ?? 0, z[3] ?? 0];

export const mul = (a, b) => [
  a[0] * b[0] - a[1] * b[1] - a[2] * b[2] + a[3] * b[3],
  a[0] * b[1] + a[1] * b[0] - a[2] * b[3] - a[3] * b[2],
  a[0] * b[2] + a[2] * b[0] - a[1] * b[3] - a[3] * b[1],
  a[0] * b[3] + a[3] * b[0] + a[1] * b[2] + a[2] * b[1],
];

/** The squared moduli of the two components, which the escape test is defined by. */
export const componentNorms = (w) => [
  (w[0] + w[3]) ** 2 + (w[1] - w[2]) ** 2,
  (w[0] - w[3]) ** 2 + (w[1] + w[2]) ** 2,
];

/** Mulberry32. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 4294967296;
  };
}

export const toFour = ({ origin, axes }, x, y, z) =>
  add(add(origin, scale(axes[0], x)), add(scale(axes[1], y), scale(axes[2], z)));

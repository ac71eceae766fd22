export type Complex = readonly [re: number, im: number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];

export const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Complex, k: number): Complex => [a[0] * k, a[1] * k];
export const mul = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
export const norm = (a: Complex): number => a[0] * a[0] + a[1] * a[1];
export const abs = (a: Complex): number => Math.sqrt(norm(a));
/** Slower than `abs`, for where the square would overflow or underflow. */
export const modulus = (a: Complex): number => Math.hypot(a[0], a[1]);
export function distance(a: Complex, b: Complex): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  return Math.sqrt(x * x + y * y);
}
export const isZero = (a: Complex): boolean => a[0] === 0 && a[1] === 0;
export const isOne = (a: Complex): boolean => a[0] === 1 && a[1] === 0;

export function div(a: Complex, b: Complex): Complex {
  // Scaled first, so that the norm of b neither overflows nor underflows.
  const size = Math.max(Math.abs(b[0]), Math.abs(b[1]));
  const unit: Complex = [b[0] / size, -b[1] / size];
  const [re, im] = mul([a[0] / size, a[1] / size], unit);
  return [re / norm(unit), im / norm(unit)];
}

/** The principal square root, without cancellation for negative real parts. */
export function sqrt(a: Complex): Complex {
  if (isZero(a)) return ZERO;
  const large = Math.sqrt((abs(a) + Math.abs(a[0])) / 2);
  const small = a[1] / (2 * large);
  return a[0] >= 0 ? [large, small] : [Math.abs(small), a[1] < 0 ? -large : large];
}

/** aⁿ for a whole n ≥ 1, by repeated squaring. */
export function power(a: Complex, n: number): Complex {
  if (n === 1) return a;
  const half = power(a, n >> 1);
  return n % 2 ? mul(mul(half, half), a) : mul(half, half);
}

/**
 * The principal n-th root. Engines differ in the last bit of `**` and atan2, so those give only a rounded guess,
 * which Newton's method finishes in plain arithmetic.
 */
export function root(a: Complex, n: number): Complex {
  if (n === 1 || isZero(a)) return a;
  if (n === 2) return sqrt(a);
  // Adding 0 turns −0 into 0, which keeps the negative real axis on the upper side of the cut.
  const degrees = Math.fround((Math.atan2(a[1] + 0, a[0]) * 180) / Math.PI / n);
  let z = scale(turn(degrees), Number((Math.hypot(...a) ** (1 / n)).toPrecision(8)));
  for (let k = 0; k < 3; k++) z = sub(z, scale(sub(z, div(a, power(z, n - 1))), 1 / n));
  return z;
}

export const realRoot = (x: number, n: number): number => root([x, 0], n)[0];

/** The point of the unit circle at an angle in degrees. Math.sin differs between engines in the last bit; this does not. */
export function turn(degrees: number): Complex {
  const quarters = Math.round(degrees / 90);
  const x = ((degrees - 90 * quarters) * Math.PI) / 180;
  let sin = 1;
  let cos = 1;
  for (let k = 20; k > 0; k -= 2) {
    sin = 1 - (sin * x * x) / (k * (k + 1));
    cos = 1 - (cos * x * x) / (k * (k - 1));
  }
  sin *= x;
  for (let k = 0; k < (quarters & 3); k++) [sin, cos] = [cos, 0 - sin];
  return [cos, sin];
}

export function rootsOfUnity(n: number): Complex[] {
  return Array.from({ length: n }, (_, k) => turn((360 * k) / n));
}

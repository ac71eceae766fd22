export type Vector3 = readonly [number, number, number];
export type Range = readonly [min: number, max: number];

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

export const length = (a: readonly number[]): number => Math.sqrt(dot(a, a));

/** a + k·b */
export function addScaled<V extends readonly number[]>(a: V, b: V, k: number): V {
  return a.map((value, i) => value + k * b[i]) as readonly number[] as V;
}

export function scaled<V extends readonly number[]>(a: V, k: number): V {
  return a.map((value) => value * k) as readonly number[] as V;
}

export function normalised<V extends readonly number[]>(a: V): V {
  const largest = Math.max(...a.map(Math.abs));
  const tame = a.map((value) => value / largest);
  const size = length(tame);
  return tame.map((value) => value / size) as readonly number[] as V;
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export const vector3 = (part: (axis: number) => number): Vector3 => [part(0), part(1), part(2)];

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const rangeOf = (values: Iterable<number>): Range => [Math.min(...values), Math.max(...values)];
export const overlap = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
export const widen = (range: Range, margin: number): Range => [range[0] - margin, range[1] + margin];
export const middle = (range: Range): number => (range[0] + range[1]) / 2;
export const extent = (range: Range): number => range[1] - range[0];

/** Sine and cosine of an angle in degrees. Math.sin differs between engines in the last bit; this does not. */
export function sinCos(degrees: number): [sin: number, cos: number] {
  const quarters = Math.round(degrees / 90);
  const x = ((degrees - 90 * quarters) * Math.PI) / 180;
  let sin = 1;
  let cos = 1;
  for (let k = 20; k > 0; k -= 2) {
    sin = 1 - (sin * x * x) / (k * (k + 1));
    cos = 1 - (cos * x * x) / (k * (k - 1));
  }
  sin *= x;
  for (let turn = 0; turn < (quarters & 3); turn++) [sin, cos] = [cos, 0 - sin];
  return [sin, cos];
}

export type Vector3 = readonly [number, number, number];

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

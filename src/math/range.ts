export type Range = readonly [min: number, max: number];

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const findRange = (values: Iterable<number>): Range => [Math.min(...values), Math.max(...values)];
export const overlap = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
export const widen = (range: Range, margin: number): Range => [range[0] - margin, range[1] + margin];
export const middle = (range: Range): number => (range[0] + range[1]) / 2;
export const extent = (range: Range): number => range[1] - range[0];

/** The last of some rising values that is below one, from the first to the last but one. */
export function findPiece(values: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = values.length - 1; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle;
    else high = middle;
  }
  return low;
}

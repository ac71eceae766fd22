/** baseⁿ under any product, for a whole n from 1, by repeated squaring. */
export function raise<T>(base: T, n: number, times: (a: T, b: T) => T): T {
  if (n === 1) return base;
  const half = raise(base, Math.floor(n / 2), times);
  return n % 2 ? times(times(half, half), base) : times(half, half);
}

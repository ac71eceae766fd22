/** Writes (x + iy)ⁿ for a whole n ≥ 1. It serves hot loops, which may not allocate. */
export function writePower(x: number, y: number, n: number, to: Float64Array): void {
  let re = x;
  let im = y;
  for (let k = 1; k < n; k++) {
    const next = re * x - im * y;
    im = re * y + im * x;
    re = next;
  }
  to[0] = re;
  to[1] = im;
}

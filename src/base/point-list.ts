/** Interleaved real and imaginary parts, in a buffer that grows. */
export class PointList {
  /** Replaced as it grows. */
  buffer = new Float64Array(1 << 12);
  end = 0;

  push(x: number, y: number): void {
    if (this.end === this.buffer.length) {
      const larger = new Float64Array(2 * this.end);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.end++] = x;
    this.buffer[this.end++] = y;
  }

  get points(): Float64Array {
    return this.buffer.subarray(0, this.end);
  }
}

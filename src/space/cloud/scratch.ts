const BYTES = 1 << 23;

/**
 * Hands out arrays from one reused buffer, since fresh memory costs more than the work done in it.
 * Their contents are undefined, and `reset` takes them all back.
 */
export class Scratch {
  private readonly buffer: ArrayBuffer;
  private used = 0;

  /** With 0 bytes every array is new, for results that must last. */
  constructor(bytes = BYTES) {
    this.buffer = new ArrayBuffer(bytes);
  }

  reset(): void {
    this.used = 0;
  }

  doubles(count: number): Float64Array {
    if (this.used + 8 * count > this.buffer.byteLength) return new Float64Array(count);
    this.used += 8 * count;
    return new Float64Array(this.buffer, this.used - 8 * count, count);
  }

  integers(count: number): Int32Array {
    const { buffer, byteOffset } = this.doubles((count + 1) >> 1);
    return new Int32Array(buffer, byteOffset, count);
  }
}

export const LASTING = new Scratch(0);

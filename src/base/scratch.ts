/**
 * Hands out arrays from one reused buffer, since fresh memory costs more than the work done in it.
 * Their contents are undefined.
 */
export class Scratch {
  private readonly size: number;
  private buffer: ArrayBuffer;
  private used = 0;

  constructor(size = 1 << 23) {
    this.size = size;
    // Each call of the library has its own, and many large buffers would keep the garbage collector busy.
    this.buffer = new ArrayBuffer(size >> 6);
  }

  /** Takes back every array. */
  reset(): Scratch {
    this.used = 0;
    return this;
  }

  bytes(count: number): Uint8Array<ArrayBuffer> {
    if (this.used + count > this.size) return new Uint8Array(count);
    if (this.used + count > this.buffer.byteLength) this.buffer = new ArrayBuffer(this.size);
    const bytes = new Uint8Array(this.buffer, this.used, count);
    this.used += 8 * Math.ceil(count / 8);
    return bytes;
  }

  doubles(count: number): Float64Array<ArrayBuffer> {
    const { buffer, byteOffset } = this.bytes(8 * count);
    return new Float64Array(buffer, byteOffset, count);
  }

  floats(count: number): Float32Array<ArrayBuffer> {
    const { buffer, byteOffset } = this.bytes(4 * count);
    return new Float32Array(buffer, byteOffset, count);
  }

  integers(count: number): Int32Array<ArrayBuffer> {
    const { buffer, byteOffset } = this.bytes(4 * count);
    return new Int32Array(buffer, byteOffset, count);
  }
}

/** Every array is new, for results that must last. */
export const FRESH = new Scratch(0);

import { type Bytes, concat, encode } from "./bytes.ts";

/** The start of a NumPy file of little-endian rows, of int32 or float64. */
export function npyHeader(width: number, height: number, isDouble = false): Bytes {
  const description = `{'descr': '${isDouble ? "<f8" : "<i4"}', 'fortran_order': False, 'shape': (${height}, ${width}), }`;
  // The data must start at a multiple of 64 bytes.
  const text = `${description.padEnd(117)}\n`;
  return concat([Uint8Array.of(0x93), encode("NUMPY"), Uint8Array.of(1, 0, text.length, 0), encode(text)]);
}

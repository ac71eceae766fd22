import { type Bytes, concat, encode } from "./bytes.ts";

/** The start of a NumPy file of little-endian int32 rows. */
export function npyHeader(width: number, height: number): Bytes {
  const description = `{'descr': '<i4', 'fortran_order': False, 'shape': (${height}, ${width}), }`;
  // The data must start at a multiple of 64 bytes.
  const text = `${description.padEnd(117)}\n`;
  return concat([Uint8Array.of(0x93), encode("NUMPY"), Uint8Array.of(1, 0, text.length, 0), encode(text)]);
}

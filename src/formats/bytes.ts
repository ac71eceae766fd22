export type Bytes = Uint8Array<ArrayBuffer>;

export const encode = (text: string): Bytes => new TextEncoder().encode(text);
export const latin1 = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);
export const dataView = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function concat(parts: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function words(values: readonly number[], littleEndian: boolean): Bytes {
  const bytes = new Uint8Array(4 * values.length);
  for (let i = 0; i < values.length; i++) dataView(bytes).setUint32(4 * i, values[i], littleEndian);
  return bytes;
}

/** A length on paper, to a thousandth. */
export const shortText = (value: number): string => String(+value.toFixed(3));

/** Nine digits identify a float. */
export const floatText = (value: number): string => String(Number(Math.fround(value).toPrecision(9)));

// A PNG in bands that are compressed apart, so that workers can share one picture and none holds it whole.
import { type Bytes, concat, encode, words } from "./bytes.ts";

export const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
export const SCENE_KEYWORD = "bicomplex-scene\0";
const ADLER_BASE = 65521;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function chunk(type: string, ...data: Uint8Array[]): Bytes {
  const length = data.reduce((sum, part) => sum + part.length, 0);
  const bytes = concat([words([length], false), encode(type), ...data, new Uint8Array(4)]);
  let crc = -1;
  for (let i = 4; i < length + 8; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  bytes.set(words([~crc >>> 0], false), length + 8);
  return bytes;
}

export interface PngBand {
  readonly bytes: Bytes;
  /** The band's part of the stream's Adler checksum: its length, its sum, and the sum of its running sums. */
  readonly sums: readonly [number, number, number];
}

function adlerSums(bytes: Uint8Array): PngBand["sums"] {
  let sum = 0;
  let running = 0;
  // Blocks short enough that both stay small integers.
  for (let from = 0; from < bytes.length; from += 2048) {
    const to = Math.min(bytes.length, from + 2048);
    for (let i = from; i < to; i++) {
      sum += bytes[i];
      running += sum;
    }
    sum %= ADLER_BASE;
    running %= ADLER_BASE;
  }
  return [bytes.length % ADLER_BASE, sum, running];
}

/** PNG's Sub filter: each byte less the same channel of the pixel to its left. */
function filtered(rgba: Uint8Array | Uint8ClampedArray, width: number, hasAlpha: boolean): Uint8Array {
  const channels = hasAlpha ? 4 : 3;
  const rows = rgba.length / (4 * width);
  const lines = new Uint8Array(rows * (1 + channels * width));
  for (let row = 0, at = 0, from = 0; row < rows; row++) {
    lines[at++] = 1;
    for (let k = 0; k < channels; k++) lines[at++] = rgba[from + k];
    for (from += 4; from < 4 * width * (row + 1); from += 4) {
      lines[at++] = rgba[from] - rgba[from - 4];
      lines[at++] = rgba[from + 1] - rgba[from - 3];
      lines[at++] = rgba[from + 2] - rgba[from - 2];
      if (hasAlpha) lines[at++] = rgba[from + 3] - rgba[from - 1];
    }
  }
  return lines;
}

/** Raw DEFLATE that ends on a byte and not in a final block, so that pieces can be joined. */
export type Compress = (lines: Uint8Array) => Promise<Uint8Array>;

export async function pngBand(
  rgba: Uint8Array | Uint8ClampedArray,
  width: number,
  hasAlpha: boolean,
  compress: Compress,
): Promise<PngBand> {
  const lines = filtered(rgba, width, hasAlpha);
  return { bytes: chunk("IDAT", await compress(lines)), sums: adlerSums(lines) };
}

export async function* pngFile(
  [width, height]: readonly [number, number],
  hasAlpha: boolean,
  sceneJson: string,
  bands: AsyncIterable<PngBand>,
): AsyncGenerator<Bytes> {
  const head = [
    PNG_SIGNATURE,
    chunk("IHDR", words([width, height], false), Uint8Array.of(8, hasAlpha ? 6 : 2, 0, 0, 0)),
    chunk("sRGB", Uint8Array.of(0)),
    chunk("tEXt", encode(SCENE_KEYWORD + sceneJson)),
    chunk("IDAT", Uint8Array.of(0x78, 0x01)),
  ];
  yield concat(head);
  let [sum, running] = [1, 0];
  for await (const band of bands) {
    running = (running + sum * band.sums[0] + band.sums[2]) % ADLER_BASE;
    sum = (sum + band.sums[1]) % ADLER_BASE;
    yield band.bytes;
  }
  const emptyLastBlock = Uint8Array.of(0x03, 0x00);
  yield concat([chunk("IDAT", emptyLastBlock, words([running * 65536 + sum], false)), chunk("IEND")]);
}

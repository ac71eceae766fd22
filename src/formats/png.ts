// A PNG in bands that are compressed apart, so that workers can share one picture and none holds it whole.
import { FRESH, type Scratch } from "../base/scratch.ts";
import { type Bytes, concat, dataView, encode, words } from "./bytes.ts";

const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
export const SCENE_KEYWORD = "bicomplex-scene\0";
const ADLER_BASE = 65521;

/** Four tables of 256, for a byte with none to three after it: Kounavis and Berry's "slicing by four". */
const CRC_TABLE = new Int32Array(1024);
for (let i = 0; i < 1024; i++) {
  let crc = i < 256 ? i : CRC_TABLE[i - 256];
  if (i >= 256) crc = CRC_TABLE[crc & 255] ^ (crc >>> 8);
  else for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  CRC_TABLE[i] = crc;
}

function computeCrc(bytes: Uint8Array): number {
  const [view, table, odd] = [dataView(bytes), CRC_TABLE, bytes.length % 4];
  let crc = -1;
  for (let i = 0; i < odd; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  for (let i = odd; i < bytes.length; i += 4) {
    crc ^= view.getInt32(i, true);
    const low = table[768 + (crc & 255)] ^ table[512 + ((crc >> 8) & 255)];
    crc = low ^ table[256 + ((crc >> 16) & 255)] ^ table[crc >>> 24];
  }
  return ~crc;
}

function chunk(type: string, ...data: Uint8Array[]): Bytes {
  const length = data.reduce((sum, part) => sum + part.length, 0);
  const bytes = concat([words([length], false), encode(type), ...data, new Uint8Array(4)]);
  dataView(bytes).setInt32(length + 8, computeCrc(bytes.subarray(4, -4)));
  return bytes;
}

export interface PngBand {
  /** An IDAT chunk. */
  readonly bytes: Bytes;
  readonly rows: number;
  /** The band's part of the stream's Adler checksum: its length, its sum, and the sum of its running sums. */
  readonly sums: readonly [number, number, number];
}

function adlerSums(bytes: Uint8Array): PngBand["sums"] {
  const view = dataView(bytes);
  let sum = 0;
  let running = 0;
  // Blocks short enough that both stay small integers.
  for (let from = 0; from < bytes.length; from += 2048) {
    const to = Math.min(bytes.length, from + 2048);
    let i = from;
    for (; i + 4 <= to; i += 4) {
      // Multiplying adds up a word's bytes, two at a time, in its high half: plainly, and with weights 4, 3, 2, 1.
      const word = view.getInt32(i, true);
      const even = word & 0xff00ff;
      const odd = (word >> 8) & 0xff00ff;
      running = (running + (sum << 2) + ((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >> 16)) | 0;
      sum = (sum + (Math.imul(even + odd, 0x10001) >> 16)) | 0;
    }
    for (; i < to; i++) {
      sum += bytes[i];
      running += sum;
    }
    sum %= ADLER_BASE;
    running %= ADLER_BASE;
  }
  return [bytes.length % ADLER_BASE, sum, running];
}

/** PNG's Sub filter: each byte less the same channel of the pixel to its left. The top bits keep borrows apart. */
function subtractLeft(pixels: Int32Array, start: number, end: number): void {
  for (let i = end - 1; i > start; i--) {
    const own = pixels[i];
    const left = pixels[i - 1];
    pixels[i] = ((own | 0x80808080) - (left & 0x7f7f7f7f)) ^ ((own ^ ~left) & 0x80808080);
  }
}

// Four bytes are written at a time; without alpha, the next pixel or a spare byte takes the fourth.
function packRow(
  pixels: Int32Array,
  start: number,
  end: number,
  view: DataView,
  at: number,
  channels: number,
): void {
  for (let i = start, to = at; i < end; i++, to += channels) view.setInt32(to, pixels[i], true);
}

export interface PngLayout {
  readonly width: number;
  readonly hasAlpha: boolean;
  /** Continuous tones compress best as differences, and the few colours of a colour map as they are. */
  readonly isShaded: boolean;
}

function packScanlines(
  pixels: Int32Array,
  { width, hasAlpha, isShaded }: PngLayout,
  scratch: Scratch,
): Uint8Array {
  const channels = hasAlpha ? 4 : 3;
  const lineBytes = 1 + channels * width;
  const lines = scratch.bytes((pixels.length / width) * lineBytes + 1);
  const view = dataView(lines);
  for (let start = 0, at = 0; start < pixels.length; start += width, at += lineBytes) {
    if (isShaded) subtractLeft(pixels, start, start + width);
    lines[at] = +isShaded;
    packRow(pixels, start, start + width, view, at + 1, channels);
  }
  return lines.subarray(0, -1);
}

/** Raw DEFLATE that ends on a byte and not in a final block, so that pieces can be joined. */
export type Compress = (lines: Uint8Array) => Uint8Array;

/** Rows that each start with the number of their filter. */
export const compressLines = (lines: Uint8Array, rows: number, compress: Compress): PngBand => ({
  bytes: chunk("IDAT", compress(lines)),
  rows,
  sums: adlerSums(lines),
});

/** Each of `pixels` is the four bytes of one, and they are overwritten. */
export function pngBand(pixels: Int32Array, layout: PngLayout, compress: Compress, scratch = FRESH): PngBand {
  return compressLines(packScanlines(pixels, layout, scratch), pixels.length / layout.width, compress);
}

export type PngBands = AsyncIterable<PngBand> | Iterable<PngBand>;

/** The IDAT chunks of a whole picture. */
async function* joinBands(bands: PngBands): AsyncGenerator<Bytes> {
  yield chunk("IDAT", Uint8Array.of(0x78, 0x01));
  let [sum, running] = [1, 0];
  for await (const band of bands) {
    running = (running + sum * band.sums[0] + band.sums[2]) % ADLER_BASE;
    sum = (sum + band.sums[1]) % ADLER_BASE;
    yield band.bytes;
  }
  const emptyLastBlock = Uint8Array.of(0x03, 0x00);
  yield chunk("IDAT", emptyLastBlock, words([running * 65536 + sum], false));
}

/** Their data alone. */
export async function* zlibStream(bands: PngBands): AsyncGenerator<Bytes> {
  for await (const bytes of joinBands(bands)) yield bytes.subarray(8, -4);
}

const INCHES_A_METRE = 1 / 0.0254;

/** With `dpi` it has a printed size. */
export async function* pngFile(
  [width, height]: readonly [number, number],
  hasAlpha: boolean,
  sceneJson: string | null,
  bands: PngBands,
  dpi?: number,
): AsyncGenerator<Bytes> {
  const density = dpi && words([Math.round(dpi * INCHES_A_METRE)], false);
  yield concat([
    PNG_SIGNATURE,
    chunk("IHDR", words([width, height], false), Uint8Array.of(8, hasAlpha ? 6 : 2, 0, 0, 0)),
    chunk("sRGB", Uint8Array.of(0)),
    ...(density ? [chunk("pHYs", density, density, Uint8Array.of(1))] : []),
    ...(sceneJson ? [chunk("tEXt", encode(SCENE_KEYWORD + sceneJson))] : []),
  ]);
  yield* joinBands(bands);
  yield chunk("IEND");
}

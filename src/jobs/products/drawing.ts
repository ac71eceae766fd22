// A picture that workers draw in bands, and the forms that it can be had in.

import type { Bytes } from "../../formats/bytes.ts";
import { type PngBand, pngFile } from "../../formats/png.ts";
import { type Rows, splitRows } from "../../plane/geometry/grid.ts";
import type { Bands, Size, Tile } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { Content, SolidContent } from "../../render/content/content.ts";
import { takesPasses } from "../../render/cpu/passes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { sceneJson } from "../../scene/schema/scene.ts";
import { inOrder } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { Context } from "../tasks/tasks.ts";

export interface Drawing {
  readonly size: Size;
  readonly bands: readonly Rows[];
  /** Four bytes a pixel. */
  drawBand(rows: Rows): Promise<Uint8ClampedArray>;
  /** A quicker way to a band of a PNG, where one task draws all of it. */
  encodeBand?(rows: Rows): Promise<PngBand>;
}

/** Joins pictures of one height from left to right. */
export function joinAcross(parts: readonly Uint8ClampedArray[], height: number): Uint8ClampedArray {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8ClampedArray(parts.reduce((sum, part) => sum + part.length, 0));
  for (let row = 0, at = 0; row < height; row++) {
    for (const part of parts) {
      const line = part.length / height;
      joined.set(part.subarray(row * line, (row + 1) * line), at);
      at += line;
    }
  }
  return joined;
}

/** Moves arrays to memory that workers share, where there is any, so that tasks need not copy them. */
export function share<T>(value: T): T {
  if (typeof SharedArrayBuffer === "undefined" || typeof value !== "object" || value === null) return value;
  // A symmetric solid has one table twice.
  if (Array.isArray(value))
    return (
      value.length === 2 && value[0] === value[1] ? Array(2).fill(share(value[0])) : value.map(share)
    ) as T;
  if (!ArrayBuffer.isView(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, share(part)])) as T;
  if (value.buffer instanceof SharedArrayBuffer) return value;
  const buffer = new SharedArrayBuffer(value.byteLength);
  new Uint8Array(buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  return new (value.constructor as new (buffer: SharedArrayBuffer) => T)(buffer);
}

const solidNumbers = new WeakMap<SolidContent, number>();
let solidCount = 0;

/** Workers keep the last solid, since where they share no memory, copying it takes as long as drawing a draft. */
async function drawTile(
  context: Context,
  state: ViewState,
  { cloud, solid }: Content,
  tile: Tile,
): Promise<Uint8ClampedArray> {
  const isNew = !solid || !solidNumbers.has(solid);
  if (solid && isNew) solidNumbers.set(solid, solidCount++);
  const solidNumber = solid && (solidNumbers.get(solid) as number);
  const send = (sent: SolidContent | null) =>
    context.run("drawTile", state, { cloud, solid: sent, solidNumber }, tile);
  return (await send(isNew ? solid : null)) ?? ((await send(solid)) as Uint8ClampedArray);
}

/** Tiles are whole numbers of these blocks, which makes a picture the same however it is cut. */
const BLOCK = 32;
const TILE_SAMPLES = 1 << 21;
const BAND_PIXELS = 1 << 19;

/** A 3D picture on the processor, with `side`² samples a pixel, in about `pieces` bands for each worker. */
export function planSpaceDrawing(
  context: Context,
  state: ViewState,
  content: Content,
  size: Size,
  side: number,
  pieces = 4,
): Drawing {
  const inBlocks = (pixels: number): number => BLOCK * Math.ceil(pixels / BLOCK);
  // Passes hold one sample a pixel. A solid's tiles stay small all the same, so that none takes long.
  const held = content.cloud && takesPasses(state.scene, true, side) ? 2 : side;
  const columns = Math.min(size.width, inBlocks(3000 / held));
  // Each tile goes through all of a cloud's points, so a cloud has few.
  const bands = context.threads * (content.cloud ? Math.min(2, pieces) : pieces);
  const rows = inBlocks(
    Math.min(
      size.height / bands,
      TILE_SAMPLES / (held * held * columns),
      (content.cloud ? 4 : 1) * (BAND_PIXELS / size.width),
    ),
  );
  return {
    size,
    bands: splitRows(size.height, rows),
    async drawBand([top, bottom]) {
      const tiles = splitRows(size.width, columns).map(([left, right]) =>
        drawTile(context, state, content, {
          left,
          top,
          width: right - left,
          height: bottom - top,
          whole: size,
          side,
        }),
      );
      return joinAcross(await Promise.all(tiles), bottom - top);
    },
  };
}

export const streamBands = (context: Context, { bands, drawBand }: Drawing): Bands =>
  inOrder(context, bands.length, (k) => drawBand(bands[k]));

/** The whole picture, four bytes a pixel. */
export async function collectPixels(
  context: Context,
  drawing: Drawing,
): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const pixels = new Uint8ClampedArray(4 * drawing.size.width * drawing.size.height);
  let at = 0;
  for await (const band of streamBands(context, drawing)) {
    pixels.set(band, at);
    at += band.length;
  }
  return pixels;
}

export function encodeBands(context: Context, drawing: Drawing, hasAlpha: boolean): AsyncGenerator<PngBand> {
  const { size, bands, drawBand, encodeBand } = drawing;
  const encode = async (k: number) =>
    encodeBand?.(bands[k]) ??
    context.run("pngBand", transfer(await drawBand(bands[k])), size.width, hasAlpha);
  return inOrder(context, bands.length, encode);
}

/** A PNG file, which carries the scene. */
export function encodePng(context: Context, drawing: Drawing, scene: Scene): AsyncGenerator<Bytes> {
  const hasAlpha = scene.background === "transparent";
  return pngFile(scene.size, hasAlpha, sceneJson(scene), encodeBands(context, drawing, hasAlpha));
}

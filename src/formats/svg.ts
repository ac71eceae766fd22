// A figure as an SVG, written as its panels come.

import type { Rows } from "../plane/geometry/grid.ts";
import { type Place, POINTS_A_MILLIMETRE, type Sheet, toPoints } from "../render/figure/sheet.ts";
import type { Shape } from "../render/overlays/shapes.ts";
import { FONT_FAMILY, toSvgElement } from "../render/overlays/svg-element.ts";
import { FONT_URL, listHalo } from "../render/text/font.ts";
import { type Bytes, concat, encode, shortText } from "./bytes.ts";
import { type PngBand, pngFile } from "./png.ts";

/** A panel's shapes are in points from its top left. */
export interface SvgPanel {
  readonly shapes: readonly Shape[];
  readonly bands: AsyncIterable<PngBand> | null;
}

/** libxml2, which librsvg and Inkscape read with, refuses an attribute of 10 MB. So a larger picture comes in strips. */
const STRIP_BYTES = 4e6;
/** It also refuses 10 MB of tags in a row, and forgets what it has read only in a stretch of text. */
const SPACES = " ".repeat(8192);

const escapeText = (text: string): string =>
  text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/\p{Cc}|\p{Cs}|[\ufffe\uffff]/gu, " ");

const listAttributes = (attributes: Record<string, string | number>): string =>
  Object.entries(attributes)
    .map(([name, value]) => {
      const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return ` ${dashed}="${typeof value === "number" ? shortText(value) : value}"`;
    })
    .join("");

function writeShapes(shapes: readonly Shape[]): string {
  const write = (shape: Shape): string =>
    shape.kind === "text"
      ? `${writeShapes(listHalo(shape))}<text${listAttributes(toSvgElement(shape))}>${escapeText(shape.text)}</text>\n`
      : `<path${listAttributes(toSvgElement(shape))}/>\n`;
  return shapes.map(write).join("");
}

function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 6144)
    pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 6144))));
  return pieces.join("");
}

async function* writeImages(
  { dpi, isClear, panels }: Sheet,
  { width }: Place,
  bands: AsyncIterable<PngBand>,
) {
  let strip: PngBand[] = [];
  let rows: Rows = [0, 0];
  const writeStrip = async (): Promise<Bytes> => {
    const parts: Bytes[] = [];
    for await (const part of pngFile([width, rows[1] - rows[0]], isClear, null, strip)) parts.push(part);
    const [y, wide, height] = [rows[0], width, rows[1] - rows[0]].map((pixels) => toPoints(pixels, dpi));
    const place = listAttributes({ y, width: wide, height });
    const file = concat(parts);
    const gap = file.length * panels.length > STRIP_BYTES / 4 ? SPACES : "";
    return encode(
      `<image${place} preserveAspectRatio="none" xlink:href="data:image/png;base64,${toBase64(file)}"/>${gap}\n`,
    );
  };
  for await (const band of bands) {
    if (strip.length > 1 && strip.reduce((sum, { bytes }) => sum + bytes.length, 0) > STRIP_BYTES) {
      yield await writeStrip();
      // Opaque strips overlap, or a seam would show between them.
      strip = isClear ? [] : strip.slice(-1);
      rows = [rows[1] - (strip[0]?.rows ?? 0), rows[1]];
    }
    strip.push(band);
    rows = [rows[0], rows[1] + band.rows];
  }
  yield await writeStrip();
}

export async function* svgFile(
  sheet: Sheet,
  sceneJson: string,
  panelAt: (k: number) => Promise<SvgPanel>,
): AsyncGenerator<Bytes> {
  const { size, dpi, isClear, panels, shapes } = sheet;
  const [width, height] = size.map((side) => `${shortText(side / POINTS_A_MILLIMETRE)}mm`);
  const style = { fill: "none", strokeLinecap: "round", strokeLinejoin: "round", fontFamily: FONT_FAMILY };
  const measure = ({ width, height }: Place): string =>
    listAttributes({ width: toPoints(width, dpi), height: toPoints(height, dpi) });
  // JSON's own escapes keep the scene free of markup.
  const scene = sceneJson.replace(/[&<>]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
  yield encode(
    `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 ${size.map(shortText).join(" ")}"${listAttributes({ width, height, ...style })}>
<metadata id="bicomplex-scene">${scene}</metadata>
<style>@font-face { font-family: Arimo; src: url(${FONT_URL}) } text { font-kerning: none }</style>
${panels.length > 0 ? `<clipPath id="panel"><rect${measure(panels[0])}/></clipPath>\n` : ""}${isClear ? "" : `<rect width="100%" height="100%" fill="#fff"/>\n`}`,
  );
  for (const [k, place] of panels.entries()) {
    const { bands, shapes: marks } = await panelAt(k);
    const corner = [place.left, place.top].map((pixels) => shortText(toPoints(pixels, dpi)));
    yield encode(`<g transform="translate(${corner.join(" ")})">\n`);
    if (bands) yield* writeImages(sheet, place, bands);
    yield encode(`<g clip-path="url(#panel)">\n${writeShapes(marks)}</g></g>\n`);
  }
  yield encode(`${writeShapes(shapes)}</svg>\n`);
}

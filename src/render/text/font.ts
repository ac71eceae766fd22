// The one font of labels and figures: Arimo, which has the widths of Arial and Helvetica, so that a reader of SVG that
// ignores embedded fonts still keeps the layout. arimo.ttf is cut from version 1.341 by fontTools:
//
//   pyftsubset Arimo-Regular.ttf --output-file=arimo.ttf --no-hinting --notdef-outline --layout-features=
//     --unicodes=20-7e,b0-b3,b7,b9,d7,f6,f7,391-3c9,3d1,3d5,3f5,2013,2026,2032,2070-208e,2212,221a,221e
//     --drop-tables+=GSUB,GPOS,GDEF,STAT,kern,gasp --name-IDs=0,1,2,3,4,5,6,13,14

import { memo } from "../../base/memo.ts";
import type { Complex } from "../../math/complex.ts";
import { CAPITAL_HEIGHT, type Shape, type TextShape } from "../overlays/shapes.ts";
import FONT_URL from "./arimo.ttf?inline";
import { type Glyph, TrueType } from "./true-type.ts";

export { FONT_URL };

export const loadFont = memo(
  () => new TrueType(Uint8Array.from(atob(FONT_URL.split(",")[1]), (byte) => byte.charCodeAt(0))),
);

const glyphs = new Map<string, Glyph>();

export function glyphOf(character: string): Glyph {
  if (!glyphs.has(character)) glyphs.set(character, loadFont().findGlyph(character));
  return glyphs.get(character) as Glyph;
}

/** A text's width, where its capitals have this height. */
export const measureText = (text: string, height: number): number =>
  (height / CAPITAL_HEIGHT) * [...text].reduce((sum, character) => sum + glyphOf(character).advance, 0);

/** From a place in ems, right of a text's start and above its baseline, to one in the picture. */
export function placeText({ text, at, height, align, isTurned }: TextShape): (place: Complex) => Complex {
  const [size, before] = [height / CAPITAL_HEIGHT, align * measureText(text, height)];
  return ([x, y]) => {
    const [along, down] = [size * x - before, height / 2 - size * y];
    return isTurned ? [at[0] + down, at[1] - along] : [at[0] + along, at[1] + down];
  };
}

export function outlineText(shape: TextShape): Complex[][] {
  const place = placeText(shape);
  let end = 0;
  return [...shape.text].map(glyphOf).flatMap(({ advance, contours }) => {
    const start = end;
    end += advance;
    return contours.map((contour) => contour.map(([x, y]) => place([start + x, y])));
  });
}

/** A text's halo as lines, so that a file holds its words only once. */
export function listHalo(shape: TextShape): Shape[] {
  const { halo: colour, height } = shape;
  return colour
    ? outlineText(shape).map((points) => ({ kind: "line", points, width: 0.28 * height, colour }))
    : [];
}

import { rgb } from "d3-color";
import { InputError, quote } from "../base/input-error.ts";

/** Red, green and blue in sRGB, from 0 to 255. */
export type Rgb = readonly number[];

/** d3 wants the commas that CSS lets one leave out, and no "deg". */
const addCommas = (text: string): string =>
  text.replace(/\((.*)\)/, (_, parts: string) => {
    const list = parts.replace("deg", "").match(/[^\s,/]+/g) ?? [];
    return `${list.length > 3 ? "a" : ""}(${list})`;
  });

export function readColour(text: string): Rgb | null {
  // An unquoted # starts a comment in a shell, so people leave it out.
  const colour = rgb(addCommas(text.replace(/^(?=[\da-f]{6}$)/i, "#").replace(/a\(/i, "(")));
  if (Number.isNaN(colour.opacity) || (colour.opacity === 1 && Number.isNaN(colour.r))) return null;
  if (colour.opacity < 1) throw new InputError(`${quote(text)} is not opaque`);
  if (!colour.displayable()) throw new InputError(`${quote(text)} has a part outside 0 to 255`);
  return [colour.r, colour.g, colour.b].map((part) => Math.round(part) + 0);
}

export function parseColour(text: string): Rgb {
  const colour = readColour(text);
  if (!colour)
    throw new InputError(`${quote(text)} is not a colour; give one like #f80, teal or rgb(255 128 0)`);
  return colour;
}

export const toHex = (colour: Rgb): string =>
  `#${colour.map((part) => part.toString(16).padStart(2, "0")).join("")}`;

/** The four bytes of an opaque pixel, as one word. */
export const toPixel = ([red, green, blue]: Rgb): number => red | (green << 8) | (blue << 16) | (255 << 24);

export const toRgb = (pixel: number): Rgb => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

export const lumaOf = ([red, green, blue]: Rgb): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

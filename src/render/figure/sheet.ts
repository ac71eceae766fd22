// A figure as every format gets it. Lengths are in points from the top left, but for those of panels, which are pixels.

import type { Complex } from "../../math/complex.ts";
import type { Size } from "../camera/tile.ts";
import type { Ink } from "../flat/ticks.ts";
import { CAPITAL_HEIGHT, type Shape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";

export interface Place extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Sheet {
  readonly size: Complex;
  readonly dpi: number;
  /** Otherwise the paper is white. */
  readonly isClear: boolean;
  /** Row by row, and all of one size. */
  readonly panels: readonly Place[];
  /** They lie over the panels. */
  readonly shapes: readonly Shape[];
}

const POINTS_AN_INCH = 72;
export const POINTS_A_MILLIMETRE = POINTS_AN_INCH / 25.4;

export const toPoints = (pixels: number, dpi: number): number => (pixels * POINTS_AN_INCH) / dpi;

export const countPixels = ({ size, dpi }: Pick<Sheet, "size" | "dpi">): Complex => [
  Math.round(size[0] / toPoints(1, dpi)),
  Math.round(size[1] / toPoints(1, dpi)),
];

const inkOf = (points: number): Ink => ({ colour: [0, 0, 0], height: points * CAPITAL_HEIGHT });
export const TICK_INK = inkOf(7.5);
export const SMALL_INK = inkOf(7);
export const TEXT_INK = inkOf(8);
/** From one line of text to the next. */
export const LEADING = 10;

/** The width of a line among the lab's marks and in a plot, whose capitals are nine of these high. */
export const MARK_UNIT = TICK_INK.height / 9;

const BREAKS = [/(?<=[,;)] )/, /(?<= )/, /(?=.)/u];

/** Lines no wider than `width`. They break after a comma or a bracket if they can, else at a space, else anywhere. */
export function wrapText(text: string, width: number, ink = TEXT_INK, level = 0): string[] {
  const fits = (line: string): boolean => measureText(line.trimEnd(), ink.height) <= width;
  const lines: string[] = [];
  for (const part of text.split(BREAKS[level])) {
    if (lines.length > 0 && fits(lines.at(-1) + part)) lines[lines.length - 1] += part;
    else if (fits(part) || level === BREAKS.length - 1) lines.push(part);
    else lines.push(...wrapText(part, width, ink, level + 1));
  }
  return lines;
}

// What lies over a figure's panel, in points from its top left.

import { backgroundColour } from "../../colour/backgrounds.ts";
import type { Complex } from "../../math/complex.ts";
import { clamp } from "../../math/range.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { label } from "../flat/ticks.ts";
import { inksOn } from "../overlays/axes.ts";
import type { Shape, TextShape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";
import { LEADING, MARK_UNIT, SMALL_INK, TEXT_INK, wrapText } from "./sheet.ts";

/** Words in the middle of a panel, or only the first if there is no room for more. */
export function sayInPanel(text: string, { background }: Scene, [width, height]: Complex): Shape[] {
  const { letter: colour, halo } = inksOn(background);
  const all = wrapText(text, width - 2);
  const isWhole =
    all.length * LEADING < height && all.every((line) => line.endsWith(" ") || line === all.at(-1));
  const lines = isWhole ? all : text.split(/\W/, 1);
  return lines.map((line, k) => ({
    ...label(line.trimEnd(), [width / 2, height / 2 + (k - (lines.length - 1) / 2) * LEADING], 0.5, TEXT_INK),
    colour,
    halo,
  }));
}

/** A 3D panel with nothing to draw. */
export function listEmptyShapes(scene: Scene, size: Complex): Shape[] {
  const colour = backgroundColour(scene.background);
  const corners: Complex[] = [[0, 0], [size[0], 0], size, [0, size[1]], [0, 0]];
  const paper: Shape = { kind: "box", from: [0, 0], to: size, colour, opacity: 1 };
  return [
    ...(scene.background === "transparent" ? [] : [paper]),
    { kind: "line", points: corners, width: 2 * MARK_UNIT, colour: inksOn("white").line },
    ...sayInPanel("empty", scene, size),
  ];
}

/** Makes labels large enough to read, moves them wholly into a panel, and leaves out any that would then lie on an earlier one. */
export function fitLabels(shapes: readonly Shape[], size: Complex): Shape[] {
  const taken: { middle: number[]; halves: number[] }[] = [];
  const fit = (given: TextShape): TextShape[] => {
    const shape = { ...given, height: Math.max(given.height, SMALL_INK.height) };
    const width = measureText(shape.text, shape.height);
    const halves = [width / 2 + 1, 0.95 * shape.height];
    const wanted = [shape.at[0] + (0.5 - shape.align) * width, shape.at[1]];
    const middle = wanted.map((part, k) => clamp(part, halves[k], size[k] - halves[k]));
    const isOn = (other: (typeof taken)[number]): boolean =>
      middle.every((part, k) => Math.abs(part - other.middle[k]) < halves[k] + other.halves[k] - 2);
    if (
      wanted.some((part, k) => Math.abs(part - middle[k]) > 2 * halves[k] || 2 * halves[k] > size[k]) ||
      taken.some(isOn)
    )
      return [];
    taken.push({ middle, halves });
    return [{ ...shape, at: [middle[0], middle[1]], align: 0.5 }];
  };
  return shapes.flatMap((shape): Shape[] => (shape.kind === "text" ? fit(shape) : [shape]));
}

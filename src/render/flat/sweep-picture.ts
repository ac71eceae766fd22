import { scaleLinear } from "d3-scale";
import { colourTable } from "../../colour/palettes.ts";
import type { Complex } from "../../math/complex.ts";
import { findRange } from "../../math/range.ts";
import { scaled } from "../../math/vector.ts";
import { Sweep, type SweepCell } from "../../plan/sweep.ts";
import type { Variation } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Size } from "../camera/tile.ts";
import type { Colour, Shape } from "../overlays/shapes.ts";

export const MEASURE_TITLES: Record<Scene["measure"], string> = {
  area: "area",
  nai: "NAI",
  aet: "AET",
  seconds: "seconds",
};

/** A place on a plot's colour map, from 0 to 1. */
export function plotColour({ palette }: Scene, share: number): Colour {
  const at = 4 * Math.round(255 * share);
  return [...colourTable(palette, 0.08).subarray(at, at + 3)];
}

export function plotInks(scene: Scene): { text: Colour; curve: Colour } {
  const isDark = scene.background === "dark";
  return { text: isDark ? [180, 187, 208] : [48, 54, 74], curve: plotColour(scene, isDark ? 0.8 : 0.45) };
}

/** From half a step before the first value to half a step after the last. */
function spanOf({ from, to, steps }: Variation): [number, number] {
  const half = (steps > 1 && (to - from) / (steps - 1) / 2) || 0.5;
  return [from - half, (steps > 1 ? to : from) + half];
}

/** Where a sweep's cells lie in a plot of a size: a curve for one parameter, a heat map for two. */
export function layOutSweep(
  scene: Scene,
  sweep: Sweep,
  cells: readonly SweepCell[],
  { width, height }: Size,
) {
  const [across, up] = sweep.variations;
  const points = cells.flatMap((cell, k) => {
    const value = cell[scene.measure];
    return value === null ? [] : [{ k, value: +value, at: sweep.valuesAt(k) }];
  });
  const [low, high] = points.length ? findRange(points.map(({ value }) => value)) : [0, 1];
  const right = width - (up ? 96 : 28);
  return {
    points,
    right,
    x: scaleLinear(spanOf(across), [72, right]),
    y: up
      ? scaleLinear(spanOf(up), [height - 56, 28])
      : scaleLinear([Math.min(0, low), high || 1], [height - 56, 28]).nice(),
    legend: scaleLinear([low, high], [height - 56, 28]),
    cell: [(right - 72) / across.steps, (height - 84) / (up?.steps ?? 1)],
    colourOf: (value: number): Colour => plotColour(scene, (value - low) / (high - low || 1)),
  };
}

/** The plot at the scene's size. */
export function listSweepShapes(scene: Scene, cells: readonly SweepCell[]): Shape[] {
  const sweep = new Sweep(scene);
  const [across, up] = sweep.variations;
  // It is laid out at about the size of a window, and then scaled.
  const unit = Math.min(...scene.size) / 560;
  const [width, height] = scaled(scene.size, 1 / unit);
  const { points, right, x, y, legend, cell, colourOf } = layOutSweep(scene, sweep, cells, { width, height });
  const inks = plotInks(scene);
  const place = (a: number, b: number): Complex => [unit * a, unit * b];
  const text = (words: string | number, a: number, b: number, align: number): Shape => ({
    kind: "text",
    text: (typeof words === "number" ? String(Number(words.toPrecision(6))) : words).toUpperCase(),
    at: place(a, b),
    height: 9 * unit,
    align,
    colour: inks.text,
  });
  const line = (...places: Complex[]): Shape => ({
    kind: "line",
    points: places,
    width: unit,
    colour: inks.text,
  });
  const box = (a: number, b: number, wide: number, high: number, colour: Colour): Shape => ({
    kind: "box",
    from: place(a, b),
    to: place(a + wide, b + high),
    colour,
    opacity: 1,
  });
  const bottom = height - 56;
  const title = MEASURE_TITLES[scene.measure];
  const curve = points.map(({ at, value }) => place(x(at[0]), y(value)));
  const data: Shape[] = up
    ? [
        ...points.map(({ at, value }) =>
          box(x(at[0]) - cell[0] / 2, y(at[1]) - cell[1] / 2, cell[0], cell[1], colourOf(value)),
        ),
        ...Array.from({ length: 64 }, (_, k) =>
          box(
            right + 18,
            28 + (k * (bottom - 28)) / 64,
            14,
            (bottom - 28) / 64,
            plotColour(scene, 1 - k / 63),
          ),
        ),
        ...legend.ticks(6).map((tick) => text(tick, right + 38, legend(tick), 0)),
        text(title, right + 18, 14, 0),
      ]
    : [
        { kind: "line", points: curve, width: 2 * unit, colour: inks.curve },
        { kind: "dots", points: curve, width: 9 * unit, colour: inks.curve },
      ];
  return [
    ...data,
    line(place(72, 28), place(72, bottom), place(right, bottom)),
    ...x
      .ticks(width / 110)
      .flatMap((tick) => [
        line(place(x(tick), bottom), place(x(tick), bottom + 4)),
        text(tick, x(tick), bottom + 15, 0.5),
      ]),
    ...y
      .ticks(height / 80)
      .flatMap((tick) => [line(place(68, y(tick)), place(72, y(tick))), text(tick, 64, y(tick), 1)]),
    text(across.name, (72 + right) / 2, bottom + 36, 0.5),
    text(up?.name ?? title, 72, 14, 0.5),
  ];
}

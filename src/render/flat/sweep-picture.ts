import { type ScaleLinear, scaleLinear } from "d3-scale";
import { colourTable } from "../../colour/palettes.ts";
import { add, type Complex, scale, sub } from "../../math/complex.ts";
import { findRange } from "../../math/range.ts";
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
function plotColour({ palette }: Scene, share: number): Colour {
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

type Axis = readonly [scale: ScaleLinear<number, number>, ticks: number, title: string];

const label = (words: string | number, at: Complex, align: number, colour: Colour): Shape => {
  const text = typeof words === "number" ? String(Number(words.toPrecision(6))) : words;
  return { kind: "text", text, at, height: 9, align, colour };
};

/** A plot's two axes, with about so many ticks each. */
export function listAxisShapes(
  [x, xTicks, xTitle]: Axis,
  [y, yTicks, yTitle]: Axis,
  colour: Colour,
): Shape[] {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const line = (...points: Complex[]): Shape => ({ kind: "line", points, width: 1, colour });
  return [
    line([left, top], [left, bottom], [right, bottom]),
    ...x
      .ticks(xTicks)
      .flatMap((tick) => [
        line([x(tick), bottom], [x(tick), bottom + 4]),
        label(tick, [x(tick), bottom + 15], 0.5, colour),
      ]),
    ...y
      .ticks(yTicks)
      .flatMap((tick) => [
        line([left - 4, y(tick)], [left, y(tick)]),
        label(tick, [left - 8, y(tick)], 1, colour),
      ]),
    label(xTitle, [(left + right) / 2, bottom + 36], 0.5, colour),
    label(yTitle, [left, top - 14], 0.5, colour),
  ];
}

/** A sweep's plot at a size, and where its cells lie in it: a curve for one parameter, a heat map for two. */
export function layOutSweep(
  scene: Scene,
  sweep: Sweep,
  cells: readonly SweepCell[],
  { width, height }: Size,
) {
  const [across, up] = sweep.variations;
  const measured = cells.flatMap(({ [scene.measure]: value }, k) =>
    value === null ? [] : [{ k, value: +value, at: sweep.valuesAt(k) }],
  );
  const [low, high] = measured.length ? findRange(measured.map(({ value }) => value)) : [0, 1];
  const [left, right, top, bottom] = [72, width - (up ? 96 : 28), 28, height - 56];
  const x = scaleLinear(spanOf(across), [left, right]);
  const y = up
    ? scaleLinear(spanOf(up), [bottom, top])
    : scaleLinear([Math.min(0, low), high || 1], [bottom, top]).nice();
  const legend = scaleLinear([low, high], [bottom, top]);
  const cell: Complex = [(right - left) / across.steps, (height - 84) / (up?.steps ?? 1)];
  const points = measured.map((point) => ({
    ...point,
    place: [x(point.at[0]), y(up ? point.at[1] : point.value)] as Complex,
  }));
  const inks = plotInks(scene);
  const title = MEASURE_TITLES[scene.measure];
  const box = (from: Complex, size: Complex, share: number): Shape => ({
    kind: "box",
    from,
    to: add(from, size),
    colour: plotColour(scene, share),
    opacity: 1,
  });
  const curve = { points: points.map(({ place }) => place), colour: inks.curve };
  const data: Shape[] = up
    ? [
        ...points.map(({ place, value }) =>
          box(sub(place, scale(cell, 0.5)), cell, (value - low) / (high - low || 1)),
        ),
        ...Array.from({ length: 64 }, (_, k) =>
          box([right + 18, top + (k * (bottom - top)) / 64], [14, (bottom - top) / 64], 1 - k / 63),
        ),
        ...legend.ticks(6).map((tick) => label(tick, [right + 38, legend(tick)], 0, inks.text)),
        label(title, [right + 18, 14], 0, inks.text),
      ]
    : [
        { kind: "line", width: 2, ...curve },
        { kind: "dots", width: 9, ...curve },
      ];
  const axes = listAxisShapes([x, width / 110, across.name], [y, height / 80, up?.name ?? title], inks.text);
  return { points, cell, shapes: [...data, ...axes] };
}

/** The plot at the scene's size. It is laid out at about the size of a window, and then scaled. */
export function listSweepShapes(scene: Scene, cells: readonly SweepCell[]): Shape[] {
  const unit = Math.min(...scene.size) / 560;
  const [width, height] = scale(scene.size, 1 / unit);
  return layOutSweep(scene, new Sweep(scene), cells, { width, height }).shapes.map((shape): Shape => {
    if (shape.kind === "box") return { ...shape, from: scale(shape.from, unit), to: scale(shape.to, unit) };
    if (shape.kind === "text") return { ...shape, at: scale(shape.at, unit), height: unit * shape.height };
    return { ...shape, points: shape.points.map((point) => scale(point, unit)), width: unit * shape.width };
  });
}

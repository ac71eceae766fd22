import { type ScaleLinear, scaleLinear } from "d3-scale";
import { isDark } from "../../colour/backgrounds.ts";
import { buildGradients } from "../../colour/gradients.ts";
import { createColourMap, createNorm, fitScale, isAdapted, toGradient, toRgb } from "../../colour/mapping.ts";
import { colourTable, isSequential, type Palette } from "../../colour/palettes.ts";
import { type Complex, scale } from "../../math/complex.ts";
import { clamp, extent, findRange, type Range } from "../../math/range.ts";
import { Sweep, type SweepCell } from "../../plan/sweep.ts";
import { isWhole, type Variation } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Size } from "../camera/tile.ts";
import type { Colour, Shape } from "../overlays/shapes.ts";

export const MEASURE_TITLES: Record<Scene["measure"], string> = {
  area: "area",
  nai: "NAI",
  aet: "AET",
  seconds: "seconds",
};

/** A cell in which nothing escapes has no AET. */
const NO_VALUE: Colour = [112, 118, 136];

/** The colour at a place on a sequential palette, which leaves out its black end. */
const adaptedColour = (palette: Palette, share: number): Colour => [
  ...colourTable(palette, 0.08)
    .subarray(4 * Math.round(255 * share))
    .subarray(0, 3),
];

function createHeatMap(scene: Scene, values: readonly number[], range: Range): (value: number) => Colour {
  const mapping = scene.mapping ?? "linear";
  const gradient = { ...toGradient(scene), mapping, range: extent(range) > 0 ? range : null };
  const fitted = fitScale(gradient, Float64Array.from(values).sort());
  const [norm, colourOf] = [createNorm(mapping, fitted), createColourMap(gradient, fitted)];
  return (value) =>
    isAdapted(scene) ? adaptedColour(scene.palette, clamp(norm(value), 0, 1)) : toRgb(colourOf(value));
}

export function plotInks({ palette, background }: Scene): { text: Colour; curve: Colour } {
  return {
    text: isDark(background) ? [180, 187, 208] : [48, 54, 74],
    curve: isSequential(palette)
      ? adaptedColour(palette, isDark(background) ? 0.8 : 0.45)
      : toRgb(buildGradients(palette, background).foreground[255]),
  };
}

/** From half a step before the first value to half a step after the last. */
function spanOf({ from, to, steps }: Variation): [number, number] {
  const half = (steps > 1 && (to - from) / (steps - 1) / 2) || 0.5;
  return [from - half, (steps > 1 ? to : from) + half];
}

/** A count has no ticks between its whole values. */
const countTicks = (wanted: number, variation?: Variation): number =>
  variation && isWhole(variation) ? Math.min(Math.abs(variation.to - variation.from) + 1, wanted) : wanted;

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
  const measured = cells.map(({ [scene.measure]: value }, k) => ({
    k,
    value: value === null ? null : +value,
    at: sweep.valuesAt(k),
  }));
  const values = measured.flatMap(({ value }) => value ?? []);
  const [low, high] = (up && scene.range) || (values.length ? findRange(values) : [0, 1]);
  const colourOf = createHeatMap(scene, values, [low, high]);
  const [left, right, top, bottom] = [72, width - (up ? 96 : 28), 28, height - 56];
  const x = scaleLinear(spanOf(across), [left, right]);
  const y = up
    ? scaleLinear(spanOf(up), [bottom, top])
    : scene.range
      ? scaleLinear(scene.range, [bottom, top]).clamp(true)
      : scaleLinear([Math.min(0, low), high || 1], [bottom, top]).nice();
  const legend = scaleLinear([low, high], [bottom, top]);
  const cell: Complex = [(right - left) / across.steps, (height - 84) / (up?.steps ?? 1)];
  const points = measured.map((point) => ({
    ...point,
    place: [x(point.at[0]), up ? y(point.at[1]) : point.value === null ? bottom : y(point.value)] as Complex,
  }));
  const inks = plotInks(scene);
  const title = MEASURE_TITLES[scene.measure];
  const box = (from: Complex, to: Complex, value: number | null): Shape => ({
    kind: "box",
    from,
    to,
    colour: value === null ? NO_VALUE : colourOf(value),
    opacity: 1,
  });
  // Neighbours get their shared edge from one sum. Two sums could round to either side of a pixel, and leave a seam.
  const rows = up?.steps ?? 1;
  const corner = (column: number, row: number): Complex => [left + column * cell[0], bottom - row * cell[1]];
  const barAt = (k: number): number => top + (k * (bottom - top)) / 64;
  const placesOf = (some: typeof points): Complex[] => some.map(({ place }) => place);
  const gaps = points.filter(({ value }) => value === null);
  const stretches = [-1, ...gaps.map(({ k }) => k)].map((after, k) => points.slice(after + 1, gaps[k]?.k));
  const data: Shape[] = up
    ? [
        ...points.map(({ k, value }) => {
          const [column, row] = [Math.floor(k / rows), k % rows];
          return box(corner(column, row + 1), corner(column + 1, row), value);
        }),
        ...Array.from({ length: 64 }, (_, k) =>
          box([right + 18, barAt(k)], [right + 32, barAt(k + 1)], high - (k / 63) * (high - low)),
        ),
        ...legend.ticks(6).map((tick) => label(tick, [right + 38, legend(tick)], 0, inks.text)),
        label(title, [right + 18, 14], 0, inks.text),
        ...(gaps.length
          ? [
              box([right + 18, bottom + 14], [right + 32, bottom + 28], null),
              label("none", [right + 38, bottom + 21], 0, inks.text),
            ]
          : []),
      ]
    : [
        ...stretches.map(
          (some): Shape => ({ kind: "line", width: 2, points: placesOf(some), colour: inks.curve }),
        ),
        { kind: "dots", width: 9, points: placesOf(stretches.flat()), colour: inks.curve },
        { kind: "dots", width: 9, points: placesOf(gaps), colour: NO_VALUE },
      ];
  const axes = listAxisShapes(
    [x, countTicks(width / 110, across), across.name],
    [y, countTicks(height / 80, up), up?.name ?? title],
    inks.text,
  );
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

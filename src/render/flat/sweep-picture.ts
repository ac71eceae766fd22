import { type ScaleLinear, scaleLinear } from "d3-scale";
import { isDark } from "../../colour/backgrounds.ts";
import { buildGradients } from "../../colour/gradients.ts";
import { createColourMap, createNorm, fitScale, isAdapted, toGradient, toRgb } from "../../colour/mapping.ts";
import { colourTable, isSequential, type Palette } from "../../colour/palettes.ts";
import { type Complex, scale } from "../../math/complex.ts";
import { clamp, extent, findRange, type Range } from "../../math/range.ts";
import { labelName, labelValue } from "../../plan/captions.ts";
import { Sweep, type SweepCell } from "../../plan/sweep.ts";
import { countValues, isList, isWhole, type Variation, valueAt } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Size } from "../camera/tile.ts";
import type { Colour, Shape } from "../overlays/shapes.ts";

export const MEASURE_TITLES: Record<Scene["measure"], string> = {
  area: "area",
  nai: "NAI",
  aet: "AET",
  seconds: "seconds",
  ani: "ANI",
  cai: "CAI",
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

type Tick = readonly [value: number, text: string];

/** Its ticks are listed, or else there are about so many round ones. */
type Axis = readonly [scale: ScaleLinear<number, number>, ticks: number | readonly Tick[], title: string];

/** About the width of a label's letter, and the most letters that one beside the plot has. */
const LETTER = 7.5;
const LONGEST_LABEL = 22;

const shorten = (text: string, letters: number): string =>
  text.length > letters ? `${text.slice(0, letters - 1)}…` : text;

/** Whether a variation's values lie one to a place, in their order. Only a curve spaces a list of numbers truly. */
const isInPlaces = (variation: Variation, isCurve: boolean): boolean =>
  isList(variation) &&
  !(isCurve && variation.values.length > 1 && variation.values.every((text) => Number.isFinite(+text)));

/** An axis for a variation, from half a step before the first value to half a step after the last. */
function spanVariation(variation: Variation, pixels: Range, isCurve: boolean, room: number) {
  const count = countValues(variation);
  const length = Math.abs(extent(pixels));
  const isPlaced = isInPlaces(variation, isCurve);
  const locate = (step: number): number => (isPlaced ? step : +valueAt(variation, step));
  const [from, to] = isList(variation)
    ? findRange(variation.values.map((_, step) => locate(step)))
    : [locate(0), locate(count - 1)];
  const half = (count > 1 && (to - from) / (count - 1) / 2) || 0.5;
  const scale = scaleLinear([from - half, to + half], pixels);
  // A count has no ticks between its whole values.
  const round = Math.min(length / room, isWhole(variation.name) ? Math.abs(to - from) + 1 : Infinity);
  const isAcross = pixels[0] < pixels[1];
  const stride = Math.ceil((count * (isAcross ? 6 * LETTER : 16)) / Math.max(1, length));
  const letters = isAcross ? Math.max(5, Math.floor((stride * length) / count / LETTER) - 1) : LONGEST_LABEL;
  const named = (): Tick[] =>
    Array.from({ length: Math.ceil(count / stride) }, (_, k) => [
      k * stride,
      shorten(labelValue(variation, k * stride), letters),
    ]);
  const axis: Axis = [scale, isPlaced ? named() : round, labelName(variation)];
  return { axis, place: (step: number): number => scale(locate(step)) };
}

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
  const listTicks = (scale: Axis[0], ticks: Axis[1]): readonly (readonly [number, string | number])[] =>
    typeof ticks === "number" ? scale.ticks(ticks).map((tick) => [tick, tick]) : ticks;
  return [
    line([left, top], [left, bottom], [right, bottom]),
    ...listTicks(x, xTicks).flatMap(([tick, text]) => [
      line([x(tick), bottom], [x(tick), bottom + 4]),
      label(text, [x(tick), bottom + 15], 0.5, colour),
    ]),
    ...listTicks(y, yTicks).flatMap(([tick, text]) => [
      line([left - 4, y(tick)], [left, y(tick)]),
      label(text, [left - 8, y(tick)], 1, colour),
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
  const measured = cells.map(({ [scene.measure]: value = null }, k) => ({
    k,
    value: value === null ? null : +value,
    at: sweep.stepsAt(k),
  }));
  const values = measured.flatMap(({ value }) => value ?? []);
  const [low, high] = (up && scene.range) || (values.length ? findRange(values) : [0, 1]);
  const colourOf = createHeatMap(scene, values, [low, high]);
  const labels = up && isList(up) ? up.values.map((_, step) => labelValue(up, step).length) : [];
  const margin = Math.max(72, 20 + LETTER * Math.min(LONGEST_LABEL, Math.max(0, ...labels)));
  const [left, right, top, bottom] = [margin, width - (up ? 96 : 28), 28, height - 56];
  const x = spanVariation(across, [left, right], !up, (110 * (right - left)) / width);
  const rise = up && spanVariation(up, [bottom, top], false, (80 * (bottom - top)) / height);
  const y = scene.range
    ? scaleLinear(scene.range, [bottom, top]).clamp(true)
    : scaleLinear([Math.min(0, low), high || 1], [bottom, top]).nice();
  const [columns, rows = 1] = sweep.counts;
  const legend = scaleLinear([low, high], [bottom, top]);
  const cell: Complex = [(right - left) / columns, (height - 84) / rows];
  const points = measured.map((point) => ({
    ...point,
    place: [
      x.place(point.at[0]),
      rise ? rise.place(point.at[1]) : point.value === null ? bottom : y(point.value),
    ] as Complex,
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
  const corner = (column: number, row: number): Complex => [left + column * cell[0], bottom - row * cell[1]];
  const barAt = (k: number): number => top + (k * (bottom - top)) / 64;
  const placesOf = (some: typeof points): Complex[] => some.map(({ place }) => place);
  const gaps = points.filter(({ value }) => value === null);
  const inOrder = points.toSorted((a, b) => a.place[0] - b.place[0]);
  const breaks = inOrder.flatMap(({ value }, k) => (value === null ? k : []));
  // Nothing lies between two names, so each stands on its own stem.
  const stretches = isInPlaces(across, true)
    ? points.flatMap(({ value, place }) => (value === null ? [] : [[[place[0], bottom], place] as Complex[]]))
    : [-1, ...breaks].map((after, k) => placesOf(inOrder.slice(after + 1, breaks[k])));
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
        ...stretches.map((some): Shape => ({ kind: "line", width: 2, points: some, colour: inks.curve })),
        {
          kind: "dots",
          width: 9,
          points: placesOf(points.filter(({ value }) => value !== null)),
          colour: inks.curve,
        },
        { kind: "dots", width: 9, points: placesOf(gaps), colour: NO_VALUE },
      ];
  const axes = listAxisShapes(x.axis, rise?.axis ?? [y, height / 80, title], inks.text);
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

import { type ScaleLinear, scaleLinear } from "d3-scale";
import { isDark } from "../../colour/backgrounds.ts";
import { createColourMap } from "../../colour/colour-map.ts";
import { type Rgb, toRgb } from "../../colour/css-colour.ts";
import { buildGradients } from "../../colour/gradients.ts";
import { BAR_PLACES } from "../../colour/legend.ts";
import { createNorm, fitScale, isAdapted, toGradient } from "../../colour/mapping.ts";
import { isSequential } from "../../colour/palette-names.ts";
import { colourTable, type Palette } from "../../colour/palettes.ts";
import { type Complex, scale } from "../../math/complex.ts";
import { clamp, extent, findRange, middle, type Range, widen } from "../../math/range.ts";
import { labelName, labelValue } from "../../plan/captions.ts";
import { Sweep, type SweepCell } from "../../plan/sweep.ts";
import { countValues, isList, isWhole, type Variation, valueAt } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Size } from "../camera/tile.ts";
import { moveShapes, type Shape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";
import { chooseBarTicks, listBarShapes } from "./colour-bar.ts";
import {
  chooseTicks,
  type Edge,
  haveRoom,
  type Ink,
  label,
  listTickShapes,
  measureTicks,
  rule,
  type Tick,
} from "./ticks.ts";

export const MEASURE_TITLES: Record<Scene["measure"], string> = {
  area: "area",
  nai: "NAI",
  aet: "AET",
  seconds: "seconds",
  ani: "ANI",
  cai: "CAI",
  volume: "volume",
};

/** A cell in which nothing escapes has no AET. */
const NO_VALUE: Rgb = [112, 118, 136];

/** The colour at a place on a sequential palette, which leaves out its black end. */
const adaptedColour = (palette: Palette, share: number): Rgb => [
  ...colourTable(palette, 0.08)
    .subarray(4 * Math.round(255 * share))
    .subarray(0, 3),
];

function createHeatMap(scene: Scene, values: readonly number[], range: Range): (value: number) => Rgb {
  const mapping = scene.mapping ?? "linear";
  const gradient = { ...toGradient(scene), mapping, range: extent(range) > 0 ? range : null };
  const fitted = fitScale(gradient, Float64Array.from(values).sort());
  const [norm, colourOf] = [createNorm(mapping, fitted), createColourMap(gradient, fitted)];
  return (value) =>
    isAdapted(scene) ? adaptedColour(scene.palette, clamp(norm(value), 0, 1)) : toRgb(colourOf(value));
}

export function plotInks({ palette, background }: Scene): { text: Rgb; curve: Rgb } {
  return {
    text: isDark(background) ? [180, 187, 208] : [48, 54, 74],
    curve: isSequential(palette)
      ? adaptedColour(palette, isDark(background) ? 0.8 : 0.45)
      : toRgb(buildGradients(palette, background).foreground[255]),
  };
}

/** The height of a plot's capitals, and the widths of a line of them and of the longest label. */
const HEIGHT = 9;
const LINE = 2 * HEIGHT;
const LONGEST_LABEL = 18 * HEIGHT;

interface Axis {
  readonly ticks: readonly Tick[];
  readonly edge: Edge;
  /** From the left, or from the bottom. */
  readonly span: Range;
  readonly title: string;
}

const edgeAlong = (span: Range, ink: Ink): Edge => ({
  side: span[0] < span[1] ? "below" : "left",
  room: widen(findRange(span), HEIGHT / 2),
  ink,
});

/** With at most about so many round ticks. */
export function roundAxis(
  scale: ScaleLinear<number, number>,
  most: number,
  title: string,
  colour: Rgb,
): Axis {
  const [[from, to], [start, end]] = [scale.domain(), scale.range()];
  const edge = edgeAlong([start, end], { colour, height: HEIGHT });
  return { ticks: chooseTicks([from, to], scale, most, edge), edge, span: [start, end], title };
}

function shorten(text: string): string {
  let kept = text;
  while (measureText(kept, HEIGHT) > LONGEST_LABEL) kept = `${kept.slice(0, -2)}…`;
  return kept;
}

/** Labels that are too long to stand side by side are turned, and then thinned. */
function listedAxis(all: readonly Tick[], span: Range, title: string, colour: Rgb): Axis {
  const level = edgeAlong(span, { colour, height: HEIGHT });
  const edge = { ...level, isTurned: level.side === "below" && !haveRoom(all, level) };
  const choices = all.map((_, skipped) => all.filter((_, k) => k % (skipped + 1) === 0));
  return { ticks: choices.find((ticks) => haveRoom(ticks, edge)) ?? [], edge, span, title };
}

/** Whether a variation's values lie one to a place, in their order. Only a curve spaces a list of numbers truly. */
const isInPlaces = (variation: Variation, isCurve: boolean): boolean =>
  isList(variation) &&
  !(isCurve && variation.values.length > 1 && variation.values.every((text) => Number.isFinite(+text)));

/** An axis for a variation, from half a step before the first value to half a step after the last. */
function spanVariation(variation: Variation, pixels: Range, isCurve: boolean, colour: Rgb) {
  const count = countValues(variation);
  const isPlaced = isInPlaces(variation, isCurve);
  const locate = (step: number): number => (isPlaced ? step : +valueAt(variation, step));
  const [from, to] = isList(variation)
    ? findRange(variation.values.map((_, step) => locate(step)))
    : [locate(0), locate(count - 1)];
  const half = (count > 1 && (to - from) / (count - 1) / 2) || 0.5;
  const scale = scaleLinear([from - half, to + half], pixels);
  const place = (step: number): number => scale(locate(step));
  const title = labelName(variation);
  if (isPlaced) {
    const ticks = Array.from({ length: count }, (_, step) => ({
      place: place(step),
      text: shorten(labelValue(variation, step)),
    }));
    return { axis: listedAxis(ticks, pixels, title, colour), place };
  }
  const edge = edgeAlong(pixels, { colour, height: HEIGHT });
  const values = widen(findRange([from, to]), Math.abs(half) / 1e6);
  const ticks = chooseTicks(values, scale, countTicks(pixels), edge, isWhole(variation.name));
  return { axis: { ticks, edge, span: pixels, title }, place };
}

const countTicks = (pixels: Range): number => clamp(Math.abs(extent(pixels)) / 75, 4, 10);

/** How far an axis's labels and its title reach from it. */
const measureAxis = ({ ticks, edge }: Pick<Axis, "ticks" | "edge">): number =>
  measureTicks(ticks, edge) + LINE;

export function listAxisShapes(x: Axis, y: Axis): Shape[] {
  const [[left, right], [bottom, top], { ink }] = [x.span, y.span, x.edge];
  return [
    rule(ink, [left, top], [left, bottom], [right, bottom]),
    ...listTickShapes(x.ticks, x.edge, bottom),
    ...listTickShapes(y.ticks, y.edge, left),
    label(x.title, [middle(x.span), bottom + measureAxis(x) - HEIGHT / 1.2], 0.5, ink),
    // One letter reads better upright.
    {
      ...label(y.title, [left - measureAxis(y) + HEIGHT / 1.5, middle(y.span)], 0.5, ink),
      isTurned: y.title.length > 1,
    },
  ];
}

/** What a plot in a figure has of its own. */
interface Print {
  readonly colour: Rgb;
  readonly hasBar: boolean;
}

/** A sweep's plot at a size, and where its cells lie in it: a curve for one parameter, a heat map for two. */
export function layOutSweep(
  scene: Scene,
  sweep: Sweep,
  cells: readonly SweepCell[],
  { width, height }: Size,
  print?: Print,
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
  const inks = plotInks(scene);
  const ink = { colour: print?.colour ?? inks.text, height: HEIGHT };
  const title = MEASURE_TITLES[scene.measure];
  const legend = {
    title,
    ends: [low, high] as const,
    placeOf: scaleLinear([low, high], [0, 1]),
    colours: BAR_PLACES.map((place) => colourOf(low + place * (high - low))),
  };
  const hasBar = up && (print?.hasBar ?? true);
  const margin = print ? HEIGHT : 24;
  const placeAxes = (wide: Range, tall: Range) => {
    const x = spanVariation(across, wide, !up, ink.colour);
    const rise = up && spanVariation(up, tall, false, ink.colour);
    const y = scene.range
      ? scaleLinear(scene.range, tall).clamp(true)
      : scaleLinear([Math.min(0, low), high || 1], tall).nice();
    const edge: Edge = { ...edgeAlong(tall, ink), side: "right" };
    const yAxis = rise?.axis ?? roundAxis(y, countTicks(tall), title, ink.colour);
    const beside = hasBar ? 3 * HEIGHT + measureAxis({ ticks: chooseBarTicks(legend, tall, edge), edge }) : 0;
    return { x, rise, y, yAxis, edge, needs: [measureAxis(yAxis), beside, measureAxis(x.axis)] };
  };
  // The ticks decide the margins, and the margins the ticks.
  let needs = [0, 0, 0];
  const frame = (): [Range, Range] => [
    [margin + needs[0], Math.max(margin + needs[0] + 1, width - margin - needs[1])],
    [Math.max(margin + 1, height - margin - needs[2]), margin],
  ];
  for (let pass = 0; pass < 3; pass++)
    needs = placeAxes(...frame()).needs.map((need, k) => Math.max(need, needs[k]));
  const [[left, right], [bottom, top]] = frame();
  const { x, rise, y, yAxis, edge } = placeAxes(...frame());
  const [columns, rows = 1] = sweep.counts;
  const cell: Complex = [(right - left) / columns, (bottom - top) / rows];
  const points = measured.map((point) => ({
    ...point,
    place: [
      x.place(point.at[0]),
      rise ? rise.place(point.at[1]) : point.value === null ? bottom : y(point.value),
    ] as Complex,
  }));
  const box = (from: Complex, to: Complex, value: number | null): Shape => ({
    kind: "box",
    from,
    to,
    colour: value === null ? NO_VALUE : colourOf(value),
    opacity: 1,
  });
  // A cell runs on under the later ones, since a seam would show between boxes that only touch.
  const corner = (column: number, row: number, more: number): Complex => [
    Math.min(right, left + column * cell[0] + more),
    Math.max(top, bottom - row * cell[1] - more),
  ];
  const placesOf = (some: typeof points): Complex[] => some.map(({ place }) => place);
  const gaps = points.filter(({ value }) => value === null);
  const inOrder = points.toSorted((a, b) => a.place[0] - b.place[0]);
  const breaks = inOrder.flatMap(({ value }, k) => (value === null ? k : []));
  // Nothing lies between two names, so each stands on its own stem.
  const stretches = isInPlaces(across, true)
    ? points.flatMap(({ value, place }) => (value === null ? [] : [[[place[0], bottom], place] as Complex[]]))
    : [-1, ...breaks].map((after, k) => placesOf(inOrder.slice(after + 1, breaks[k])));
  const bar: Range = [right + 1.5 * HEIGHT, right + 3 * HEIGHT];
  const listKey = (): Shape[] => [
    ...listBarShapes(legend, [bottom, top], bar, edge),
    { ...label(title, [right + needs[1] - HEIGHT / 1.5, (top + bottom) / 2], 0.5, ink), isTurned: true },
    ...(gaps.length
      ? [
          box([bar[0], bottom + LINE], [bar[1], bottom + LINE + extent(bar)], null),
          label("none", [bar[1] + 4, bottom + LINE + extent(bar) / 2], 0, ink),
        ]
      : []),
  ];
  const dot = clamp(0.8 * cell[0], 2, print ? 7 : 9);
  const data: Shape[] = up
    ? [
        ...points.map(({ k, value }) => {
          const [column, row] = [Math.floor(k / rows), k % rows];
          const [near, far] = [corner(column, row, 0), corner(column + 1, row + 1, 2)];
          return box([near[0], far[1]], [far[0], near[1]], value);
        }),
        ...(hasBar ? listKey() : []),
      ]
    : [
        ...stretches.map((some): Shape => ({ kind: "line", width: 2, points: some, colour: inks.curve })),
        {
          kind: "dots",
          width: dot,
          points: placesOf(points.filter(({ value }) => value !== null)),
          colour: inks.curve,
        },
        { kind: "dots", width: dot, points: placesOf(gaps), colour: NO_VALUE },
      ];
  return { points, cell, shapes: [...data, ...listAxisShapes(x.axis, yAxis)] };
}

/** The plot at the scene's size. It is laid out at about the size of a window, and then scaled. */
export function listSweepShapes(scene: Scene, cells: readonly SweepCell[]): Shape[] {
  const unit = Math.min(...scene.size) / 560;
  const [width, height] = scale(scene.size, 1 / unit);
  return moveShapes(layOutSweep(scene, new Sweep(scene), cells, { width, height }).shapes, unit);
}

// Ticks at round numbers, as many as have room for their labels.

import { scaleLinear } from "d3-scale";
import type { Rgb } from "../../colour/css-colour.ts";
import type { Complex } from "../../math/complex.ts";
import { clamp, findRange, type Range } from "../../math/range.ts";
import type { Shape, TextShape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";

/** The colour of a plot's text and lines, and the height of its capitals, which its other lengths follow. */
export interface Ink {
  readonly colour: Rgb;
  readonly height: number;
}

export type Side = "below" | "left" | "right";

export interface Tick {
  readonly place: number;
  readonly text: string;
}

/** A line to put ticks on, and the stretch that their labels must keep within. */
export interface Edge {
  readonly side: Side;
  readonly room: Range;
  readonly ink: Ink;
  /** Whether labels below it read upwards. */
  readonly isTurned?: boolean;
}

export const withMinus = (text: string): string => text.replaceAll("-", "−");

export const writePower = (exponent: number): string =>
  `10${[...String(exponent)].map((sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[+sign])).join("")}`;

function writeNumber(value: number): string {
  const [digits, exponent] = Number(value.toPrecision(15)).toExponential().split("e");
  const isPlain = +exponent > -5 && (+exponent < 6 || digits.length > +exponent - 2);
  if (isPlain) return withMinus(String(Number(value.toPrecision(15))));
  return `${digits === "1" ? "" : `${withMinus(digits)}×`}${writePower(+exponent)}`;
}

export const label = (text: string, at: Complex, align: number, ink: Ink): TextShape => ({
  kind: "text",
  text,
  at,
  align,
  ...ink,
});

export const rule = ({ colour, height }: Ink, ...points: Complex[]): Shape => ({
  kind: "line",
  points,
  width: height / 9,
  colour,
});

/** Where a label lies along its edge. One at an end moves inwards. */
function spanLabel({ place, text }: Tick, { side, room, ink, isTurned }: Edge): Range {
  const half = side === "below" && !isTurned ? measureText(text, ink.height) / 2 : 0.6 * ink.height;
  const middle = clamp(place, room[0] + half, room[1] - half);
  return [middle - half, middle + half];
}

export function haveRoom(ticks: readonly Tick[], edge: Edge): boolean {
  const spans = ticks.map((tick) => spanLabel(tick, edge)).sort((a, b) => a[0] - b[0]);
  return spans.every(
    ([from], k) => from >= (k ? spans[k - 1][1] + 0.8 * edge.ink.height : edge.room[0] - 1e-6),
  );
}

/** At most about `most` evenly spaced ticks for the values in a domain, with the same places after the point. */
export function chooseTicks(
  domain: Range,
  locate: (value: number) => number,
  most: number,
  edge: Edge,
  isWhole = false,
): Tick[] {
  const [low, high] = findRange(domain);
  const listValues = (count: number): number[] =>
    scaleLinear([low, high], [0, 1])
      .ticks(count)
      .filter((value) => !isWhole || Number.isInteger(value));
  const toTicks = (values: readonly number[]): Tick[] => {
    const texts = values.map(writeNumber);
    const isPlain = texts.every((text) => /^[−\d.]+$/.test(text));
    const places = Math.max(...texts.map((text) => text.split(".")[1]?.length ?? 0));
    return values.map((value, k) => ({
      place: locate(value),
      text: isPlain ? withMinus(value.toFixed(places)) : texts[k],
    }));
  };
  const choices = Array.from({ length: Math.ceil(2 * Math.max(most, 2)) }, (_, k) =>
    listValues(Math.max(most, 2) - k / 2),
  );
  // Two ticks show the scale, so they are worth a denser choice than was asked for.
  const pairs = [...choices, listValues(3), listValues(5)].filter((values) => values.length > 1);
  const ends = pairs.map((values) => [values[0], values[values.length - 1]]);
  return (
    [...pairs, ...ends, ...choices].map(toTicks).find((ticks) => ticks.length > 0 && haveRoom(ticks, edge)) ??
    []
  );
}

/** For a scale that is not linear: the roundest values first, each if it has room and keeps `gap` from the others. */
export function scatterTicks(
  [low, high]: Range,
  locate: (value: number) => number,
  gap: number,
  edge: Edge,
  isWhole = false,
): Tick[] {
  const isWide = high > 8 * low;
  const top = Math.floor(Math.log10(Math.max(Math.abs(high), 1e-300)));
  const logarithmic = [1, 5, 2].flatMap((digit) =>
    Array.from({ length: 8 }, (_, k) => +`${digit}e${top - k}`),
  );
  const linear = (isWide ? [2, 5] : [2, 5, 10, 20, 40]).flatMap((count) =>
    scaleLinear([low, high], [0, 1]).ticks(count),
  );
  const ticks: Tick[] = [];
  for (const value of [...(isWide ? [0, ...logarithmic] : []), ...linear]) {
    if (value < low || value > high || (isWhole && !Number.isInteger(value))) continue;
    const tick = { place: locate(value), text: writeNumber(value) };
    if (ticks.every(({ place }) => Math.abs(place - tick.place) >= gap) && haveRoom([...ticks, tick], edge))
      ticks.push(tick);
  }
  return ticks;
}

/** How far ticks and their labels reach from their edge. */
export const measureTicks = (ticks: readonly Tick[], { side, isTurned, ink: { height } }: Edge): number =>
  side === "below" && !isTurned
    ? 2.2 * height
    : 0.9 * height + Math.max(0, ...ticks.map(({ text }) => measureText(text, height)));

/** `at` is where the edge lies, across its length. */
export function listTickShapes(ticks: readonly Tick[], edge: Edge, at: number, isLabelled = true): Shape[] {
  const { side, ink, isTurned } = edge;
  const point = (along: number, out: number): Complex =>
    side === "below"
      ? [along, at + out * ink.height]
      : [at + (side === "left" ? -out : out) * ink.height, along];
  const [out, align] = side === "below" && !isTurned ? [1.6, 0.5] : [0.9, +(side !== "right")];
  return ticks.flatMap((tick) => {
    const [from, to] = spanLabel(tick, edge);
    const mark = rule(ink, point(tick.place, 0), point(tick.place, 0.45));
    return isLabelled
      ? [mark, { ...label(tick.text, point((from + to) / 2, out), align, ink), isTurned }]
      : [mark];
  });
}

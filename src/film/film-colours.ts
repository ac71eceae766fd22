// The colours of a film that stays in one plane: measured at some frames, and then the same for a point in all.

import { isSame } from "../base/is-same.ts";
import { isByTime, type Ramp } from "../colour/look.ts";
import { fitScale, goesOn, isAdapted, needsSample } from "../colour/mapping.ts";
import { exteriorMapping } from "../colour/orbit-colourings.ts";
import type { Painting } from "../colour/paint.ts";
import { buildRamp, periodOf } from "../colour/ramp.ts";
import type { FieldName, Scene } from "../scene/schema/fields.ts";
import { type FrameView, offsetFrom } from "./key-pictures.ts";

/** They change neither the orbit of a point nor the scale of its colour. */
const FREE_FIELDS: readonly string[] = [
  "centre",
  "radius",
  "view",
  "rotate",
  "flip",
  "iterations",
  "palette",
  "repeat",
  "shift",
  "interior",
  "relief",
  "outline",
  "light",
  "probe",
  "marks",
  "treeLevel",
  "camera",
  "keyframes",
] satisfies FieldName[];

export const isOnePlane = ([first, ...others]: readonly Scene[]): boolean =>
  others.every((other) =>
    (Object.keys(first) as FieldName[]).every(
      (name) => FREE_FIELDS.includes(name) || isSame(first[name], other[name]),
    ),
  );

/** Every shard measures them all. */
const MOST_MEASURED = 192;
const MEASURED_A_DOUBLING = 2;

/** Frames at even distances along the way, where a doubling is as far as a move by the radius. It yields at each. */
export function* chooseMeasuredFrames(views: readonly FrameView[]): Generator<void, number[]> {
  const steps: number[] = [];
  for (const [k, view] of views.slice(1).entries()) {
    const [small, large] = view.radius < views[k].radius ? [view, views[k]] : [views[k], view];
    steps.push(Math.log2(large.radius / small.radius) + Math.min(1, Math.hypot(...offsetFrom(large, small))));
    yield;
  }
  const whole = steps.reduce((sum, step) => sum + step, 0);
  const spacing = Math.max(1 / MEASURED_A_DOUBLING, whole / MOST_MEASURED);
  const frames = [0];
  let travelled = 0;
  steps.forEach((step, k) => {
    travelled += step;
    if (travelled < spacing && !(k === steps.length - 1 && travelled > 0)) return;
    frames.push(k + 1);
    travelled = 0;
  });
  return frames;
}

/** A pane of a frame, with the scale that its still would have. */
export interface Measured {
  readonly painting: Painting;
  readonly radius: number;
}

/** Distances count in pixels, and a ramp of them in radii of 1. */
export const unitOf = ({ painting, radius }: Measured): number =>
  painting.colours.exterior === "distance" ? radius : 1;

/** Null if the pane's scale is not fitted, or is not of values that run through the palette. */
export function findRamp(measured: readonly Measured[], keyframes: readonly Scene[]): Ramp | null {
  const { picture, colours } = measured[0].painting;
  const isByRoot = picture.dynamics.set === "newton" && colours.mapping === null;
  const isFitted = needsSample(colours) && colours.mapping !== "steps";
  if (measured.length < 2 || !isFitted || picture.method !== "escape" || isByRoot) return null;
  const mapping = exteriorMapping(colours);
  const ofNothing = fitScale({ ...colours, mapping }, []);
  const fits = measured
    .filter(({ painting }) => !isSame(painting.scale, ofNothing))
    .toSorted((a, b) => b.radius - a.radius)
    .map((each) => ({ scale: each.painting.scale, unit: unitOf(each) }));
  const period = periodOf(colours.palette) / (colours.repeat ?? 1);
  const ramp = buildRamp(mapping, fits, period, keyframes.some(goesOn));
  return ramp && { ...ramp, unit: 1, isAdapted: isByTime(colours.exterior) && keyframes.every(isAdapted) };
}

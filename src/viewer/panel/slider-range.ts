// Where a slider's stops lie.

import { exactDifference, exactSum, type Real, roundToPlaces } from "../../math/decimal.ts";
import { findReach, placesFor } from "../../navigation/focus.ts";
import type { Slider } from "./control.ts";

const STOPS = 1000;

/** A slider's range in one view. Its ends are measured from `origin`, which keeps every digit. */
export interface SliderRange extends Pick<Slider, "min" | "max" | "scale"> {
  readonly origin: Real;
  /** Null where it is the slider's whole range. */
  readonly reach: number | null;
}

/**
 * Under zoom an even slider covers a small range round its value. The `earlier` one is kept while it holds the value,
 * or else the thumb would always spring back to the middle.
 */
export function findSliderRange(
  slider: Slider,
  value: Real,
  radius: number,
  earlier?: SliderRange,
): SliderRange {
  const { min, max, scale, middle } = slider;
  const reach = scale ? null : findReach(radius, [min, max], slider.isCoordinate ?? false);
  if (reach === null) return { min, max, scale, origin: 0, reach };
  const isKept =
    earlier?.reach === reach && Math.abs(+exactDifference(value, earlier.origin)) <= 1.001 * reach;
  const origin = middle ?? (isKept ? earlier.origin : value);
  // A weight, for one, has no values past its ends.
  const [below, above] = [min, max].map((end) => +exactDifference(end, origin));
  const isWithin = below <= 0 && above >= 0;
  return {
    min: isWithin ? Math.max(below, -reach) : -reach,
    max: isWithin ? Math.min(above, reach) : reach,
    origin,
    reach,
  };
}

const isLog = ({ scale }: SliderRange): boolean => scale === "log" || scale === "whole-log";

export const countStops = (range: SliderRange): number =>
  range.scale === "whole" ? range.max - range.min : isLog(range) ? 100 : STOPS;

export function stopOf(range: SliderRange, value: Real): number {
  const { min, max, origin } = range;
  const share = isLog(range)
    ? Math.log(+value / min) / Math.log(max / min)
    : (+exactDifference(value, origin) - min) / (max - min);
  return Math.round(countStops(range) * share);
}

export function valueAtStop(range: SliderRange, stop: number): Real {
  const { min, max, scale, origin } = range;
  const share = stop / countStops(range);
  if (!isLog(range)) {
    const between = roundToPlaces(min + (max - min) * share, placesFor(max - min, 3));
    return exactSum(origin, share === 0 ? min : share === 1 ? max : between);
  }
  const exact = share === 1 ? max : Number((min * (max / min) ** share).toPrecision(2));
  return scale === "log" ? exact : Math.round(exact);
}

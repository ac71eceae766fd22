import type { Frame } from "../math/frame.ts";
import type { Range } from "../math/range.ts";
import type { Colouring } from "../space/colouring.ts";
import { type Gradient, goesOn } from "./mapping.ts";

/** What a span is measured in. */
export interface SpanUnits {
  /** Whether its values are ln(1 + escape time), and not lengths. */
  readonly isOfTimes?: boolean;
  readonly colouring?: Colouring;
  readonly frame?: Frame;
}

export const toLogTime = (time: number): number => Math.log1p(Math.max(0, time));

/** Doubles cannot tell the lengths in a frame apart, and a cloud has no escape times for a range to be of. */
export const takesRange = ({ isOfTimes, colouring, frame }: SpanUnits): boolean =>
  Boolean(isOfTimes) || (!frame && colouring !== "escape");

/** The span that a range fixes. Colours that go on past it need places for the whole object, and leave the span to be fitted. */
export function fixSpan(gradient: Gradient, units: SpanUnits): Range | undefined {
  const { range } = gradient;
  if (!range || goesOn(gradient) || !takesRange(units)) return undefined;
  return units.isOfTimes ? [toLogTime(range[0]), toLogTime(Math.max(1e-9, range[1]))] : range;
}

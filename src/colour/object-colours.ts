// The colours of a cloud or a solid. Each of its points has one of 256 places, which are spread evenly over a span of values.

import { memo } from "../base/memo.ts";
import type { Frame } from "../math/frame.ts";
import { extent, type Range } from "../math/range.ts";
import type { Colouring } from "../space/colouring.ts";
import { createColourMap, type Gradient, goesOn, isAdapted, toGradient } from "./mapping.ts";
import { colourTable } from "./palettes.ts";
import { PLANE_TABLE } from "./plane-colours.ts";

/** What a span is measured in. */
export interface SpanUnits {
  /** Whether its values are ln(1 + escape time), and not lengths. */
  readonly isOfTimes?: boolean;
  readonly colouring?: Colouring;
  readonly frame?: Frame;
}

/** Doubles cannot tell the lengths in a frame apart, and a cloud has no escape times for a range to be of. */
const takesRange = ({ isOfTimes, colouring, frame }: SpanUnits): boolean =>
  Boolean(isOfTimes) || (!frame && colouring !== "escape");

/** The span that a range fixes. Colours that go on past it need places for the whole object, and leave the span to be fitted. */
export function fixSpan(gradient: Gradient, units: SpanUnits): Range | undefined {
  const { range } = gradient;
  if (!range || goesOn(gradient) || !takesRange(units)) return undefined;
  return units.isOfTimes ? [Math.log1p(Math.max(0, range[0])), Math.log1p(Math.max(1e-9, range[1]))] : range;
}

const tabulate = memo((gradient: Gradient, span: Range, isOfTimes: boolean): Uint8Array => {
  const isEven = gradient.mapping === null;
  const toValue = isOfTimes && !isEven ? Math.expm1 : (value: number): number => value;
  const given = gradient.range?.map((end) => (isOfTimes && isEven ? Math.log1p(Math.max(0, end)) : end));
  const colourOf = createColourMap(
    { ...gradient, mapping: gradient.mapping ?? "linear" },
    given ?? span.map(toValue),
  );
  const pixels = Int32Array.from({ length: 256 }, (_, i) =>
    colourOf(toValue(span[0] + (extent(span) * i) / 255)),
  );
  return new Uint8Array(pixels.buffer);
}, 4);

/** The colour of each place, as four bytes: red, green and blue in sRGB, then 255. */
export function objectColours(asked: Gradient, span: Range | undefined, units: SpanUnits): Uint8Array {
  if (units.colouring === "plane") return PLANE_TABLE;
  // Nothing is known of how the values are spread, so there is no histogram.
  const gradient = { ...toGradient(asked), mapping: asked.mapping === "histogram" ? null : asked.mapping };
  // A sequential palette leaves out its ends, which lighting would lose.
  if (isAdapted(gradient)) return colourTable(gradient.palette, 0.33, 0.96);
  return span && extent(span) > 0 && takesRange(units)
    ? tabulate(gradient, span, Boolean(units.isOfTimes))
    : tabulate({ ...gradient, range: null }, [0, 1], false);
}

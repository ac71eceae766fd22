// The colours of a cloud or a solid. Each of its points has one of 256 places, which are spread evenly over a span of values.

import { memo } from "../base/memo.ts";
import { extent, type Range } from "../math/range.ts";
import { createColourMap } from "./colour-map.ts";
import { type Gradient, isAdapted, toGradient } from "./mapping.ts";
import { colourTable } from "./palettes.ts";
import { PLANE_TABLE } from "./plane-colours.ts";
import { type SpanUnits, takesRange, toLogTime } from "./span.ts";

const tabulate = memo((gradient: Gradient, span: Range, isOfTimes: boolean): Uint8Array => {
  const isEven = gradient.mapping === null;
  const toValue = isOfTimes && !isEven ? Math.expm1 : (value: number): number => value;
  const given = gradient.range?.map((end) => (isOfTimes && isEven ? toLogTime(end) : end));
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

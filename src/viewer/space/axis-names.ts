import { dot } from "../../math/vector.ts";
import { axesOf, type Slice, UNITS } from "../../space/slice.ts";
import { UNIT_LABELS } from "../format.ts";

/** The unit that each of x, y and z lies along, or its own letter where the slice is tilted. */
export function axisNames(slice: Slice): string[] {
  return axesOf(slice).axes.map(
    (axis, k) => UNIT_LABELS[UNITS.findIndex((unit) => dot(unit, axis) > 1 - 1e-9)] ?? "xyz"[k],
  );
}

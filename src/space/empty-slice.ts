import type { Range } from "../math/range.ts";
import { UNIT_NAMES } from "../math/tricomplex.ts";
import { EmptyError } from "./empty.ts";
import type { Slice } from "./slice.ts";
import { offsetUnit } from "./unit-slice.ts";

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Says where the set is: between which `offsets`, and if known, the `nearest` one that meets it. */
export function emptySlice(slice: Slice, offsets: Range, nearest?: number): EmptyError {
  const { tricomplex } = slice;
  const offset = +slice.offset;
  const unit = tricomplex && `${UNIT_NAMES[offsetUnit(tricomplex.units)].replace(/^1$/, "re")} =`;
  const where = `the slice at ${unit ?? "offset"} ${offset} is empty: the set lies between ${unit ?? "offsets"} ${rounded(offsets[0])} and ${rounded(offsets[1])}`;
  const middle = Number(((offsets[0] + offsets[1]) / 2).toFixed(2)) + 0;
  const field = tricomplex ? "origin" : "slice";
  if (!(offset > offsets[0] && offset < offsets[1]))
    return new EmptyError({ text: where, field, offset: middle });
  // The offsets have a margin, so this may be past the set's end and in no gap.
  if (nearest === undefined) return new EmptyError({ text: `${where}, but not here`, field, offset: middle });
  const piece = rounded(nearest, 5);
  return new EmptyError({
    text: `${where}, with a gap here; the nearest piece is at ${piece}`,
    field,
    offset: piece,
  });
}

/** No offset would help. */
export const missedSet = (): EmptyError =>
  new EmptyError({
    text: "the slice misses the set; choose another origin or other units, or thicken the set",
    field: "origin",
  });

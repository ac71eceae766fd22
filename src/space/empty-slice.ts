import { InputError } from "../base/input-error.ts";
import type { Range } from "../math/range.ts";
import { UNIT_NAMES } from "../math/tricomplex.ts";
import type { Slice } from "./slice.ts";
import { offsetUnit } from "./unit-slice.ts";

/** The slice holds nothing. `offset` is a better one to try. */
export class EmptySlice extends InputError {
  readonly offset: number;

  constructor(message: string, offset: number, field = "slice") {
    super(message, field);
    this.offset = offset;
  }
}

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Says where the set is: between which `offsets`, and if known, the `nearest` one that meets it. */
export function emptySlice(slice: Slice, offsets: Range, nearest?: number): EmptySlice {
  const { offset, tricomplex } = slice;
  const unit = tricomplex && `${UNIT_NAMES[offsetUnit(tricomplex.units)].replace(/^1$/, "re")} =`;
  const where = `the slice at ${unit ?? "offset"} ${offset} is empty: the set lies between ${unit ?? "offsets"} ${rounded(offsets[0])} and ${rounded(offsets[1])}`;
  const middle = Number(((offsets[0] + offsets[1]) / 2).toFixed(2)) + 0;
  const field = tricomplex ? "origin" : "slice";
  if (!(offset > offsets[0] && offset < offsets[1])) return new EmptySlice(where, middle, field);
  if (nearest === undefined) return new EmptySlice(`${where}, with a gap here`, middle, field);
  return new EmptySlice(
    `${where}, with a gap here; the nearest piece is at ${rounded(nearest, 5)}`,
    rounded(nearest, 5),
    field,
  );
}

/** No offset would help. */
export const missedSet = (): InputError =>
  new InputError(
    "the slice misses the set; choose another origin or other units, or thicken the set",
    "origin",
  );

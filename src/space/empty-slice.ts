import { InputError } from "../base/input-error.ts";
import type { Range } from "../math/range.ts";

/** The slice holds nothing. `offset` is a better one to try. */
export class EmptySlice extends InputError {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message, "slice");
    this.offset = offset;
  }
}

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Says where the set is: between which `offsets`, and if known, the `nearest` one that meets it. */
export function emptySlice(asked: number, offsets: Range, nearest?: number): EmptySlice {
  const where = `the slice at offset ${asked} is empty: the set lies between offsets ${rounded(offsets[0])} and ${rounded(offsets[1])}`;
  const middle = Number(((offsets[0] + offsets[1]) / 2).toFixed(2));
  if (!(asked > offsets[0] && asked < offsets[1])) return new EmptySlice(where, middle + 0);
  if (nearest === undefined) return new EmptySlice(`${where}, with a gap here`, middle + 0);
  return new EmptySlice(
    `${where}, with a gap here; the nearest piece is at ${rounded(nearest, 5)}`,
    rounded(nearest, 5),
  );
}

import { InputError } from "../base/input-error.ts";
import type { TruePoint } from "../math/frame.ts";

/** Why a 3D scene has nothing to show. A film draws on, the page offers a way out, and a file is refused. */
export interface Empty {
  readonly isEmpty: true;
  readonly text: string;
  /** The field to change. */
  readonly field: "slice" | "origin" | "region" | "thicken";
  /** A better offset for the slice, or a point of the set near the region, where one is known. */
  readonly offset?: number;
  readonly nearest?: TruePoint;
}

/** Carries an `Empty` out of a search, and to whoever cannot do without a result. */
export class EmptyError extends InputError {
  readonly empty: Empty;
  // Programs that use the library read these two from its errors.
  readonly offset?: number;
  readonly nearest?: TruePoint;

  constructor(empty: Omit<Empty, "isEmpty">) {
    super(empty.text, empty.field);
    this.empty = { ...empty, isEmpty: true };
    this.offset = empty.offset;
    this.nearest = empty.nearest;
  }
}

export const isEmpty = (result: object): result is Empty => "isEmpty" in result;

export function orEmpty<T>(find: () => T): T | Empty {
  try {
    return find();
  } catch (error) {
    if (error instanceof EmptyError) return error.empty;
    throw error;
  }
}

export function refuseEmpty<T extends object>(result: T | Empty): T {
  if (isEmpty(result)) throw new EmptyError(result);
  return result;
}

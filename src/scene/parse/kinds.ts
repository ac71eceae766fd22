// The kinds of value that a scene's fields hold. Flags, URLs, the panel and JSON are all read through these.

import { InputError, quote } from "../../base/input-error.ts";
import { toDoubles } from "../../math/bicomplex.ts";
import type { Complex } from "../../math/complex.ts";
import type { Real } from "../../math/decimal.ts";
import { asTrue, type TrueComplex } from "../../math/frame.ts";
import type { Multicomplex } from "../../math/tricomplex.ts";
import { type Doubt, doubtComma, doubtJ } from "./doubts.ts";
import { LIMITS } from "./limits.ts";
import {
  formatComplex,
  formatMulticomplex,
  parseComplex,
  parseCount,
  parseExactList,
  parseExactReal,
  parseMulticomplex,
  parseReal,
} from "./numbers.ts";
import { plain, plainName } from "./words.ts";

export interface Kind<T> {
  parse(text: string): T;
  /** Text that `parse` turns back into exactly the same value. */
  format(value: T): string;
  /** For a value that JSON holds as an object: its allowed keys, unless any will do, and its text from their texts. */
  readonly object?: { keys?: readonly string[]; text(parts: Record<string, string>): string };
  /** Its form in a saved scene, where that is not the value itself. */
  toJson?(value: T): unknown;
  readonly choices?: readonly string[];
  /** What it takes besides its choices. */
  readonly besides?: string;
  /** Its text is its JSON. */
  readonly isJson?: boolean;
  /** For text that `parse` takes: whether something else may have been meant. */
  doubt?(text: string): Doubt | null;
}

export const ANY_COLOUR = "a CSS colour";

const show = (value: number): string =>
  Number.isInteger(value) ? value.toLocaleString("en") : String(value);

export function within(value: Real, min: number, max: number): number {
  if (+value >= min && +value <= max) return +value;
  throw new InputError(`${value} is out of range; it must be from ${show(min)} to ${show(max)}`);
}

function bounded<T extends Real>(value: T, largest: number): T {
  within(value, -largest, largest);
  return value;
}

export const modest = <T extends Real>(value: T): T => bounded(value, LIMITS.magnitude);

export function choice<const T extends string>(choices: readonly T[]): Kind<T> {
  return {
    choices,
    format: String,
    parse(text) {
      const typed = plainName(text);
      const found = choices.find((name) => name === typed);
      if (!found) throw new InputError(`${quote(text)} is not known; choose ${choices.join(", ")}`);
      return found;
    },
  };
}

const yesOrNo = choice(["true", "false", "on", "off", "yes", "no", "1", "0"]);
export const toggle: Kind<boolean> = {
  format: String,
  parse: (text) => ["true", "on", "yes", "1"].includes(yesOrNo.parse(text)),
};

export const real = (min: number, max: number): Kind<number> => ({
  format: String,
  parse: (text) => within(parseExactReal(text), min, max),
});

export const anyReal = real(-LIMITS.magnitude, LIMITS.magnitude);

/** The exact kinds keep every digit. */
export const exactReal: Kind<Real> = { format: String, parse: (text) => modest(parseExactReal(text)) };

export const count = (min: number, max: number): Kind<number> => ({
  format: String,
  parse: (text) => within(parseCount(text), min, max),
});

/** The square of a whole number. */
export const square = (longestSide: number): Kind<number> => {
  const squares = choice(Array.from({ length: longestSide }, (_, k) => String((k + 1) ** 2)));
  return {
    choices: squares.choices,
    format: String,
    parse: (text) => Number(squares.parse(String(parseCount(text)))),
  };
};

export const weight: Kind<number> = {
  format: String,
  parse(text) {
    const value = within(parseReal(text), 0, 1);
    if (value > 0 && value < LIMITS.smallestWeight)
      throw new InputError(`it must be 0, or from ${LIMITS.smallestWeight} to 1`);
    return value;
  },
};

export const exactComplex: Kind<TrueComplex> = {
  doubt: doubtComma,
  format: formatComplex,
  parse(text) {
    const [re, im] = parseComplex(text);
    return asTrue([modest(re), modest(im)]);
  },
};

export const complex: Kind<Complex> = {
  doubt: doubtComma,
  format: formatComplex,
  parse: (text) => toDoubles(exactComplex.parse(text)),
};

export const multicomplex: Kind<Multicomplex> = {
  doubt: (text) => doubtComma(text) ?? doubtJ(text),
  format: formatMulticomplex,

  object: { keys: ["c1", "c2"], text: ({ c1, c2 }) => `(${c1})e1+(${c2})e2` },
  parse(text) {
    const value = parseMulticomplex(text);
    ("c1" in value ? [...value.c1, ...value.c2] : value).forEach(modest);
    return value;
  },
};

/** A fixed number of reals, as many as `example` has. The first `exact` of them keep every digit. */
export function numbers<T extends readonly Real[]>(
  example: string,
  check: (values: T) => void,
  exact = 0,
  largest: number = LIMITS.magnitude,
): Kind<T> {
  return {
    format: (values) => values.join(","),
    parse(text) {
      const values = parseExactList(text, [example.split(",").length], example).map((value, k) =>
        bounded(k < exact ? value : +value, largest),
      ) as readonly Real[] as T;
      check(values);
      return values;
    },
  };
}

/** One to `most` values, which are written with semicolons between them. */
export function several<T>(
  kind: Kind<T>,
  most: number,
  split: (text: string) => string[],
): Kind<readonly T[]> {
  return {
    format: (values) => values.map(kind.format).join(";"),
    toJson: (values) => values.map(kind.format),
    parse(text) {
      const items = split(text);
      if (items.length > most)
        throw new InputError(`it has ${items.length} entries; at most ${most} are allowed`);
      return items.map(kind.parse);
    },
  };
}

/** Null, written as `word`, leaves the value for the program to choose or leaves the thing out. */
export function optional<T>(kind: Kind<T>, word: "auto" | "none"): Kind<T | null> {
  return {
    doubt: kind.doubt,
    besides: kind.besides,
    isJson: kind.isJson,
    toJson: (value) => (value !== null && kind.toJson ? kind.toJson(value) : value),
    object: kind.object,
    choices: kind.choices && [word, ...kind.choices],
    format: (value) => (value === null ? word : kind.format(value)),
    parse: (text) => (["auto", "none", "null"].includes(plain(text)) ? null : kind.parse(text)),
  };
}

function textOfJson(value: unknown, object?: Kind<unknown>["object"]): string {
  if (Array.isArray(value) && value.every((item) => typeof item !== "object")) return value.join(";");
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value);
  if (!object || Array.isArray(value))
    throw new InputError("it has the wrong form; give a number, a text or a flat list");
  const stray = entries.find(([key]) => object.keys?.includes(key) === false);
  if (stray)
    throw new InputError(`it has no part ${quote(stray[0])}; its parts are ${object.keys?.join(", ")}`);
  return object.text(Object.fromEntries(entries.map(([key, part]) => [key, textOfJson(part)])));
}

/** Reads a value from text or from JSON. */
export const readAs = <T>(kind: Kind<T>, value: unknown): T =>
  kind.parse(
    kind.isJson && typeof value !== "string" ? JSON.stringify(value) : textOfJson(value, kind.object),
  );

import { InputError, inField, quote } from "../../base/input-error.ts";
import { tokenise } from "../../formula/tokens.ts";
import { METHODS } from "../../plane/picture/picture.ts";
import { SCHEME_NAMES } from "../../system/schemes.ts";
import { type Definitions, finder } from "./formula-kinds.ts";
import { choice, count, type Kind, modest, multicomplex } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { parseCount, parseReal } from "./numbers.ts";
import { slice, units } from "./slice-text.ts";
import { plain, plainName } from "./words.ts";

const PARTS = (["c", "a", "m", "b"] as const).flatMap((name) => [name, `${name}.re`, `${name}.im`] as const);
export const VARIABLES: readonly string[] = [
  "alpha",
  "beta",
  "gamma",
  "degree",
  "iterations",
  "tolerance",
  ...PARTS,
];

/** Whether a name is one of those. A scene may have a constant of its own that is called tolerance. */
export const isField = (name: string, constants: Definitions | null): boolean =>
  VARIABLES.includes(name) && !Object.hasOwn(constants ?? {}, name);

/** `steps` evenly spaced values of a parameter, both ends included. A bare complex constant is made real. */
export interface Interval {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

export interface List {
  readonly name: string;
  /** As the field would write them. */
  readonly values: readonly string[];
  /** Of a list of presets: the fields that were set to their initial values, which a scene does not otherwise show. */
  readonly held?: readonly string[];
}

export type Variation = Interval | List;

const respell =
  <T>(kind: Kind<T>) =>
  (text: string): string =>
    kind.format(kind.parse(text));

/** What takes names in place of numbers. Presets are made of fields, so theirs are looked up later. */
const NAMED = new Map<string, (text: string) => string>([
  ["scheme", respell(choice(SCHEME_NAMES))],
  ["method", respell(choice(METHODS))],
  ["finder", respell(finder)],
  ["slice", respell(slice)],
  ["units", respell(units)],
  ["preset", plainName],
]);

export const isList = (variation: Variation): variation is List => "values" in variation;
export const isNamed = (variation: Variation): boolean => isList(variation) && NAMED.has(variation.name);
export const countValues = (variation: Variation): number =>
  isList(variation) ? variation.values.length : variation.steps;

/** The parameters of a scene that has these constants of its own. */
export const listVariables = (constants: Definitions | null): string[] => [
  ...VARIABLES,
  ...Object.keys(constants ?? {}).flatMap((name) => [name, `${name}.re`, `${name}.im`]),
];

/** The parameter that a variation means. The names of the scene's own constants keep their case. */
export function findVariable(variation: Variation, constants: Definitions | null): string {
  const typed = variation.name;
  if (isNamed(variation)) return typed;
  const known = listVariables(constants);
  const name = typed.replace(/^[α-ω]/, (letter) => tokenise(letter, false)[0].text);
  if (known.includes(name)) return name;
  const found = choice([...known, ...NAMED.keys()]).parse(name);
  if (!known.includes(found)) throw new InputError(`${found} takes a list, like ${found}=A,B`);
  return found;
}

function canRead(read: (text: string) => unknown, text: string): boolean {
  try {
    read(text);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function parseList(typed: string, text: string): List {
  const name = NAMED.has(plain(typed)) ? plain(typed) : typed;
  const read =
    NAMED.get(name) ??
    (isWhole(plain(name)) ? (item: string) => String(parseCount(item)) : respell(multicomplex));
  const [listed, ...held] = name === "preset" ? text.split("@") : [text];
  const isOne =
    name === "finder"
      ? /^[^;]*\([^();]*,[^;]*$/.test(listed)
      : (name === "slice" || name === "units") && canRead(read, listed);
  const items = isOne ? [listed] : listed.split(listed.includes(";") ? ";" : ",");
  if (items.length > LIMITS.listValues)
    throw new InputError(`${name} has ${items.length} values; the limit for a list is ${LIMITS.listValues}`);
  if (items.some((item) => item.trim() === ""))
    throw new InputError(`the list of ${name} has an empty value`);
  if (!NAMED.has(name) && items.some((item) => /^\s*[a-z#]{3}/i.test(item) && !canRead(read, item)))
    throw new InputError(`${quote(name)} takes no list of names; only ${[...NAMED.keys()].join(", ")} do`);
  const values = inField(name, () => items.map(read));
  return { name, values, ...(held.length > 0 && { held: held.map(plain) }) };
}

export const variation: Kind<Variation> = {
  format(one) {
    if (!isList(one)) return `${one.name}=${one.from}:${one.to}:${one.steps}`;
    const separator = one.values.some((value) => value.includes(",")) ? ";" : ",";
    return [`${one.name}=${one.values.join(separator)}`, ...(one.held ?? [])].join("@");
  },
  parse(text) {
    const match = /^([^=:]+)=(?:([^=:]+):([^=:]+):([^=:]+)|([^:]+))$/.exec(text);
    if (!match)
      throw new InputError(
        `${quote(text)} must be NAME=FROM:TO:STEPS or a list, like alpha=0.1:1:10 or scheme=mann,noor`,
      );
    if (match[5]) return parseList(match[1].trim(), match[5]);
    const [from, to] = [match[2], match[3]].map(parseReal).map(modest);
    return { name: match[1].trim(), from, to, steps: count(1, LIMITS.sweepCells).parse(match[4]) };
  },
};

/** Semicolons part both variations and values. What has an = starts a variation, unless it is one more slice. */
export function splitVariations(text: string): string[] {
  const found: string[] = [];
  for (const item of text.split(";")) {
    const isSlice =
      /^slice ?=/.test(plain(found.at(-1) ?? "")) &&
      /^(re|real|i|i1|i2|j|[^a-zα-ω=][^=]*) ?=[^:]*$/.test(plain(item));
    const isValue = found.length > 0 && (isSlice || !item.includes("="));
    found.push(isValue ? `${found.pop()};${item}` : item);
  }
  return found;
}

/** Rounded so that 0.1:1:10 gives 0.3, the number a user would type, and not 0.30000000000000004. */
export function valueAt(variation: Variation, step: number): number | string {
  if (isList(variation)) {
    const text = variation.values[step];
    return String(+text) === text ? +text : text;
  }
  const { from, to, steps } = variation;
  if (step === 0) return from;
  if (step === steps - 1) return to;
  const exact = (from * (steps - 1 - step) + to * step) / (steps - 1);
  return Math.abs(exact) < 1e-15 * Math.abs(to) ? 0 : Number(exact.toPrecision(15));
}

export const isWhole = (name: string): boolean => name === "degree" || name === "iterations";

/** For a parameter that is a count, the nearest variation whose values are all whole. */
export function keepWhole(variation: Interval): Interval {
  if (!isWhole(variation.name)) return variation;
  const [from, to] = [variation.from, variation.to].map(Math.round);
  const span = Math.abs(to - from);
  const wanted = Math.min(variation.steps, span + 1);
  const fits = (steps: number): boolean => steps === 1 || span % (steps - 1) === 0;
  for (let away = 0; ; away++) {
    const steps = [wanted - away, wanted + away].find(fits);
    if (steps) return { ...variation, from, to, steps };
  }
}

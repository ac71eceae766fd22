// Every preset as unchecked fields. The schema reads these to vary presets, so they import nothing of it.

import { InputError, quote } from "../../../base/input-error.ts";
import { plainName, suggestion } from "../../parse/words.ts";
import { DEEP_PLACES } from "./deep-places.ts";
import figures from "./figures.json";
import { PRINTS } from "./prints.ts";
import { SHOWPIECES } from "./showpieces.ts";
import { TRICOMPLEX_PRESETS } from "./tricomplex-presets.ts";
import { TYPED_PICTURES } from "./typed-presets.ts";

export interface Entry {
  readonly name: string;
  readonly title: string;
  readonly collection: string;
  /** The fields of a figure that its paper does not give. */
  readonly chosen: readonly string[];
  readonly fields: Readonly<Record<string, unknown>>;
}

const toEntry = (
  collection: string,
  { name, title, ...fields }: Pick<Entry, "name" | "title"> & Entry["fields"],
  chosen: object = {},
): Entry => ({ name, title, collection, chosen: Object.keys(chosen), fields: { ...fields, ...chosen } });

export const ENTRIES: readonly Entry[] = [
  ...SHOWPIECES.map((entry) =>
    toEntry("formula" in entry ? "formulas" : "mode" in entry ? "solids" : "clouds", entry),
  ),
  ...TRICOMPLEX_PRESETS.map((entry) => toEntry("tricomplex", entry)),
  ...TYPED_PICTURES.map((entry) => toEntry("formulas", entry)),
  ...DEEP_PLACES.map((entry) => toEntry("deep", entry)),
  ...PRINTS.map((entry) => toEntry("prints", entry)),
  ...figures.map(({ chosen, ...stated }) => {
    const [collection, number] = stated.name.split("-");
    return toEntry(collection, { title: `Figure ${number}`, mode: "lab", ...stated }, chosen);
  }),
];

export function entryNamed(name: string): Entry {
  const typed = plainName(name);
  const found = ENTRIES.find((known) => known.name === typed);
  if (found) return found;
  const names = ENTRIES.map((known) => known.name);
  const hint = suggestion(name, names) || '; "bicomplex presets" lists them';
  throw new InputError(`there is no preset ${quote(name)}${hint}`, "preset");
}

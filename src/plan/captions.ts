// What a paper would call a variation and its values.

import { greekLetter } from "../formula/greek.ts";
import { respell } from "../formula/spellings.ts";
import { METHOD_TITLES, type Method } from "../plane/picture/picture.ts";
import { isList, isNamed, type Variation, valueAt } from "../scene/parse/vary.ts";
import { presetNamed } from "../scene/presets/presets.ts";
import { describeFinder } from "../system/finders.ts";
import { SCHEMES, type SchemeName } from "../system/schemes.ts";

const withSigns = (text: string): string =>
  text
    .replace(/(?<=[ije])[1-4](?!\d)/g, (digit) => "₁₂₃₄"[+digit - 1])
    .replaceAll("-", "−")
    .replace(/,/g, ", ")
    .replace(/[=@]/g, " $& ");

function titleOfPreset(name: string): string {
  const title = presetNamed(name).title.replace("¼", "1/4");
  // Each paper has its own Figure 4.
  return title.startsWith("Figure ") ? name[0].toUpperCase() + name.slice(1).replace("-", " ") : title;
}

/** A pasted formula may have signs that the font lacks. */
const respellForFont = (text: string): string =>
  /[^ -~α-ωö²³·×−′√]|\\/.test(text) ? respell(text, false).plain.replaceAll("→", "=").trim() : text;

const TITLES: Record<string, (value: string) => string> = {
  scheme: (name) => SCHEMES[name as SchemeName].title,
  method: (name) => METHOD_TITLES[name as Method],
  finder: (name) =>
    respellForFont(describeFinder(name).title).replaceAll("-", "−").replaceAll("'", "′").replace(/\s+/g, " "),
  preset: titleOfPreset,
};

/** Like "α", "Re c" or "scheme". */
export function labelName({ name }: Variation): string {
  const [own, part] = name.split(".");
  const symbol = own === "degree" ? "n" : (greekLetter(own) ?? own);
  return part ? `${part === "re" ? "Re" : "Im"} ${symbol}` : symbol;
}

/** Like "0.2" or "Mann". A range's values have four digits, or as many as tell them apart. */
export function labelValue(variation: Variation, step: number): string {
  const value = valueAt(variation, step);
  if (isList(variation)) return ((isNamed(variation) && TITLES[variation.name]) || withSigns)(String(value));
  const { from, to, steps } = variation;
  const apart = from === to ? 1 : (steps * Math.max(Math.abs(from), Math.abs(to))) / Math.abs(to - from);
  const digits = Math.min(17, Math.max(4, Math.ceil(Math.log10(apart)) + 2));
  return withSigns(String(Number.isInteger(value) ? value : Number((+value).toPrecision(digits))));
}

/** Like "α = 0.2" or "Mann". */
export const caption = (variation: Variation, step: number): string =>
  `${isNamed(variation) ? "" : `${labelName(variation)} = `}${labelValue(variation, step)}`;

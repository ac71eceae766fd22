import type { SweepCell } from "../plan/sweep.ts";
import type { Value } from "../scene/schema/varied.ts";

/** A spreadsheet runs a text that starts with a sign. Brackets stop that, and keep a number's or a formula's meaning. */
function toField(value: Value): string {
  if (typeof value === "number" || Number.isFinite(+value)) return String(value);
  const text = /^[=+\-@]/.test(value) ? `(${value})` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const sweepHeader = (names: readonly string[]): string =>
  `${[...names, "area", "nai", "aet", "seconds"].join(",")}\n`;

export function sweepRow(values: readonly Value[], { area, nai, aet, seconds }: SweepCell): string {
  return `${[...values.map(toField), area, nai, aet ?? "", seconds.toFixed(6)].join(",")}\n`;
}

import type { Sweep, SweepCell } from "../plan/sweep.ts";
import type { Value } from "../scene/schema/varied.ts";
import type { TableWriter } from "./table.ts";

/** A spreadsheet runs a text that starts with a sign. Brackets stop that, and keep a number's or a formula's meaning. */
function toField(value: Value): string {
  if (typeof value === "number" || Number.isFinite(+value)) return String(value);
  const text = /^[=+\-@]/.test(value) ? `(${value})` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvTable(sweep: Sweep): TableWriter {
  const { variations, measures } = sweep;
  const write = (name: (typeof measures)[number], cell: SweepCell) =>
    name === "seconds" ? cell.seconds.toFixed(6) : (cell[name] ?? "");
  return {
    head: `${[...variations.map(({ name }) => name), ...measures].join(",")}\n`,
    row: (at, cell) =>
      `${[...sweep.valuesAt(at).map(toField), ...measures.map((name) => write(name, cell))].join(",")}\n`,
    foot: "",
  };
}

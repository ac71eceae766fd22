import type { SweepCell } from "../plan/sweep.ts";

// Every field is a number or a name from a fixed list, so none needs quoting.
export const sweepHeader = (names: readonly string[]): string =>
  `${[...names, "area", "nai", "aet", "seconds"].join(",")}\n`;

export function sweepRow(values: readonly number[], { area, nai, aet, seconds }: SweepCell): string {
  return `${[...values, area, nai, aet ?? "", seconds.toFixed(6)].join(",")}\n`;
}

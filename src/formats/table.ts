// A sweep's measures as a table, in CSV or for LaTeX's booktabs.

import type { SweepCell } from "../plan/sweep.ts";

export const TABLE_FORMATS = ["csv", "tex"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export const LATEX_SCENE_COMMENT = "% scene ";

export interface TableWriter {
  readonly head: string;
  /** Rows come in order, though a shard leaves some out. */
  row(cell: number, measures: SweepCell): string;
  readonly foot: string;
}

/** A result is right, but likely not what was meant. The page and the command line show the same text. */
export interface Note {
  readonly text: string;
  /** Notes that differ only in their numbers share one, and a result has only the first. */
  readonly topic?: string;
  /** The fields to change, as `withFields` takes them, and what a button that does so says. */
  readonly remedy?: { readonly label: string; readonly fields: Readonly<Record<string, unknown>> };
}

export type OnNote = (note: Note) => void;

export const PAST_DOUBLES: Note = {
  text: "doubles have run out: no finer detail can be computed, so zoom out; only zⁿ + c under picard goes deeper",
};

export const AT_DEPTH_LIMIT: Note = { text: "this is as deep as zoom goes: a radius of 1e-300" };

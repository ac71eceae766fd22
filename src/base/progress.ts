/** Told the share of some work that is done, from 0 to 1. */
export type Progress = (done: number) => void;

/** How many orbits one call of a kernel follows at the most. */
export const BATCH = 4096;

/** A kernel's arrays: first points in; escape times, and where each orbit ended, out. */
export const COLUMNS = ["x", "y", "time", "norm", "slopeNorm", "extraSteps"] as const;
export type Batch = Record<(typeof COLUMNS)[number], Float64Array>;

/** `time` counts steps; `potential` also follows escaped orbits far out; `distance` adds the derivative. */
export type Detail = "time" | "potential" | "distance";

export interface Kernel {
  /** Shared by every kernel of the thread: read the results before running another. */
  readonly batch: Batch;
  run(count: number): void;
}

/** An orbit that returns this close, squared and relative to |z|², is in a cycle: under half a unit of rounding. */
export const CYCLE_TOLERANCE = 1e-34;
export const CYCLE_INTERVAL = 16;
/** Escaped orbits go on for at most this many steps, to this many times the escape radius, squared. */
export const MAX_EXTRA_STEPS = 24;
export const BAILOUT = 1e6;
export const NEAR_OVERFLOW = 1e290;

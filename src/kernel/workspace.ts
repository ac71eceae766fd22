import { memo } from "../base/memo.ts";

/** How many orbits are followed together. */
export const BATCH = 2048;
/** Two slots past the batch: an orbit that pads a list to whole vectors, and one that takes rejected results. */
export const PADDING = BATCH;
export const DISCARD = BATCH + 1;
export const SLOTS = BATCH + 16;

/** Each has a double for each orbit. The first four are its state, in the order of a program's registers. */
const COLUMNS = ["zx", "zy", "dx", "dy", "x", "y", "savedX", "savedY", "steps"] as const;
export type Column = (typeof COLUMNS)[number];
export const STATE = COLUMNS.slice(0, 4);

/** The limits of a pass: two of |z|², and two of steps. They precede a program's numbers, which lie at their registers' places. */
export const LIMIT = { accept: 0, keep: 1, checked: 2, cap: 3 } as const;
/** More than a formula of the largest size has. */
const MOST_INPUTS = 8192;
/** An orbit that returns this close, squared and relative to |z|², is in a cycle: under half a unit of rounding. */
export const CYCLE_TOLERANCE = 1e-34;
/** What a pass adds to the steps of an orbit that it finds in a cycle. */
export const IN_CYCLE = 2 ** 40;

// Byte offsets.
export const columnAt = (name: Column): number => 8 * SLOTS * COLUMNS.indexOf(name);
export const LIST_AT = 8 * SLOTS * COLUMNS.length;
export const TIME_AT = LIST_AT + 4 * SLOTS;
export const INPUTS_AT = TIME_AT + 4 * SLOTS;
/** Room for the samples and the reference orbit of perturbation. */
export const DEEP_AT = INPUTS_AT + 8 * MOST_INPUTS;
export const DEEP_BYTES = 2 ** 22;

export interface Workspace extends Record<Column, Float64Array> {
  readonly memory: WebAssembly.Memory | null;
  /** The orbits that a pass acts on, each as eight times its slot. */
  readonly list: Int32Array;
  readonly inputs: Float64Array;
  /** Escape times. They are integers so that copying them out converts nothing. */
  readonly time: Int32Array;
}

/** Takes `steps` steps on the first `count` listed orbits, lists again those that go on, and returns how many. */
export type Pass = (count: number, steps: number) => number;

/** An orbit is accepted where its |z|² is within `accept`, or within a Mandelbrot orbit's own radius. */
export interface Kernel {
  /**
   * Tests after the last step only, unless orbits may return, and leaves one that is not accepted as it was. The
   * others go on if they are within `keep`.
   */
  readonly runUnchecked: Pass;
  /** The same, but the accepted ones go on unless they are back at their saved point. */
  readonly runFindingCycles: Pass;
  /**
   * Writes the escape times of the first `count` orbits, unlisted, and lists those that stopped short of `cap`. One
   * that has taken `checked` steps first tries `steps` more, then half as many and so on, and keeps the accepted ones.
   */
  readonly findTimes: Pass;
  /** Tests every step, and stops each orbit before the first that is not accepted. */
  readonly runChecked: Pass;
  /**
   * Follows the first `count` orbits, unlisted, for all their steps, and writes only their escape times. They start
   * at `x` and `y`, unless those are their c. Null in a kernel for which this is no quicker than the other passes.
   */
  readonly runBrief: ((count: number, steps: number) => void) | null;
  /**
   * For a program whose third output is its squared move. Follows the first `count` points, unlisted, from `x` and
   * `y` until a move is less than `keep`, and writes their state and their times. One that overflows stops before that.
   */
  readonly runConverging: (count: number, steps: number) => void;
}

let mayUseWebAssembly = true;

/** Keeps this thread to the scalar kernel, if it has followed no orbit yet. */
export function forgoWebAssembly(): void {
  mayUseWebAssembly = false;
}

/** Null without WebAssembly, or under a limit on address space: engines reserve gigabytes round each memory. */
function allocateMemory(pages: number): WebAssembly.Memory | null {
  try {
    return mayUseWebAssembly ? new WebAssembly.Memory({ initial: pages }) : null;
  } catch {
    return null;
  }
}

/** One for each thread. */
export const workspace = memo((): Workspace => {
  const pages = Math.ceil((DEEP_AT + DEEP_BYTES) / 65536);
  const memory = allocateMemory(pages);
  const buffer = memory?.buffer ?? new ArrayBuffer(DEEP_AT);
  const entries = COLUMNS.map((name) => [name, new Float64Array(buffer, columnAt(name), SLOTS)]);
  const columns = Object.fromEntries(entries) as Record<Column, Float64Array>;
  columns.zx[PADDING] = Number.NaN;
  return {
    ...columns,
    memory,
    time: new Int32Array(buffer, TIME_AT, SLOTS),
    list: new Int32Array(buffer, LIST_AT, SLOTS),
    inputs: new Float64Array(buffer, INPUTS_AT, MOST_INPUTS),
  };
});

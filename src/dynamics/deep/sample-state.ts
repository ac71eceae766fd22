// What the two forms of the perturbation loop share: its constants, and where a sample lies while it is in a lane.

/** A little over 1, so that all samples rebase where the reference is periodic, and it need go no farther. */
export const REBASE = 1.25;
/** An orbit that comes this near to an earlier point, relative to its size, is in a cycle. */
export const CYCLE_TOLERANCE = 1e-14;
/** δ shows in z when z is less than this many times larger. */
export const VISIBLE = 256;
/** Below 2 to this power, δ keeps an exponent of its own. */
export const LEAST_EXPONENT = -960;
export const TINY = 2 ** LEAST_EXPONENT;

/** How many samples are in flight. */
export const LANES = 16;

/** Where each column of one double a lane starts. The gain is Z + z, and the address is that of Z, as an integer. */
export const FIELD = {
  x: 0,
  y: LANES,
  gainX: 2 * LANES,
  gainY: 3 * LANES,
  zx: 4 * LANES,
  zy: 5 * LANES,
  dx: 6 * LANES,
  dy: 7 * LANES,
  offsetX: 8 * LANES,
  offsetY: 9 * LANES,
  offset: 10 * LANES,
  raised: 11 * LANES,
  steps: 12 * LANES,
  savedX: 13 * LANES,
  savedY: 14 * LANES,
  saveAt: 15 * LANES,
  address: 16 * LANES,
  size: 17 * LANES,
} as const;

import { memo } from "../../base/memo.ts";
import type { Workspace } from "../../kernel/workspace.ts";

/**
 * The normalised iteration count takes two logarithms of |z|², so it is tabulated by the leading 16 bits of that,
 * which give 16 entries for each power of two. An entry is the steps that Green's function has gone past its
 * value on the escape radius, or NaN where it has none.
 */
export const tabulateOvershoot = memo(
  (degree: number, logCapacity: number, potentialOfRadius: number): Float64Array => {
    const table = new Float64Array(1 + 2 ** 15).fill(Number.NaN);
    const perStep = Math.log(degree);
    for (let i = table.length - 1; i >= 0 && degree > 1; i--) {
      const potential = 0.5 * (((i >> 4) - 1023) * Math.LN2 + Math.log(1 + (i & 15) / 16)) - logCapacity;
      if (!(potential > 0)) break;
      table[i] = Math.log(potential / potentialOfRadius) / perStep;
    }
    return table;
  },
  4,
);

const DOUBLE = new Float64Array(1);
const WORDS = new Int32Array(DOUBLE.buffer);

/** Writes the continuous escape times of a batch, 0 for no escape. */
export function writeSmoothTimes(
  { zx, zy, steps, time }: Workspace,
  table: Float64Array,
  count: number,
  to: Float32Array,
  offset: number,
): void {
  // V8 would read and check a bundle's top-level variables again for each orbit.
  const square = DOUBLE;
  const words = WORDS;
  for (let i = 0; i < count; i++) {
    const x = zx[i];
    const y = zy[i];
    square[0] = x * x + y * y;
    const high = words[1] & 0x7fffffff;
    const at = high >> 16;
    const below = table[at];
    const taken = steps[i];
    const whole = time[i];
    let smooth = taken - below - ((high & 0xffff) / 0x10000) * (table[at + 1] - below);
    // An overflow leaves the orbit at the point before the escaping step.
    if (taken >= whole ? Number.isNaN(smooth) : !(smooth <= whole - 0.5)) smooth = whole - 0.5;
    to[offset + i] = whole < 0 || smooth < 0 ? 0 : smooth;
  }
}

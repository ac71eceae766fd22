import type { Random } from "../../math/random.ts";
import { extent, type Range } from "../../math/vector.ts";
import type { Colouring } from "../colouring.ts";
import type { Frame } from "../slice.ts";
import type { Pairing } from "./pairing.ts";

export interface Draw {
  readonly frame: Frame;
  readonly colouring: Colouring;
  /** The values that tones 0 and 255 stand for. */
  readonly toneRange: Range;
  /** Point k goes to place places[k] ^ flip. */
  readonly places: Int32Array;
  readonly flip: number;
  /** Draws from one pairing with the same random numbers but different phases in [0, 1) share no pair. */
  readonly phase: number;
  readonly random: Random;
  readonly positions: Float32Array | Float64Array;
  readonly tones: Uint8ClampedArray;
}

/** Makes points `from` … `to` − 1 by cutting the pairs into equal strata and taking one at random from each. */
export function drawPairs(pairing: Pairing, from: number, to: number, draw: Draw): void {
  const { before, start, first, second } = pairing;
  const { frame, places, flip, phase, random, positions, tones, colouring } = draw;
  const [[ux, uy, uz], [sx, sy, sz], [tx, ty, tz]] = frame.basis;
  const [{ toOffset: r1 }, { toOffset: r2 }] = frame.planes;
  const toneLow = draw.toneRange[0];
  const toneScale = 255 / (extent(draw.toneRange) || 1);
  // Weights in place of a choice, which keeps the loop free of branches.
  const [byX, byZ, byFourth] = ["length", "height", "fourth"].map((name) => +(name === colouring));
  const byRadius = 1 - byX - byZ - byFourth;
  const stratum = pairing.pairs / (to - from);
  const lastPair = pairing.pairs - 1;
  for (let k = from, i = 0; k < to; k++) {
    const within = random.unit() + phase;
    const pair = Math.min(lastPair, Math.floor((k - from + within - Math.floor(within)) * stratum));
    while (before[i + 1] <= pair) i++;
    const j = start[i] + ((pair - before[i]) | 0);
    const u = r2 * first.along[i] - r1 * second.along[j];
    const s = first.across[i];
    const t = second.across[j];
    const x = u * ux + s * sx + t * tx;
    const z = u * uz + s * sz + t * tz;
    const place = places[k] ^ flip;
    positions[3 * place] = x;
    positions[3 * place + 1] = u * uy + s * sy + t * ty;
    positions[3 * place + 2] = z;
    const fourth = r1 * first.along[i] + r2 * second.along[j];
    const value = byRadius * Math.sqrt(u * u + s * s + t * t) + byX * x + byZ * z + byFourth * fourth;
    tones[place] = (value - toneLow) * toneScale;
  }
}

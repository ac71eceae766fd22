import type { Scratch } from "../../base/scratch.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Real } from "../../math/decimal.ts";
import { toTrueSize } from "../../math/frame.ts";
import type { Rows } from "../geometry/grid.ts";
import { computeChannels } from "../picture/channels.ts";
import type { Picture } from "../picture/picture.ts";

export interface EscapeTally {
  readonly stayed: number;
  readonly escaped: number;
  readonly totalTime: number;
}

export interface EscapeMeasures {
  /** The area of the pixels that never escape, which may be below every double. */
  readonly area: Real;
  /** Their share of the picture. */
  readonly nai: number;
  /** The mean escape time of the others; null if there are none. */
  readonly aet: number | null;
  /** Of a root finder: the mean number of steps, counting the cap where it never converges. */
  readonly ani?: number;
  /** Of a root finder: the share that converges. */
  readonly cai?: number;
}

export function tallyRows(picture: Picture, rows: Rows, scratch: Scratch): EscapeTally {
  const times = computeChannels(picture, rows, [], scratch).values;
  let stayed = 0;
  let totalTime = 0;
  for (let i = 0; i < times.length; i++) {
    if (times[i] < 0) stayed++;
    else totalTime += times[i];
  }
  return { stayed, escaped: times.length - stayed, totalTime };
}

export function escapeMeasures(
  tallies: EscapeTally[],
  { dynamics, view, iterations }: Picture,
): EscapeMeasures {
  const [xmin, xmax, ymin, ymax] = view;
  const total = (key: keyof EscapeTally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const pixels = total("stayed") + total("escaped");
  const nai = total("stayed") / pixels;
  const aet = total("escaped") ? total("totalTime") / total("escaped") : null;
  const area = toTrueSize(frameOf(dynamics), nai * (xmax - xmin) * (ymax - ymin), 2);
  if (dynamics.set !== "newton") return { area, nai, aet };
  const ani = (total("totalTime") + iterations * total("stayed")) / pixels;
  return { area, nai, aet, ani, cai: total("escaped") / pixels };
}

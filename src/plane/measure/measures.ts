import type { Rows } from "../geometry/grid.ts";
import type { View } from "../geometry/view.ts";
import { computeRows, type Picture } from "../picture/picture.ts";

export interface EscapeTally {
  readonly stayed: number;
  readonly escaped: number;
  readonly totalTime: number;
}

export interface EscapeMeasures {
  /** The area of the pixels that never escape, in the units of the view. */
  readonly area: number;
  /** Their share of the picture. */
  readonly nai: number;
  /** The mean escape time of the others; null if there are none. */
  readonly aet: number | null;
}

export function tallyRows(picture: Picture, rows: Rows): EscapeTally {
  const times = computeRows({ ...picture, method: "escape" }, rows).values;
  let stayed = 0;
  let totalTime = 0;
  for (let i = 0; i < times.length; i++) {
    if (times[i] < 0) stayed++;
    else totalTime += times[i];
  }
  return { stayed, escaped: times.length - stayed, totalTime };
}

export function escapeMeasures(tallies: EscapeTally[], [xmin, xmax, ymin, ymax]: View): EscapeMeasures {
  const total = (key: keyof EscapeTally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  const nai = total("stayed") / (total("stayed") + total("escaped"));
  const aet = total("escaped") ? total("totalTime") / total("escaped") : null;
  return { area: nai * (xmax - xmin) * (ymax - ymin), nai, aet };
}

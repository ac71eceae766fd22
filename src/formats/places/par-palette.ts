// Fractint's `colors`, and the colour that it gives each escape time.

import { type Rgb, toHex } from "../../colour/css-colour.ts";
import { formatStops } from "../../colour/stops.ts";
import { clamp } from "../../math/range.ts";
import type { SceneInput } from "../../scene/schema/scene.ts";
import { closePalette } from "./place.ts";

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
const COLOURS = 256;
const UNSET = [40, 40, 40];

/** Three digits of six bits are a colour, and `<n>` is n colours between its neighbours. Null if it is anything else. */
export function readColours(text: string): Rgb[] | null {
  if (!/^[\w`]{3}(?:(?:<\d{1,3}>)?[\w`]{3}){0,255}$/.test(text)) return null;
  const colours: Rgb[] = [];
  for (const [, between = 0, digits] of text.matchAll(/(?:<(\d+)>)?(.{3})/g)) {
    const to = Array.from(digits, (digit) => DIGITS.indexOf(digit));
    const from = colours.at(-1) ?? to;
    for (let k = 1; k <= +between + 1; k++)
      colours.push(from.map((part, i) => Math.round(part + (k * (to[i] - part)) / (+between + 1))));
  }
  if (colours.length > COLOURS) return null;
  return Array.from({ length: COLOURS }, (_, k) =>
    (colours[k] ?? UNSET).map((part) => Math.round((255 * part) / 63)),
  );
}

/** The count that first gets colour number `k`. No colour is skipped, so the curve starts as a line. */
function findFirstCount(k: number, logmap: number, cap: number): number {
  if (logmap === -1) return cap ** ((k - 1) / (COLOURS - 1));
  const least = logmap === 1 ? 0 : Math.min(Math.abs(logmap), cap - 1);
  const share = (k - 1) / (COLOURS - (least ? 2 : 1));
  return (
    least + (logmap > 0 ? Math.max(k, (cap - least) ** share) : Math.max(k - 1, (cap - least) * share ** 2))
  );
}

/** Under this `logmap` Fractint finds the least count by itself. */
const FITTED_LOGMAP = 2;

/** Colour 0 is never an escaping point's. `lead` is how many more steps are counted here than there. */
export function colourCounts(colours: readonly Rgb[], logmap: number, cap: number, lead: number): SceneInput {
  const used = colours.slice(1);
  const shading = "banded";
  if (logmap === 0)
    return { shading, palette: closePalette(used), mapping: "linear", range: [lead + 1, lead + COLOURS] };
  if (Math.abs(logmap) === FITTED_LOGMAP)
    return { shading, palette: used.map(toHex).join(), mapping: logmap > 0 ? "log" : "sqrt" };
  const times = used.map((_, k) => lead + findFirstCount(k + 1, logmap, Math.max(2, cap)));
  const [low, high] = [times[0], times[times.length - 1]];
  const placeOf = (time: number): number => clamp(Math.log(time / low) / Math.log(high / low), 0, 1);
  const palette = formatStops(used.map((colour, k) => ({ colour, at: placeOf(times[k]) })));
  return { shading, palette, mapping: "log", range: [low, high].map((end) => Number(end.toPrecision(9))) };
}

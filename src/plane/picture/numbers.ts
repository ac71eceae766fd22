// A 2D picture's numbers as they are given out: in an NPY file, and by the library.

import { InputError } from "../../base/input-error.ts";
import type { System } from "../../system/system.ts";
import { pixelSize, type Rows, samplesIn } from "../geometry/grid.ts";
import { computeChannels } from "./channels.ts";
import { readEscaped } from "./escape-channels.ts";
import { type ChannelName, gridOf, type Picture, type PictureSpec } from "./picture.ts";

export function requireChannel({ dynamics, method }: PictureSpec, channel: ChannelName): void {
  if (channel === "count") return;
  if (dynamics.set === "newton")
    throw new InputError(
      `${channel} is of orbits that escape, and a root finder has only a count`,
      "channel",
    );
  if (method !== "escape" && method !== channel)
    throw new InputError(`the method ${method} has only a count; choose the method escape`, "channel");
}

/** Counts are integers. The others are doubles, with NaN where the orbit stays. */
export function computeNumbers(
  picture: Picture,
  rows: Rows,
  channel: ChannelName = "count",
): Int32Array | Float64Array {
  if (channel === "count") return computeChannels(picture, rows).values;
  const grid = gridOf(picture);
  const band = { system: picture.dynamics as System, iterations: picture.iterations, grid, rows };
  const numbers = new Float64Array(samplesIn(grid, rows));
  const pixel = pixelSize(grid);
  return channel === "smooth"
    ? readEscaped(band, "potential", (orbits, i) => orbits.smoothTime(i), numbers)
    : readEscaped(band, "distance", (orbits, i) => orbits.distance(i) / pixel, numbers);
}

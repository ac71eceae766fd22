// The channels of a picture by escape time.

import type { Scratch } from "../../base/scratch.ts";
import { DeepSettling } from "../../dynamics/orbits/deep-settling.ts";
import { type Detail, Orbits } from "../../dynamics/orbits/orbits.ts";
import { CYCLES, Settling } from "../../dynamics/orbits/settling.ts";
import { abs, add, type Complex, scale } from "../../math/complex.ts";
import { describeMap } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { basinShades } from "../forward/basins.ts";
import { escapeRows } from "../forward/forward.ts";
import {
  type Grid,
  locateSamples,
  pixelSize,
  type Rows,
  samplesIn,
  scanPoints,
  scanRows,
} from "../geometry/grid.ts";

/** Some rows of a picture, with one number a pixel in each channel. */
export interface OrbitChannels {
  /** Escape times, with −1 for none. For the methods that draw the set, its visits or 1, and 0 off it. */
  readonly values: Int32Array;
  /** Escape times without their steps. */
  readonly smooth?: Float32Array;
  /** To the edge of the set, in pixels. */
  readonly distances?: Float32Array;
  /** Two numbers a pixel: the unit vector that points away from the set, to the picture's right and up. */
  readonly downhill?: Float32Array;
  /** Of escaped orbits: the mean stripe, the least |z|, and 1 for a biomorph. NaN inside. */
  readonly stripes?: Float32Array;
  readonly trap?: Float32Array;
  readonly biomorph?: Float32Array;
  /** Of the cycle that an orbit settles on: its period, its multiplier's modulus, and the steps to it. Else NaN. */
  readonly period?: Float32Array;
  readonly multiplier?: Float32Array;
  readonly speed?: Float32Array;
  /** See `basinShade`. Negative outside every basin. */
  readonly basins?: Float32Array;
}

export interface Band {
  readonly system: System;
  readonly iterations: number;
  readonly grid: Grid;
  readonly rows: Rows;
  readonly scratch: Scratch;
}

/** Writes what `read` gives for each escaped orbit, and NaN for the others. */
export function readEscaped<Numbers extends Float32Array | Float64Array>(
  { system, iterations, grid, rows }: Omit<Band, "scratch">,
  detail: Detail,
  read: (orbits: Orbits, i: number) => number,
  to: Numbers,
): Numbers {
  const orbits = new Orbits(system, iterations, detail);
  const { time } = orbits.batch;
  scanRows(orbits, grid, rows, (offset, count) => {
    for (let i = 0; i < count; i++) to[offset + i] = time[i] < 0 ? Number.NaN : read(orbits, i);
  });
  return to;
}

/** The direction of z/z′, in which |z| grows fastest. Where it overflows, the ground is level. */
function writeDownhill(
  { batch }: Orbits,
  { across, down }: Grid,
  count: number,
  to: Float32Array,
  offset: number,
): void {
  const { zx, zy, dx, dy } = batch;
  const [rightX, rightY] = scale(across, 1 / abs(across));
  const [upX, upY] = scale(down, -1 / abs(down));
  for (let i = 0; i < count; i++) {
    const x = zx[i] * dx[i] + zy[i] * dy[i];
    const y = zy[i] * dx[i] - zx[i] * dy[i];
    const unit = 1 / Math.sqrt(x * x + y * y);
    const isKnown = unit > 0 && unit < Infinity;
    to[2 * (offset + i)] = isKnown ? unit * (x * rightX + y * rightY) : 0;
    to[2 * (offset + i) + 1] = isKnown ? unit * (x * upX + y * upY) : 0;
  }
}

/** A share of a pixel. */
const NUDGE = 1 / 64;

/** Without a complex derivative z′ tells no direction, so smooth times are compared beside each sample. */
function differenceDownhill(band: Band, to: Float32Array): void {
  const { grid } = band;
  const timesAt = (shift: Complex): Float64Array =>
    readEscaped(
      { ...band, grid: { ...grid, corner: add(grid.corner, scale(shift, NUDGE)) } },
      "potential",
      (orbits, i) => orbits.smoothTime(i),
      new Float64Array(to.length / 2),
    );
  const [here, right, below] = [timesAt([0, 0]), timesAt(grid.across), timesAt(grid.down)];
  const aspect = abs(grid.across) / abs(grid.down);
  for (let i = 0; i < here.length; i++) {
    const x = here[i] - right[i];
    const y = (below[i] - here[i]) * aspect;
    const length = Math.sqrt(x * x + y * y);
    to[2 * i] = x / length || 0;
    to[2 * i + 1] = y / length || 0;
  }
}

function distanceChannels(band: Band, hasDownhill: boolean): OrbitChannels {
  const { system, iterations, grid, rows, scratch } = band;
  const orbits = new Orbits(system, iterations, "distance");
  const { time } = orbits.batch;
  const values = scratch.integers(samplesIn(grid, rows));
  const smooth = scratch.floats(values.length);
  const distances = scratch.floats(values.length);
  const downhill = hasDownhill ? scratch.floats(2 * values.length) : undefined;
  const { isHolomorphic } = describeMap(system);
  const perPixel = 1 / pixelSize(grid);
  scanRows(orbits, grid, rows, (offset, count) => {
    values.set(time.subarray(0, count), offset);
    orbits.smoothTimes(count, smooth, offset);
    for (let i = 0; i < count; i++)
      distances[offset + i] = time[i] < 0 ? Number.NaN : orbits.distance(i) * perPixel;
    if (downhill && isHolomorphic) writeDownhill(orbits, grid, count, downhill, offset);
  });
  if (downhill && !isHolomorphic) differenceDownhill(band, downhill);
  return { values, smooth, distances, downhill };
}

type CycleChannel = keyof typeof CYCLES;

/** Follows only the orbits that stay. */
function cycleChannel(
  { system, iterations, grid, rows, scratch }: Band,
  name: CycleChannel,
  times: Int32Array,
) {
  const settling = system.frame
    ? new DeepSettling(system, iterations, name === "speed")
    : new Settling(system, iterations, name === "speed");
  const channel = scratch.floats(times.length).fill(Number.NaN);
  const staying = new Int32Array(times.length);
  let end = 0;
  for (let at = 0; at < times.length; at++) if (times[at] < 0) staying[end++] = at;
  scanPoints(settling, locateSamples(grid, rows[0], staying.subarray(0, end)), (offset, count) => {
    for (let i = 0; i < count; i++) channel[staying[offset + i]] = CYCLES[name][i];
  });
  return channel;
}

const ofEscaped =
  (detail: Detail, read: (orbits: Orbits, i: number) => number) => (band: Band, times: Int32Array) =>
    readEscaped(band, detail, read, band.scratch.floats(times.length));

/** The channels that take a pass of their own, after the escape times. */
const LATER_PASSES: Partial<Record<string, (band: Band, times: Int32Array) => Float32Array>> = {
  basins: ({ system, grid, rows }, times) => basinShades(system, grid, rows, times),
  stripes: ofEscaped("stripes", (orbits, i) => orbits.stripes(i)),
  trap: ofEscaped("trap", (orbits, i) => orbits.trap(i)),
  biomorph: ofEscaped("exit", (orbits, i) => +orbits.isBiomorph(i)),
  period: (band, times) => cycleChannel(band, "period", times),
  multiplier: (band, times) => cycleChannel(band, "multiplier", times),
  speed: (band, times) => cycleChannel(band, "speed", times),
};

export function escapeChannels(band: Band, extras: readonly string[]): OrbitChannels {
  const { system, iterations, grid, rows, scratch } = band;
  const first =
    extras.includes("distances") || extras.includes("downhill")
      ? distanceChannels(band, extras.includes("downhill"))
      : escapeRows(system, iterations, grid, rows, extras.includes("smooth"), scratch);
  const later = [...new Set(extras)].flatMap((name) => {
    const pass = LATER_PASSES[name];
    return pass ? [[name, pass(band, first.values)]] : [];
  });
  return { ...first, ...Object.fromEntries(later) };
}

import { InputError } from "../../base/input-error.ts";
import type { Progress } from "../../base/progress.ts";
import { canGoDeep, inFrame, withProgress } from "../../dynamics/deep/depth.ts";
import { findNucleus } from "../../dynamics/deep/nucleus.ts";
import { Perturbation } from "../../dynamics/deep/perturbation.ts";
import { abs, type Complex, distance, ZERO } from "../../math/complex.ts";
import {
  asTrue,
  frameAt,
  SMALLEST_RADIUS,
  type TrueComplex,
  toLocal,
  toLocalLength,
  toTrue,
} from "../../math/frame.ts";
import type { System } from "../../system/system.ts";
import { gridOfView } from "../geometry/grid.ts";
import { automaticCap } from "./iteration-cap.ts";

export interface SmallCopy {
  readonly centre: TrueComplex;
  readonly period: number;
  /** Its scale, where the whole set's is 1. */
  readonly size: number;
}

/** A view of this radius, in a copy's sizes, holds it. */
export const COPY_RADIUS = 2.2;

/** Where the whole view leads to no copy, smaller discs are tried: this many along a side. */
const DISCS = 20;
const MOST_TRIES = 100;

/** The ball method: the first step after which the image of a disc, to first order, holds 0. It is 0 for none. */
function findPeriod(sample: Perturbation, [x, y]: Complex, radius: number, cap: number): number {
  sample.startAt(x, y);
  while (sample.steps < cap && sample.advance(cap, radius) === "going") {
    if (Math.hypot(sample.zx, sample.zy) < radius * Math.hypot(sample.dx, sample.dy)) return sample.steps;
  }
  return 0;
}

/** The copy of a Mandelbrot set with the lowest period in a view, among those that do not already fill it. */
export function findSmallCopy(
  system: System,
  centre: TrueComplex,
  radius: number,
  onProgress?: Progress,
): SmallCopy {
  if (system.set !== "mandelbrot" || !canGoDeep(system))
    throw new InputError("small copies are found in the Mandelbrot set of zⁿ + c, under the scheme picard");
  const local = inFrame(system, frameAt(centre, radius), ZERO);
  const { frame } = local;
  const half = toLocalLength(frame, radius);
  const cap = 2 * automaticCap(withProgress(local, onProgress), gridOfView([-half, half, -half, half], 1, 1));
  const sample = new Perturbation(frame, true);
  const describe = (at: Complex, reach: number) => ({ at, period: findPeriod(sample, at, reach, cap) });
  function* listGuesses() {
    yield describe(ZERO, half);
    const place = (k: number): number => half * ((2 * k + 1) / DISCS - 1);
    yield* Array.from({ length: DISCS ** 2 }, (_, k) =>
      describe([place(k % DISCS), place(Math.floor(k / DISCS))], (1.5 * half) / DISCS),
    ).sort((a, b) => a.period - b.period || abs(a.at) - abs(b.at));
  }
  // Discs near a component that was already found would only lead to it again.
  const tried: { at: Complex; period: number; reach: number }[] = [];
  for (const { at, period } of listGuesses()) {
    if (period < 2 || tried.some((other) => other.period === period && distance(other.at, at) < other.reach))
      continue;
    if (tried.length >= MOST_TRIES) break;
    const nucleus = findNucleus(frame.degree, toTrue(frame, at), period, 2 * radius, onProgress);
    const reach = nucleus ? half / DISCS + 2 * 10 ** (nucleus.logSize + frame.depth) : 0;
    tried.push({ at: nucleus ? toLocal(frame, asTrue(nucleus.centre)) : at, period, reach });
    if (!nucleus?.isPrimitive) continue;
    const size = Number((10 ** nucleus.logSize).toPrecision(4));
    if (COPY_RADIUS * size > 0.7 * radius) continue;
    if (COPY_RADIUS * size >= SMALLEST_RADIUS) return { centre: asTrue(nucleus.centre), period, size };
    throw new InputError(
      `the small copy here has period ${period} and size 1e${Math.round(nucleus.logSize)}, past the limit of ${SMALLEST_RADIUS}; zoom out and look again`,
    );
  }
  throw new InputError("no small copy was found in view: move to the edge of the set, or to a filament");
}

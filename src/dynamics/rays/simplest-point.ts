// The simplest centre or Misiurewicz point in a part of the Mandelbrot set: the one whose orbit repeats soonest.
// Over a small cell, the orbit of 0 is linear in c for some steps, which shows every repeat that comes so soon. The cell
// that is linear for the fewest steps is quartered, until no cell can hide a point that is simpler than the best.

import type { Progress } from "../../base/progress.ts";
import { add, type Complex, distance, div, modulus, scale, sub, ZERO } from "../../math/complex.ts";
import { countPlaces, type ExactComplex } from "../../math/decimal.ts";
import {
  asTrue,
  type Frame,
  frameAt,
  SMALLEST_RADIUS,
  toLocal,
  toLocalLength,
  toTrue,
  toTrueSize,
} from "../../math/frame.ts";
import { Perturbation } from "../deep/perturbation.ts";
import { withRoom } from "../deep/reference.ts";
import { SlopeOrbit } from "./slope-orbit.ts";
import { type PointKind, type SpecialPoint, solveSpecialPoint } from "./special-point.ts";

/** A part of the plane, within a square. */
export interface Area {
  readonly degree: number;
  readonly frame: Frame;
  /** Local to the frame, as are the points below. */
  readonly middle: Complex;
  readonly half: number;
  /** Whether a point is in it, or within some margin of it. */
  holds(point: Complex, margin: number): boolean;
}

/** A repeat that the linear orbit shows at some c: the orbit of 0 is at `step` where it was `period` steps before. */
interface Repeat {
  readonly step: number;
  readonly period: number;
  readonly at: Complex;
  /** That of the cell that showed it. */
  readonly radius: number;
  /** A step at which doubles show it. */
  readonly seenAt: number;
}

/** `step` is the last at which its orbit is linear. */
interface Cell {
  readonly step: number;
  readonly half: number;
  readonly at: Complex;
}

type Ranked = Pick<Repeat, "step" | "at"> & { readonly period?: number };

const BAILOUT = 4;
const MOST_CELLS = 6000;
const MOST_TRIES = 60;
/** Doubles show a repeat only where a cell's image is at least this share of |z|. */
const VISIBLE = 1e-10;
/** The share of a cell to which doubles then place it. */
const SHARP = 1e-4;

class CellOrbit {
  /** z and its derivative by the local c, at each step. */
  private values: Float64Array = new Float64Array(1024);
  private readonly sample: Perturbation;
  private readonly degree: number;
  private readonly kind: PointKind | null;

  constructor(degree: number, frame: Frame, kind: PointKind | null, onProgress?: Progress) {
    this.sample = new Perturbation({ ...frame, degree, c: null, bailout: BAILOUT, onProgress }, true);
    this.degree = degree;
    this.kind = kind;
  }

  /** Adds the repeats within a disc. Returns the last linear step, or null if the disc holds no other point. */
  survey(at: Complex, radius: number, cap: number, repeats: Repeat[], mostBend = 0.5): number | null {
    const { sample, kind, degree } = this;
    const periods: number[] = [];
    sample.startAt(at[0], at[1]);
    for (let step = 1, bend = 0, gain = 1, discBend = 0, tested = VISIBLE / 4; step <= cap; step++) {
      const outcome = sample.advance(step);
      const { zx, zy, dx, dy } = sample;
      this.record(step, zx, zy, dx, dy);
      const size = Math.sqrt(zx * zx + zy * zy) || Math.hypot(zx, zy);
      const spread = radius * Math.sqrt(dx * dx + dy * dy);
      if (kind !== "misiurewicz" && size < spread)
        repeats.push({ step, period: step, at: sub(at, div([zx, zy], [dx, dy])), radius, seenAt: step });
      // Where these steps take a disc about 0 into itself, as gain·zⁿ does, the whole cell is inside a component.
      const disc = 2.5 * (size + spread);
      const lower = degree > 2 ? disc ** (degree - 1) : disc;
      if (gain * lower < 0.5 && discBend * lower * disc < 0.3) return null;
      discBend += ((degree - 1) * gain) / size;
      gain *= degree * (degree > 2 ? size ** (degree - 1) : size);
      bend += ((degree - 1) * spread) / size;
      const isLast = !(bend < mostBend) || outcome !== "going";
      if (kind !== "centre" && (isLast || spread > 4 * tested * size)) {
        tested = spread / size;
        if (tested > VISIBLE) this.listRepeats(step, at, radius, periods, repeats);
      }
      if (isLast) return outcome === "cycle" || size - 2 * spread > 2 ? null : step;
    }
    return null;
  }

  /** Newton's method in doubles, which is far quicker than with every digit. Null if it does not settle. */
  sharpen(repeat: Repeat): Repeat | null {
    const { sample } = this;
    const { seenAt, period, radius } = repeat;
    const runTo = (step: number): Complex[] => {
      while (sample.steps < step && sample.advance(step) !== "escaped");
      return [
        [sample.zx, sample.zy],
        [sample.dx, sample.dy],
      ];
    };
    for (let round = 0, { at } = repeat; round < 8 && distance(at, repeat.at) < radius; round++) {
      sample.startAt(at[0], at[1]);
      const [before, after] = [runTo(seenAt - period), runTo(seenAt)];
      const correction = div(sub(after[0], before[0]), sub(after[1], before[1]));
      at = sub(at, correction);
      if (modulus(correction) < SHARP * radius) return { ...repeat, at };
    }
    return null;
  }

  private record(step: number, zx: number, zy: number, dx: number, dy: number): void {
    this.values = withRoom(this.values, 4 * step + 4);
    const { values } = this;
    values[4 * step] = zx;
    values[4 * step + 1] = zy;
    values[4 * step + 2] = dx;
    values[4 * step + 3] = dy;
  }

  private meets(step: number, period: number, radius: number): boolean {
    const { values } = this;
    const k = 4 * step;
    const l = 4 * (step - period);
    const gap = Math.abs(values[k] - values[l]) + Math.abs(values[k + 1] - values[l + 1]);
    const slope = Math.abs(values[k + 2] - values[l + 2]) + Math.abs(values[k + 3] - values[l + 3]);
    return gap < 1.5 * radius * slope + 1e-14 * (Math.abs(values[k]) + Math.abs(values[k + 1]));
  }

  /** A multiple of one of the `periods` that the cell has shown would only give the same point. */
  private listRepeats(last: number, at: Complex, radius: number, periods: number[], repeats: Repeat[]): void {
    const pair = (step: number, k: number): Complex => [
      this.values[4 * step + k],
      this.values[4 * step + k + 1],
    ];
    for (let period = 1; period < last - 1; period++) {
      if (!this.meets(last, period, radius) || periods.some((each) => period % each === 0)) continue;
      const slope = sub(pair(last, 2), pair(last - period, 2));
      const offset = div(sub(pair(last, 0), pair(last - period, 0)), slope);
      // An orbit that is drawn into a cycle repeats too, but for every c nearby.
      if (!(modulus(offset) < radius && modulus(slope) > 0.01 * modulus(pair(last, 2)))) continue;
      periods.push(period);
      let step = last;
      while (step - period > 1 && this.meets(step - 1, period, radius)) step--;
      if (step - period > 1) repeats.push({ step, period, at: sub(at, offset), radius, seenAt: last });
    }
  }
}

const solveRepeat = (degree: number, frame: Frame, { step, period, at, radius }: Repeat, size: number) =>
  solveSpecialPoint(
    degree,
    toTrue(frame, at),
    { preperiod: Math.max(0, step - period - 1), period },
    +toTrueSize(frame, radius),
    +toTrueSize(frame, size),
  );

/** The step at which the orbit of 0 first repeats. */
const stepOf = ({ preperiod, period }: SpecialPoint): number => period + (preperiod && preperiod + 1);

export interface Simplest {
  readonly point: SpecialPoint | null;
  /** False if the search reached a limit while a simpler one could still be hidden. */
  readonly isCertain: boolean;
}

/** A tie goes to the lower period, and then to the nearer to the middle. No orbit is followed past `cap` steps. */
export function findSimplest(area: Area, kind: PointKind, cap: number, onProgress?: Progress): Simplest {
  const { degree, frame, middle, holds } = area;
  const orbit = new CellOrbit(degree, frame, kind, onProgress);
  const cells: Cell[] = [];
  const repeats: Repeat[] = [];
  const tried: Repeat[] = [];
  let surveyed = 0;
  // Up to this step, no repeat lies in what was left unsearched.
  let searchedTo = Infinity;
  const survey = (at: Complex, half: number): void => {
    if (!holds(at, 1.5 * half) || ++surveyed > MOST_CELLS) return;
    const step = orbit.survey(at, 1.5 * half, cap, repeats);
    if (step !== null && half > 1e-13 * area.half) cells.push({ step, half, at });
  };
  const compare = (a: Ranked, b: Ranked): number =>
    a.step - b.step || (a.period ?? 0) - (b.period ?? 0) || distance(a.at, middle) - distance(b.at, middle);
  const findLeast = <T extends Ranked>(list: T[]): T | undefined =>
    list.reduce((least, each) => (compare(each, least) < 0 ? each : least), list[0]);

  survey(middle, area.half);
  let best: (Ranked & { point: SpecialPoint }) | undefined;
  while (tried.length < MOST_TRIES) {
    const [cell, rough] = [findLeast(cells), findLeast(repeats)];
    if (cell && cell.step < Math.min(rough?.step ?? Infinity, best?.step ?? Infinity)) {
      cells.splice(cells.indexOf(cell), 1);
      for (const corner of CORNERS) survey(add(cell.at, scale(corner, cell.half / 2)), cell.half / 2);
      if (surveyed > MOST_CELLS) searchedTo = Math.min(searchedTo, cell.step);
      continue;
    }
    if (!rough || (best && compare(rough, best) >= 0)) break;
    repeats.splice(repeats.indexOf(rough), 1);
    const repeat = holds(rough.at, rough.radius / 4) && orbit.sharpen(rough);
    if (!repeat || !holds(repeat.at, SHARP * repeat.radius)) continue;
    if (tried.some(({ at }) => distance(at, repeat.at) < SHARP * repeat.radius)) continue;
    tried.push(repeat);
    const point = solveRepeat(degree, frame, repeat, area.half);
    const own = point && {
      point,
      step: stepOf(point),
      period: point.period,
      at: toLocal(frame, asTrue(point.centre)),
    };
    if (own && holds(own.at, 1e-12 * area.half) && !(best && compare(best, own) < 0)) best = own;
  }
  const isCertain = tried.length < MOST_TRIES && (best?.step ?? Infinity) <= searchedTo;
  return { point: best?.point ?? null, isCertain };
}

const CORNERS: readonly Complex[] = [
  [-1, 1],
  [1, 1],
  [-1, -1],
  [1, -1],
];

const USUAL_STEPS = 20_000;
const NEAREST_STEPS = 1000;

function discAt(degree: number, centre: ExactComplex, radius: number): Area {
  const frame = frameAt(asTrue(centre), radius);
  const half = toLocalLength(frame, radius);
  return { degree, frame, middle: ZERO, half, holds: (point, margin) => modulus(point) <= half + margin };
}

/** The point that c is, rounded or cut to the digits that it has. */
export function identifyPoint(degree: number, c: ExactComplex): SpecialPoint | null {
  const places = Math.max(...c.map(countPlaces));
  const rounding = c.some((part) => typeof part === "string") ? 10 ** -places : 3e-16;
  const { frame, half } = discAt(degree, c, Math.max(2 * rounding, SMALLEST_RADIUS));
  const repeats: Repeat[] = [];
  // Once rounding has grown larger than this, an orbit could repeat by chance.
  new CellOrbit(degree, frame, null).survey(ZERO, half, USUAL_STEPS + 1000 * frame.depth, repeats, 1e-7);
  const [first] = repeats.sort((a, b) => a.step - b.step);
  // A whole unit of the last place off, as −2.00000000000000000001 is, c is another number.
  const isRounding = first?.at.every((part) => Math.abs(part) < 0.49 * half);
  return isRounding ? solveRepeat(degree, frame, first, toLocalLength(frame, 1)) : null;
}

/** The centre of the component that holds c, if its cycle draws the critical orbit in soon enough to show. */
function findOwnCentre(degree: number, c: ExactComplex): SpecialPoint | null {
  const { z } = new SlopeOrbit({ degree, c }, ZERO).runTo(USUAL_STEPS, BAILOUT);
  const orbit = new SlopeOrbit({ degree, c }, z);
  for (let period = 1; period <= NEAREST_STEPS && modulus(z) < BAILOUT; period++)
    if (distance(orbit.runTo(period).z, z) < 1e-12 && modulus(orbit.slope) < 1)
      return solveSpecialPoint(degree, c, { preperiod: 0, period }, 2, 1);
  return null;
}

/** They are dense along the set's edge, so the nearest is taken to be the simplest in the least of some discs. */
export function findNearest(
  degree: number,
  c: ExactComplex,
  kind: PointKind,
  least: number,
): SpecialPoint | null {
  const own = kind === "centre" && findOwnCentre(degree, c);
  if (own) return own;
  for (let radius = least; radius < 1e7; radius *= 1.5) {
    const { point } = findSimplest(discAt(degree, c, radius), kind, NEAREST_STEPS);
    if (point) return point;
  }
  return null;
}

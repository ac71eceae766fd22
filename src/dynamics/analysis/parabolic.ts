// Finds a map's parabolic cycles. Each draws in a critical orbit, and too slowly for that to repeat.

import { Stepper } from "../../kernel/stepper.ts";
import {
  abs,
  add,
  type Complex,
  distance,
  div,
  ONE,
  rootsOfUnity,
  scale,
  sub,
  ZERO,
} from "../../math/complex.ts";
import { pointsOnCircle } from "../../math/roots.ts";
import { fitSeries } from "../../math/series.ts";
import { roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { followPoints } from "../orbits/follow-points.ts";
import { Orbits } from "../orbits/orbits.ts";
import { findCriticalPoints } from "./critical-points.ts";
import { FatouCoordinate } from "./fatou-coordinate.ts";
import { RoundedStep } from "./rounding.ts";

export interface ParabolicCycle {
  /** From the point nearest to a critical one, where the set round the cycle is at its largest. */
  readonly points: Complex[];
  /** The steps after which every petal is back in its place. */
  readonly steps: number;
  /** About the first point, for that many steps at once. */
  readonly coordinate: FatouCoordinate;
  /** The coordinate holds where |w| is over this. */
  readonly rim: number;
  /** The largest distance from the point to that rim. */
  readonly radius: number;
}

const CRITICAL_STEPS = 20_000;
const MOST_STEPS = 128;
const MOST_PETALS = 24;
const MOST_RIM = 20_000;
const CONTOUR_POINTS = 512;
/** Smaller Taylor coefficients count as 0, so a constant that is typed to 13 digits is parabolic. */
const NEGLIGIBLE = 1e-11;
/** Times the rim squared, how far the coordinate may misplace a step, as a share of the set. A wide rim is slow to cross. */
const TOLERANCE = 1e-15;

function advance(stepper: Stepper, z: Complex, steps: number): Complex {
  stepper.startAt(z[0], z[1]);
  for (let k = 0; k < steps; k++) stepper.step();
  return stepper.z;
}

/** The cycle with a multiplier near 1 over `steps` that a point is close to, at its least period. */
function findSlowCycle(stepper: Stepper, start: Complex, steps: number): Complex[] | null {
  for (let period = 1; period <= steps; period++) {
    if (steps % period) continue;
    let z = start;
    for (let k = 0, last = Infinity; k < 60; k++) {
      const move = stepper.cycleCorrection(z, period);
      // At a multiple root the moves shrink until rounding takes over.
      if (!(abs(move) < (k < 5 ? Infinity : last))) break;
      [z, last] = [sub(z, move), abs(move)];
    }
    const points = stepper.follow(z, steps).slice(0, period);
    if (!(distance(stepper.derivative, ONE) < 1e-3)) continue;
    const slopes = points.map((point) => {
      advance(stepper, point, 1);
      return abs(stepper.derivative);
    });
    const first = slopes.indexOf(Math.min(...slopes));
    return [...points.slice(first), ...points.slice(0, first)];
  }
  return null;
}

function buildCoordinate(
  stepper: Stepper,
  near: Complex,
  steps: number,
  setSize: number,
  noise: number,
): [FatouCoordinate, number] | null {
  const moveOf = (centre: Complex, size: number) => (turn: Complex) => {
    const z = add(centre, scale(turn, size));
    return scale(sub(advance(stepper, z, steps), z), 1 / size);
  };
  let size = setSize;
  const probes = pointsOnCircle(32, 1);
  while (size > 1e-9 * setSize && !probes.map(moveOf(near, size)).every((move) => abs(move) < 1)) size *= 0.9;
  const expand = (centre: Complex, terms: number): Complex[] =>
    fitSeries(rootsOfUnity(CONTOUR_POINTS).map(moveOf(centre, size)), terms);
  const rough = expand(near, MOST_PETALS + 2);

  const negligible = (NEGLIGIBLE * setSize + noise) / size;
  for (let petals = MOST_PETALS; petals > 0; petals--) {
    // To the mean of the roots that rounding has scattered.
    const shift = scale(div(rough[petals], rough[petals + 1]), size / (petals + 1));
    if (!(abs(rough[petals + 1]) > 10 * negligible && abs(shift) < size / petals / 4)) continue;
    const centre = sub(near, shift);
    if (!expand(centre, petals + 1).every((term) => abs(term) < negligible)) continue;
    const growth = expand(centre, 24 + 9 * petals)
      .map((term, n) => (n <= petals ? ZERO : term))
      .slice(1);
    return [new FatouCoordinate(centre, size, growth, petals), size];
  }
  return null;
}

function describeCycle(map: RoundedStep, points: Complex[], steps: number): ParabolicCycle | null {
  const { stepper, size: setSize } = map;
  const noise = steps * map.expand(points[0]).error;
  const built = buildCoordinate(stepper, points[0], steps, setSize, noise);
  if (!built) return null;
  const [coordinate, size] = built;
  const { centre, petals } = coordinate;
  // A constant that is a little off misplaces every step by as much.
  const drift = distance(advance(stepper, centre, steps), centre) + size * distance(stepper.derivative, ONE);
  for (let rim = 8; rim < MOST_RIM; rim *= 1.3) {
    let radius = 0;
    const holdsAt = (petal: number, turn: Complex): boolean => {
      const w = scale(turn, rim);
      const z = coordinate.place(petal, w);
      const next = coordinate.locate(advance(stepper, z, steps), petal);
      radius = Math.max(radius, distance(z, centre));
      return (
        distance(next.w, add(w, ONE)) <
        Math.min(1e-3, (TOLERANCE * rim * rim * setSize + noise + 4 * drift) * abs(next.slope))
      );
    };
    const turns = pointsOnCircle(8, 1);
    if (Array.from({ length: petals }).every((_, petal) => turns.every((turn) => holdsAt(petal, turn))))
      return { points, steps, coordinate, rim, radius: 1.1 * radius };
  }
  return null;
}

/** The cycles that are parabolic to within rounding. It costs an ordinary map next to nothing. */
export function findParabolicCycles(system: System): ParabolicCycle[] {
  const starts = findCriticalPoints(system).points;
  const orbits = new Orbits(system, CRITICAL_STEPS, "distance");
  const open = followPoints(orbits, starts).filter(({ time }, i) => time < 0 && !orbits.isInCycle(i));
  const stepper = new Stepper(system, 1);
  const setSize = roughSize(system);
  const cycles: ParabolicCycle[] = [];
  for (const { end } of open) {
    const gaps = stepper.follow(end, MOST_STEPS + 1).map((z, k) => (k ? distance(z, end) : Infinity));
    const closest = Math.min(...gaps);
    if (!(closest < 1e-3 * setSize)) continue;
    const steps = gaps.findIndex((gap) => gap <= 1.5 * closest);
    const points = findSlowCycle(stepper, end, steps);
    const isKnown = (z: Complex) =>
      cycles.some(({ coordinate, radius }) => distance(z, coordinate.centre) < radius);
    const cycle = points && !points.some(isKnown) && describeCycle(new RoundedStep(system), points, steps);
    if (cycle) cycles.push(cycle);
  }
  return cycles;
}

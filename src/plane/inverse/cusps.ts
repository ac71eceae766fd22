// A Julia set reaches a parabolic point along one thin cusp in each repelling petal. An orbit at distance r needs
// about 1/rᵏ steps to pass one, so no number of steps draws them. In the Fatou coordinate a cusp is a level band that
// repeats with period 1, so one point of it gives points all the way in.

import { memo } from "../../base/memo.ts";
import { PointList } from "../../base/point-list.ts";
import type { FatouPoint } from "../../dynamics/analysis/fatou-coordinate.ts";
import { findParabolicCycles, type ParabolicCycle } from "../../dynamics/analysis/parabolic.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { canInvert } from "../../dynamics/preimages/can-invert.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { abs, add, type Complex, distance, power, realRoot, scale } from "../../math/complex.ts";
import type { WholeSystem } from "../../system/system.ts";
import { scanPoints } from "../geometry/grid.ts";

/** So many whole turns of the petals, taken at once from a point. */
export interface Jump {
  readonly cycle: ParabolicCycle;
  readonly from: FatouPoint;
  readonly laps: number;
}

/** A cusp is looked for within this distance of the real axis of w. */
const BAND = 12;
const MOST_SAMPLES = 4096;
/** A cusp that is this many spacings wide is drawn by its two sides alone. */
const THIN = 4;
const HALVINGS = 30;
const toPower = (x: number, n: number): number => power([x, 0], n)[0];

function findEscapes(orbits: Orbits, points: Complex[]): boolean[] {
  const escapes: boolean[] = [];
  scanPoints(orbits, points.flat(), (_, count) => {
    for (let i = 0; i < count; i++) escapes.push(orbits.batch.time[i] > 0);
  });
  return escapes;
}

/** The first and last places where a line of samples crosses the Julia set, by bisection. */
function findCrossings(orbits: Orbits, line: Complex[]): Complex[] {
  const escapes = findEscapes(orbits, line);
  const [first, last] = [escapes.indexOf(true), escapes.lastIndexOf(true)];
  if (first < 1 || last === line.length - 1) return [];
  let pairs = [
    [line[first], line[first - 1]],
    [line[last], line[last + 1]],
  ];
  for (let k = 0; k < HALVINGS; k++) {
    const middles = pairs.map(([outside, inside]) => scale(add(outside, inside), 0.5));
    pairs = findEscapes(orbits, middles).map((isOutside, i) => pairs[i].with(isOutside ? 0 : 1, middles[i]));
  }
  return pairs.map(([outside]) => outside);
}

/** For each petal, the w of a point on either side of its cusp. Null if a cusp is too thin to find. */
function findSides(
  system: WholeSystem,
  { coordinate, rim, steps, points }: ParabolicCycle,
): Complex[][] | null {
  const orbits = new Orbits(system, Math.ceil(steps * (rim + 500)), "distance");
  const stepper = new Stepper(system, 1);
  const sides = Array.from({ length: coordinate.petals }, (): Complex[] => []);
  for (const [petal, known] of sides.entries()) {
    for (let samples = 64; known.length === 0; samples *= 4) {
      if (samples > MOST_SAMPLES) return null;
      const line = Array.from({ length: samples }, (_, k) =>
        coordinate.place(petal, [-rim, BAND * ((2 * k) / samples - 1)]),
      );
      // Each lap of the cycle turns a cusp into another.
      for (const z of findCrossings(orbits, line)) {
        for (const image of stepper.follow(z, steps).filter((_, k) => k % points.length === 0)) {
          const { petal, w } = coordinate.locate(image);
          sides[petal].push(w);
        }
      }
    }
  }
  return sides;
}

/** The cusps at one parabolic point. */
export class Cusps {
  readonly cycle: ParabolicCycle;
  private readonly system: WholeSystem;
  private readonly sides: Complex[][];
  /** Of a band, in w. */
  private readonly height: number;
  /** The |ξ| of the rim. */
  private readonly reach: number;

  constructor(system: WholeSystem, cycle: ParabolicCycle, sides: Complex[][]) {
    this.system = system;
    this.cycle = cycle;
    this.sides = sides;
    this.reach = realRoot(1 / cycle.rim, cycle.coordinate.petals);
    this.height = 1 + Math.max(...sides.map(([low, high]) => high[1] - low[1]));
  }

  /** How far one turn of the petals moves a point with this |ξ|. */
  private strideAt(radius: number): number {
    const { unit, petals } = this.cycle.coordinate;
    return (unit * toPower(radius, petals + 1)) / petals;
  }

  /** The point of the set on one side of a cusp whose |ξ| is nearest to `radius`. */
  private pointAt(petal: number, side: number, radius: number): Complex {
    const { coordinate } = this.cycle;
    const [re, im] = this.sides[petal][side];
    const laps = Math.round(1 / toPower(radius, coordinate.petals) + re);
    return laps < 1e300 ? coordinate.place(petal, [re - Math.max(0, laps), im]) : coordinate.centre;
  }

  /** Points of the set along the cusps, `spacing` apart, in and about a disc within the coordinate's reach. */
  sample(z: Complex, radius: number, spacing: number): PointList {
    const { coordinate } = this.cycle;
    const list = new PointList();
    const middle = coordinate.radiusOf(z);
    const [reach, step] = [(1.5 * radius) / coordinate.unit, (0.7 * spacing) / coordinate.unit];
    for (let petal = 0; petal < coordinate.petals; petal++) {
      if (distance(this.pointAt(petal, 0, middle), z) > 3 * radius + 2 * spacing) continue;
      let last = z;
      const from = Math.max(0, Math.floor((middle - reach) / step));
      for (let k = from; k * step < middle + reach; k++) {
        const at = (k + 0.5) * step;
        const point = this.pointAt(petal, 0, at);
        if (distance(point, last) === 0) continue;
        last = point;
        list.push(...point);
        if (this.height * this.strideAt(at) > spacing / 4) list.push(...this.pointAt(petal, 1, at));
      }
    }
    return list;
  }

  /** Points along the whole of each cusp. Past the coordinate's reach, plain steps carry on outwards. */
  seed(spacing: number): Float64Array {
    const { coordinate, steps, radius } = this.cycle;
    const stepper = new Stepper(this.system, 1);
    const list = this.sample(coordinate.centre, radius, spacing);
    for (const [petal, sides] of this.sides.entries()) {
      for (const w of sides) {
        const orbit = stepper.follow(coordinate.place(petal, w), steps * Math.floor(-w[0] - 2 * this.height));
        for (let k = steps; k < orbit.length; k += steps) list.push(orbit[k][0], orbit[k][1]);
      }
    }
    return list.points;
  }

  /**
   * What to do with a disc that is to be sampled `spacing` apart: take it from `sample` if the cusps in it are
   * thin, split it, drop it, or jump. Null where a plain step will do.
   */
  judge(x: number, y: number, radius: number, spacing: number): "thin" | "split" | "empty" | Jump | null {
    const { cycle } = this;
    const { coordinate, rim } = cycle;
    const { centre, petals, unit } = coordinate;
    const gap = Math.sqrt((x - centre[0]) ** 2 + (y - centre[1]) ** 2);
    if (gap >= cycle.radius) return null;
    const middle = coordinate.radiusOf([x, y]);
    // Past the rim the series can sum to anything.
    if (!(middle < this.reach && 2 * middle * unit >= gap)) return null;
    const isWide = 2 * (petals + 1) * radius > gap;
    const farthest = middle + (1.5 * radius) / unit;
    if (farthest >= this.reach) return isWide ? "split" : null;
    if (this.strideAt(farthest) * Math.max(1, this.height / THIN) <= spacing) return "thin";
    if (isWide) return "split";
    const from = coordinate.locate([x, y]);
    const clear = rim + 1.5 * radius * abs(from.slope);
    // An orbit that keeps clear of the rim tends to the parabolic point.
    if ((from.w[0] > 0 ? abs(from.w) : Math.abs(from.w[1])) > clear) return "empty";
    const laps = Math.floor(-from.w[0] - clear);
    return laps > 0 ? { cycle, from, laps } : null;
  }
}

/** The cusps of each parabolic cycle of a Julia set. */
export const findCusps = memo(
  (system: WholeSystem): Cusps[] =>
    (system.set === "julia" && canInvert(system) ? findParabolicCycles(system) : []).flatMap((cycle) => {
      const sides = findSides(system, cycle);
      return sides ? [new Cusps(system, cycle, sides)] : [];
    }),
  4,
);

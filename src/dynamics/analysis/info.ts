import { gcd, listDivisors } from "../../math/angle.ts";
import { type Parts, toParts } from "../../math/bicomplex.ts";
import { abs, type Complex, distance, power } from "../../math/complex.ts";
import { describeMap, escapeRadius, LARGEST_RADIUS } from "../../system/map.ts";
import type { NewtonMethod, System } from "../../system/system.ts";
import { type Connectivity, criticalOrbits, type ExactConstant } from "./critical-orbits.ts";
import { findCycles, isSolvable } from "./cycles.ts";
import { findCycleThroughInfinity } from "./infinity.ts";
import { findRootReach, findRoots, findTraps, rootAsCycle, solvableDegree } from "./newton-roots.ts";
import { type Cycle, type Stability, tidyCycle } from "./refine-cycle.ts";

export interface CycleInfo<Point> {
  readonly period: number;
  readonly points: Point[];
  /** Present where the cycle passes through infinity. `points` then holds only its finite ones. */
  readonly throughInfinity?: true;
  readonly multiplier: Point;
  readonly kind: Stability | "saddle";
}

export interface Info<Point = Complex> {
  readonly escapeRadius: number | null;
  readonly fixedPoints: { point: Point; multiplier: Point; kind: Stability | "saddle" }[];
  readonly cycles: CycleInfo<Point>[];
  /** False where a list holds only some of its members. */
  readonly complete: { fixedPoints: boolean; cycles: boolean };
  readonly attractingPeriod: number | null;
  readonly attractingCycles: CycleInfo<Point>[];
  readonly connectivity: Connectivity | null;
  readonly reason: string;
  /** Present where something other than the degree left a list incomplete. */
  readonly note?: string;
}

const MAX_LISTED = 4096;

const withPeriod = (cycle: Cycle): CycleInfo<Complex> =>
  dropInfinity({ period: cycle.points.length, ...cycle });

/** JSON has no number for it. */
function dropInfinity<Point extends readonly number[]>(cycle: CycleInfo<Point>): CycleInfo<Point> {
  const points = cycle.points.filter((point) => point.every(Number.isFinite));
  return points.length < cycle.period ? { ...cycle, points, throughInfinity: true } : cycle;
}

/** Adds the attracting cycles of `more` that are new. Two that attract cannot share a point. */
function addAttracting(cycles: Cycle[], more: Cycle[]): Cycle[] {
  const isNew = ({ points: [z], kind }: Cycle): boolean =>
    kind === "attracting" &&
    !cycles.some(({ points }) => points.some((known) => distance(known, z) < 1e-6 * (1 + abs(z))));
  return [...more.filter(isNew), ...cycles];
}

/**
 * One plane's cycles of some periods, and its attracting ones. Where the step is no polynomial each is only searched
 * for, so each list gets what the other found, and an orbit is followed past the radius, from where it may return.
 */
function surveyPlane(system: System, periods: readonly number[], iterations: number, c?: ExactConstant) {
  const lists = periods.map((period) => findCycles(system, period));
  if (describeMap(system).growth.degree < Infinity)
    return { lists, ...criticalOrbits(system, iterations, c) };
  const orbits = criticalOrbits({ ...system, bailout: String(LARGEST_RADIUS) }, iterations);
  const reached = addAttracting(orbits.attractors, findCycleThroughInfinity(system));
  const attractors = lists.reduce((all, { cycles }) => addAttracting(all, cycles), reached);
  const ofPeriod = (k: number): Cycle[] => attractors.filter(({ points }) => points.length === periods[k]);
  return {
    ...orbits,
    attractors,
    lists: lists.map((list, k) => ({ ...list, cycles: addAttracting(list.cycles, ofPeriod(k)) })),
  };
}

function asFixedPoints<Point>(cycles: CycleInfo<Point>[]): Info<Point>["fixedPoints"] {
  return cycles.map(({ points, multiplier, kind }) => ({ point: points[0], multiplier, kind }));
}

function noteFailure(system: System, lists: [period: number, complete: boolean][]): Pick<Info, "note"> {
  const { growth, isHolomorphic } = describeMap(system);
  if (!isHolomorphic)
    return {
      note: "listing cycles needs a complex derivative, which conj, abs, arg, re and im lack; only attracting cycles that some orbits reached are given",
    };
  if (growth.degree === Infinity)
    return {
      note: "listing every cycle needs a polynomial of degree 2 or more; these are the ones that a search near 0 found",
    };
  const failed = lists.find(([period, complete]) => !complete && isSolvable(system, period));
  if (!failed) return {};
  return {
    note: `some points of period ${failed[0]} are left out: the root finder did not converge to them, or doubles cannot tell them apart`,
  };
}

export function planarInfo(system: System, period: number, iterations: number, c?: ExactConstant): Info {
  const { lists, connectivity, reason, attractors } = surveyPlane(system, [1, period], iterations, c);
  const [fixed, periodic] = lists;
  return {
    escapeRadius: escapeRadius(system),
    fixedPoints: asFixedPoints(fixed.cycles.map(withPeriod)),
    cycles: periodic.cycles.map(withPeriod),
    complete: { fixedPoints: fixed.complete, cycles: periodic.complete },
    attractingPeriod: attractors[0]?.points.length ?? null,
    attractingCycles: attractors.map(withPeriod),
    connectivity,
    reason,
    ...noteFailure(system, [
      [1, fixed.complete],
      [period, periodic.complete],
    ]),
  };
}

export function newtonInfo(method: NewtonMethod): Info {
  const found = findRoots(method);
  const degree = solvableDegree(method);
  const roots = found.flatMap((root) => rootAsCycle(method, root) ?? []).map(withPeriod);
  const traps = findTraps(method, findRootReach(method)).map(tidyCycle).map(withPeriod);
  const isComplete = found.reduce((sum, { multiplicity }) => sum + multiplicity, 0) === degree;
  const attractingCycles = [...roots.filter(({ kind }) => kind === "attracting"), ...traps];
  return {
    escapeRadius: null,
    fixedPoints: asFixedPoints([...roots, ...traps.filter(({ period }) => period === 1 && method.search)]),
    cycles: [],
    complete: { fixedPoints: isComplete, cycles: false },
    attractingPeriod: attractingCycles[0]?.period ?? null,
    attractingCycles,
    connectivity: degree ? "connected" : null,
    reason: degree
      ? "Newton's method for a polynomial always has a connected Julia set"
      : "the function is no polynomial, which connectivity needs; draw the basins to judge it",
    ...(!isComplete && { note: "these are only the roots that a search near 0 found" }),
    ...(method.search && {
      complete: { fixedPoints: false, cycles: false },
      connectivity: null,
      reason: "it is known only of Newton's method itself; draw the basins to judge it",
      note: "only roots and what attracts are listed; the step may have other fixed points",
    }),
  };
}

/** Two planar cycles run side by side make one bicomplex cycle for each way of lining them up. */
function productCycles(first: Cycle, second: Cycle): CycleInfo<Parts>[] {
  const [p, q] = [first.points.length, second.points.length];
  const period = (p * q) / gcd(p, q);
  const kinds = [first.kind, second.kind];
  return Array.from({ length: gcd(p, q) }, (_, shift) =>
    dropInfinity({
      period,
      points: Array.from({ length: period }, (_, k) =>
        toParts({ c1: first.points[k % p], c2: second.points[(k + shift) % q] }),
      ),
      multiplier: toParts({
        c1: power(first.multiplier, period / p),
        c2: power(second.multiplier, period / q),
      }),
      kind: kinds.includes("indifferent")
        ? "indifferent"
        : first.kind === second.kind
          ? first.kind
          : "saddle",
    }),
  );
}

function allProducts(firsts: Cycle[], seconds: Cycle[], period?: number): CycleInfo<Parts>[] {
  const products: CycleInfo<Parts>[] = [];
  for (const first of firsts) {
    for (const second of seconds) {
      if (products.length > MAX_LISTED) return products;
      products.push(
        ...productCycles(first, second).filter((cycle) => cycle.period === (period ?? cycle.period)),
      );
    }
  }
  return products;
}

/** One disconnected plane disconnects the product, whatever the other is. */
function connectivityOfProduct(first: Connectivity, second: Connectivity): Connectivity {
  if (first === second) return first;
  return [first, second].some((plane) => plane === "cantor" || plane === "mixed") ? "mixed" : "undecided";
}

export function bicomplexInfo(
  systems: readonly [System, System],
  period: number,
  iterations: number,
  constants: readonly ExactConstant[],
): Info<Parts> {
  const divisors = listDivisors(period);
  const [first, second] = systems.map((system, k) => surveyPlane(system, divisors, iterations, constants[k]));
  const list = (length: number) => {
    const found = [first, second].map(({ lists }) => lists.filter((_, k) => length % divisors[k] === 0));
    const [firsts, seconds] = found.map((lists) => lists.flatMap(({ cycles }) => cycles));
    const cycles = allProducts(firsts, seconds, length);
    const solved = found.flat().every(({ complete }) => complete);
    return { cycles, solved, complete: solved && cycles.length <= MAX_LISTED };
  };
  const fixed = list(1);
  const periodic = list(period);
  const attractingCycles = allProducts(first.attractors, second.attractors);
  return {
    escapeRadius: Math.max(...systems.map(escapeRadius)),
    fixedPoints: asFixedPoints(fixed.cycles),
    cycles: periodic.cycles,
    complete: { fixedPoints: fixed.complete, cycles: periodic.complete },
    attractingPeriod: attractingCycles[0]?.period ?? null,
    attractingCycles,
    connectivity:
      first.connectivity &&
      second.connectivity &&
      connectivityOfProduct(first.connectivity, second.connectivity),
    reason: `for c1, ${first.reason}; for c2, ${second.reason}`,
    ...noteFailure(systems[0], [
      [1, fixed.solved],
      [period, periodic.solved],
    ]),
  };
}

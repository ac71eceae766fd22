import { Stepper } from "../../kernel/stepper.ts";
import { abs, add, type Complex, div, mul, ONE, scale, sqrt, sub, ZERO } from "../../math/complex.ts";
import { allRoots, newtonSearch, pointsOnCircle, pointsOnSpiral } from "../../math/roots.ts";
import { computeGrowth, describeMap, roughSize } from "../../system/map.ts";
import { SCHEMES } from "../../system/schemes.ts";
import type { System } from "../../system/system.ts";
import type { Trinomial } from "../../system/trinomial.ts";
import { type CheckedCycle, type Cycle, isSameCycle, refineCycle, tidyCycle } from "./refine-cycle.ts";
import { RoundedStep } from "./rounding.ts";

/** Up to this degree every root is solved for. Past it, a search finds some. */
export const MAX_SOLVED_DEGREE = 1024;
const SEARCH_STARTS = 600;
/** How far from 0 the cycles of a map that is no polynomial are sought. */
const SEARCH_REACH = 8;

/** Longer cycles start from better guesses, so more of them can be solved for. */
export function isSolvable(system: System, period: number): boolean {
  const { degree } = computeGrowth(system);
  return degree > 1 && degree ** period <= (period > 2 ? 4 : 1) * MAX_SOLVED_DEGREE;
}

/** As many points round the set as the step has preimages. */
const guessRoots = (system: System): Complex[] =>
  pointsOnCircle(computeGrowth(system).degree, 1.1 * roughSize(system));

function quadraticFixedPoints({ a, m }: Trinomial, c: Complex): Complex[] {
  const half = scale(sub(ONE, m), 0.5);
  const spread = sqrt(sub(mul(half, half), mul(a, c)));
  return [div(add(half, spread), a), div(sub(half, spread), a)];
}

function solveFixedPoints(system: System): Complex[] {
  const { trinomial, scheme } = describeMap(system);
  if (scheme === "picard" && trinomial?.degree === 2) return quadraticFixedPoints(trinomial, system.c);
  const stepper = new Stepper(system, 1);
  return allRoots(guessRoots(system), (z) => stepper.cycleCorrection(z, 1));
}

/** Fixed points of Q are fixed under every built-in scheme. None are given where Q is no polynomial. */
export function fixedPointsOfQ(system: System): Complex[] {
  const { scheme } = describeMap(system);
  const plain = { ...system, steps: scheme && SCHEMES[scheme].jungck ? "Q(z)/b" : SCHEMES.picard.steps };
  const solvable = (scheme ? [plain] : [system, plain]).find((candidate) => isSolvable(candidate, 1));
  return solvable ? solveFixedPoints(solvable) : [];
}

/** Every orbit of some length that ends just before one point. Each shadows a cycle, the better the more that repels. */
function listBackwardOrbits(system: System, stepper: Stepper, length: number): Complex[][] {
  const guesses = guessRoots(system);
  const solvePreimages = (target: Complex): Complex[] =>
    allRoots(guesses, (z) => {
      stepper.follow(z, 1);
      return div(sub(stepper.z, target), stepper.derivative);
    });
  // Beside the set, and off any line of symmetry, so that no two preimages coincide.
  const end = add(fixedPointsOfQ(system)[0] ?? ZERO, guesses[0]);
  let orbits: Complex[][] = [[]];
  for (let k = 0; k < length; k++)
    orbits = orbits.flatMap((orbit) => solvePreimages(orbit[0] ?? end).map((z) => [z, ...orbit]));
  return orbits;
}

/** Orbits that may be near cycles. The costlier ones come last, and are computed only if asked for. */
function* guessOrbits(system: System, period: number): Generator<Complex[]> {
  const stepper = new Stepper(system, 1);
  const follow = (starts: Complex[]) => starts.map((z) => stepper.follow(z, period));
  if (describeMap(system).scheme !== "picard" || period > 1) yield* follow(fixedPointsOfQ(system));
  const correction = (z: Complex): Complex => stepper.cycleCorrection(z, period);
  if (!isSolvable(system, period)) {
    const reach = 1.5 * Math.max(0, ...fixedPointsOfQ(system).map(abs)) || SEARCH_REACH;
    for (const start of pointsOnSpiral(SEARCH_STARTS, reach)) yield* follow(newtonSearch(start, correction));
  } else if (period === 1) {
    yield* follow(solveFixedPoints(system));
  } else {
    const orbits = listBackwardOrbits(system, stepper, period);
    yield* orbits;
    const starts = orbits.map((orbit) => orbit[0]);
    yield* follow(allRoots(starts, correction));
  }
}

/**
 * The cycles of exactly this period under the scheme's own step, most attracting first. They are complete if, with
 * the shorter cycles and their multiplicities, they account for every root of fⁿ(z) − z.
 */
export function findCycles(system: System, period: number): { cycles: Cycle[]; complete: boolean } {
  const degree = computeGrowth(system).degree ** period;
  // With every weight 0 the step is the identity, and there is nothing to list. The search needs a complex derivative.
  if (degree === 1 || !describeMap(system).isHolomorphic) return { cycles: [], complete: false };
  const map = new RoundedStep(system);
  const found: CheckedCycle[] = [];
  let roots = 0;
  for (const orbit of guessOrbits(system, period)) {
    const cycle = refineCycle(map, orbit);
    if (!cycle || found.some((other) => isSameCycle(cycle, other))) continue;
    found.push(cycle);
    roots += cycle.points.length * cycle.multiplicity;
    if (roots === degree) break;
  }
  const cycles = found.filter(({ points }) => points.length === period).map(tidyCycle);
  return { cycles: cycles.sort((a, b) => abs(a.multiplier) - abs(b.multiplier)), complete: roots === degree };
}

/** The fixed point with the largest multiplier. It lies on the Julia set, even at c = 1/4. */
export function repellingFixedPoint(system: System): Complex {
  return findCycles(system, 1).cycles.at(-1)?.points[0] ?? fixedPointsOfQ(system)[0];
}

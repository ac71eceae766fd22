import { memo } from "../../base/memo.ts";
import { readTerm } from "../../formula/terms.ts";
import { type Complex, distance } from "../../math/complex.ts";
import { findRange, type Range } from "../../math/range.ts";
import { computeGrowth, describeMap, withProvedRadius } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { describePoint } from "../rays/describe-point.ts";
import type { SpecialPoint } from "../rays/special-point.ts";
import { findCriticalPoints } from "./critical-points.ts";
import { MAX_SOLVED_DEGREE } from "./cycles.ts";
import { countExactLandings, hasParabolicCycle } from "./exact.ts";
import { type Fate, findCyclesNear, followDiscs, followToFates, runOrbits } from "./fate.ts";
import { type CheckedCycle, type Cycle, isSameCycle, SAFETY, tidyCycle } from "./refine-cycle.ts";
import { RoundedStep } from "./rounding.ts";

export type Connectivity = "connected" | "cantor" | "mixed" | "undecided";

export interface CriticalOrbits {
  /** Null where the step has too many critical points to follow them all. */
  readonly connectivity: Connectivity | null;
  readonly reason: string;
  readonly attractors: Cycle[];
}

/** What a system's doubles do not say of its c. */
export interface ExactConstant {
  /** Whether c has more digits than they hold. Then a coincidence of theirs proves nothing. */
  readonly isRounded: boolean;
  /** The centre or the Misiurewicz point that c is within rounding of. It is slow, so it is asked last. */
  identify(): SpecialPoint | null;
}

/** What is known of one critical orbit, and words that can follow "the critical orbit". */
interface Verdict {
  readonly is: "bounded" | "escaping" | "undecided";
  readonly why: string;
}

const INTERVAL_STEPS = 64;

/** Whether a real step keeps the orbit of `start` in an interval that it maps into itself, chaotic or not. */
function staysInInterval(system: System, map: RoundedStep, critical: Complex[], start: Complex): boolean {
  const { value, error } = map.expand(start);
  const isReal = readTerm<boolean>(describeMap(system).step, ({ value, args }, read) =>
    value ? value[1] === 0 : args.every(read),
  );
  if (!isReal || Math.abs(value[1]) > error) return false;
  let [low, high]: Range = [value[0] - error, value[0] + error];
  for (let k = 0; k < INTERVAL_STEPS && high - low < Infinity; k++) {
    const turns = critical.map((z) => z[0]).filter((x) => x > low && x < high);
    const images = [low, high, ...turns].map((x) => map.expand([x, 0]));
    const [least, most] = findRange(images.flatMap(({ value: [x], error }) => [x - error, x + error]));
    if (least >= low && most <= high) return true;
    [low, high] = [Math.min(low, least), Math.max(high, most)];
  }
  return false;
}

/** Whether all the critical orbits that seem to be on a cycle of this period by this step are so exactly. */
const landsExactly = memo((system: System, critical: Complex[], step: number, period: number): boolean => {
  const map = new RoundedStep(system);
  const seeming = critical.filter((start) => {
    const orbit = followDiscs(map, start);
    const discs = Array.from({ length: step + period + 1 }, () => orbit.next().value);
    const [first, last] = [discs[step], discs[step + period]];
    return last.error < map.size && distance(first.z, last.z) <= SAFETY * (first.error + last.error);
  });
  return countExactLandings(system, step, period) >= Math.max(1, seeming.length);
}, 16);

const isExactlyParabolic = memo(
  (system: System, period: number, laps: number): boolean =>
    computeGrowth(system).degree ** period <= MAX_SOLVED_DEGREE && hasParabolicCycle(system, period, laps),
  4,
);

const nameCycle = ({ points }: Cycle, kind: string): string =>
  `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind} ${points.length === 1 ? "fixed point" : `cycle of period ${points.length}`}`;

function judgeFate(system: System, critical: Complex[], fate: Fate, isRounded = false): Verdict {
  const bounded = (why: string): Verdict => ({ is: "bounded", why: `stays bounded: it ${why}` });
  const undecided = (why: string): Verdict => ({ is: "undecided", why });
  if (fate.ends === "unknown")
    return undecided(`neither escapes nor settles in ${fate.step.toLocaleString("en")} steps`);
  if (fate.lostAt !== undefined) {
    const ending = fate.ends === "escape" ? `escapes at step ${fate.step}` : "settles";
    return undecided(`${ending} as computed, but is lost in rounding from step ${fate.lostAt}`);
  }
  if (fate.ends === "escape") return { is: "escaping", why: `escapes at step ${fate.step}` };
  const { cycle } = fate;
  if (fate.ends === "landing") {
    const landing = `${nameCycle(cycle, cycle.kind)} at step ${fate.step}`;
    if (!isRounded && landsExactly(system, critical, Math.max(1, fate.step), cycle.points.length))
      return bounded(`lands on ${landing}`);
    return undecided(`comes within rounding of ${landing}, but is not shown to land on it`);
  }
  if (!fate.laps) return bounded(`tends to ${nameCycle(cycle, "attracting")}`);
  return !isRounded && isExactlyParabolic(system, cycle.points.length, fate.laps)
    ? bounded(`tends to ${nameCycle(cycle, "parabolic")}`)
    : undecided(`nears ${nameCycle(cycle, "parabolic")}, but one that is so only to within rounding`);
}

/** An attracting cycle draws in a critical orbit (Fatou), so where there is only one, finding the cycle is enough. */
function applyFatou(system: System, map: RoundedStep, start: Complex, fate: Fate): Fate {
  if (fate.ends === "cycle" && !fate.laps) return { ends: "cycle", cycle: fate.cycle };
  if (fate.ends !== "unknown") return fate;
  for (const { cycle } of findCyclesNear(map, runOrbits(system, [start])[0].end))
    if (cycle.kind === "attracting") return { ends: "cycle", cycle };
  return fate;
}

function combineVerdicts(verdicts: Verdict[]): Omit<CriticalOrbits, "attractors"> {
  const all = verdicts.length;
  const [bounded, escaping, undecided] = (["bounded", "escaping", "undecided"] as const).map((kind) =>
    verdicts.filter(({ is }) => is === kind),
  );
  const conclude = (connectivity: Connectivity, reason: string) => ({
    connectivity,
    reason: all === 1 ? `the critical orbit ${verdicts[0].why}` : reason,
  });
  if (bounded.length === all) return conclude("connected", `all ${all} critical orbits stay bounded`);
  if (escaping.length === all) return conclude("cantor", `all ${all} critical orbits escape`);
  const escapes = `${escaping.length} of ${all} critical orbits escape`;
  if (undecided.length === 0) return conclude("mixed", escapes);
  const doubt = `${undecided.length} cannot be decided, of which the first ${undecided[0].why}`;
  return conclude(escaping.length > 0 ? "mixed" : "undecided", `${escapes}, and ${doubt}`);
}

export function criticalOrbits(asked: System, iterations: number, c?: ExactConstant): CriticalOrbits {
  const system = withProvedRadius(asked);
  const { points, complete, missed } = findCriticalPoints(system);
  const map = new RoundedStep(system);
  const fates = followToFates(system, points, iterations);
  if (complete && missed === 0 && fates.length === 1) fates[0] = applyFatou(system, map, points[0], fates[0]);
  const limits: CheckedCycle[] = [];
  for (const fate of fates) {
    if (fate.ends !== "cycle" || fate.cycle.kind !== "attracting") continue;
    if (!limits.some((known) => isSameCycle(known, fate.cycle))) limits.push(fate.cycle);
  }
  const attractors = limits.map(tidyCycle);
  if (!complete) {
    const { degree } = computeGrowth(system);
    const why =
      degree === 1
        ? "is the identity"
        : degree < Infinity
          ? `has ${degree - 1} critical points, too many to follow`
          : "is no polynomial of degree 2 or more, which connectivity needs; draw the set by the method distance to judge it";
    return { connectivity: null, reason: `the step ${why}`, attractors };
  }
  const verdicts = fates.map((fate, i): Verdict => {
    const verdict = judgeFate(system, points, fate, c?.isRounded);
    return verdict.is === "undecided" && missed === 0 && staysInInterval(system, map, points, points[i])
      ? { is: "bounded", why: "stays bounded: it keeps to an interval that the step maps into itself" }
      : verdict;
  });
  const unfound: Verdict = { is: "undecided", why: "starts where the root finder did not converge" };
  const combined = combineVerdicts([...Array<Verdict>(missed).fill(unfound), ...verdicts]);
  const point = combined.connectivity === "undecided" && c?.identify();
  if (!point) return { ...combined, attractors };
  const shape = point.kind === "centre" ? "" : "taken as a dendrite, since ";
  return {
    connectivity: "connected",
    reason: `${shape}c is within rounding of ${describePoint(point)}`,
    attractors,
  };
}

/** Whether every critical orbit escapes, which leaves the filled set no interior. */
export function isDust(system: System): boolean {
  const { points, missed } = findCriticalPoints(system);
  return missed === 0 && runOrbits(system, points).every(({ time }) => time > 0);
}

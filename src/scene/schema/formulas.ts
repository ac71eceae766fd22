// A scene's function and scheme, built in or typed, as the texts and constants of a system.
import { InputError } from "../../base/input-error.ts";
import { listCallsOfF, listFreeNames, listNames, type Steps, type Syntax } from "../../formula/syntax.ts";
import { C, resolve, toScope } from "../../formula/terms.ts";
import { type ParsedTexts, parseTexts } from "../../formula/texts.ts";
import { abs, type Complex, ZERO } from "../../math/complex.ts";
import { describeFinder, FINDERS } from "../../system/finders.ts";
import { describeMap, LARGEST_RADIUS } from "../../system/map.ts";
import { DEFAULT_FORMULA, SCHEMES } from "../../system/schemes.ts";
import type { Constants, Search, WholeSystem } from "../../system/system.ts";
import { evaluateConstants, withSources } from "../parse/formula-kinds.ts";
import { LIMITS } from "../parse/limits.ts";
import type { Scene } from "./fields.ts";

export const NEWTON_FORMULA = "z^n - 1";

/** Whether any part of the iteration is typed. */
export const isCustom = ({ formula, steps, bailout, z0 }: Scene): boolean =>
  (formula ?? steps ?? bailout ?? z0) !== null;

/** Whether the scheme applies. Without a finder, newton is Newton's method whatever the scheme. */
export const hasScheme = ({ set, finder }: Scene): boolean => set !== "newton" || finder !== null;

export const hasTypedFinder = ({ finder }: Scene): boolean =>
  finder !== null && !Object.hasOwn(FINDERS, finder);

export const isJungck = ({ set, steps, scheme }: Scene): boolean =>
  set !== "newton" && steps === null && Boolean(SCHEMES[scheme].jungck);

export const schemeTitle = ({ steps, scheme }: Scene): string =>
  steps === null ? SCHEMES[scheme].title : "Custom";

export const currentFormula = ({ set, formula }: Scene): string =>
  formula ?? (set === "newton" ? NEWTON_FORMULA : DEFAULT_FORMULA);

function gatherConstants(scene: Scene): Constants {
  const { a, m, b, degree, alpha, beta, gamma } = scene;
  return {
    a,
    m: isJungck(scene) ? ZERO : m,
    b,
    n: [degree, 0],
    alpha: [alpha, 0],
    beta: [beta, 0],
    gamma: [gamma, 0],
    ...evaluateConstants(scene.let),
  };
}

/** For Newton's method, it is the system whose step is the function. */
export function buildSystem(scene: Scene, c: Complex): WholeSystem {
  const { set, scheme, steps, bailout, z0, start } = scene;
  const shared = { formula: currentFormula(scene), constants: gatherConstants(scene) };
  if (set === "newton")
    return { ...shared, set: "julia", c, steps: SCHEMES.picard.steps, bailout: null, z0: null };
  return {
    ...shared,
    set,
    c: set === "julia" ? c : ZERO,
    steps: steps ?? SCHEMES[scheme].steps,
    bailout,
    z0: set === "julia" ? null : (z0 ?? (start === "zero" ? "0" : null)),
  };
}

/** The finder and its scheme, where the scene has them. */
export function findSearch({ set, finder, steps, scheme }: Scene): Search | undefined {
  if (set !== "newton" || finder === null) return undefined;
  return { finder: describeFinder(finder).step, steps: steps ?? SCHEMES[scheme].steps };
}

export function parseSystem(scene: Scene): ParsedTexts {
  const system = buildSystem(scene, ZERO);
  return parseTexts({ ...system, ...findSearch(scene) }, Object.keys(system.constants));
}

/** The names that the scene's iteration reads. */
export function listUsedNames(scene: Scene): string[] {
  const { formula, steps, bailout, z0, finder } = parseSystem(scene);
  const inSteps = listFreeNames(steps);
  const inFinder = finder && inSteps.includes("Q") ? listFreeNames(finder) : [];
  const others = [inSteps.includes("Q") ? formula : null, bailout, z0].filter(
    (syntax): syntax is Syntax => syntax !== null,
  );
  const names = [...inSteps, ...inFinder, ...others.flatMap(listNames)];
  return withSources(names, scene.let).filter((name) => name !== "m" || !isJungck(scene));
}

function checkFinder(scene: Scene): void {
  const search = findSearch(scene);
  const calls = listCallsOfF(parseSystem(scene).finder as Steps);
  if (calls.length === 0)
    throw new InputError("it never calls f; write a step like z - f(z)/f'(z)", "finder");
  // Newton's method has a form for two real unknowns.
  const needsDerivative = search?.finder !== FINDERS.newton.step && calls.some(({ kind }) => kind !== "f");
  if (needsDerivative && scene.formula !== null && !describeMap(buildSystem(scene, ZERO)).isHolomorphic)
    throw new InputError(
      "it needs a complex derivative, which a function with conj, abs, arg, re, im, max or min lacks; use newton, or a step with f alone",
      "finder",
    );
}

/** The built-in polynomial and scheme divide by a and b. */
export function checkDivisors(scene: Scene): void {
  const { formula, steps, scheme } = scene;
  const divides = {
    a: formula === null,
    b: steps === null && (formula === null || (hasScheme(scene) && SCHEMES[scheme].jungck)),
  };
  const least = 1 / LIMITS.magnitude;
  for (const name of ["a", "b"] as const)
    if (divides[name] && abs(scene[name]) < least)
      throw new InputError(`it must not be 0; its modulus must be at least ${least}`, name);
}

/** Refuses texts and constants that do not go together, whichever set is shown. An error names its field. */
export function checkFormulas(scene: Scene): void {
  checkDivisors(scene);
  if (scene.finder !== null) checkFinder({ ...scene, set: "newton" });
  if (!isCustom(scene)) return;
  const { bailout } = parseSystem({ ...scene, set: "mandelbrot" });
  const constants = toScope(gatherConstants(scene));
  const radius = bailout && resolve(bailout, new Map([...constants, ["c", C]])).value;
  if (radius && !(radius[0] > 0 && radius[0] <= LARGEST_RADIUS && radius[1] === 0))
    throw new InputError(`it must come to a real number above 0, and at most ${LARGEST_RADIUS}`, "bailout");
}

// Choosing between the built-in function and schemes and typed ones, and the controls of their constants.

import { InputError } from "../../base/input-error.ts";
import { greekLetter } from "../../formula/greek.ts";
import { abs, type Complex } from "../../math/complex.ts";
import { type Definitions, evaluateConstants } from "../../scene/parse/formula-kinds.ts";
import { anyReal, complex } from "../../scene/parse/kinds.ts";
import { isNamed, VARIABLES } from "../../scene/parse/vary.ts";
import { FIELDS, type Scene } from "../../scene/schema/fields.ts";
import {
  checkFormulas,
  currentFormula,
  hasTypedFinder,
  isJungck,
  NEWTON_FORMULA,
} from "../../scene/schema/formulas.ts";
import { describeFinder, FINDER_NAMES, FINDERS } from "../../system/finders.ts";
import {
  DEFAULT_FORMULA,
  JUNGCK_FORMULA,
  SCHEME_NAMES,
  SCHEMES,
  type SchemeName,
} from "../../system/schemes.ts";
import { withDrawablePanes } from "../state/drawable-panes.ts";
import { change } from "../state/store.ts";
import { TERMS } from "../ui/terms.ts";
import { type Control, derived, slider } from "./control.ts";
import { setAside, takeBack } from "./formula-drafts.ts";

const CUSTOM = ["custom", "Custom"] as const;

const startingFormula = (scene: Scene): string =>
  scene.formula ?? (isJungck(scene) ? JUNGCK_FORMULA : currentFormula(scene));

/** With the built-in function and scheme chosen again, nothing typed stays in the scene unseen. */
function choose(scene: Scene, fields: Partial<Scene>): void {
  const next = { ...scene, ...fields };
  const vary = next.vary?.filter((one) => isNamed(one) || VARIABLES.includes(one.name));
  const isBuiltIn = next.formula === null && next.steps === null && !hasTypedFinder(next);
  const cleared = isBuiltIn
    ? { ...next, let: null, bailout: null, z0: null, vary: vary?.length ? vary : null }
    : next;
  checkFormulas(cleared);
  setAside(scene, cleared);
  change(withDrawablePanes(scene, cleared));
}

/** Brings back what was last typed for a line, unless it does not go with the scene as it is now. */
function chooseCustom(scene: Scene, line: "formula" | "finder" | "steps", fresh: Partial<Scene>): void {
  try {
    choose(scene, { ...fresh, ...takeBack(scene, line) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    choose(scene, fresh);
  }
}

export const FUNCTION_CONTROL: Control = {
  label: "Map",
  help: TERMS.formula,
  text: ({ formula }) => (formula === null ? "built-in" : CUSTOM[0]),
  choices: ({ set }) => [["built-in", set === "newton" ? "zⁿ − 1" : "a·zⁿ + m·z + c"], CUSTOM],
  commit: (text, scene) =>
    text === CUSTOM[0]
      ? chooseCustom(scene, "formula", { formula: startingFormula(scene) })
      : choose(scene, { formula: null }),
};

export const FINDER_CONTROL: Control = {
  label: "Finder",
  help: TERMS.finder,
  text: (scene) => (hasTypedFinder(scene) ? CUSTOM[0] : (scene.finder ?? "none")),
  choices: () => [
    ["none", "Newton, no scheme"],
    ...FINDER_NAMES.map((name) => [name, FINDERS[name].title] as const),
    CUSTOM,
  ],
  commit: (text, scene) =>
    text === CUSTOM[0]
      ? chooseCustom(scene, "finder", {
          finder: describeFinder(scene.finder ?? "newton").step.replaceAll("; ", "\n"),
        })
      : choose(scene, { finder: FIELDS.finder.parse(text) }),
};

export const SCHEME_CONTROL: Control = {
  label: "Scheme",
  help: TERMS.scheme,
  text: ({ steps, scheme }) => (steps === null ? scheme : CUSTOM[0]),
  choices: () => [...SCHEME_NAMES.map((name) => [name, SCHEMES[name].title] as const), CUSTOM],
  commit(text, scene) {
    if (text === CUSTOM[0]) {
      chooseCustom(scene, "steps", {
        steps: SCHEMES[scene.scheme].steps.replaceAll("; ", "\n"),
        formula: startingFormula(scene),
      });
      return;
    }
    const isUnedited =
      scene.steps !== null && [DEFAULT_FORMULA, JUNGCK_FORMULA, NEWTON_FORMULA].includes(scene.formula ?? "");
    choose(scene, { scheme: text as SchemeName, steps: null, ...(isUnedited && { formula: null }) });
  },
};

/**
 * A slider for a real constant, or one for each part of a complex one. Their reach suits the values given.
 * A constant that follows others shows only its value.
 */
export function listConstantControls(initial: Definitions): Control[] {
  return Object.entries(evaluateConstants(initial)).flatMap(([name, first]) => {
    const label = greekLetter(name) ?? name;
    const read = (scene: Scene): Complex => evaluateConstants(scene.let)[name] ?? first;
    const write = (value: Complex, scene: Scene): void => {
      const fields = { let: { ...scene.let, [name]: value } };
      checkFormulas({ ...scene, ...fields });
      change(fields, name);
    };
    const follows = (scene: Scene): boolean => typeof scene.let?.[name] === "string";
    const when = (scene: Scene): boolean => !follows(scene);
    const help = "it follows other constants, until you type a value here";
    const following = derived(label, complex, read, write, { when: follows, help });
    const reach = abs(first) < 2 ? 2 : 10 ** Math.ceil(Math.log10(1.5 * abs(first)));
    const range = { ...slider(-reach, reach), when };
    if (first[1] === 0) return [following, derived(label, complex, read, write, range)];
    const parts = ["Re", "Im"].map((part, k) =>
      derived(
        `${part} ${label}`,
        anyReal,
        (scene) => read(scene)[k],
        (value, scene) => write(k ? [read(scene)[0], value] : [value, read(scene)[1]], scene),
        range,
      ),
    );
    return [following, derived(label, complex, read, write, { when }), ...parts];
  });
}

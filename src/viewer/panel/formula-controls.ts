// Choosing between the built-in function and schemes and typed ones, and the controls of their constants.
import { greekLetter } from "../../formula/tokens.ts";
import { abs, type Complex } from "../../math/complex.ts";
import { anyReal, complex } from "../../scene/parse/kinds.ts";
import { VARIABLES } from "../../scene/parse/vary.ts";
import { FIELDS, type Scene } from "../../scene/schema/fields.ts";
import { checkFormulas, currentFormula, isJungck } from "../../scene/schema/formulas.ts";
import { DEFAULT_FORMULA, SCHEME_NAMES, SCHEMES, type SchemeName } from "../../system/schemes.ts";
import type { Constants } from "../../system/system.ts";
import { change } from "../state/store.ts";
import { type Control, derived, slider } from "./control.ts";

const CUSTOM = ["custom", "Custom"] as const;
const JUNGCK_FORMULA = "a z^n + c";

const startingFormula = (scene: Scene): string =>
  scene.formula ?? (isJungck(scene) ? JUNGCK_FORMULA : currentFormula(scene));

/** With the built-in function and scheme chosen again, nothing typed stays behind unseen. */
function choose(scene: Scene, fields: Partial<Scene>): void {
  const next = { ...scene, ...fields };
  const vary = next.vary?.filter(({ name }) => VARIABLES.includes(name));
  const isBuiltIn = next.formula === null && next.steps === null;
  const cleared = isBuiltIn
    ? { ...next, let: null, bailout: null, z0: null, vary: vary?.length ? vary : null }
    : next;
  checkFormulas(cleared);
  change(cleared);
}

export const FUNCTION_CONTROL: Control = {
  label: "Map",
  help: FIELDS.formula.help,
  text: ({ formula }) => (formula === null ? "built-in" : CUSTOM[0]),
  choices: ({ set }) => [["built-in", set === "newton" ? "zⁿ − 1" : "a·zⁿ + m·z + c"], CUSTOM],
  commit: (text, scene) => choose(scene, { formula: text === CUSTOM[0] ? startingFormula(scene) : null }),
};

export const SCHEME_CONTROL: Control = {
  label: "Scheme",
  help: FIELDS.scheme.help,
  text: ({ steps, scheme }) => (steps === null ? scheme : CUSTOM[0]),
  choices: () => [...SCHEME_NAMES.map((name) => [name, SCHEMES[name].title] as const), CUSTOM],
  commit(text, scene) {
    if (text === CUSTOM[0]) {
      choose(scene, {
        steps: SCHEMES[scene.scheme].steps.replaceAll("; ", "\n"),
        formula: startingFormula(scene),
      });
      return;
    }
    const isUnedited =
      scene.steps !== null && (scene.formula === DEFAULT_FORMULA || scene.formula === JUNGCK_FORMULA);
    choose(scene, { scheme: text as SchemeName, steps: null, ...(isUnedited && { formula: null }) });
  },
};

/** A slider for a real constant, or one for each part of a complex one. Their reach suits the values given. */
export function listConstantControls(initial: Constants): Control[] {
  return Object.entries(initial).flatMap(([name, first]) => {
    const label = greekLetter(name) ?? name;
    const read = (scene: Scene): Complex => scene.let?.[name] ?? first;
    const write = (value: Complex, scene: Scene): void => {
      const fields = { let: { ...scene.let, [name]: value } };
      checkFormulas({ ...scene, ...fields });
      change(fields, name);
    };
    const reach = abs(first) < 2 ? 2 : 10 ** Math.ceil(Math.log10(1.5 * abs(first)));
    const range = slider(-reach, reach);
    if (first[1] === 0) return derived(label, complex, read, write, range);
    const parts = ["Re", "Im"].map((part, k) =>
      derived(
        `${part} ${label}`,
        anyReal,
        (scene) => read(scene)[k],
        (value, scene) => write(k ? [read(scene)[0], value] : [value, read(scene)[1]], scene),
        range,
      ),
    );
    return [derived(label, complex, read, write), ...parts];
  });
}

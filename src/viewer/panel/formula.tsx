import type { ReactElement } from "react";
import type { Steps } from "../../formula/syntax.ts";
import { isOne, isZero } from "../../math/complex.ts";
import { toSystems } from "../../plan/specs.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasScheme, hasTypedFinder, isCustom, isJungck, parseSystem } from "../../scene/schema/formulas.ts";
import { describeMap, escapeRadius } from "../../system/map.ts";
import { useScene } from "../state/store.ts";
import { short } from "../ui/format.ts";
import { Term } from "../ui/term.tsx";
import { TERMS } from "../ui/terms.ts";
import { FormulaEditor } from "./formula-editor.tsx";
import { Equation, typesetCall, typesetName } from "./typeset.tsx";

/** The built-in function, without the terms that its constants make idle. */
function tidyFormula(scene: Scene): string {
  const { set, a, m, degree } = scene;
  if (set === "newton") return `z^${degree} - 1`;
  return `${isOne(a) ? "" : "a"} z^${degree} + ${isZero(m) || isJungck(scene) ? "" : "m z +"} c`;
}

function describeRadius(scene: Scene): string {
  const systems = toSystems(scene);
  const { base, raisedTo, isProved } = describeMap(systems[0]).escape;
  const doubt = isProved || scene.bailout !== null ? "" : ", since none is proved";
  if (raisedTo.value)
    return `${[...new Set(systems.map((system) => short(escapeRadius(system))))].join(" and ")}${doubt}`;
  return scene.bailout ?? `max(|c|, ${short(base)})`;
}

const Z = typesetName("z");

export function Formula(): ReactElement {
  const scene = useScene();
  const isNewton = scene.set === "newton";
  const { formula, steps, finder } = parseSystem({
    ...scene,
    formula: scene.formula ?? tidyFormula(scene),
    ...(!hasScheme(scene) && { finder: "newton", scheme: "picard", steps: null }),
  });
  const isPlain = !hasScheme(scene) || (scene.steps === null && scene.scheme === "picard");
  const listStages = ({ stages }: Steps) =>
    stages.map(({ name, is }) => ({ left: typesetName(name), sign: "=", right: is }));
  const Q = finder?.next ?? formula;
  const lines = [
    ...(finder ? [{ left: typesetCall("f"), sign: "=", right: formula }, ...listStages(finder)] : []),
    ...(isPlain ? [] : [{ left: typesetCall("Q"), sign: "=", right: Q }, ...listStages(steps)]),
    { left: Z, sign: "↦", right: isPlain ? Q : steps.next },
  ];
  const isTyped = isNewton
    ? scene.formula !== null || (hasScheme(scene) && (scene.steps !== null || hasTypedFinder(scene)))
    : isCustom(scene);
  return (
    <>
      <div className="formula">
        {lines.map((line, k) => (
          <p key={k}>
            <Equation {...line} />
          </p>
        ))}
        {!isNewton && (
          <p className="radius">
            <Term means={TERMS.escapeRadius}>escape radius</Term> {describeRadius(scene)}
          </p>
        )}
      </div>
      {isTyped && <FormulaEditor />}
    </>
  );
}

import { isComplex } from "../../math/bicomplex.ts";
import { clamp } from "../../math/range.ts";
import {
  isTricomplex,
  listComponents,
  listExactComponents,
  pickComponent,
  toEightParts,
  withComponent,
  withPart,
} from "../../math/tricomplex.ts";
import { isZoomedIn } from "../../navigation/focus.ts";
import { exactPlanarC } from "../../plan/deep-view.ts";
import { USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { TRICOMPLEX_LABELS, UNIT_LABELS } from "../../render/overlays/axes.ts";
import { exactComplex, exactReal, real } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { FIELDS, type Scene } from "../../scene/schema/fields.ts";
import { hasScheme, isCustom } from "../../scene/schema/formulas.ts";
import { hasEffect } from "../../scene/schema/has-effect.ts";
import { in3D, modeOf, panesOf, sceneOfPane } from "../../scene/schema/modes.ts";
import { unitsOf } from "../../scene/schema/tricomplex.ts";
import { WEIGHTS } from "../../system/schemes.ts";
import { chooseSet, setPlanarC } from "../state/actions.ts";
import { useContent } from "../state/content.ts";
import { useLabCap } from "../state/lab-cap.ts";
import { change } from "../state/store.ts";
import { COMPONENT_LABELS, WEIGHT_LETTERS } from "../ui/labels.ts";
import { TERMS } from "../ui/terms.ts";
import { type Control, derived, field, type Slider, slider, titled } from "./control.ts";
import { FINDER_CONTROL, FUNCTION_CONTROL, SCHEME_CONTROL } from "./formula-controls.ts";

const isJulia = (scene: Scene): boolean => scene.set === "julia";
const isNewton = (scene: Scene): boolean => scene.set === "newton";
const isJulia3D = (scene: Scene): boolean => isJulia(scene) && in3D(scene);
const isJulia2D = (scene: Scene): boolean =>
  (isJulia(scene) || (isNewton(scene) && hasEffect(scene, "c"))) && !in3D(scene);

/** A parameter shows if the scene's formulas use it, or the scheme of one of the lab's panes. */
function used(name: string): { when(scene: Scene): boolean } {
  const shown = (scene: Scene): Scene[] => [
    scene,
    ...(modeOf(scene) === "lab" ? panesOf(scene).map((pane) => sceneOfPane(scene, pane)) : []),
  ];
  return { when: (scene) => shown(scene).some((own) => hasEffect(own, name)) };
}

/** Under zoom no orbit escapes in its first steps, so the range moves up with the cap. */
function iterationsSlider(scene: Scene): Slider {
  const drawn = in3D(scene) ? useContent.getState().solid?.iterations : useLabCap.getState().iterations;
  const cap = scene.iterations ?? drawn ?? USUAL_CAP;
  const decade = 10 ** Math.floor(Math.log10(cap));
  return {
    min: Math.max(5, isZoomedIn(scene) ? decade / 10 : 0),
    max: clamp(20 * decade, 20_000, LIMITS.iterations),
    scale: "whole-log",
    inEffect: cap,
  };
}

export const SET_CONTROLS: Control[] = [
  derived("Set", FIELDS.set, (scene) => scene.set, chooseSet, {
    help: TERMS.set,
    choices: (scene) => [
      ["julia", "Julia"],
      ["mandelbrot", "Mandelbrot"],
      ...(in3D(scene) && scene.set !== "newton" ? [] : [["newton", "Newton"] as const]),
    ],
  }),
  field("c", "c", { when: isJulia3D }),
  ...TRICOMPLEX_LABELS.map((unit, k) =>
    derived(
      `c along ${UNIT_LABELS[k] ?? unit}`,
      exactReal,
      (scene) => toEightParts(scene.c)[k],
      (part, scene) => change({ c: withPart(scene.c, k, part) }, "c"),
      {
        when: (scene) => isJulia3D(scene) && (k < 4 || unitsOf(scene) !== null),
        help: TERMS.c,
        ...slider(-2, 2),
      },
    ),
  ),
  ...COMPONENT_LABELS.map((label, k) =>
    derived(
      label,
      exactComplex,
      (scene) => pickComponent(listExactComponents(scene.c), k),
      (value, scene) => change({ c: withComponent(scene.c, k, value) }),
      {
        when: (scene) => isJulia3D(scene) && (k < 2 || isTricomplex(scene.c)),
        help: TERMS.components,
      },
    ),
  ),
  derived(
    "Plane",
    real(1, 4),
    (scene) =>
      pickComponent(
        listComponents(scene.c).map((_, k) => k + 1),
        (scene.component ?? 1) - 1,
      ),
    (component) => change({ component }),
    {
      when: (scene) => isJulia2D(scene) && !isComplex(scene.c),
      help: TERMS.components,
      choices: (scene) => listComponents(scene.c).map((_, k) => [String(k + 1), COMPONENT_LABELS[k]]),
    },
  ),
  derived("c", exactComplex, exactPlanarC, setPlanarC, {
    when: isJulia2D,
    help: "the complex constant that each step adds",
  }),
  ...["Re c", "Im c"].map((label, k) =>
    derived(
      label,
      exactReal,
      (scene) => exactPlanarC(scene)[k],
      (part, scene) => {
        const [re, im] = exactPlanarC(scene);
        setPlanarC(k ? [re, part] : [part, im]);
      },
      { when: isJulia2D, ...slider(-2, 2) },
    ),
  ),
  field("iterations", "Iterations", {
    when: (scene) => modeOf(scene) !== "cloud",
    slider: iterationsSlider,
  }),
  { ...FUNCTION_CONTROL, when: isNewton },
  field("degree", "Degree", {
    when: (scene) => isNewton(scene) && hasEffect(scene, "degree"),
    ...slider(2, 16, "whole"),
  }),
  { ...FINDER_CONTROL, when: isNewton },
  field("tolerance", "Tolerance", { when: isNewton, ...slider(1e-12, 0.1, "log") }),
];

export const SCHEME_CONTROLS: Control[] = [
  { ...FUNCTION_CONTROL, when: (scene) => !isNewton(scene) },
  { ...SCHEME_CONTROL, when: hasScheme },
  ...WEIGHTS.map((weight) =>
    field(weight, WEIGHT_LETTERS[weight], { ...used(weight), help: TERMS.weight, ...slider(0, 1) }),
  ),
  field("degree", "Degree n", {
    when: (scene) => !isNewton(scene) && used("degree").when(scene),
    ...slider(2, 16, "whole"),
  }),
  field("a", "a", used("a")),
  field("m", "m", used("m")),
  field("b", "b", used("b")),
  field("start", "Orbit starts at", {
    when: (scene) => scene.set === "mandelbrot" && (!isCustom(scene) || hasEffect(scene, "start")),
    ...titled({ critical: "the critical point", zero: "0" }),
  }),
];

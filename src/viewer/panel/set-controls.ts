import { isComplex } from "../../math/bicomplex.ts";
import {
  isTricomplex,
  listComponents,
  listExactComponents,
  pickComponent,
  toEightParts,
  withComponent,
  withPart,
} from "../../math/tricomplex.ts";
import { exactPlanarC } from "../../plan/deep-view.ts";
import { planarC } from "../../plan/specs.ts";
import { hasEffect } from "../../plan/sweep.ts";
import { TRICOMPLEX_LABELS, UNIT_LABELS } from "../../render/overlays/axes.ts";
import { anyReal, exactComplex, exactReal, real } from "../../scene/parse/kinds.ts";
import { FIELDS, type Scene } from "../../scene/schema/fields.ts";
import { isCustom } from "../../scene/schema/formulas.ts";
import { in3D, modeOf, panesOf, planar, sceneOfPane } from "../../scene/schema/modes.ts";
import { unitsOf } from "../../scene/schema/tricomplex.ts";
import { WEIGHTS } from "../../system/schemes.ts";
import { chooseSet, setPlanarC } from "../state/actions.ts";
import { change } from "../state/store.ts";
import { COMPONENT_LABELS, WEIGHT_LETTERS } from "../ui/labels.ts";
import { type Control, derived, field, slider, titled } from "./control.ts";
import { FUNCTION_CONTROL, SCHEME_CONTROL } from "./formula-controls.ts";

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

export const SET_CONTROLS: Control[] = [
  derived("Set", FIELDS.set, (scene) => scene.set, chooseSet, {
    help: FIELDS.set.help,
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
      { when: (scene) => isJulia3D(scene) && (k < 4 || unitsOf(scene) !== null), ...slider(-2, 2) },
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
        help: "an idempotent component of c",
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
      choices: (scene) => listComponents(scene.c).map((_, k) => [String(k + 1), COMPONENT_LABELS[k]]),
    },
  ),
  derived("c", exactComplex, exactPlanarC, setPlanarC, { when: isJulia2D }),
  ...["Re c", "Im c"].map((label, k) =>
    derived(
      label,
      anyReal,
      (scene) => planarC(planar(scene))[k],
      (part, scene) => {
        const [re, im] = planarC(planar(scene));
        setPlanarC(k ? [re, part] : [part, im]);
      },
      { when: isJulia2D, ...slider(-2, 2) },
    ),
  ),
  field("iterations", "Iterations", {
    when: (scene) => modeOf(scene) !== "cloud",
    ...slider(5, 20_000, "whole-log"),
  }),
  { ...FUNCTION_CONTROL, when: isNewton },
  field("degree", "Degree", {
    when: (scene) => isNewton(scene) && hasEffect(scene, "degree"),
    ...slider(2, 16, "whole"),
  }),
];

export const SCHEME_CONTROLS: Control[] = [
  { ...FUNCTION_CONTROL, when: (scene) => !isNewton(scene) },
  { ...SCHEME_CONTROL, when: (scene) => !isNewton(scene) },
  ...WEIGHTS.map((weight) => field(weight, WEIGHT_LETTERS[weight], { ...used(weight), ...slider(0, 1) })),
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

import { hasEffect } from "../../plan/sweep.ts";
import { isInverse, type Method } from "../../plane/picture/picture.ts";
import { MEASURE_TITLES } from "../../render/flat/sweep-picture.ts";
import { evaluateConstants } from "../../scene/parse/formula-kinds.ts";
import { anyReal, count, type Kind } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { keepWhole, listVariables, VARIABLES, type Variation } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { panesOf } from "../../scene/schema/modes.ts";
import { change } from "../state/store.ts";
import { TERMS } from "../ui/terms.ts";
import { type Control, derived, field, slider, titled } from "./control.ts";

const hasPane = (test: (method: Method) => boolean) => ({
  when: (scene: Scene) => scene.set !== "newton" && panesOf(scene).some(({ method }) => test(method)),
});

const isZoomed = ({ view, centre, radius }: Scene): boolean => Boolean(view ?? centre ?? radius);

/** A centre keeps any number of digits, which the ends of a view do not. */
const VIEW_CONTROLS: Control[] = [
  field("view", "View", { when: ({ centre, radius }) => !centre || !radius }, { centre: null, radius: null }),
  field("centre", "Centre", { when: isZoomed }),
  field("radius", "Radius", { when: isZoomed }),
];

export const ORIENTATION_CONTROLS: Control[] = [
  field("rotate", "Rotation", slider(-180, 180, "whole")),
  field("flip", "Flip"),
];

export const LAB_CONTROLS: Control[] = [
  field("points", "Points", {
    ...hasPane((method) => method === "iim" || method === "tree"),
    ...slider(100, LIMITS.viewerPoints, "whole-log"),
  }),
  field("misses", "Mark misses", hasPane(isInverse)),
  field("density", "Density", hasPane(isInverse)),
  field(
    "shading",
    "Shading",
    hasPane((method) => method === "escape"),
  ),
  ...VIEW_CONTROLS,
  field("probe", "Orbit of"),
];

function usualRange(name: string, { let: constants }: Scene): Omit<Variation, "name"> {
  const [own, part] = name.split(".");
  if (constants && Object.hasOwn(constants, own)) {
    const value = evaluateConstants(constants)[own][+(part === "im")];
    return { from: value / 2, to: 2 * value || 1, steps: 16 };
  }
  if (name === "degree") return { from: 2, to: 10, steps: 9 };
  if (name === "iterations") return { from: 10, to: 100, steps: 10 };
  if (name === "a" || name === "b" || name === "a.re" || name === "b.re")
    return { from: 0.5, to: 3, steps: 11 };
  return /^[camb](\.|$)/.test(name) ? { from: -1, to: 1, steps: 21 } : { from: 0.1, to: 1, steps: 19 };
}

function variationControls(k: number): Control[] {
  const at = (scene: Scene): Variation => (scene.vary as readonly Variation[])[k];
  const when = (scene: Scene): boolean => scene.vary?.[k] !== undefined;
  const edit = (scene: Scene, part: Partial<Variation>) =>
    change({ vary: scene.vary?.with(k, keepWhole({ ...at(scene), ...part })) });
  const part = (key: "from" | "to" | "steps", label: string, kind: Kind<number>): Control => {
    const set = (value: number, scene: Scene): void => edit(scene, { [key]: value });
    return derived(label, kind, (scene) => at(scene)[key], set, { when });
  };
  const choose = (name: Variation["name"] | "none", scene: Scene): void =>
    change({
      vary: (scene.vary ?? []).toSpliced(
        k,
        1,
        ...(name === "none" ? [] : [{ name, ...usualRange(name, scene) }]),
      ),
    });
  const offered = (scene: Scene) =>
    listVariables(scene.let).filter(
      (name) =>
        name === scene.vary?.[k]?.name ||
        (hasEffect(scene, name) && (name.length > 1 || !VARIABLES.includes(name))),
    );
  return [
    derived(
      k ? "And vary" : "Vary",
      { parse: String, format: String },
      (scene) => scene.vary?.[k]?.name ?? "none",
      choose,
      {
        help: TERMS.vary,
        choices: (scene) =>
          [...(k || !scene.vary ? ["none"] : []), ...offered(scene)].map((name) => [name, name]),
      },
    ),
    part("from", "from", anyReal),
    part("to", "to", anyReal),
    part("steps", "in steps", count(1, LIMITS.viewerSweepCells)),
  ];
}

export const SWEEP_CONTROLS: Control[] = [
  field("measure", "Plot", titled(MEASURE_TITLES)),
  ...variationControls(0),
  ...variationControls(1),
  field("size", "Picture size"),
  ...VIEW_CONTROLS,
];

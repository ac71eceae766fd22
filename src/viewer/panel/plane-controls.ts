import { isInverse, type Method } from "../../plane/picture/picture.ts";
import { MEASURE_TITLES } from "../../render/flat/sweep-picture.ts";
import { anyReal, choice, count, type Kind } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import {
  type Interval,
  isList,
  isNamed,
  keepWhole,
  listVariables,
  VARIABLES,
  type Variation,
  valueAt,
  variation,
} from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasEffect } from "../../scene/schema/has-effect.ts";
import { panesOf } from "../../scene/schema/modes.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { listMeasures } from "../../scene/schema/varied.ts";
import { FINDER_NAMES } from "../../system/finders.ts";
import { SCHEME_NAMES } from "../../system/schemes.ts";
import { change } from "../state/store.ts";
import { usualRange } from "../sweep/first-variation.ts";
import { TERMS } from "../ui/terms.ts";
import { type Control, derived, field, slider } from "./control.ts";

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

export const RAY_CONTROLS: Control[] = [
  field("rays", "Angles"),
  field("equipotentials", "Equipotentials", slider(0, 24, "whole")),
];

export const LAB_CONTROLS: Control[] = [
  field("points", "Points", {
    ...hasPane((method) => method === "iim" || method === "tree"),
    ...slider(100, LIMITS.viewerPoints, "whole-log"),
  }),
  field("misses", "Mark misses", hasPane(isInverse)),
  field("density", "Density", hasPane(isInverse)),
  derived(
    "Colour by",
    choice(["root", "steps"]),
    ({ mapping }) => (mapping ? "steps" : "root"),
    (by) => change({ mapping: by === "root" ? null : "histogram" }),
    {
      when: ({ set }) => set === "newton",
      help: "The root that a point finds, darker where that is slow, or the number of steps alone.",
    },
  ),
  field("shading", "Shading", {
    when: (scene) =>
      scene.set === "newton" ? scene.mapping !== null : hasPane((method) => method === "escape").when(scene),
  }),
  ...VIEW_CONTROLS,
  field("probe", "Orbit of"),
];

const USUAL_NAMES = new Map<string, readonly string[]>([
  ["scheme", SCHEME_NAMES.filter((name) => name !== "jungck-sp")],
  ["finder", FINDER_NAMES],
  ["preset", ["axioms-4", "axioms-5", "axioms-6"]],
]);

/** What was set stays over a varied preset, so choosing presets starts from a new scene. */
const keepFraming = ({ mode, size, measure, palette, background }: Scene): Scene => ({
  ...INITIAL_SCENE,
  ...{ mode, size, measure, palette, background },
});

const TEXT: Kind<string> = { parse: String, format: String };

function variationControls(k: number): Control[] {
  const at = (scene: Scene) => (scene.vary as readonly Interval[])[k];
  const when = (scene: Scene): boolean => scene.vary?.[k] !== undefined && !isList(scene.vary[k]);
  const replace = (scene: Scene, by: Variation): void => change({ vary: scene.vary?.with(k, by) });
  const edit = (scene: Scene, part: Partial<Interval>) =>
    replace(scene, keepWhole({ ...at(scene), ...part }));
  const switchForm = (form: string, scene: Scene): void => {
    const { name, steps } = at(scene);
    if (when(scene) === (form === "range")) return;
    const few = [...new Set([0, steps >> 1, steps - 1])];
    replace(
      scene,
      form === "range"
        ? { name, ...usualRange(name, scene) }
        : { name, values: few.map((step) => String(valueAt(at(scene), step))) },
    );
  };
  const part = (key: "from" | "to" | "steps", label: string, kind: Kind<number>): Control => {
    const set = (value: number, scene: Scene): void => edit(scene, { [key]: value });
    return derived(label, kind, (scene) => at(scene)[key], set, { when });
  };
  const choose = (name: string, scene: Scene): void => {
    const values = USUAL_NAMES.get(name);
    const chosen = name === "none" ? [] : [values ? { name, values } : { name, ...usualRange(name, scene) }];
    const vary = (scene.vary ?? []).toSpliced(k, 1, ...chosen);
    const isKept = (one: Variation): boolean => isNamed(one) || VARIABLES.includes(one.name);
    change(name === "preset" ? { ...keepFraming(scene), vary: vary.filter(isKept) } : { vary });
  };
  const offered = (scene: Scene) =>
    [
      ...new Set([
        ...listVariables(scene.let),
        ...USUAL_NAMES.keys(),
        ...(scene.vary ? [at(scene)?.name ?? "c"] : []),
      ]),
    ].filter(
      (name) =>
        name === scene.vary?.[k]?.name ||
        name === "preset" ||
        (hasEffect(scene, name) && (name.length > 1 || !VARIABLES.includes(name))),
    );
  return [
    derived(k ? "And vary" : "Vary", TEXT, (scene) => scene.vary?.[k]?.name ?? "none", choose, {
      help: TERMS.vary,
      choices: (scene) =>
        [...(k || !scene.vary ? ["none"] : []), ...offered(scene)].map((name) => [name, name]),
    }),
    derived("over", choice(["range", "list"]), (scene) => (when(scene) ? "range" : "list"), switchForm, {
      when: ({ vary }) => vary?.[k] !== undefined && !isNamed(vary[k]),
    }),
    derived(
      "values",
      TEXT,
      (scene) => variation.format(at(scene)).replace(/^[^=]*=/, ""),
      (text, scene) => replace(scene, variation.parse(`${at(scene).name}=${text}`)),
      {
        when: ({ vary }) => vary?.[k] !== undefined && isList(vary[k]),
        help: "With commas between them, or semicolons where one has a comma",
      },
    ),
    part("from", "from", anyReal),
    part("to", "to", anyReal),
    part("steps", "in steps", count(1, LIMITS.viewerSweepCells)),
  ];
}

export const SWEEP_CONTROLS: Control[] = [
  field("measure", "Plot", {
    choices: (scene) =>
      [...new Set([...listMeasures(scene), scene.measure])].map((name) => [name, MEASURE_TITLES[name]]),
  }),
  ...variationControls(0),
  ...variationControls(1),
  field("size", "Picture size"),
  ...VIEW_CONTROLS,
];

import { exactDifference, type Real } from "../../math/decimal.ts";
import { toTrueSize } from "../../math/frame.ts";
import { isTricomplex, toEightParts, UNIT_NAMES } from "../../math/tricomplex.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import { findFocus, isZoomedIn, radiusInView, roundedCentre } from "../../navigation/focus.ts";
import { turnSlice } from "../../navigation/turn-slice.ts";
import { axisNames, TRICOMPLEX_LABELS, UNIT_LABELS } from "../../render/overlays/axes.ts";
import { choice, count, exactReal, real } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { canOverlay, in3D, isSolid, modeOf, showsCloud } from "../../scene/schema/modes.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { sliceOf, unitsOf } from "../../scene/schema/tricomplex.ts";
import { UNITS, unitOf } from "../../space/slice.ts";
import { useContent } from "../state/content.ts";
import { moveToOffset, offsetRange, tiltSlice } from "../state/play.ts";
import { change, showLesson } from "../state/store.ts";
import { TERMS } from "../ui/terms.ts";
import { type Control, derived, field, type Slider, slider, titled } from "./control.ts";
import { PALETTE_CHOICE } from "./palette-controls.ts";

const showsSolid = (scene: Scene): boolean => isSolid(modeOf(scene));
const inMode = (mode: Scene["mode"]) => ({ when: (scene: Scene) => modeOf(scene) === mode });

/** A symmetric range that ends on a round number, so that a slider does not shift under the hand. */
function roundRange(ends: readonly number[]): Slider {
  const max = 2 ** Math.ceil(Math.log2(Math.max(...ends.map(Math.abs), 1e-3)));
  return { min: -max, max, isCoordinate: true };
}

const isBicomplex = (scene: Scene): boolean => unitsOf(scene) === null;
const inTricomplex = { when: (scene: Scene) => !isBicomplex(scene) };

/** Going back drops the parts of c that a bicomplex number lacks. */
function chooseNumbers(numbers: string, scene: Scene): void {
  const [re, i1, i2, j] = toEightParts(scene.c);
  change(
    numbers === "tricomplex"
      ? {
          units: ["1", "i1", "i2"],
          camera: null,
          ...(scene.mode === "cloud" && !scene.project && { mode: "surface" }),
        }
      : {
          units: null,
          origin: INITIAL_SCENE.origin,
          c: isTricomplex(scene.c) ? [re, i1, i2, j] : scene.c,
          camera: null,
        },
  );
}

/** An axis that had the unit takes the one that is given up. */
function chooseUnit(axis: number, unit: number, units: Vector3): void {
  const swapped = units.map((own, k) => (k === axis ? unit : own === unit ? units[axis] : own));
  change({ units: swapped.map((own) => UNIT_NAMES[own]), camera: null, region: null });
}

/** The choice after the four units. */
const TO_TRICOMPLEX = 4;

export const SLICE_CONTROLS: Control[] = [
  field("planes", "Two planes", {}, (next) => (next.planes && !isZoomedIn(next) ? { camera: null } : {})),
  derived(
    "Numbers",
    choice(["bicomplex", "tricomplex"]),
    (scene) => (isBicomplex(scene) ? "bicomplex" : "tricomplex"),
    chooseNumbers,
    { ...inTricomplex, help: TERMS.numbers },
  ),
  ...[0, 1, 2].map((axis) =>
    derived(
      `Unit of ${"xyz"[axis]}`,
      count(0, 7),
      (scene) => unitsOf(scene)?.[axis] ?? axis,
      (unit, scene) => chooseUnit(axis, unit, unitsOf(scene) as Vector3),
      { ...inTricomplex, ...titled(Object.fromEntries(TRICOMPLEX_LABELS.entries())) },
    ),
  ),
  field("origin", "Through", inTricomplex),
  derived(
    "Across",
    count(-1, TO_TRICOMPLEX),
    (scene) => unitOf(scene.slice.normal),
    (unit, scene) =>
      unit === TO_TRICOMPLEX
        ? chooseNumbers("tricomplex", scene)
        : change({
            camera: null,
            ...turnSlice(scene, { ...scene.slice, normal: UNITS[unit] ?? scene.slice.normal }),
          }),
    {
      when: isBicomplex,
      help: TERMS.across,
      choices: (scene) => [
        ...UNIT_LABELS.map((label, k) => [String(k), label] as const),
        ...(unitOf(scene.slice.normal) < 0 ? [["-1", "another normal"] as const] : []),
        [String(TO_TRICOMPLEX), "tricomplex…"],
      ],
    },
  ),
  derived("Offset", exactReal, (scene) => sliceOf(scene).offset, moveToOffset, {
    help: TERMS.offset,
    when: (scene) => !(modeOf(scene) === "cloud" && scene.project),
    slider: () => roundRange(offsetRange()),
  }),
  ...[0, 1, 2].map((k) =>
    derived(
      `Tilt to ${"xyz"[k]}`,
      real(-360, 360),
      (scene) => scene.slice.tilt[k],
      (degrees, { slice }) => tiltSlice(vector3((axis) => (axis === k ? degrees : slice.tilt[axis]))),
      { when: isBicomplex, help: TERMS.tilt, ...slider(-90, 90, "whole") },
    ),
  ),
  field("slice", "As text", { when: isBicomplex }),
  field("thickness", "Thickness", {
    when: (scene) => showsCloud(scene) && !scene.project,
    ...slider(1e-5, 1, "log"),
  }),
  // A projection gains no detail under zoom.
  field("project", "Project all", inMode("cloud"), (next) =>
    next.project && isZoomedIn(next) ? { camera: null } : {},
  ),
];

export const CLOUD_CONTROLS: Control[] = [
  derived(
    "Method",
    choice(["iim", "miim"]),
    (scene) => (scene.method === "miim" ? "miim" : "iim"),
    (method) => change({ method }),
    {
      help: TERMS.method,
      action: { symbol: "▷", label: "Play it step by step", run: () => showLesson(true) },
      ...titled({ iim: "IIM, random branch", miim: "MIIM, even cover" }),
    },
  ),
  field("part", "Part", titled({ boundary: "boundary", core: "core J × J" })),
  derived(
    "Points",
    count(1, LIMITS.viewerPoints),
    (scene) => scene.points,
    (points) => change({ points }, "points"),
    { help: TERMS.points, ...slider(1e4, LIMITS.viewerPoints, "whole-log") },
  ),
  field("pointSize", "Point size", slider(0.3, 4, "log")),
  field("seed", "Seed"),
  field("region", "Region", { when: (scene) => modeOf(scene) === "cloud" && scene.region !== null }),
];

function thickenSlider({ thicken }: Scene): Slider {
  const lattice = useContent.getState().solid?.lattice;
  const automatic = lattice && toTrueSize(lattice.frame, Number(lattice.thicken.toPrecision(2)));
  return { min: 0, max: 0.1, inEffect: thicken ?? automatic };
}

/** Under zoom the layers follow the escape times in view, and the slider goes on from the one that is drawn. */
function levelSlider(scene: Scene): Slider {
  const solid = useContent.getState().solid;
  const level = solid?.request.layers?.level === scene.level ? solid.levels[0] : scene.level;
  const [min, max] = level > 50 ? [level / 2, 2 * level].map((end) => Number(end.toPrecision(1))) : [1, 60];
  return { min, max: Math.min(max, LIMITS.iterations), scale: "whole", inEffect: level };
}

export const SOLID_CONTROLS: Control[] = [
  field("resolution", "Resolution", { ...inMode("voxels"), ...slider(16, LIMITS.resolution, "whole-log") }),
  field("detail", "Resolution", {
    when: (scene) => modeOf(scene) !== "voxels",
    ...slider(128, LIMITS.resolution, "whole-log"),
  }),
  field("thicken", "Thicken", { slider: thickenSlider }),
  field("peel", "Layers", {
    ...inMode("layers"),
    ...titled({ shells: "translucent shells", single: "one at a time" }),
  }),
  field("level", "Escape time", { ...inMode("layers"), slider: levelSlider }),
  field("juliaTypes", "Julia types", { when: (scene) => scene.set === "mandelbrot" && isBicomplex(scene) }),
  field("overlay", "Cloud on top", { when: canOverlay }),
  field("region", "Region", { when: (scene) => scene.region !== null }),
];

const colourings = (scene: Scene): [string, string][] => {
  const [x, , z] = axisNames(scene);
  const special: [string, string][] = [
    ["fourth", "the fourth dimension"],
    ["escape", "escape time"],
  ];
  const own = special.filter(([name], k) => k === +showsSolid(scene) || name === scene.colouring);
  return [
    ["radius", "distance from 0"],
    ["length", `place along ${x}`],
    ["height", `place along ${z}`],
    ["plane", "the plane that bounds it"],
    ...own,
  ];
};

/** Where the cutting plane would pass through the middle of the view. */
function findMiddleCut(scene: Scene): Real | undefined {
  const focus = findFocus(scene);
  return focus && scene.cut ? roundedCentre(focus)["xyz".indexOf(scene.cut)] : undefined;
}

/** A new cut stays where the last one was only if that is well within the view. */
function bringCutIntoView(scene: Scene): Partial<Scene> {
  const cutAt = findMiddleCut(scene);
  const isAway =
    cutAt !== undefined && Math.abs(+exactDifference(cutAt, scene.cutAt)) > radiusInView(scene) / 2;
  return isAway ? { cutAt } : {};
}

export const LOOK_CONTROLS: Control[] = [
  field(
    "cut",
    "Cut open",
    {
      when: in3D,
      choices: (scene) => [
        ["none", "no"],
        ...axisNames(scene).map((name, k) => ["xyz"[k], `across ${name}`] as const),
      ],
    },
    bringCutIntoView,
  ),
  field("cutAt", "Cut at", {
    when: (scene) => in3D(scene) && scene.cut !== null,
    slider: (scene) => {
      const { bounds } = useContent.getState();
      const ends = bounds && !bounds.frame ? [...bounds.min, ...bounds.max] : [2];
      return { ...roundRange(ends), middle: findMiddleCut(scene) };
    },
  }),
  field("colouring", "Colour by", { when: in3D, choices: colourings }),
  PALETTE_CHOICE,
  field("background", "Background"),
  field("axes", "Axes", { when: in3D }),
];

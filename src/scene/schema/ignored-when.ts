// When a field has no effect.

import { isByTime, isCycleColouring } from "../../colour/look.ts";
import { isAdapted } from "../../colour/mapping.ts";
import { isComplex } from "../../math/bicomplex.ts";
import { ZERO } from "../../math/complex.ts";
import { LEAST_PLAIN_SIZE } from "../../math/frame.ts";
import { toEightParts, UNIT_NAMES } from "../../math/tricomplex.ts";
import { isInverse, type Method } from "../../plane/picture/picture.ts";
import { describeMap } from "../../system/map.ts";
import { WEIGHTS } from "../../system/schemes.ts";
import type { FieldName, Group, Mode, Scene } from "./fields.ts";
import { buildSystem, hasScheme, isJungck, listUsedNames } from "./formulas.ts";
import {
  canOverlay,
  hasInverse,
  in3D,
  inspectedScene,
  isSolid,
  modeOf,
  panesOf,
  sceneOfPane,
  showsCloud,
  showsJuliaTypes,
} from "./modes.ts";
import { unitsOf } from "./tricomplex.ts";

/** What is made of a scene. */
export interface Use {
  readonly groups: readonly Group[];
  /** The ending of the output's name, in lower case. */
  readonly format?: string;
}

/** The reason why a field has no effect, or false. */
export type IgnoredWhen = (scene: Scene, use: Use) => string | false;

const makes = (use: Use, group: Group): boolean => use.groups.includes(group);
const varies = (scene: Scene, use: Use, name: string): boolean =>
  makes(use, "sweep") && Boolean(scene.vary?.some((variation) => variation.name === name));
/** `info` tells of the Julia set at c, whichever set the scene shows, and `find` looks in the Mandelbrot set. */
const setOf = ({ set, angle, dendrite }: Scene, use: Use): Scene["set"] =>
  makes(use, "find") && (angle || dendrite)
    ? "mandelbrot"
    : set === "mandelbrot" && makes(use, "info")
      ? "julia"
      : set;
/** Measures and searches are by escape time. */
const methodOf = ({ method }: Scene, use: Use): Method => (makes(use, "paint") ? method : null) ?? "escape";
/** A figure has panes only where the scene names them. */
const showsPanes = ({ panes }: Scene, use: Use): boolean =>
  makes(use, "viewer") && makes(use, "paint") && !(makes(use, "figure") && !panes);
/** The scene of each pane that is drawn, or else the scene itself. */
const listShown = (scene: Scene, use: Use): Scene[] =>
  showsPanes(scene, use) ? panesOf(scene).map((pane) => sceneOfPane(scene, pane)) : [scene];

const plainNewton: IgnoredWhen = (scene) =>
  !hasScheme(scene) &&
  "without --finder, newton is Newton's method for zⁿ − 1 or the formula, whatever the scheme";

const newton: IgnoredWhen = ({ set }) => set === "newton" && "newton follows each point to a root";

const notNewton: IgnoredWhen = ({ set }) => set !== "newton" && "only the set newton uses it";

const mandelbrot: IgnoredWhen = (scene, use) =>
  setOf(scene, use) === "mandelbrot" && "each point of a Mandelbrot set is its own c";

const noChoiceOfStart: IgnoredWhen = (scene, use) => {
  if (setOf(scene, use) !== "mandelbrot") return notMandelbrot(scene, use);
  if (scene.z0 !== null) return "z0 replaces it";
  if (scene.formula !== null)
    return (
      describeMap(buildSystem({ ...scene, start: "critical" }, ZERO)).start.value?.every(
        (part) => part === 0,
      ) === true &&
      !makes(use, "sweep") &&
      "the orbits of this formula start at 0 unless z0 is set"
    );
  const hasLinearTerm =
    scene.m.some(Boolean) || ["m", "m.re", "m.im"].some((name) => varies(scene, use, name));
  return (!hasLinearTerm || isJungck(scene)) && "with no term m·z the critical point is 0";
};

const notMandelbrot: IgnoredWhen = (scene, use) =>
  setOf(scene, use) !== "mandelbrot" && "only the orbits of a Mandelbrot set have a start to choose";

/** For the field behind a name of the formulas. */
const unused =
  (name: string): IgnoredWhen =>
  (scene, use) => {
    const shown = listShown({ ...scene, set: setOf(scene, use) }, use);
    if (shown.some((each) => listUsedNames(each).includes(name))) return false;
    const isWeight = WEIGHTS.some((weight) => weight === name);
    if (scene.set === "newton" && (isWeight || name === "b") && !hasScheme(scene))
      return plainNewton(scene, use);
    if (scene.set === "newton" && !isWeight && scene.formula === null)
      return "the function is zⁿ − 1, unless a formula is typed";
    const isOfScheme =
      shown[0].steps === null && (name === "m" ? isJungck(shown[0]) : scene.formula === null || isWeight);
    return isOfScheme ? `the scheme ${shown[0].scheme} has no ${name}` : `the formulas have no ${name}`;
  };

const noConstantUsed: IgnoredWhen = (scene, use) =>
  Object.keys(scene.let ?? {}).every((name) => unused(name)(scene, use)) &&
  "the formulas use none of its constants";

const noEscapeTest: IgnoredWhen = (scene, use) =>
  (makes(use, "picture")
    ? listShown(scene, use).every((each) => isInverse(methodOf(each, use)))
    : makes(use, "cloud") && !makes(use, "solid")) && "inverse iteration has no escape test";

const varied =
  (name: string): IgnoredWhen =>
  (scene, use) =>
    (varies(scene, use, name) || (varies(scene, use, `${name}.re`) && varies(scene, use, `${name}.im`))) &&
    "the sweep varies it";

const noOrbits: IgnoredWhen = (scene, use) => {
  if (makes(use, "info")) return newton(scene, use);
  const methods = listShown(scene, use).map((each) => methodOf(each, use));
  // Orbits also fit a view, find misses and measure an area.
  const isFramed = scene.view !== null || (scene.centre !== null && scene.radius !== null);
  const marksMisses = scene.misses && use.format !== "npy";
  const onlyPlots =
    makes(use, "paint") &&
    methods.every((method) => method === "iim" || method === "tree") &&
    isFramed &&
    !marksMisses;
  const isCloud = makes(use, "cloud") && !makes(use, "solid");
  return (isCloud || onlyPlots) && "inverse iteration follows no orbit forward";
};

export const projected: IgnoredWhen = ({ project }, use) =>
  project && !makes(use, "solid") && "a projection keeps every point of the set";

const tricomplex: IgnoredWhen = (scene) =>
  unitsOf(scene) !== null &&
  `a tricomplex slice lies along the units ${scene.units?.join(",") ?? "1,i1,i2"}, through the origin`;

const projectedAway: IgnoredWhen = (scene, use) =>
  scene.units !== null &&
  projected(scene, use) !== false &&
  scene.units.every((unit) => toEightParts(scene.origin)[UNIT_NAMES.indexOf(unit)] === 0) &&
  "a projection drops the five other units";

const bicomplexOnly: IgnoredWhen = (scene) => unitsOf(scene) !== null && "it is for bicomplex slices only";

const thinnerRegion: IgnoredWhen = ({ region, thickness }) =>
  region !== null && thickness > region[3] / 500 && "in a region it is at most 1/500 of the half side";

const measuredOtherwise: IgnoredWhen = (scene, use) =>
  makes(use, "picture") &&
  scene.method !== null &&
  scene.method !== methodOf(scene, use) &&
  `${makes(use, "sweep") ? "a sweep measures" : "this command works"} by escape time`;

const drawsNoCloud: IgnoredWhen = ({ method }, use) =>
  makes(use, "cloud") &&
  !makes(use, "solid") &&
  !/iim/.test(method ?? "iim") &&
  "a cloud is drawn by iim or miim";

const panesTyped: IgnoredWhen = (scene, use) =>
  showsPanes(scene, use) && scene.panes !== null && "the panes replace it";

const paneSchemes: IgnoredWhen = (scene, use) =>
  showsPanes(scene, use) && panesOf(scene).every(({ scheme }) => scheme) && "each pane names its own scheme";

/** For a field that only some methods of a 2D picture read. */
const methodIsNot =
  (...methods: (Method | "inverse")[]): IgnoredWhen =>
  (scene, use) => {
    const shown = listShown(scene, use).map((each) => methodOf(each, use));
    const isRead = shown.some(
      (each) => methods.includes(each) || (methods.includes("inverse") && isInverse(each)),
    );
    return makes(use, "picture") && !isRead && `the method ${shown[0]} does not use it`;
  };

const oneComponent: IgnoredWhen = ({ c }) => isComplex(c) && "c is complex, so its two planes are the same";

const notJulia: IgnoredWhen = ({ set }) => set !== "julia" && "only a Julia set has an attracting cycle";

const colouredByRoot: IgnoredWhen = ({ set, mapping }, use) =>
  set === "newton" &&
  mapping === null &&
  !makes(use, "sweep") &&
  "newton is coloured by its roots; with a mapping, such as linear, it is coloured by its steps";

const neverEscapes: IgnoredWhen = ({ set }) =>
  set === "newton" && "newton is coloured by its roots or its steps";

const cycleless: IgnoredWhen = (scene, use) =>
  isCycleColouring(scene.interior) ? neverEscapes(scene, use) : colouredByRoot(scene, use);

const oneColour: IgnoredWhen = (scene, use) =>
  makes(use, "paint") &&
  listShown(scene, use).every((each) => {
    const method = methodOf(each, use);
    return method !== "escape" && !(isInverse(method) && scene.density);
  }) &&
  "this method draws the set in one colour";

const isOfObject = (scene: Scene, use: Use): boolean =>
  makes(use, "viewer") ? in3D(scene) : !makes(use, "paint");

const flatOnly: IgnoredWhen = (scene, use) =>
  scene.mapping === "histogram" &&
  isOfObject(scene, use) &&
  "histogram is for 2D pictures and plots, and here means auto";

const noSuchValues: IgnoredWhen = (scene, use) => {
  if (!isOfObject(scene, use)) return false;
  if (scene.colouring === "escape")
    return makes(use, "cloud") && !makes(use, "solid") && "a cloud has no escape times";
  const size = Math.min(
    100 * (scene.region?.[3] ?? 1),
    (makes(use, "viewer") && scene.camera?.distance) || 1,
  );
  return size < LEAST_PLAIN_SIZE && "past doubles, lengths are coloured over what is in view";
};

const colouredByPlane: IgnoredWhen = (scene, use) =>
  scene.colouring === "plane" && isOfObject(scene, use) && "each plane has its own colour";

/** The palette also colours a picture's cutting plane, and the cloud on a solid. */
const noPalette: IgnoredWhen = (scene, use) =>
  !(makes(use, "viewer") && (scene.cut || scene.overlay)) && colouredByPlane(scene, use);

const covered: IgnoredWhen = (scene, use) =>
  makes(use, "paint") &&
  !makes(use, "viewer") &&
  methodOf(scene, use) === "escape" &&
  !(isAdapted(scene) && isByTime(scene.exterior)) &&
  "these colours cover the picture; only a sequential palette over escape time, under the mapping auto, fades into it";

const unmixed: IgnoredWhen = ({ mapping }) => mapping === "steps" && "the mapping steps is always banded";

const timeless: IgnoredWhen = (scene) =>
  scene.set !== "newton" && !isByTime(scene.exterior) && `the exterior is coloured by ${scene.exterior}`;

const basinsInside: IgnoredWhen = ({ basins, set, interior }) =>
  basins && set === "julia" && isCycleColouring(interior) && "the basins cover it";

const unlit: IgnoredWhen = (scene, use) =>
  scene.relief === 0 && makes(use, "paint") && "there is no relief to light";

/** A case that holds only for a 2D picture. */
const painted =
  (explain: IgnoredWhen): IgnoredWhen =>
  (scene, use) =>
    makes(use, "paint") && explain(scene, use);

const parallelRays: IgnoredWhen = ({ orthographic }) =>
  orthographic && "an orthographic camera's rays are parallel";

const notNumbers: IgnoredWhen = (_, { format }) => format !== "npy" && "only an NPY file holds numbers";

const colourless: IgnoredWhen = (_, { format }) =>
  (format === "stl" || format === "npy") && `an ${format.toUpperCase()} file has no colour`;

const otherShape: IgnoredWhen = ({ colouring }, use) =>
  colouring === "fourth"
    ? !makes(use, "cloud") && "fourth is for clouds, and here means radius"
    : colouring === "escape" && !makes(use, "solid") && "escape is for solids, and here means radius";

const noVertexNormals: IgnoredWhen = ({ style }, { format, groups }) =>
  groups.includes("viewer")
    ? "a picture is always lit"
    : format === "stl"
      ? "an STL file has only the normals of its triangles"
      : format === "glb" && style !== "smooth" && "a GLB file has normals only in the style smooth";

/** For a field that a rendered picture reads only where something holds. */
const drawnOnly =
  (where: string, holds: (scene: Scene) => boolean): IgnoredWhen =>
  (scene, use) =>
    makes(use, "viewer") && !holds(scene) && `it applies only where ${where}`;

const modeIs =
  (...modes: Mode[]) =>
  (scene: Scene): boolean =>
    modes.includes(modeOf(scene));

const flat: IgnoredWhen = drawnOnly("the picture is 3D", in3D);
const notLab: IgnoredWhen = drawnOnly("the mode is lab", modeIs("lab"));
const notLayers: IgnoredWhen = drawnOnly("the mode is layers", modeIs("layers"));
const unmarked: IgnoredWhen = drawnOnly("marks are drawn", (scene) => modeIs("lab")(scene) && scene.marks);
const noOverlay: IgnoredWhen = drawnOnly(
  "a solid has a cloud",
  (scene) => isSolid(modeOf(scene)) && canOverlay(scene),
);

const plotted: IgnoredWhen = (scene) => modeOf(scene) === "sweep" && "a sweep's plot has no panels";

const onPaper: IgnoredWhen = (scene, use) =>
  makes(use, "figure") && scene.background !== "transparent" && plotted(scene, use);

const onePanel: IgnoredWhen = (scene) =>
  !scene.vary && !(modeOf(scene) === "lab" && scene.panes?.[1]) && "the figure has one panel";

const noPlane: IgnoredWhen = drawnOnly(
  "a plane is drawn, in the lab or on the walls",
  (scene) => modeIs("lab")(scene) || (in3D(scene) && scene.planes),
);

const byAngle: IgnoredWhen = ({ angle }, use) =>
  makes(use, "find") && angle !== null && "the angle says where";

const findsPoint: IgnoredWhen = ({ angle, dendrite }, use) =>
  makes(use, "find") && (angle !== null || dendrite) && "the search takes as many as the point needs";

const ESCAPE_COLOURS = [colourless, neverEscapes, methodIsNot("escape")];

/** Within its groups, the cases in which a field has no effect. A flag that is typed in one gets a note. */
export const IGNORED_WHEN: Partial<Record<FieldName, readonly IgnoredWhen[]>> = {
  set: [
    (scene, use) =>
      makes(use, "info") &&
      setOf(scene, use) !== scene.set &&
      !scene.rays &&
      "the result is about the Julia set at c",
  ],
  c: [mandelbrot, unused("c"), varied("c")],
  degree: [unused("n"), varied("degree")],
  a: [unused("a"), varied("a")],
  m: [unused("m"), varied("m")],
  b: [unused("b"), varied("b")],
  scheme: [
    plainNewton,
    ({ steps }) => steps !== null && "the steps replace it",
    paneSchemes,
    varied("scheme"),
  ],
  alpha: [unused("alpha"), varied("alpha")],
  beta: [unused("beta"), varied("beta")],
  gamma: [unused("gamma"), varied("gamma")],
  start: [noChoiceOfStart],
  formula: [(scene) => !listUsedNames(scene).includes("Q") && "the steps never call Q"],
  steps: [plainNewton, paneSchemes, varied("scheme")],
  let: [noConstantUsed],
  bailout: [newton, noEscapeTest],
  z0: [notMandelbrot],
  finder: [notNewton, varied("finder")],
  tolerance: [
    notNewton,
    (_, use) => makes(use, "info") && "roots are found to the last digit",
    varied("tolerance"),
  ],
  iterations: [noOrbits, findsPoint, varied("iterations")],
  slice: [tricomplex, varied("slice")],
  units: [varied("units"), varied("slice")],
  origin: [projectedAway],
  thickness: [projected, thinnerRegion],
  method: [varied("method"), measuredOtherwise, panesTyped, drawsNoCloud],
  points: [methodIsNot("iim", "tree")],
  seed: [methodIsNot("iim", "miim")],
  normals: [noVertexNormals],
  resolution: [drawnOnly("the mode is voxels; detail sets that of a surface", modeIs("voxels", "sweep"))],
  region: [projected],
  centre: [byAngle],
  radius: [byAngle],
  view: [
    byAngle,
    ({ centre, radius }) => centre !== null && radius !== null && "the centre and radius replace it",
  ],
  component: [mandelbrot, unused("c"), oneComponent],
  shading: [colourless, colouredByRoot, unmixed, timeless, methodIsNot("escape")],
  density: [colourless, methodIsNot("inverse")],
  misses: [colourless, methodIsNot("inverse")],
  basins: [colourless, notJulia, methodIsNot("escape")],
  exterior: ESCAPE_COLOURS,
  interior: [colourless, cycleless, methodIsNot("escape"), basinsInside],
  relief: ESCAPE_COLOURS,
  outline: ESCAPE_COLOURS,
  light: [
    ...ESCAPE_COLOURS.map(painted),
    unlit,
    drawnOnly("there is a surface", (scene) => !modeIs("sweep")(scene)),
  ],
  rays: [colourless, noPlane],
  equipotentials: [colourless, noPlane],
  channel: [notNumbers],
  period: [newton, unmarked],
  colouring: [colourless, otherShape, flat],
  palette: [colourless, colouredByRoot, noPalette],
  mapping: [colourless, colouredByRoot, colouredByPlane, oneColour, flatOnly],
  range: [colourless, colouredByRoot, colouredByPlane, oneColour, noSuchValues],
  repeat: [colourless, colouredByRoot, colouredByPlane, oneColour],
  shift: [colourless, colouredByRoot, colouredByPlane, oneColour],
  background: [colourless, colouredByRoot, covered, onPaper],
  camera: [flat],
  axes: [(scene, use) => (makes(use, "figure") ? plotted(scene, use) : flat(scene, use))],
  planes: [flat],
  pointSize: [drawnOnly("a cloud is drawn", showsCloud)],
  cut: [flat],
  cutAt: [flat, drawnOnly("there is a cut", ({ cut }) => cut !== null)],
  detail: [drawnOnly("the mode is surface or layers", modeIs("surface", "layers"))],
  overlay: [bicomplexOnly, noOverlay],
  juliaTypes: [
    bicomplexOnly,
    drawnOnly("a Mandelbrot solid is drawn", (scene) => showsJuliaTypes({ ...scene, juliaTypes: true })),
  ],
  peel: [notLayers],
  level: [notLayers],
  panes: [notLab],
  marks: [notLab, ({ set }) => set === "mandelbrot" && "cycles belong to a Julia set"],
  probe: [notLab],
  treeLevel: [notLab, (scene) => !hasInverse(inspectedScene(scene)) && "this set has no inverse iteration"],
  orthographic: [flat],
  fov: [flat, parallelRays],
  aperture: [flat],
  material: [flat],
  ground: [flat],
  samples: [colourless, methodIsNot("escape")],
  fps: [(_, { format }) => format === "png" && "numbered PNGs have no speed"],
  keyframes: [({ motion }) => motion !== null && motion !== "keyframes" && `the motion is ${motion}`],
  measure: [drawnOnly("the mode is sweep", modeIs("sweep"))],
  dpi: [(scene, use) => use.format !== "png" && plotted(scene, use)],
  columns: [plotted, onePanel],
  labels: [plotted, onePanel],
};

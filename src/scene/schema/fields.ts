import { BACKGROUNDS, PALETTES } from "../../colour/palettes.ts";
import { METHODS, type Method } from "../../plane/picture/picture.ts";
import { COLOURINGS } from "../../space/colouring.ts";
import { SCHEME_NAMES, type SchemeName } from "../../system/schemes.ts";
import { constants, formulaText } from "../parse/formula-kinds.ts";
import { camera, region, size, view } from "../parse/framing.ts";
import { keyframes } from "../parse/keyframes.ts";
import {
  choice,
  complex,
  count,
  exactComplex,
  exactReal,
  type Kind,
  multicomplex,
  optional,
  real,
  several,
  square,
  toggle,
  weight,
} from "../parse/kinds.ts";
import { LIMITS } from "../parse/limits.ts";
import { slice, units } from "../parse/slice-text.ts";
import { variation } from "../parse/vary.ts";
import * as when from "./ignored-when.ts";

export const MODES = ["cloud", "voxels", "surface", "layers", "lab", "sweep"] as const;
export type Mode = (typeof MODES)[number];

/** A pane of the 2D lab. A null scheme is the scene's own. */
export interface Pane {
  readonly method: Method;
  readonly scheme: SchemeName | null;
}

const method = choice(METHODS);
const scheme = choice(SCHEME_NAMES);

const pane: Kind<Pane> = {
  format: (value) => (value.scheme ? `${value.method}:${value.scheme}` : value.method),
  parse(text) {
    const [first, ...rest] = text.split(":");
    return { method: method.parse(first), scheme: rest.length ? scheme.parse(rest.join(":")) : null };
  },
};

/** Where a field matters. A command's help lists its own groups, though it accepts every field. */
export type Group =
  "set" | "slice" | "cloud" | "solid" | "mesh" | "picture" | "paint" | "info" | "sweep" | "viewer" | "film";

export interface Field<T> extends Kind<T> {
  readonly initial: T;
  readonly groups: readonly Group[];
  /** Within its groups, the cases in which it has no effect. A flag that is typed in one gets a note. */
  readonly ignoredWhen: readonly when.IgnoredWhen[];
  readonly help: string;
}

function field<T>(
  groups: Group | Group[],
  kind: Kind<T>,
  initial: string,
  help: string,
  ignoredWhen: readonly when.IgnoredWhen[] = [],
): Field<T> {
  return { ...kind, initial: kind.parse(initial), groups: [groups].flat(), ignoredWhen, help };
}

/** The scene's one schema. Saved URLs leave out what has its initial value, so changing one needs a migration. */
export const FIELDS = {
  mode: field("viewer", optional(choice(MODES), "auto"), "auto", "what the viewer shows"),
  set: field("set", choice(["julia", "mandelbrot", "newton"]), "julia", "the set; newton is 2D only", [
    when.otherSet,
  ]),
  c: field("set", multicomplex, "i", "the constant, like -0.123+0.745i or 0.1+0.2i1-0.3i2+0.4j", [
    when.mandelbrot,
    when.unused("c"),
    when.varied("c"),
  ]),
  degree: field("set", count(2, LIMITS.degree), "2", "n in a·zⁿ + m·z + c", [
    when.unused("n"),
    when.varied("degree"),
  ]),
  a: field("set", complex, "1", "the leading coefficient", [when.unused("a"), when.varied("a")]),
  m: field("set", complex, "0", "the linear coefficient", [when.unused("m"), when.varied("m")]),
  b: field("set", complex, "1", "the divisor of jungck-sp", [when.unused("b"), when.varied("b")]),
  scheme: field("set", scheme, "picard", "the iteration scheme", [when.newton, when.stepsTyped]),
  alpha: field("set", weight, "1", "the weight α, from 0 to 1", [when.unused("alpha"), when.varied("alpha")]),
  beta: field("set", weight, "1", "the weight β, from 0 to 1", [when.unused("beta"), when.varied("beta")]),
  gamma: field("set", weight, "1", "the weight γ, from 0 to 1", [when.unused("gamma"), when.varied("gamma")]),
  start: field("set", choice(["critical", "zero"]), "critical", "where a Mandelbrot orbit starts", [
    when.noChoiceOfStart,
  ]),
  formula: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "Q(z), like a sin(z^n) + b z + c; auto is a z^n + m z + c, or for newton z^n - 1",
    [when.stepsWithoutQ],
  ),
  steps: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "a scheme, like x = Q(z); (1-alpha) x + alpha Q(x)",
    [when.newton],
  ),
  let: field(
    "set",
    optional(constants, "none"),
    "none",
    "named constants for the formulas, like s=0.5; t=2+i",
    [when.noConstantUsed],
  ),
  bailout: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "the escape radius, in the constants and c; auto is the proved one, or else 100",
    [when.newton, when.noEscapeTest],
  ),
  z0: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "where a Mandelbrot orbit starts, in the constants and c",
    [when.notMandelbrot],
  ),
  iterations: field(
    "set",
    optional(count(1, LIMITS.iterations), "auto"),
    "200",
    "the most steps an orbit takes; auto is as many as the view needs",
    [when.noOrbits, when.varied("iterations")],
  ),

  slice: field(
    "slice",
    slice,
    "j=0",
    "j=0, i2=0.1, i1=…, re=… or n0,n1,n2,n3=d; add @x,y,z to tilt it, in degrees",
    [when.tricomplex],
  ),
  units: field(
    "slice",
    optional(units, "none"),
    "none",
    "a tricomplex slice, along three of 1, i1, i2, i3, i4, j1, j2, j3, like 1,j1,j2",
  ),
  origin: field(
    "slice",
    multicomplex,
    "0",
    "the point that a tricomplex slice passes through, like 0.1i3-0.2j3",
    [when.projectedAway],
  ),
  project: field("cloud", toggle, "off", "keep every point, and drop its coordinate along the normal"),
  thickness: field(
    "cloud",
    real(LIMITS.smallestThickness, LIMITS.magnitude),
    "0.001",
    "how far points may lie from the slice",
    [when.projected, when.thinnerRegion],
  ),
  part: field("cloud", choice(["boundary", "core"]), "boundary", "the whole Julia set, or its core J × J"),
  method: field(
    ["cloud", "picture"],
    optional(method, "auto"),
    "auto",
    "auto is iim for points and escape for a picture",
    [when.sweptOtherwise],
  ),
  points: field(
    ["cloud", "picture"],
    count(1, LIMITS.points),
    "1000000",
    "the budget of points, like 1e6 or 1M",
    [when.methodIsNot("iim", "tree")],
  ),
  seed: field(["cloud", "picture"], count(0, 2 ** 32 - 1), "1", "the same seed gives the same bytes", [
    when.methodIsNot("iim", "miim"),
  ]),
  normals: field(["cloud", "mesh"], toggle, "off", "give each vertex of a PLY its unit normal", [
    when.noVertexNormals,
  ]),

  resolution: field("solid", count(2, LIMITS.resolution), "256", "cells along the longest side of the box", [
    when.notVoxels,
  ]),
  thicken: field(
    "solid",
    optional(real(0, LIMITS.magnitude), "auto"),
    "auto",
    "grow the solid by this distance; auto is about a cell for a mesh, 0 for a volume",
  ),
  region: field(["cloud", "solid"], optional(region, "none"), "none", "only the cube x,y,z,half-side", [
    when.projected,
  ]),
  style: field("mesh", choice(["smooth", "voxels"]), "smooth", "the kind of surface"),
  millimetres: field(
    "mesh",
    optional(real(0.001, LIMITS.magnitude), "none"),
    "none",
    "scale the longest side to this, for printing",
  ),
  largest: field("mesh", toggle, "off", "keep only the largest piece"),
  halves: field("mesh", toggle, "off", "cut it in two halves that lie flat, to print and glue"),

  size: field(["picture", "viewer"], size, "1024x1024", "the picture's pixels, WxH"),
  view: field("picture", optional(view, "auto"), "auto", "xmin,xmax,ymin,ymax; auto fits the set", [
    when.reframed,
  ]),
  centre: field(
    "picture",
    optional(exactComplex, "auto"),
    "auto",
    "the middle of a view with square pixels, to any number of digits",
  ),
  radius: field(
    "picture",
    optional(real(LIMITS.smallestRadius, LIMITS.magnitude), "auto"),
    "auto",
    "half the shorter side of such a view",
  ),
  component: field(
    ["picture", "info"],
    optional(count(1, 4), "none"),
    "none",
    "draw the plane of c1 or c2 of a bicomplex c, or one of four of a tricomplex c",
    [when.mandelbrot, when.unused("c"), when.oneComponent],
  ),
  shading: field("paint", choice(["smooth", "banded"]), "smooth", "how escape time is coloured", [
    when.colourless,
    when.colouredByRoot,
    when.methodIsNot("escape"),
  ]),
  density: field("paint", toggle, "off", "colour an inverse method's pixels by their visits", [
    when.colourless,
    when.methodIsNot("inverse"),
  ]),
  misses: field("paint", toggle, "off", "mark the pixels of the set that an inverse method misses", [
    when.colourless,
    when.methodIsNot("inverse"),
  ]),
  basins: field("paint", toggle, "off", "colour the basin of the attracting cycle", [
    when.colourless,
    when.notJulia,
    when.methodIsNot("escape"),
  ]),
  period: field(["info", "viewer"], count(1, LIMITS.period), "2", "the period of the cycles to list", [
    when.newton,
    when.unmarked,
  ]),
  vary: field(
    "sweep",
    optional(several(variation, 2, /;/), "none"),
    "none",
    "NAME=FROM:TO:STEPS; give it once or twice",
  ),

  colouring: field(
    ["cloud", "mesh", "viewer"],
    choice(COLOURINGS),
    "radius",
    "what colour stands for in 3D",
    [when.colourless, when.otherShape, when.flat],
  ),
  palette: field(["cloud", "mesh", "paint", "viewer"], choice(PALETTES), "magma", "the colour map", [
    when.colourless,
    when.colouredByRoot,
  ]),
  background: field(["paint", "viewer"], choice(BACKGROUNDS), "dark", "the background of a picture", [
    when.colourless,
    when.colouredByRoot,
  ]),

  camera: field("viewer", optional(camera, "auto"), "auto", "x,y,z,distance,azimuth,elevation", [when.flat]),
  axes: field("viewer", toggle, "on", "draw the axes", [when.flat]),
  pointSize: field("viewer", real(0.1, 10), "1", "the size of points, relative to the usual one", [
    when.noCloud,
  ]),
  cut: field(
    "viewer",
    optional(choice(["x", "y", "z"]), "none"),
    "none",
    "the axis across which a plane cuts the shape open",
    [when.flat],
  ),
  cutAt: field("viewer", exactReal, "0", "where the plane cuts", [when.flat, when.uncut]),
  detail: field("viewer", count(16, LIMITS.resolution), "1024", "the resolution of the ray-marched surface", [
    when.notMarched,
  ]),
  overlay: field("viewer", toggle, "off", "lay the cloud over the solid", [
    when.bicomplexOnly,
    when.noOverlay,
  ]),
  juliaTypes: field("viewer", toggle, "off", "colour the space round a Mandelbrot solid by its Julia sets", [
    when.bicomplexOnly,
    when.notMandelbrotSolid,
  ]),
  peel: field(
    "viewer",
    choice(["shells", "single"]),
    "shells",
    "divergence layers as translucent shells, or one at a time",
    [when.notLayers],
  ),
  level: field("viewer", count(1, LIMITS.iterations), "4", "the escape time of the outermost layer", [
    when.notLayers,
  ]),
  panes: field(
    "viewer",
    optional(several(pane, 4, /[;,]/), "auto"),
    "auto",
    "the lab's panes, each METHOD or METHOD:SCHEME",
    [when.notLab],
  ),
  marks: field("viewer", toggle, "off", "mark fixed points and cycles", [when.notLab]),
  probe: field("viewer", optional(exactComplex, "none"), "none", "the point whose orbit is shown", [
    when.notLab,
  ]),
  treeLevel: field(
    "viewer",
    optional(count(0, 20), "none"),
    "none",
    "the level of inverse iteration that is stepped to",
    [when.notLab],
  ),
  orthographic: field(
    "viewer",
    toggle,
    "off",
    "look along parallel rays, so that nothing shrinks with distance",
    [when.flat],
  ),
  samples: field("viewer", square(4), "4", "rays or splats a pixel in a rendered picture"),
  motion: field(
    "film",
    optional(choice(["orbit", "slice", "zoom", "keyframes"]), "auto"),
    "auto",
    "what moves; auto is the keyframes if there are any, else orbit, and in 2D zoom",
  ),
  frames: field("film", count(1, LIMITS.frames), "120", "the number of frames"),
  fps: field("film", real(1, 120), "30", "frames a second", [when.numberedFrames]),
  keyframes: field(
    "film",
    optional(keyframes, "none"),
    "none",
    "a JSON list of times in seconds, each with the fields that differ from the scene's",
    [when.otherMotion],
  ),
  measure: field("viewer", choice(["area", "nai", "aet", "seconds"]), "area", "what a sweep plots", [
    when.notSweep,
  ]),
};

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export type Scene = { readonly [Name in FieldName]: (typeof FIELDS)[Name]["initial"] };

export const fieldOf = (name: FieldName): Field<unknown> => FIELDS[name];
export const textOf = (scene: Scene, name: FieldName): string => fieldOf(name).format(scene[name]);
export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

import { CYCLE_COLOURINGS, EXTERIORS } from "../../colour/look.ts";
import { MAPPINGS } from "../../colour/mapping.ts";
import { CHANNELS, METHODS, type Method } from "../../plane/picture/picture.ts";
import { COLOURINGS } from "../../space/colouring.ts";
import { SCHEME_NAMES, type SchemeName } from "../../system/schemes.ts";
import { angle, angles } from "../parse/angles.ts";
import { background, light, nameOrColour, palette, range } from "../parse/colour-kinds.ts";
import { constants, finder, formulaText } from "../parse/formula-kinds.ts";
import { camera, region, size, view } from "../parse/framing.ts";
import { keyframes } from "../parse/keyframes.ts";
import {
  anyReal,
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
import { printedWidth } from "../parse/printed-width.ts";
import { slice, units } from "../parse/slice-text.ts";
import { splitVariations, variation } from "../parse/vary.ts";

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
  | "set"
  | "slice"
  | "cloud"
  | "solid"
  | "mesh"
  | "picture"
  | "paint"
  | "info"
  | "find"
  | "sweep"
  | "viewer"
  | "film"
  | "figure";

export interface Field<T> extends Kind<T> {
  readonly initial: T;
  readonly groups: readonly Group[];
  readonly help: string;
}

function field<T>(groups: Group | Group[], kind: Kind<T>, initial: string, help: string): Field<T> {
  return { ...kind, initial: kind.parse(initial), groups: [groups].flat(), help };
}

const COLOURED: Group[] = ["cloud", "mesh", "paint", "viewer"];

/** The scene's one schema. Saved URLs leave out what has its initial value, so changing one needs a migration. */
export const FIELDS = {
  mode: field("viewer", optional(choice(MODES), "auto"), "auto", "what the viewer shows"),
  set: field("set", choice(["julia", "mandelbrot", "newton"]), "julia", "the set; newton is 2D only"),
  c: field("set", multicomplex, "i", "the constant, like -0.123+0.745i or 0.1+0.2i1-0.3i2+0.4j"),
  degree: field("set", count(2, LIMITS.degree), "2", "n in a·zⁿ + m·z + c"),
  a: field("set", complex, "1", "the leading coefficient"),
  m: field("set", complex, "0", "the linear coefficient"),
  b: field("set", complex, "1", "the divisor of jungck-sp"),
  scheme: field("set", scheme, "picard", "the iteration scheme"),
  alpha: field("set", weight, "1", "the weight α, from 0 to 1"),
  beta: field("set", weight, "1", "the weight β, from 0 to 1"),
  gamma: field("set", weight, "1", "the weight γ, from 0 to 1"),
  start: field("set", choice(["critical", "zero"]), "critical", "where a Mandelbrot orbit starts"),
  formula: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "Q(z), like a sin(z^n) + b z + c; auto is a z^n + m z + c, or for newton z^n - 1",
  ),
  steps: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "a scheme, like x = Q(z); (1-alpha) x + alpha Q(x)",
  ),
  let: field(
    "set",
    optional(constants, "none"),
    "none",
    "named constants for the formulas, like s=0.5; t=2+i",
  ),
  bailout: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "the escape radius, in the constants and c; auto is the proved one, or else 100",
  ),
  z0: field(
    "set",
    optional(formulaText, "auto"),
    "auto",
    "where a Mandelbrot orbit starts, in the constants and c",
  ),
  finder: field(
    "set",
    optional(finder, "none"),
    "none",
    "for the set newton, the root finder that is the scheme's Q",
  ),
  tolerance: field(
    "set",
    real(LIMITS.smallestTolerance, 1),
    "1e-6",
    "for the set newton, a point has converged once a step moves it less than this",
  ),
  iterations: field(
    "set",
    optional(count(1, LIMITS.iterations), "auto"),
    "200",
    "the most steps an orbit takes; auto is as many as the view needs",
  ),

  slice: field(
    "slice",
    slice,
    "j=0",
    "j=0, i2=0.1, i1=…, re=… or n0,n1,n2,n3=d; add @x,y,z to tilt it, in degrees",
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
  ),
  project: field("cloud", toggle, "off", "keep every point, and drop its coordinate along the normal"),
  thickness: field(
    "cloud",
    real(LIMITS.smallestThickness, LIMITS.magnitude),
    "0.001",
    "how far points may lie from the slice",
  ),
  part: field("cloud", choice(["boundary", "core"]), "boundary", "the whole Julia set, or its core J × J"),
  method: field(
    ["cloud", "picture"],
    optional(method, "auto"),
    "auto",
    "auto is iim for points and escape for a picture",
  ),
  points: field(
    ["cloud", "picture"],
    count(1, LIMITS.points),
    "1000000",
    "the budget of points, like 1e6 or 1M",
  ),
  seed: field(["cloud", "picture"], count(0, 2 ** 32 - 1), "1", "the same seed gives the same bytes"),
  normals: field(["cloud", "mesh"], toggle, "off", "give each vertex of a PLY its unit normal"),

  resolution: field("solid", count(2, LIMITS.resolution), "256", "cells along the longest side of the box"),
  thicken: field(
    "solid",
    optional(real(0, LIMITS.magnitude), "auto"),
    "auto",
    "grow the solid by this distance; auto is about a cell for a mesh, 0 for a volume",
  ),
  region: field(["cloud", "solid"], optional(region, "none"), "none", "only the cube x,y,z,half-side"),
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
  view: field("picture", optional(view, "auto"), "auto", "xmin,xmax,ymin,ymax; auto fits the set"),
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
  rotate: field("picture", anyReal, "0", "turn a 2D picture anticlockwise about its centre, in degrees"),
  flip: field("picture", toggle, "off", "make Im point down, before any turn"),
  component: field(
    ["picture", "info"],
    optional(count(1, 4), "none"),
    "none",
    "draw the plane of c1 or c2 of a bicomplex c, or one of four of a tricomplex c",
  ),
  shading: field("paint", choice(["smooth", "banded"]), "smooth", "how escape time is coloured"),
  density: field("paint", toggle, "off", "colour an inverse method's pixels by their visits"),
  misses: field("paint", toggle, "off", "mark the pixels of the set that an inverse method misses"),
  basins: field("paint", toggle, "off", "colour the basin of the attracting cycle"),
  exterior: field("paint", choice(EXTERIORS), "time", "what colour stands for outside the set"),
  interior: field(
    "paint",
    optional(nameOrColour(CYCLE_COLOURINGS), "auto"),
    "auto",
    "what colour stands for inside the set",
  ),
  relief: field("paint", real(0, 1), "0", "light the picture as a landscape, from 0 to 1"),
  outline: field("paint", real(0, 100), "0", "darken what lies within this many pixels of the set"),
  light: field(
    ["paint", "viewer"],
    optional(light, "auto"),
    "auto",
    "AZ,EL, in degrees from the line of sight: to the right, and up",
  ),
  rays: field(
    ["paint", "viewer", "info"],
    optional(angles, "none"),
    "none",
    "external rays of zⁿ + c, by their angles in turns, like 1/7,2/7,4/7",
  ),
  equipotentials: field(
    ["paint", "viewer"],
    count(0, LIMITS.equipotentials),
    "0",
    "how many level curves to draw round a set of zⁿ + c",
  ),
  channel: field("paint", choice(CHANNELS), "count", "what an NPY holds"),
  angle: field(
    "find",
    optional(angle, "none"),
    "none",
    "find the centre or Misiurewicz point of this angle, like 1/6",
  ),
  dendrite: field("find", toggle, "off", "find the simplest Misiurewicz point in view"),
  period: field(["info", "viewer"], count(1, LIMITS.period), "2", "the period of the cycles to list"),
  vary: field(
    "sweep",
    optional(several(variation, 2, splitVariations), "none"),
    "none",
    "NAME=FROM:TO:STEPS or NAME=A,B,C, like alpha=0.1:1:10 or scheme=mann,noor; give it once or twice",
  ),

  colouring: field(["cloud", "mesh", "viewer"], choice(COLOURINGS), "radius", "what colour stands for in 3D"),
  palette: field(COLOURED, palette, "magma", "the colour map, or a .map, .gpl or text file of it"),
  mapping: field(COLOURED, optional(choice(MAPPINGS), "auto"), "auto", "from values to the palette"),
  range: field(COLOURED, optional(range, "auto"), "auto", "LO,HI, the values at the palette's ends"),
  repeat: field(
    COLOURED,
    optional(real(1 / LIMITS.repeat, LIMITS.repeat), "none"),
    "none",
    "how often the palette runs over the range; it then goes on past it",
  ),
  shift: field(COLOURED, anyReal, "0", "the place in the palette at which the range starts"),
  background: field(["paint", "viewer"], background, "dark", "the background of a picture"),

  camera: field("viewer", optional(camera, "auto"), "auto", "x,y,z,distance,azimuth,elevation"),
  axes: field("viewer", toggle, "on", "draw the axes, and in a figure the ticks"),
  planes: field("viewer", toggle, "off", "show the two planar sets on walls behind the object"),
  pointSize: field("viewer", real(0.1, 10), "1", "the size of points, relative to the usual one"),
  cut: field(
    "viewer",
    optional(choice(["x", "y", "z"]), "none"),
    "none",
    "the axis across which a plane cuts the shape open",
  ),
  cutAt: field("viewer", exactReal, "0", "where the plane cuts"),
  detail: field("viewer", count(16, LIMITS.resolution), "1024", "the resolution of the ray-marched surface"),
  overlay: field("viewer", toggle, "off", "lay the cloud over the solid"),
  juliaTypes: field("viewer", toggle, "off", "colour the space round a Mandelbrot solid by its Julia sets"),
  peel: field(
    "viewer",
    choice(["shells", "single"]),
    "shells",
    "divergence layers as translucent shells, or one at a time",
  ),
  level: field("viewer", count(1, LIMITS.iterations), "4", "the escape time of the outermost layer"),
  panes: field(
    "viewer",
    optional(
      several(pane, 4, (text) => text.split(/[;,]/)),
      "auto",
    ),
    "auto",
    "the lab's panes, each METHOD or METHOD:SCHEME",
  ),
  marks: field("viewer", toggle, "off", "mark fixed points and cycles"),
  probe: field("viewer", optional(exactComplex, "none"), "none", "the point whose orbit is shown"),
  treeLevel: field(
    "viewer",
    optional(count(0, 20), "none"),
    "none",
    "the level of inverse iteration that is stepped to",
  ),
  orthographic: field(
    "viewer",
    toggle,
    "off",
    "look along parallel rays, so that nothing shrinks with distance",
  ),
  fov: field(
    "viewer",
    optional(real(5, 120), "auto"),
    "auto",
    "the field of view across the shorter side, in degrees; auto is 30.2",
  ),
  aperture: field(
    "viewer",
    real(0, 0.5),
    "0",
    "depth of field: the lens's radius as a share of the distance, like 0.02",
  ),
  material: field(
    "viewer",
    choice(["satin", "matte", "gloss", "metal"]),
    "satin",
    "how a 3D surface reflects light",
  ),
  ground: field("viewer", toggle, "off", "put a floor under the object, which takes its soft shadow"),
  samples: field(
    ["paint", "viewer"],
    optional(square(16), "auto"),
    "auto",
    "samples a pixel; auto is 1 for image, 4 for render and 36 with an aperture",
  ),
  motion: field(
    "film",
    optional(choice(["orbit", "slice", "zoom", "keyframes"]), "auto"),
    "auto",
    "what moves; auto is the keyframes if there are any, else orbit, and in 2D zoom",
  ),
  frames: field("film", count(1, LIMITS.frames), "120", "the number of frames"),
  fps: field("film", real(1, 120), "30", "frames a second"),
  keyframes: field(
    "film",
    optional(keyframes, "none"),
    "none",
    "a JSON list of times in seconds, each with the fields that differ from the scene's",
  ),
  measure: field(
    "viewer",
    choice(["area", "nai", "aet", "seconds", "ani", "cai", "volume"]),
    "area",
    "what a sweep plots",
  ),

  width: field("figure", printedWidth, "170mm", "of the whole figure, in mm, cm, in or pt"),
  dpi: field("figure", count(10, 2400), "300", "the panels' pixels to an inch"),
  columns: field(
    "figure",
    optional(count(1, LIMITS.figurePanels), "auto"),
    "auto",
    "the panels in a row; auto is the values of the last thing varied",
  ),
  colourBar: field(
    "figure",
    toggle,
    "on",
    "draw the panels' shared colour bar; --no-colour-bar leaves it out",
  ),
  labels: field("figure", toggle, "on", "caption each panel; --no-labels leaves that out"),
};

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export type Scene = { readonly [Name in FieldName]: (typeof FIELDS)[Name]["initial"] };

export const fieldOf = (name: FieldName): Field<unknown> => FIELDS[name];
export const textOf = (scene: Scene, name: FieldName): string => fieldOf(name).format(scene[name]);
export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

// The presets with typed formulas.

/** In this slice a solid is a prism over one planar set, whose pattern shows on its ends. */
const FACE_ON = "j=0@45,0,0";

const MAPS = [
  {
    name: "sine",
    title: "Sine spirals",
    formula: "c sin z",
    z0: "π/2",
    c: "1+0.3i",
    palette: "ocean",
    view: "-3.2,3.2,-3.2,3.2",
    slice: FACE_ON,
    region: "0,0,0,3.14",
  },
  {
    name: "cosine",
    title: "Cosine urchin",
    formula: "c cos z",
    c: "2.95",
    palette: "plasma",
    view: "-1.1,1.1,-1.1,1.1",
    slice: FACE_ON,
    region: "0,0,0,1",
  },
  {
    name: "exponential",
    title: "Exponential fans",
    formula: "exp(z³) + c",
    c: "-0.59",
    palette: "inferno",
    view: "-1.3,1.3,-1.3,1.3",
    slice: FACE_ON,
    region: "0,0,0,1.3",
  },
  { name: "tricorn", title: "The tricorn", formula: "conj(z)² + c", set: "mandelbrot", palette: "viridis" },
  { name: "rational", title: "Rational lace", formula: "z³ + c/z³", z0: "c^(1/6)", c: "0.125i" },
  {
    name: "convex-weights",
    title: "Convex weights",
    formula: "zⁿ + c",
    degree: 5,
    c: "0.42+0.02i",
    steps: "x = (1-β) z + β Q(z)\n(1-α)^s Q(z) + α^s Q(x)",
    let: "s=0.5",
    alpha: 0.6,
    beta: 0.3,
    iterations: 400,
    slice: FACE_ON,
  },
] as const;

const FINDER_PICTURES = [
  {
    name: "halley-ishikawa",
    title: "Halley under Ishikawa",
    finder: "halley",
    scheme: "ishikawa",
    alpha: 0.8,
    beta: 0.7,
    formula: "z⁶ + z³ - 1",
    tolerance: 0.001,
    view: "-1.5,1.5,-1.5,1.5",
  },
  {
    name: "householder-steps",
    title: "Householder's steps",
    finder: "householder",
    scheme: "s",
    alpha: 0.6,
    beta: 0.4,
    degree: 4,
    tolerance: 0.001,
    iterations: 60,
    mapping: "histogram",
    palette: "spectral",
    view: "-1.5,1.5,-1.5,1.5",
  },
  {
    name: "spiral-finder",
    title: "A complex step",
    finder: "z - h f(z)/f'(z)",
    let: "h=0.9+0.75i",
    degree: 3,
    view: "-1.5,1.5,-1.5,1.5",
  },
];

export const TYPED_PICTURES = [
  ...MAPS.map((map) => ({ ...map, mode: "lab", method: "escape" })),
  {
    name: "newton-trap",
    title: "Where Newton fails",
    formula: "z³ - 2z + 2",
    set: "newton",
    mode: "lab",
    marks: true,
  },
  ...FINDER_PICTURES.map((fields) => ({ ...fields, set: "newton", mode: "lab" })),
];

export const TYPED_SOLIDS = MAPS.map((map) => ({
  ...map,
  name: `${map.name}-solid`,
  title: `${map.title} in 3D`,
  mode: "surface",
}));

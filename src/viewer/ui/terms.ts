import type { FieldName } from "../../scene/schema/fields.ts";

/** What the panel's terms mean, for a student. A field that is not here has its line of the commands' help. */
export const TERMS = {
  set: "A Julia set fixes c, and is the edge of the starting points whose orbits stay bounded. The Mandelbrot set holds each c whose critical orbit stays bounded. Newton, in 2D, shows which root Newton's method finds from each point.",
  c: "The constant that each step adds. A bicomplex one has four parts, as in 0.1+0.2i1-0.3i2+0.4j, where i₁² = i₂² = −1 and j = i₁i₂.",
  components:
    "A bicomplex number is a pair of complex ones, its idempotent components, which add and multiply separately. So c₁ and c₂ each have a planar Julia set, and the 4D set is built from the two.",
  iterations:
    "The most steps that an orbit takes. A point that has not escaped by then counts as inside. Auto takes as many as the view needs.",
  escapeRadius: "An orbit that gets farther from 0 than this has escaped, and its start is outside the set.",
  formula: "The function Q that is iterated. Choose Custom to type your own.",
  scheme:
    "How one step is made from the map Q. Picard is plain iteration, z ↦ Q(z). The others mix z and Q(z) by weights, in one or more stages.",
  finder:
    "The step that moves a point towards a root of f. Halley's, Householder's and Schröder's also use f″. It is the Q of the scheme.",
  tolerance: "A point has converged at the first step that moves it less than this.",
  weight: "A weight of the scheme, from 0 to 1: how far one stage moves towards the map's value.",
  degree: "The highest power of z in the polynomial.",
  a: "The coefficient of zⁿ.",
  m: "The coefficient of z.",
  b: "The number by which the Jungck-SP scheme divides at each stage.",
  start:
    "A critical point is one where the map's derivative is 0. The fate of its orbit tells whether the Julia set hangs together.",

  numbers: "Bicomplex numbers have four real parts and tricomplex ones eight. A slice shows three.",
  origin: "The point of the eight dimensions that the slice passes through.",
  across:
    "The set has four dimensions. A slice holds the part along this unit constant, and shows the other three.",
  offset:
    "Where the slice lies in the dimension that you cannot see; at 0 it passes through the origin. In a tricomplex slice, that is along the product of the three units.",
  tilt: "Leans the slice from the hidden dimension towards this axis, in degrees. That changes the shape, and not only the view.",
  slice: "The whole slice in one line, like j=0.1, or j=0.1@30,0,0 with a tilt.",
  thickness: "Hardly any point lies exactly in a slice, so a cloud keeps those within this distance of it.",
  project: "Shows the shadow of the whole set in place of a slice: each point loses its hidden coordinate.",

  method:
    "The inverse iteration method, IIM, walks backwards, picking one preimage at random each time, and piles up on the tips. Modified IIM, or MIIM, follows every branch until it reaches a crowded place, and so covers the set evenly.",
  part: "On the boundary, one component lies on its planar Julia set J, and the other anywhere in its filled set. In the core, both lie on their Julia sets. For a dendrite or a dust the two are the same.",
  points: "The most points that are drawn, like 1e6 or 1M.",
  seed: "Starts the random choices. The same seed gives the same points.",
  region: "The only cube that is computed: x, y and z of its centre, and half its side.",
  resolution: "The number of cubes, or voxels, along the solid's longest side.",
  detail: "The number of cells along the solid's longest side. More show finer detail, and take longer.",
  thicken: "Grows the solid by this distance, so that parts with no volume show. Auto is about one cell.",
  peel: "A layer holds the points whose orbits last for more than some number of steps. The layers close in on the set.",
  level:
    "The number of steps that an orbit takes to pass the escape radius. The outermost layer holds the points that take more than this.",
  juliaTypes:
    "Colours each c by its Julia set: connected if both components of c are in the Mandelbrot set, a Cantor dust if neither is, and mixed if one is.",
  overlay: "Lays the points from inverse iteration on the solid, so that the two methods can be compared.",

  misses: "Marks in blue the parts of the Julia set that inverse iteration has not reached.",
  density: "Colours each pixel by how often inverse iteration lands on it.",
  shading: "Banded gives each whole number of steps to escape one colour. Smooth blends them.",
  view: "The rectangle that is shown: the least and greatest real part, then the least and greatest imaginary part.",
  radius: "Half the shorter side of the view.",
  probe:
    "An orbit is the sequence of points that the steps visit. Type its start here, or click in the picture.",
  rays: "An external ray comes in from infinity at an angle, and crosses every equipotential squarely on its way to the set. Type angles as fractions of a turn, like 1/7,2/7,4/7.",
  equipotentials:
    "Curves round the set, on each of which orbits escape equally fast. Each has half the potential of the one outside it.",
  vary: "The parameter that changes from one picture of the sweep to the next.",
  measure:
    "NAI, the non-escaping area index, is the share of a picture's pixels that never escape. AET, the average escape time, is the mean number of steps that the others take. For a root finder, ANI is the mean number of steps, and CAI the share of pixels that converge.",

  exterior:
    "What colour stands for where orbits escape: the steps that they take, the distance to the set, their mean angle (stripes), how near they pass to 0, or whether they leave beside an axis (biomorphs).",
  interior:
    "What colour stands for where orbits settle on a cycle: its length (period), how strongly it attracts (multiplier), or the steps that they take to get there.",
  mapping:
    "How values are spread over the palette. Sqrt and log give more of it to small values, histogram gives each colour an equal area, and steps gives each escape time one unmixed colour.",
  range: "The two values at the palette's ends, like 0,50. Auto fits them to the picture.",
};

export const explainField = (name: FieldName): string | undefined =>
  (TERMS as Partial<Record<string, string>>)[name];

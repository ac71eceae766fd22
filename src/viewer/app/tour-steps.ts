import type { SceneInput } from "../../scene/schema/scene.ts";

interface Step {
  readonly title: string;
  readonly text: string;
  /** Something to do on the view itself, since a phone hides the panel. */
  readonly toTry: string;
  readonly toTryByTouch?: string;
  readonly fields: SceneInput;
  /** Whether inverse iteration is played over the scene. */
  readonly hasLesson?: boolean;
}

const RABBIT = "-0.123+0.745i";
const PLANE = { mode: "lab", panes: "escape" };
const WALLS = { planes: true, colouring: "plane", axes: false };
const PAIR = { mode: "surface", c: { c1: RABBIT, c2: "-1" }, detail: 512, ...WALLS };

export const STEPS: readonly Step[] = [
  {
    title: "Square, add c, repeat",
    text: "Take a complex number z, replace it by z²\u00a0+\u00a0c, and go on for ever. The dark points never run off to infinity, and their edge is the Julia set of c.",
    toTry: "Click inside the dark shape, then outside it, to see where each point goes.",
    toTryByTouch: "Tap inside the dark shape, then outside it, to see where each point goes.",
    fields: { ...PLANE, c: RABBIT, probe: "0.12+0.1i" },
  },
  {
    title: "Each c has its own set",
    text: "The lower picture is the Mandelbrot set, a map of all the values of c. For a c inside it the Julia set is in one piece, and for a c outside it is dust.",
    toTry: "Drag the handle c across the edge of the Mandelbrot set.",
    fields: { ...PLANE, c: "-1" },
  },
  {
    title: "Two planes at once",
    text: "A bicomplex number is a pair of complex ones, and z²\u00a0+\u00a0c acts on each separately. So a point is in this solid just when both of its components are in their planar sets, which the walls show.",
    toTry: "Point at the solid to find its two components on the walls.",
    toTryByTouch: "Tap the solid to find its two components on the walls.",
    fields: PAIR,
  },
  {
    title: "A slice of 4D",
    text: "Two planes make four dimensions, and you see a slice with three. Moving the slice slides one planar set past the other, so different parts of them cross.",
    toTry: "Press Play, and watch the two walls.",
    fields: { ...PAIR, c: RABBIT },
  },
  {
    title: "Iterating backwards",
    text: "Going forwards, points flee the Julia set, so going backwards they close in on it. Each component has two square roots, which gives four ways back at every step.",
    toTry: "Press Step a few times, then Play.",
    fields: { c: "i", method: "miim", points: 1e5 },
    hasLesson: true,
  },
  {
    title: "A dendrite",
    text: "For c\u00a0=\u00a0i the orbit of 0 lands on a repelling cycle, and the set is all branches, with no inside. The curves are external rays, which come in from infinity, and land together where three branches meet.",
    toTry: "Move c in the lower picture, then press Snap and Dendrite to find another.",
    fields: { ...PLANE, c: "i", rays: "1/7,2/7,4/7" },
  },
  {
    title: "The dendrite in 3D",
    text: "A dendrite in each plane makes a bicomplex dendrite. It has no volume, so it is drawn as a cloud of points, by iterating backwards.",
    toTry: "Under “Choose c₁ and c₂”, press Snap and give c₂ the angle 1/4.",
    toTryByTouch: "Open “Choose c₁ and c₂”, press Snap, give c₂ the angle 1/4, and close it again.",
    fields: { c: "i", method: "miim", planes: true, axes: false },
  },
  {
    title: "The Tetrabrot",
    text: "Put the Mandelbrot set on both walls, and the solid where they cross is the Tetrabrot. Inside it, each bicomplex c has a Julia set in one piece, and at its surface they break up.",
    toTry: "Click the surface to see the Julia set of a c on the brink.",
    toTryByTouch: "Tap the surface, then “Show its Julia set”.",
    fields: { mode: "surface", set: "mandelbrot", ...WALLS },
  },
];

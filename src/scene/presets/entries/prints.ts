import { DEEP_PLACES } from "./deep-places.ts";

const PRINT = {
  mode: "lab",
  panes: "escape",
  set: "mandelbrot",
  iterations: 6000,
  relief: 1,
  outline: 0.15,
} as const;

/** 2D pictures that are chosen for their colours. */
export const PRINTS = [
  {
    ...PRINT,
    ...DEEP_PLACES[0],
    name: "carved-rose",
    title: "A carved rose",
    palette: "sunset",
    mapping: "sqrt",
    repeat: 0.9,
    shift: 0.08,
  },
  {
    ...PRINT,
    name: "feather-spiral",
    title: "A feather spiral",
    centre: "-0.7453+0.1127i",
    radius: 6.5e-4,
    exterior: "stripes",
    palette: "sunset",
    relief: 0.8,
  },
  {
    ...PRINT,
    name: "verdigris",
    title: "Verdigris",
    set: "julia",
    c: "0.285+0.01i",
    centre: 0,
    radius: 1.2,
    iterations: 1000,
    exterior: "stripes",
    palette: "copper",
    relief: 0.8,
  },
  {
    ...PRINT,
    name: "coral",
    title: "Coral",
    centre: "-1.73971565569303-9.1575e-8i",
    radius: 5.2e-12,
    palette: "aurora",
    mapping: "sqrt",
  },
  {
    ...PRINT,
    name: "medallions",
    title: "Medallions",
    centre: "-1.25066+0.02012i",
    radius: 1.2e-4,
    palette: "sunset",
  },
] as const;

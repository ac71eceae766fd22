/** What the Julia set of a c is, by how many of its two components lie outside the Mandelbrot set. */
export const JULIA_TYPES = [
  { name: "connected", colour: [250, 205, 130] },
  { name: "mixed", colour: [50, 195, 170] },
  { name: "Cantor", colour: [85, 95, 190] },
];

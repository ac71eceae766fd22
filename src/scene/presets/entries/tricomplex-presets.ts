// The principal slices of the tricomplex Mandelbrot set, and some Julia sets.

const PRINCIPAL_SLICES = [
  { name: "tetrabrot-tricomplex", title: "Tetrabrot: 1, i₁, i₂", units: "1,i1,i2" },
  { name: "arrowheadbrot", title: "Arrowheadbrot: 1, i₁, j₁", units: "1,i1,j1", palette: "ocean" },
  { name: "mousebrot", title: "Mousebrot: i₁, i₂, j₁", units: "i1,i2,j1", palette: "plasma" },
  { name: "turtlebrot", title: "Turtlebrot: i₁, i₂, j₂", units: "i1,i2,j2", palette: "viridis" },
  { name: "hourglassbrot", title: "Hourglassbrot: i₁, j₁, j₂", units: "i1,j1,j2", palette: "inferno" },
  { name: "metabrot", title: "Metabrot: i₁, i₂, i₃", units: "i1,i2,i3", palette: "plasma" },
  { name: "airbrot", title: "Airbrot: 1, j₁, j₂", units: "1,j1,j2", palette: "plasma", colouring: "height" },
  { name: "firebrot", title: "Firebrot: j₁, j₂, j₃", units: "j1,j2,j3", palette: "inferno" },
];

export const TRICOMPLEX_PRESETS = [
  ...PRINCIPAL_SLICES.map((slice) => ({ mode: "surface", set: "mandelbrot", colouring: "length", ...slice })),
  {
    name: "basilica-tricomplex",
    title: "The basilica along i₁, j₁, j₂",
    mode: "surface",
    c: "-1",
    units: "i1,j1,j2",
    palette: "inferno",
  },
  {
    name: "rabbit-tricomplex",
    title: "The rabbit along i₁, i₂, j₂",
    mode: "surface",
    c: "-0.123+0.745i",
    units: "i1,i2,j2",
    palette: "ocean",
  },
  {
    name: "four-constants",
    title: "Four different components",
    mode: "surface",
    c: "-0.5+0.2i1+0.3i3-0.2j2+0.05j1",
    units: "1,i2,i3",
    palette: "viridis",
  },
  {
    name: "shadow-tricomplex",
    title: "An 8D shadow",
    mode: "cloud",
    c: "-3+0.6i",
    units: "1,j1,j2",
    project: true,
    palette: "plasma",
  },
];

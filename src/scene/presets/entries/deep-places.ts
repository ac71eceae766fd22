/** A picture of the Mandelbrot set, with a region there for the 3D commands. */
const place = (centre: readonly string[], radius: number, iterations: number) =>
  ({ mode: "lab", set: "mandelbrot", centre, radius, region: [...centre, 0, radius], iterations }) as const;

/** The presets that lie past doubles. The centres are those of small copies, from the command `find`. */
export const DEEP_PLACES = [
  {
    name: "deep-rose",
    title: "A rose at 10⁻³¹",
    ...place(
      ["-1.74893824476509573797553933558819457668740506", "0.00000142722528388880013044771694146938752051"],
      5.4e-32,
      12_000,
    ),
  },
  {
    name: "deep-wheel",
    title: "A wheel at 10⁻²⁵",
    ...place(
      ["-1.2507077398620067738196183770178899197", "0.02015697250463928527292526080876154504"],
      1e-25,
      12_000,
    ),
    palette: "ocean",
  },
  {
    name: "deep-copy",
    title: "A small copy at 10⁻¹⁰⁰",
    ...place(
      [
        "-4.7943575770701571007254072122678190185740621334623295760553e-51",
        "1.0000000000000000000000000000000000000000000000000023923271004077707276714428869498720479079045754560958164639",
      ],
      1e-100,
      30_000,
    ),
    palette: "inferno",
  },
  {
    name: "deep-tetrabrot",
    title: "A small Tetrabrot at 10⁻⁵⁰",
    mode: "surface",
    set: "mandelbrot",
    camera: "-1.88889999999999999999999992328011662121395658319752940,0,0,4.8e-50,-116,20",
    iterations: 10_000,
    detail: 640,
    colouring: "length",
  },
  {
    name: "deep-dendrite",
    title: "The dendrite at 10⁻¹⁰⁰",
    method: "miim",
    camera: "0,1,0,4e-100,-40,20",
    palette: "plasma",
  },
] as const;

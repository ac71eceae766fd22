// What colour stands for in a 2D picture. Each colouring reads channels, and writes pixels from a gradient.

import { memo } from "../base/memo.ts";
import { clamp } from "../math/range.ts";
import { newtonRows } from "../plane/forward/forward.ts";
import type { Grid } from "../plane/geometry/grid.ts";
import { computeChannels } from "../plane/picture/channels.ts";
import { gridOf, isInverse, type Picture, splitIntoBands } from "../plane/picture/picture.ts";
import type { NewtonMethod } from "../system/system.ts";
import { createColourMap } from "./colour-map.ts";
import { gradientsOf } from "./gradients.ts";
import { type ColourOptions, isByTime, isCycleColouring, type PlaneColouring } from "./look.ts";
import { createNorm, fitScale, isAdapted, needsSample, type Scale } from "./mapping.ts";
import { BIOMORPHS, INSIDE, OUTSIDE } from "./orbit-colourings.ts";
import { paintRelief } from "./relief.ts";
import { paintTimes, sampleTimes, shrinkToSample } from "./time-colouring.ts";

const toIndex = (t: number): number => clamp(Math.round(255 * t), 0, 255);

/** The time in a basin's shade, as a multiple of the typical one. */
const timeOfShade = (shade: number): number => (shade % 1) / (1 - (shade % 1));

/** Newton's method has a shift too, in typical times, or every basin would darken with the zoom. */
const fitNewtonScale = memo((method: NewtonMethod, iterations: number, grid: Grid): Scale => {
  const { basins = [] } = newtonRows(method, iterations, grid, [0, grid.height], ["basins"]);
  const times = Array.from(basins).flatMap((shade) => (shade < 0 ? [] : timeOfShade(shade)));
  return [times.length > 0 ? Math.max(0, Math.min(...times) - 0.3) : 0, 0, 1];
}, 8);

function paintBasins(
  shades: ArrayLike<number>,
  colours: ColourOptions,
  shift: number,
  pixels: Int32Array,
): void {
  const { basins } = gradientsOf(colours);
  for (let i = 0; i < shades.length; i++) {
    if (!(shades[i] >= 0)) continue;
    const time = Math.max(0, timeOfShade(shades[i]) - shift);
    pixels[i] = basins[Math.floor(shades[i]) % basins.length][toIndex(time / (1 + time))];
  }
}

const logOfBusiest = (visits: Int32Array): number => Math.log(visits.reduce((a, b) => Math.max(a, b), 64));

const BANDED: PlaneColouring = {
  fit(picture, colours) {
    const { dynamics, iterations } = picture;
    // The papers' rule spreads the times from 1 to N over all colours but the last.
    if (colours.mapping === "steps") return colours.range ?? [1, iterations + 1];
    const isSmooth = colours.shading === "smooth" || colours.mapping === null;
    const grid = gridOf(shrinkToSample(picture));
    const times = needsSample(colours) ? sampleTimes(dynamics, iterations, grid, isSmooth) : [];
    return fitScale(colours, times, iterations);
  },
  // A picture may have smooth times that it does not show.
  paint: ({ values }, look, pixels) => paintTimes({ values }, look, pixels),
};

const SMOOTH: PlaneColouring = { fit: BANDED.fit, extras: ["smooth"], paint: paintTimes };

const OUTLINE: PlaneColouring = { extras: ["distances"], paint: paintRelief };
const RELIEF: PlaneColouring = { extras: ["distances", "downhill"], paint: paintRelief };

const BASINS: PlaneColouring = {
  extras: ["basins"],
  paint: ({ basins = [] }, { colours }, pixels) => paintBasins(basins, colours, 0, pixels),
};

const ROOTS: PlaneColouring = {
  extras: ["basins"],
  fit: (picture) =>
    fitNewtonScale(picture.dynamics as NewtonMethod, picture.iterations, gridOf(shrinkToSample(picture, 24))),
  paint: ({ basins = [] }, { colours, scale }, pixels) =>
    paintBasins(basins, colours, scale[0], pixels.fill(gradientsOf(colours).interior)),
};

const SET: PlaneColouring = {
  paint({ values, distances }, { colours }, pixels) {
    const { foreground } = gradientsOf(colours);
    for (let i = 0; i < values.length; i++)
      pixels[i] = foreground[distances ? toIndex(1 / (1 + 0.9 * distances[i] ** 2)) : values[i] && 255];
  },
};

const DENSITY: PlaneColouring = {
  // A picture in one band finds its own busiest pixel, which spares plotting it twice.
  fit(picture, colours) {
    const bands = splitIntoBands(picture);
    if (!isAdapted(colours) || colours.range) {
      const visits = needsSample(colours)
        ? bands.flatMap((rows) => [...computeChannels(picture, rows).values.filter(Boolean)])
        : [];
      return fitScale(colours, Int32Array.from(visits).sort());
    }
    const highs =
      bands.length > 1 ? bands.map((rows) => logOfBusiest(computeChannels(picture, rows).values)) : [0];
    return [1, 0, Math.max(...highs)];
  },
  paint({ values }, { colours, scale }, pixels) {
    const { foreground, density } = gradientsOf(colours);
    const norm = createNorm(null, scale[2] ? scale : [1, 0, logOfBusiest(values)]);
    const colourOf = isAdapted(colours)
      ? (visits: number) => density[toIndex(norm(visits))]
      : createColourMap(colours, scale);
    for (let i = 0; i < values.length; i++) pixels[i] = values[i] ? colourOf(values[i]) : foreground[0];
  },
};

const MISSES: PlaneColouring = {
  extras: ["coverage"],
  paint({ coverage }, { colours }, pixels) {
    const mark = gradientsOf(colours).missed;
    for (let i = 0; i < pixels.length; i++) if (coverage?.missed[i]) pixels[i] = mark;
  },
};

/** A picture's colourings, from the lowest. Later ones paint over some of its pixels. */
export function listColourings({ dynamics, method }: Picture, colours: ColourOptions): PlaneColouring[] {
  const byTime = colours.shading === "smooth" && colours.mapping !== "steps" ? SMOOTH : BANDED;
  if (dynamics.set === "newton") return [colours.mapping ? byTime : ROOTS];
  if (isInverse(method)) return [colours.density ? DENSITY : SET, ...(colours.misses ? [MISSES] : [])];
  if (method !== "escape") return [SET];
  const { exterior, interior, relief, outline } = colours;
  return [
    isByTime(exterior) ? byTime : OUTSIDE[exterior],
    ...(exterior === "biomorph" ? [BIOMORPHS] : []),
    ...(relief > 0 ? [RELIEF] : outline > 0 ? [OUTLINE] : []),
    ...(isCycleColouring(interior) ? [INSIDE[interior]] : []),
    ...(colours.basins && dynamics.set === "julia" ? [BASINS] : []),
  ];
}

export const fitPicture = (picture: Picture, colours: ColourOptions): Scale =>
  listColourings(picture, colours)[0].fit?.(picture, colours) ?? [0, 0, 1];

/** All that a picture's scale takes from its colours. */
export function fitKey(colours: ColourOptions): unknown[] {
  const { mapping, range, shading, density, exterior } = colours;
  return [mapping, range, shading, density, exterior, density && isAdapted(colours)];
}

// Colour by more of an orbit than its escape time: outside the set, and inside it.

import { memo } from "../base/memo.ts";
import { clamp } from "../math/range.ts";
import { pixelSize } from "../plane/geometry/grid.ts";
import { computeChannels } from "../plane/picture/channels.ts";
import { gridOf, type Picture } from "../plane/picture/picture.ts";
import { createColourMap } from "./colour-map.ts";
import { interiorPixel } from "./gradients.ts";
import type { ColourOptions, CycleColouring, PlaneColouring } from "./look.ts";
import { fitScale, type Mapping, needsSample } from "./mapping.ts";
import { paintByRamp } from "./ramp.ts";
import { shrinkToSample } from "./time-colouring.ts";

type Measured = "distances" | "stripes" | "trap";

const sampleChannel = memo(
  (small: Picture, name: Measured): Float32Array =>
    (computeChannels(small, [0, small.height], [name])[name] as Float32Array).filter(Number.isFinite).sort(),
  8,
);

/** In pixels. A picture shows nothing of what is nearer to the set, and an overflow leaves no distance. */
const NEAREST = 0.25;
const FARTHEST = 1e9;

/** The values of a sample of the view's points that escape, in order. */
function sampleValues(picture: Picture, name: Measured): Float32Array {
  const small = shrinkToSample(picture);
  const values = sampleChannel(small, name);
  if (name !== "distances") return values;
  const pixels = pixelSize(gridOf(small)) / pixelSize(gridOf(picture));
  return values.map((distance) => Math.max(NEAREST, pixels * distance));
}

/** What the mapping auto means for each. */
const USUAL_MAPPINGS: Partial<Record<ColourOptions["exterior"], Mapping>> = {
  distance: "log",
  stripes: "linear",
  trap: "sqrt",
};

export const exteriorMapping = ({ mapping, exterior }: ColourOptions): Mapping | null =>
  mapping ?? USUAL_MAPPINGS[exterior] ?? null;

function colourOutside(name: Measured): PlaneColouring {
  const gradientOf = (colours: ColourOptions) => ({ ...colours, mapping: exteriorMapping(colours) });
  return {
    extras: [name],
    fit: (picture, colours) =>
      fitScale(gradientOf(colours), needsSample(colours) ? sampleValues(picture, name) : []),
    paint({ values, [name]: channel = [] }, { colours, scale, ramp, side = 1 }, pixels) {
      const unit = name === "distances" ? 1 / side : 1;
      if (ramp) return paintByRamp(values, channel, unit, { colours, ramp }, pixels);
      const colourOf = createColourMap(gradientOf(colours), scale);
      const interior = interiorPixel(colours);
      for (let i = 0; i < values.length; i++)
        pixels[i] = values[i] < 0 ? interior : colourOf(Math.min(FARTHEST, unit * channel[i]));
    },
  };
}

export const OUTSIDE = {
  distance: colourOutside("distances"),
  stripes: colourOutside("stripes"),
  trap: colourOutside("trap"),
};

export const BIOMORPHS: PlaneColouring = {
  extras: ["biomorph"],
  paint({ biomorph = [] }, { colours }, pixels) {
    const interior = interiorPixel(colours);
    for (let i = 0; i < biomorph.length; i++) if (biomorph[i] === 1) pixels[i] = interior;
  },
};

/** Nothing is fitted inside, so a component has the same colours in every view. `place` is in the palette. */
const colourInside = (name: CycleColouring, place: (value: number) => number): PlaneColouring => ({
  extras: [name],
  paint({ [name]: channel = [] }, { colours }, pixels) {
    const colourOf = createColourMap({ ...colours, mapping: "linear", repeat: null }, [0, 1]);
    for (let i = 0; i < channel.length; i++) if (channel[i] >= 0) pixels[i] = colourOf(place(channel[i]));
  },
});

/** Its multiples stay as far apart as any can. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const INSIDE: Record<CycleColouring, PlaneColouring> = {
  period: colourInside("period", (period) => (GOLDEN * period) % 1),
  multiplier: colourInside("multiplier", (modulus) => clamp(modulus, 0, 1)),
  // There and back, once for each 8 times as many steps.
  speed: colourInside("speed", (steps) => 1 - Math.abs(1 - ((Math.log2(1 + steps) / 1.5) % 2))),
};

// Light and outline, laid over the colours outside the set. Both follow the distance to it in pixels.

import type { Vector3 } from "../math/vector.ts";
import type { Channels } from "../plane/picture/channels.ts";
import type { Light, Look } from "./look.ts";

export const USUAL_LIGHT: Light = [-45, 40];

/** The ground falls away from the set with this slope, which halves within `STEEP_PIXELS` and then dies out slowly. */
const STEEPEST = 2.2;
const STEEP_PIXELS = 2.5;
/** The light on a side that is turned away, as a share of that on one which faces the light. */
const AMBIENT = 0.07;
const GLOSS = 0.55;

/** Towards a light: right, up, and out of the picture. */
export function towardsLight([azimuth, elevation]: Light): Vector3 {
  const [across, up] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.sin(across) * Math.cos(up), Math.sin(up), Math.cos(across) * Math.cos(up)];
}

/** Blinn's highlight, from the cosine between the normal and the vector half way to the light. */
function highlight(cosine: number): number {
  const square = cosine * cosine;
  const eighth = square * square * square * square;
  return cosine > 0 ? eighth * eighth * eighth : 0;
}

/** In whole numbers, where `ONE` stands for 1, since the least of two doubles is slow to take. */
const ONE = 1 << 16;
const shade = (pixel: number, times: number, plus: number, most: number): number =>
  Math.min(most, ((pixel & 255) * times + plus) >> 16) |
  (Math.min(most, (((pixel >> 8) & 255) * times + plus) >> 16) << 8) |
  (Math.min(most, (((pixel >> 16) & 255) * times + plus) >> 16) << 16) |
  (pixel & 0xff000000);

/** Level ground keeps its colour. */
export function paintRelief({ distances, downhill }: Channels, look: Look, pixels: Int32Array): void {
  if (!distances) return;
  const { colours, side = 1 } = look;
  const [x, y, z] = towardsLight(colours.light ?? USUAL_LIGHT);
  const steepest = STEEPEST * colours.relief;
  const flattening = 3 / (STEEP_PIXELS * side);
  const width = colours.outline * side;
  const exposure = 1 / (AMBIENT + Math.max(0.25, z));
  const halfway = 1 / Math.sqrt(2.000001 + 2 * z);
  const levelGloss = highlight((1 + z) * halfway);
  for (let i = 0; i < pixels.length; i++) {
    const distance = distances[i];
    if (!(distance >= 0)) continue;
    let gain = 1;
    let gloss = 0;
    if (downhill && steepest > 0) {
      const slope = steepest / Math.sqrt(1 + flattening * distance);
      const upright = 1 / Math.sqrt(1 + slope * slope);
      const lit = upright * (z + slope * (x * downhill[2 * i] + y * downhill[2 * i + 1]));
      // The root takes light to sRGB, nearly.
      gain = Math.sqrt(exposure * (AMBIENT + Math.max(0, lit)));
      // On a gentle slope a highlight is so wide that it would be a haze.
      const excess = highlight((lit + upright) * halfway) - levelGloss;
      if (excess > 0) gloss = GLOSS * excess * Math.min(slope, 1);
    }
    // Past four widths no byte changes.
    const kept = distance < 4 * width ? 1 - 2 / (1 + Math.exp((2 * distance) / width)) : 1;
    pixels[i] = shade(
      pixels[i],
      (ONE * gain * (1 - gloss) * kept) | 0,
      (ONE * (255 * gloss * kept + 0.5)) | 0,
      (255 * kept + 0.5) | 0,
    );
  }
}

// What the ticks round a 2D panel count.

import type { Complex } from "../../math/complex.ts";
import { roundToPlaces } from "../../math/decimal.ts";
import { asTrue, toLocal, toLocalLength } from "../../math/frame.ts";
import type { Range } from "../../math/range.ts";
import { findDisc } from "../../plan/deep-view.ts";
import { screenAxes } from "../../plane/geometry/orientation.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { withMinus, writePower } from "../flat/ticks.ts";

export interface PlaneAxis {
  readonly title: string;
  /** From the left, or from the bottom. */
  readonly domain: Range;
}

export interface PlaneAxes {
  readonly axes: readonly PlaneAxis[];
  /** Says where ticks count from, and in what units, if they are not the coordinates themselves. */
  readonly footnote: string | null;
}

/** In a smaller view, as a share of its distance from 0, the coordinates are too long for ticks. */
const LEAST_PLAIN_RADIUS = 0.004;

/** Of a scene that has a view, or a centre and a radius, in a panel of this shape. */
export function findPlaneAxes(scene: Scene, aspect: number): PlaneAxes {
  const view = scene.view ?? [-1, 1, -1, 1];
  const { centre, radius } = findDisc(scene, view);
  const halves: Complex =
    scene.centre || scene.radius
      ? [radius * Math.max(1, aspect), radius / Math.min(1, aspect)]
      : [(view[1] - view[0]) / 2, (view[3] - view[2]) / 2];
  const letter = scene.set === "mandelbrot" ? "c" : "z";
  const isOblique = scene.rotate % 90 !== 0;
  const isSmall = radius < LEAST_PLAIN_RADIUS * Math.max(1, Math.hypot(+centre[0], +centre[1]));
  const places = -Math.floor(Math.log10(radius));
  // Oblique ticks count from the very centre, so it is given to less than a pixel.
  const origin = asTrue(centre.map((part) => roundToPlaces(part, places + (isOblique ? 4 : 0))));
  const frame = isOblique || isSmall ? { origin, depth: isSmall ? places : 0 } : undefined;
  const middle = toLocal(frame, centre);

  const axes = screenAxes(scene).map((direction, k): PlaneAxis => {
    const half = toLocalLength(frame, halves[k]);
    if (isOblique) return { title: `Δ${"xy"[k]}`, domain: [-half, half] };
    const part = +(direction[0] === 0);
    return {
      title: `${["Re", "Im"][part]} ${frame ? "Δ" : ""}${letter}`,
      domain: [middle[part] - direction[part] * half, middle[part] + direction[part] * half],
    };
  });
  if (!frame) return { axes, footnote: null };

  const [re, im] = origin.map((part) =>
    String(part).replace(/e\+?(.*)/, (_, power) => `×${writePower(+power)}`),
  );
  const clauses = [
    `Δ is from ${letter} = ${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`}i`,
    frame.depth !== 0 && `in units of ${writePower(-frame.depth)}`,
    isOblique && `with the plane ${scene.flip ? "flipped and " : ""}turned by ${scene.rotate}°`,
  ];
  return { axes, footnote: `${withMinus(clauses.filter(Boolean).join(", "))}.` };
}

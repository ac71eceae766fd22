import { type Frame, SMALLEST_RADIUS, type TruePoint, toLocal, toTrue } from "../../math/frame.ts";
import { addScaled, dot, length, vector3 } from "../../math/vector.ts";
import { focusOn } from "../deep-region.ts";
import { regionAbout, type TrueRegion, trueCentre } from "../region.ts";
import type { CoarsePass } from "./coarse-pass.ts";
import { drawPreview } from "./draw.ts";
import type { Pairing } from "./pairing.ts";
import { previewRegion } from "./sampler.ts";
import type { CloudSpec } from "./spec.ts";

const GROWTH = 4;
const POINTS = 16_384;

/** The outward search takes longer strides after this many, and the inward one stops after this many. */
const SHORT_STRIDES = 24;
const MOST_CLOSINGS = 40;

/** The point of a cloud's set that is about nearest to an empty region, as exact as the region is small. */
export function findNearestPart(spec: CloudSpec, coarse: CoarsePass, region: TrueRegion): TruePoint {
  const least = region[3];
  const pick = (pairings: Pairing[], frame?: Frame): TruePoint => {
    const centre = toLocal(frame, trueCentre(region));
    const positions = drawPreview(pairings, coarse.geometry, POINTS);
    const points = Array.from({ length: POINTS }, (_, i) => vector3((k) => positions[3 * i + k]));
    // The squared distance without the centre's own square, which would swamp the rest.
    const gaps = points.map((point) => dot(point, addScaled(point, centre, -2)));
    const away = frame ? gaps : points.map((point) => length(addScaled(point, centre, -1)));
    return toTrue(frame, points[away.indexOf(Math.min(...away))]);
  };
  const look = (about: TruePoint, half: number): TruePoint | null => {
    const there = focusOn(spec, regionAbout(about, half));
    const pairings = previewRegion(there);
    return pairings.length > 0 ? pick(pairings, there.frame) : null;
  };
  const span = Math.max(...coarse.clouds.map((cloud) => cloud.span));

  // Outwards until something shows, then inwards again about the nearest of it.
  let half = least;
  let found: TruePoint | null = null;
  for (let stride = 0; !found && half < span / GROWTH; stride++) {
    half = Math.min(span, half * (stride < SHORT_STRIDES ? GROWTH : GROWTH ** 8));
    found = look(trueCentre(region), half);
  }
  let nearest = found ?? pick([coarse.pairing]);
  for (let k = 0, size = half / 8; size > least / 8 && k < MOST_CLOSINGS; k++, size /= 8) {
    found = look(nearest, Math.max(size, SMALLEST_RADIUS));
    if (!found) break;
    nearest = found;
  }
  return nearest;
}

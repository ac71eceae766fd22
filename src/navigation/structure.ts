// Where a zoom into a solid will go on finding structure.

import { clamp } from "../math/range.ts";
import type { Vector3 } from "../math/vector.ts";
import type { NdcPoint } from "../render/camera/camera.ts";
import { findLevel, toLevel } from "../space/solid/nesting.ts";
import { findTexel, type NestedSolid } from "../space/solid/ray.ts";
import type { Solid } from "../space/solid/solid.ts";
import { fromHalf, type TableTexture } from "../space/solid/texture.ts";
import { listRing, type SolidProbe } from "./solid-probe.ts";

const RING_SAMPLES = 24;
const RING = Array.from({ length: RING_SAMPLES }, (_, k) => (2 * Math.PI * k) / RING_SAMPLES).map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);
/** The radii of the rings on which a plane is looked at, as shares of the lattice's side. */
const SCALES = [0.012, 0.03, 0.08];

/**
 * From 0 to 1: how sure the edge of plane k's set is to pass through a place, and to stay rough there. A smooth edge
 * crosses a ring twice and a rough one more often. Where orbits beside it escape late, the cap will soon smooth it,
 * or else make the zoom slow.
 */
function ratePlane(level: Solid<TableTexture>, k: number, u: number, across: number, logCap: number): number {
  const { texels, surfaceLogTimes } = level.tables[k];
  const side = Math.max(...level.lattice.counts);
  let rating = 1;
  for (const scale of SCALES) {
    const radius = Math.max(2, scale * side);
    let [crossings, outside, logTimes] = [0, 0, 0];
    let wasOutside = fromHalf(texels[findTexel(level, k, u + radius, across)]) > 0;
    for (let i = RING_SAMPLES - 1; i >= 0; i--) {
      const at = findTexel(level, k, u + radius * RING[i][0], across + radius * RING[i][1]);
      const isOutside = fromHalf(texels[at]) > 0;
      crossings += +(isOutside !== wasOutside);
      wasOutside = isOutside;
      outside += +isOutside;
      if (isOutside) logTimes += fromHalf(texels[at + 1]);
    }
    const logTime = outside ? logTimes / outside : 0;
    const early =
      clamp((logCap - logTime) / 2, 0.2, 1) * Math.min(1, Math.exp((surfaceLogTimes[0] - logTime) / 2));
    // A ring that is all but full leaves no way to see in, and one that is all but empty has little to show.
    const balance = clamp((4 * Math.min(outside, RING_SAMPLES - outside)) / RING_SAMPLES, 0.1, 1);
    rating *= (0.02 + Math.min(1, crossings / 6)) * balance * early;
  }
  return Math.cbrt(rating);
}

/** A solid is where two prisms cross. On the edge of one planar set alone it is a ridged wall, so both must be rough. */
function rateStructure({ nesting, levels }: NestedSolid, place: Vector3, logCap: number): number {
  const k = findLevel(nesting, place);
  const [u, s, t] = toLevel(nesting, k, place);
  return ratePlane(levels[k], 0, u, s, logCap) * ratePlane(levels[k], 1, u, t, logCap);
}

/** The rings of rays that look for structure round a point of the picture. */
const RADII = [0, 0.02, 0.045, 0.09, 0.16, 0.26, 0.4, 0.6, 0.85];
/** A place this far from that point needs twice the structure to be chosen. */
const PULL = 0.25;

/** The visible place near a point of the picture that has most to show, or `nearest` if none has more. */
export function findStructure(
  probe: SolidProbe,
  nearest: Vector3,
  extent: NdcPoint,
  iterations: number,
): Vector3 {
  const [x, y] = probe.project(nearest);
  const logCap = Math.log(iterations);
  const weigh = (gap: number): number => 1 / (1 + (gap / PULL) ** 2);
  const rate = (place: Vector3): number => {
    const [placeX, placeY, depth] = probe.project(place);
    // What is far behind the target would undo the zoom.
    const nearness = weigh(Math.hypot(placeX - x, placeY - y)) / Math.max(1, depth - 0.5);
    return nearness * rateStructure(probe.solid, place, logCap);
  };
  let [best, most] = [nearest, rate(nearest)];
  for (const radius of RADII) {
    if (weigh(radius) < most) break;
    for (const ndc of listRing([x, y], radius)) {
      const place = probe.findSurface(ndc, 0.1 * radius, extent);
      const rating = place ? rate(place) : 0;
      if (place && rating > most) [best, most] = [place, rating];
    }
  }
  return best;
}

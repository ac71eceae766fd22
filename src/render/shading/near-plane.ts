// How much of what stands before a close camera is cut away: nothing, unless it would fill the picture.

import { clamp } from "../../math/range.ts";
import type { Vector3 } from "../../math/vector.ts";
import { isInBox, type NestedSolid, readDistance } from "../../space/solid/ray.ts";
import { CLIP } from "../camera/camera.ts";
import { heightAbove, type Plane, type Rays, rayInCells } from "./rays.ts";

/** Rays along each side of the picture's middle square, and the depths at which they look. */
const RAYS = 9;
const DEPTH_STEP = 0.02;
/** What is nearer than this is in the way. Beyond it only a cut's own face is. */
const FOREGROUND = 0.5;
/** What is nearer than this is seen coarsely, and counts for more. */
const COARSE_WITHIN = 0.25;
/** The plane goes no deeper than the target, where it cuts through the surface that was aimed at. */
const DEEPEST = 1;
/** The plane starts to move when the first share of the picture is hidden, and goes on freely from the second. */
const HIDDEN = [0.45, 0.7];

const STEPS = Math.floor((DEEPEST - CLIP[0]) / DEPTH_STEP);

/** For each depth, the share of the picture that would be hidden if the plane stood there. A face in front counts twice. */
function measureHidden(solid: NestedSolid, rays: Rays, cut: Plane): Float64Array {
  const hidden = new Float64Array(STEPS);
  const across = (k: number): number => (2 * k + 1) / RAYS - 1;
  for (let k = 0; k < RAYS * RAYS; k++) {
    const { start, perDepth: along } = rayInCells(rays, [across(k % RAYS), across(Math.floor(k / RAYS))]);
    let blocked = 0;
    for (let step = STEPS - 1; step >= 0; step--) {
      const depth = CLIP[0] + step * DEPTH_STEP;
      const place: Vector3 = [
        start[0] + depth * along[0],
        start[1] + depth * along[1],
        start[2] + depth * along[2],
      ];
      // A soft edge finds thin sheets, and keeps the plane from jumping in a film.
      const distance = Math.max(readDistance(solid, place, "both"), heightAbove(cut, place));
      const gap = (distance * rays.cellLength) / (0.4 * DEPTH_STEP);
      const inside = gap < 1 && isInBox(solid.nesting, place) ? Math.min(1, 1 - gap) : 0;
      const isInFront = depth < FOREGROUND;
      blocked = isInFront ? Math.max(blocked, inside * Math.max(1, COARSE_WITHIN / depth)) : 0;
      hidden[step] += (blocked + inside) / (RAYS * RAYS);
    }
  }
  return hidden;
}

/** The depth from which a solid is drawn, in units of the camera's distance. It moves smoothly with the camera. */
export function findNearDepth(solid: NestedSolid, rays: Rays, cut: Plane): number {
  let [depth, pace]: number[] = [CLIP[0], 1];
  for (const share of measureHidden(solid, rays, cut)) {
    pace = Math.min(pace, clamp((share - HIDDEN[0]) / (HIDDEN[1] - HIDDEN[0]), 0, 1));
    depth += pace * DEPTH_STEP;
  }
  return depth;
}

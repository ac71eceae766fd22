import { addScaled, type Vector3, vector3 } from "../../math/vector.ts";
import type { NdcPoint } from "../camera/camera.ts";

/** A unit normal and an offset. What lies beyond it is removed. */
export type Plane = readonly [u: number, s: number, t: number, offset: number];

export const heightAbove = (plane: Plane, [u, s, t]: Vector3): number =>
  plane[0] * u + plane[1] * s + plane[2] * t - plane[3];

/** A camera in the cells of a solid's innermost lattice. */
export interface Rays {
  readonly eye: Vector3;
  /** Right, up and forward, with the first two scaled by the angle of view. */
  readonly cameraMatrix: readonly number[];
  /** The length of a cell, in units of the camera's distance. */
  readonly cellLength: number;
  readonly perspective: number;
}

/** The same camera through a point of its lens. Its forward direction is sheared, to keep the target's depth still. */
export function shiftRays(rays: Rays, lens?: NdcPoint): Rays {
  if (!lens) return rays;
  const { eye, cameraMatrix: m, cellLength } = rays;
  const aside = vector3((k) => m[k] * lens[0] + m[3 + k] * lens[1]);
  return {
    ...rays,
    eye: addScaled(eye, aside, 1 / cellLength),
    cameraMatrix: m.map((part, k) => (k < 6 ? part : part - aside[k - 6])),
  };
}

/** The ray through a point of the picture: where it is at depth 0, and how far it goes to the target's depth. */
export function rayInCells(
  { eye, cameraMatrix: m, cellLength, perspective }: Rays,
  [x, y]: NdcPoint,
): { start: Vector3; perDepth: Vector3 } {
  const aside = vector3((k) => m[k] * x + m[3 + k] * y);
  return {
    start: vector3((k) => eye[k] + ((1 - perspective) * aside[k]) / cellLength),
    perDepth: vector3((k) => (m[6 + k] + perspective * aside[k]) / cellLength),
  };
}

// What is marked over a 3D view, in its own space: by the pointer, and by the lesson on inverse iteration.

import type { Complex } from "../../math/complex.ts";
import type { Vector3 } from "../../math/vector.ts";
import { pointOfWall } from "./standing-walls.ts";
import { isOnWall, toShares, type Wall } from "./walls.ts";

export interface Mark {
  /** Lines and arrows join the points in twos. */
  readonly shape: "dots" | "rings" | "crosses" | "lines" | "arrows";
  readonly points: readonly Vector3[];
  /** `current` is the point in hand, `chosen` what follows from it, and `other` what is passed over. `lit` is a part of the object. */
  readonly role: "current" | "chosen" | "other" | "lit";
  /** The plane whose colour it takes. */
  readonly plane?: number;
  /** For the first point. */
  readonly label?: string;
  /** A smaller line under the label. */
  readonly remark?: string;
}

/** The names of a point's components. */
export const COMPONENT_NAMES = ["w₁", "w₂", "w₃", "w₄"];

/** A point of a wall's plane, and a line to it from each point of space that has it as a component. Nothing if it is past the wall. */
export function markComponent(
  wall: Wall,
  z: Complex,
  owners: readonly Vector3[],
  look: Pick<Mark, "shape" | "role" | "label" | "remark">,
): Mark[] {
  const shares = toShares(wall.window, z);
  if (!isOnWall(shares)) return [];
  const { plane } = wall;
  const place = pointOfWall(wall, shares);
  return [
    { shape: "lines", points: owners.flatMap((owner) => [owner, place]), role: look.role, plane },
    { ...look, points: [place], plane },
  ];
}

// Nested lattices about one point, as in a clipmap (Losasso and Hoppe, 2004): each is larger and coarser than the last.

import { toLocal, toLocalLength, toTrueSize } from "../../math/frame.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import { type TrueRegion, trueCentre } from "../region.ts";
import type { Lattice } from "./lattice.ts";
import { worldToCells } from "./solid.ts";

/** Where one lattice lies. It serves the cube about the focus whose half side is `reach`. */
export interface Level {
  /** The focus, in this lattice's own cells. */
  readonly centre: Vector3;
  readonly cell: number;
  readonly reach: number;
}

/** Places and lengths are in cells of the innermost lattice, from its corner. */
export interface Nesting {
  readonly focus: Vector3;
  /** From the innermost. The last is the whole solid. */
  readonly levels: readonly Level[];
  /** The corners of the box round all that is drawn. */
  readonly low: Vector3;
  readonly high: Vector3;
}

/** The reach of the last level. It fits a float. */
const ENDLESS = 1e30;
/**
 * The whole solid is at most this many times the reach of the level inside it. A larger one is scaled down about the
 * focus, from where it looks the same. That leaves out the scales between, so any depth takes the same few tables.
 */
const LARGEST_WHOLE = 24;

export const nestAlone = ({ counts }: Lattice): Nesting => ({
  focus: [0, 0, 0],
  levels: [{ centre: [0, 0, 0], cell: 1, reach: ENDLESS }],
  low: [0, 0, 0],
  high: counts,
});

/** Where a plane is drawn, as an offset from the focus. `scaled` is the offset that it has in the scaled whole. */
export function placePlane(levels: readonly Level[], offset: number, scaled: number): number {
  const horizon = levels.at(-2)?.reach ?? ENDLESS;
  return Math.abs(offset) < horizon ? offset : Math.sign(offset) * Math.max(horizon, Math.abs(scaled));
}

/** `factors` are the reaches of all but the last of the lattices, as multiples of the half side of `cube`. */
export function nest(cube: TrueRegion, lattices: readonly Lattice[], factors: readonly number[]): Nesting {
  const [inner] = lattices;
  const last = lattices.length - 1;
  const { counts } = lattices[last];
  const toCells = (size: number | string): number => toLocalLength(inner.frame, size) / inner.cell;
  const cells = lattices.map(({ frame, cell }) => toCells(toTrueSize(frame, cell)));
  const reaches = factors.map((factor) => factor * toCells(cube[3]));
  const largestCell = (LARGEST_WHOLE * reaches[last - 1]) / Math.max(...counts);
  const levels = lattices.map((lattice, k) => ({
    centre: worldToCells(lattice, toLocal(lattice.frame, trueCentre(cube))),
    cell: k < last ? cells[k] : Math.min(cells[k], largestCell),
    reach: reaches[k] ?? ENDLESS,
  }));
  const focus = levels[0].centre;
  const { centre, cell } = levels[last];
  const place = (corner: Vector3): Vector3 =>
    vector3((k) => {
      const offset = corner[k] - centre[k];
      return focus[k] + placePlane(levels, offset && offset * cells[last], offset * cell);
    });
  return { focus, levels, low: place([0, 0, 0]), high: place(counts) };
}

/** The half side of the cube about the focus that a place lies on. */
export const findReach = ({ focus }: Nesting, [u, s, t]: Vector3): number =>
  Math.max(Math.abs(u - focus[0]), Math.abs(s - focus[1]), Math.abs(t - focus[2]));

/** The finest level that holds a place. */
export function findLevel(nesting: Nesting, place: Vector3): number {
  const reach = findReach(nesting, place);
  let k = 0;
  while (k < nesting.levels.length - 1 && reach > nesting.levels[k].reach) k++;
  return k;
}

/** A place in the cells of one level. */
export function toLevel({ focus, levels }: Nesting, k: number, place: Vector3): Vector3 {
  const { centre, cell } = levels[k];
  return [
    centre[0] + (place[0] - focus[0]) / cell,
    centre[1] + (place[1] - focus[1]) / cell,
    centre[2] + (place[2] - focus[2]) / cell,
  ];
}

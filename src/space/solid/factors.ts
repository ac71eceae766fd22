// The planar sets whose intersection a table holds: one in a bicomplex slice, and two in a tricomplex one.

import { isSame } from "../../base/is-same.ts";
import { add, type Complex, div, scale, sub, ZERO } from "../../math/complex.ts";
import { findRange, overlap, type Range } from "../../math/range.ts";
import { listComponents, pickComponent, withPart } from "../../math/tricomplex.ts";
import { findExtent } from "../../plane/forward/extent.ts";
import type { Grid } from "../../plane/geometry/grid.ts";
import { type View, withMargin } from "../../plane/geometry/view.ts";
import type { System, WholeSystem } from "../../system/system.ts";
import type { Slice } from "../slice.ts";
import { listProjections, offsetUnit } from "../unit-slice.ts";

/** The table's point p is the system's point shift + Re p·byReal + Im p·byImaginary. */
interface Embedding {
  readonly shift: Complex;
  readonly byReal: Complex;
  readonly byImaginary: Complex;
}

export interface Factor<Of = System> {
  readonly system: Of;
  /** Without one, the table's plane is the system's own. */
  readonly embedding?: Embedding;
}

export function listFactors<Of extends System>(
  systems: readonly Of[],
  { tricomplex }: Slice,
  k: number,
): Factor<Of>[] {
  if (!tricomplex) return [{ system: systems[k] }];
  // The planes themselves move with the offset, and a frame holds all of the origin.
  const shifts = listComponents(withPart(tricomplex.origin, offsetUnit(tricomplex.units), 0));
  const [first, second] = listProjections(tricomplex.units, k).map(({ component, ...directions }) => {
    const system = systems[component];
    const shift = system.frame ? ZERO : pickComponent(shifts, component);
    return { system, embedding: { shift, ...directions } };
  });
  // They are the same wherever the slice and the constant lie in one bicomplex subspace.
  return isSame(first, second) ? [first] : [first, second];
}

/** Whether a table's samples all lie on one line of the system's plane. So they do along three units of one kind. */
export const isOnLine = ({ embedding }: Factor): boolean =>
  embedding !== undefined && div(embedding.byImaginary, embedding.byReal)[1] === 0;

/** A table's grid in the system's plane. A part that no unit moves stays exact, since the real axis has no width. */
export function embedGrid({ embedding }: Factor, grid: Grid): Grid {
  if (!embedding) return grid;
  const embed = ([re, im]: Complex): Complex =>
    add(scale(embedding.byReal, re), scale(embedding.byImaginary, im));
  const corner = add(embedding.shift, embed(grid.corner));
  return { ...grid, corner, across: embed(grid.across), down: embed(grid.down) };
}

/** A box of the table's plane round the points that are within `margin` of every factor. It may be inside out. */
export function findSharedExtent(
  factors: readonly Factor<WholeSystem>[],
  iterations: number,
  margin: number,
): View {
  if (!factors[0].embedding) return findExtent(factors[0].system, iterations);
  const spans = factors.map(({ system, embedding }) => {
    const { shift, byReal, byImaginary } = embedding as Embedding;
    const [xmin, xmax, ymin, ymax] = withMargin(findExtent(system, iterations), margin);
    const ends = [sub([xmin, ymin], shift), sub([xmax, ymax], shift)];
    return [byReal, byImaginary].map((unit) => findRange(ends.map((end) => div(end, unit)[0])));
  });
  // On lines the two factors bound Re p + Im p and Re p − Im p, in either order.
  const mean = (a: Range, b: Range): Range => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const [re, im] = [0, 1].map((k) =>
    spans.map((span) => span[k]).reduce(isOnLine(factors[0]) ? mean : overlap),
  );
  return [...re, ...im];
}

import { memo } from "../../base/memo.ts";
import { abs } from "../../math/complex.ts";
import { extent, findRange, middle, overlap, type Range, widen } from "../../math/range.ts";
import { estimateOvershoot, findCut, findExtent } from "../../plane/forward/extent.ts";
import type { Grid } from "../../plane/geometry/grid.ts";
import { longerSide } from "../../plane/geometry/view.ts";
import { gridOfWindow, windowRound } from "../../plane/geometry/window.ts";
import type { WholeSystem } from "../../system/system.ts";
import type { SetRanges } from "../bounds.ts";
import { emptySlice, missedSet } from "../empty-slice.ts";
import { alongAt, buildSliceGeometry, type Slice } from "../slice.ts";
import type { Plane } from "../unit-slice.ts";
import { type Factor, findSharedExtent, listFactors } from "./factors.ts";
import { estimateSharedDistances } from "./shared-rows.ts";

export type Box = readonly [u: Range, s: Range, t: Range];

const SAMPLES = 96;
/** Where the distance estimate overshoots by more than this, pieces can hide between samples. */
const THIN_DUST = 4;
/** Past this share of a set's size, a thickening outruns the margin that covers the distance estimate's error. */
const THICK = 0.03;

const planeGrid = ({ turn }: Plane, along: Range, across: Range): Grid =>
  gridOfWindow({ turn, along, across }, SAMPLES);

/** For each row of a grid, the first and last column within `thicken` and one cell of the set, or null. */
function rowsNearSet(
  factors: readonly Factor<WholeSystem>[],
  iterations: number,
  grid: Grid,
  thicken: number,
): (Range | null)[] {
  const distances = estimateSharedDistances(factors, iterations, grid);
  const overshoot = distances.includes(0)
    ? 1
    : Math.max(
        ...factors.map(({ system }) => estimateOvershoot(system, longerSide(findExtent(system, iterations)))),
      );
  const cells = overshoot > THIN_DUST ? overshoot : 1;
  const reach = cells * Math.max(abs(grid.across), abs(grid.down)) + Math.SQRT2 * thicken;
  return Array.from({ length: SAMPLES }, (_, row) => {
    const line = distances.subarray(row * SAMPLES, (row + 1) * SAMPLES);
    const first = line.findIndex((distance) => distance < reach);
    return first < 0 ? null : [first, line.findLastIndex((distance) => distance < reach)];
  });
}

/** The part of `range` that some of its samples span, with a margin for what falls between samples. */
function spanOfSamples(range: Range, indices: readonly number[]): Range {
  const [first, last] = findRange(indices);
  const step = extent(range) / SAMPLES;
  return [range[0] + (first - 1) * step, range[0] + (last + 2) * step];
}

/** A plane's set in its own coordinates: the ranges that it covers, and how far across it runs in some rows. */
interface Outline {
  readonly ranges: [along: Range, across: Range];
  readonly rows: { along: Range; across: Range }[];
}

const findOutline = memo(
  (factors: readonly Factor<WholeSystem>[], iterations: number, plane: Plane, thicken: number): Outline => {
    const view = findSharedExtent(factors, iterations, Math.SQRT2 * thicken);
    if (view[0] > view[1] || view[2] > view[3]) throw missedSet();
    const { along, across } = windowRound(view, plane.turn);
    const hits = rowsNearSet(factors, iterations, planeGrid(plane, along, across), thicken).flatMap(
      (row, i) => (row ? [{ along: spanOfSamples(along, [i]), across: spanOfSamples(across, row) }] : []),
    );
    if (hits.length === 0 && factors.length > 1) throw missedSet();
    const rows = hits.length > 0 ? hits : [{ along, across }];
    return {
      ranges: [findRange(rows.flatMap((row) => row.along)), findRange(rows.flatMap((row) => row.across))],
      rows,
    };
  },
  4,
);

/** What `rowsNearSet` gives, by growing an outline: far from the set, the distance estimate is too large. */
function rowsNearOutline({ rows }: Outline, along: Range, across: Range, thicken: number): (Range | null)[] {
  const toColumn = (at: number): number => ((at - across[0]) / extent(across)) * SAMPLES;
  return Array.from({ length: SAMPLES }, (_, i) => {
    const strip = findRange([i, i + 1].map((k) => along[0] + (k * extent(along)) / SAMPLES));
    const ends = rows.flatMap((row) => {
      const gap = Math.max(0, -extent(overlap(row.along, strip)));
      return gap < thicken ? widen(row.across, Math.sqrt(thicken * thicken - gap * gap)) : [];
    });
    return ends.length > 0 ? findRange(ends.map(toColumn)) : null;
  });
}

/** Where a solid may be unbounded: the half side of the cube about the slice's origin to which it is cut. */
export const findCubeCut = (systems: readonly WholeSystem[], iterations: number): number | null =>
  Math.max(...systems.map((system) => findCut(system, iterations) ?? 0)) || null;

/** The box round the whole solid, and the offsets at which the slice meets the set. */
export const fittedBox = memo(
  (
    systems: readonly WholeSystem[],
    slice: Slice,
    iterations: number,
    thicken: number,
  ): { box: Box; offsets: Range; sets?: SetRanges } => {
    const cut = findCubeCut(systems, iterations);
    if (cut) {
      const side: Range = [-cut, cut];
      return { box: [side, side, side], offsets: side };
    }
    const geometry = buildSliceGeometry(slice);
    const factors = [0, 1].map((k) => listFactors(systems, slice, k));
    // Each factor is thickened by itself, and two that are thickened can meet far from where the bare ones do.
    const outlines = geometry.planes.map((plane, k) =>
      findOutline(factors[k], iterations, plane, factors[k].length > 1 ? thicken : 0),
    );
    const reaches = outlines.map(({ ranges }) => ranges.map((range) => widen(range, thicken)));
    const isThick = outlines.some(({ ranges }) => thicken > THICK * Math.max(...ranges.map(extent)));
    const endAt = (end: number): number =>
      geometry.planes.reduce(
        (sum, plane, k) => sum + plane.toOffset * reaches[k][0][plane.toOffset < 0 ? 1 - end : end],
        0,
      );
    const offsets: Range = [endAt(0), endAt(1)];
    if (!(geometry.offset > offsets[0] && geometry.offset < offsets[1])) throw emptySlice(slice, offsets);

    // A plane that does not move with u puts no bound on it.
    const toShared = (along: Range, k: number): Range =>
      geometry.planes[k].toShared
        ? findRange(along.map((end) => (end - alongAt(geometry, k, 0)) / geometry.planes[k].toShared))
        : [-Infinity, Infinity];
    const u = reaches.map(([along], k) => toShared(along, k)).reduce(overlap);
    const [firsts, seconds] = geometry.planes.map((plane, k) => {
      const along: Range = [alongAt(geometry, k, u[0]), alongAt(geometry, k, u[1])];
      return isThick
        ? rowsNearOutline(outlines[k], along, reaches[k][1], thicken)
        : rowsNearSet(factors[k], iterations, planeGrid(plane, along, reaches[k][1]), thicken);
    });
    const shared = firsts.flatMap((row, i) => (row && seconds[i] ? [i] : []));
    if (shared.length === 0) throw emptySlice(slice, offsets);
    const [s, t] = [firsts, seconds].map((rows, k) =>
      spanOfSamples(
        reaches[k][1],
        shared.flatMap((i) => rows[i] ?? []),
      ),
    );
    const solid = spanOfSamples(u, shared);
    // A table measures distances from its own rows, so it also takes in those of the bare set, at up to twice the size.
    const room = widen([middle(solid), middle(solid)], Math.max(...[solid, s, t].map(extent)));
    const bare = outlines.flatMap(({ ranges: [along] }, k) => {
      const rows = overlap(
        overlap(toShared(along, k), room),
        widen(solid, thicken / Math.abs(geometry.planes[k].toShared)),
      );
      return isThick && geometry.planes[k].toShared && extent(rows) > 0 ? rows : [];
    });
    return {
      box: [findRange([...solid, ...bare]), s, t],
      offsets,
      sets: outlines.map(({ ranges }) => ranges),
    };
  },
  4,
);

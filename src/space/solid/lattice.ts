import type { System } from "../../dynamics/system.ts";
import { InputError } from "../../input-error.ts";
import { abs, div, mul } from "../../math/complex.ts";
import { memo } from "../../math/memo.ts";
import {
  extent,
  middle,
  overlap,
  type Range,
  rangeOf,
  type Vector3,
  vector3,
  widen,
} from "../../math/vector.ts";
import { extentOf, roughDistances } from "../../plane/extent.ts";
import { finestStep, type Grid } from "../../plane/grid.ts";
import { emptySlice } from "../empty-slice.ts";
import { type Frame, frameOf, type Plane, type Slice, toShared } from "../slice.ts";

/** A cube about (x, y, z), given by its half side. Its faces follow the slice's two planes. */
export type Region = readonly [x: number, y: number, z: number, half: number];

/** Everything that decides a solid's numbers. */
export interface SolidSpec {
  readonly systems: readonly [System, System];
  readonly slice: Slice;
  readonly iterations: number;
  readonly resolution: number;
  /** Null for about one cell. */
  readonly thicken: number | null;
  readonly region: Region | null;
}

/** Cubic cells along u, s and t. Samples lie at their centres. */
export interface Lattice {
  readonly frame: Frame;
  readonly corner: Vector3;
  readonly cell: number;
  readonly counts: Vector3;
  readonly thicken: number;
  /** The offsets between which the set lies. */
  readonly offsets: Range;
}

export type Box = readonly [u: Range, s: Range, t: Range];

const SAMPLES = 96;
/** Just enough to keep a filament that runs diagonally in one piece. */
const AUTO_THICKEN = 0.9;

function planeGrid({ turn }: Plane, along: Range, across: Range, rows: number, columns: number): Grid {
  return {
    corner: mul(turn, [along[0], across[0]]),
    across: mul(turn, [0, extent(across) / columns]),
    down: mul(turn, [extent(along) / rows, 0]),
    width: columns,
    height: rows,
  };
}

const alongAt = (frame: Frame, k: number, u: number): number =>
  frame.offset * frame.planes[k].toOffset + u * frame.planes[k].toShared;

/** Plane k's table: a row for each u, and a column for each s or t. */
export function tableGrid({ frame, corner, cell, counts }: Lattice, k: number): Grid {
  const { turn, toShared } = frame.planes[k];
  return {
    corner: mul(turn, [alongAt(frame, k, corner[0]), corner[k + 1]]),
    across: mul(turn, [0, cell]),
    down: mul(turn, [cell * toShared, 0]),
    width: counts[k + 1],
    height: counts[0],
  };
}

/** For each row of a grid, the first and last column within `thicken` and one cell of the set, or null. */
function rowsNearSet(system: System, iterations: number, grid: Grid, thicken: number): (Range | null)[] {
  const distances = roughDistances(system, iterations, grid);
  const reach = Math.max(abs(grid.across), abs(grid.down)) + Math.SQRT2 * thicken;
  return Array.from({ length: SAMPLES }, (_, row) => {
    const line = distances.subarray(row * SAMPLES, (row + 1) * SAMPLES);
    const first = line.findIndex((distance) => distance < reach);
    return first < 0 ? null : [first, line.findLastIndex((distance) => distance < reach)];
  });
}

/** The part of `range` that some of its samples span, with a margin for what falls between samples. */
function spanOfSamples(range: Range, indices: number[]): Range {
  const [first, last] = rangeOf(indices);
  const step = extent(range) / SAMPLES;
  return [range[0] + (first - 1) * step, range[0] + (last + 2) * step];
}

/** The ranges of a plane's own coordinates that its set covers. */
const reachOf = memo((system: System, iterations: number, plane: Plane): [along: Range, across: Range] => {
  const [xmin, xmax, ymin, ymax] = extentOf(system, iterations);
  const corners = [xmin, xmax].flatMap((x) => [ymin, ymax].map((y) => div([x, y], plane.turn)));
  const [along, across] = [0, 1].map((k) => rangeOf(corners.map((corner) => corner[k])));
  const rows = rowsNearSet(system, iterations, planeGrid(plane, along, across, SAMPLES, SAMPLES), 0);
  const hit = rows.flatMap((row, i) => (row ? [i] : []));
  if (hit.length === 0) return [along, across];
  return [
    spanOfSamples(along, hit),
    spanOfSamples(
      across,
      rows.flatMap((row) => row ?? []),
    ),
  ];
}, 4);

/** The box round the whole solid, and the offsets at which the slice meets the set. */
const fittedBox = memo(
  (
    systems: SolidSpec["systems"],
    slice: Slice,
    iterations: number,
    thicken: number,
  ): { box: Box; offsets: Range } => {
    const frame = frameOf(slice);
    const reaches = frame.planes.map((plane, k) =>
      reachOf(systems[k], iterations, plane).map((r) => widen(r, thicken)),
    );
    const endAt = (end: number): number =>
      frame.planes.reduce((sum, plane, k) => sum + plane.toOffset * reaches[k][0][end], 0);
    const offsets: Range = [endAt(0), endAt(1)];
    if (!(frame.offset > offsets[0] && frame.offset < offsets[1])) throw emptySlice(frame.offset, offsets);

    // A plane that does not move with u puts no bound on it.
    const u = frame.planes
      .map(
        ({ toShared }, k): Range =>
          toShared
            ? rangeOf(reaches[k][0].map((along) => (along - alongAt(frame, k, 0)) / toShared))
            : [-Infinity, Infinity],
      )
      .reduce(overlap);
    const [firsts, seconds] = frame.planes.map((plane, k) => {
      const along: Range = [alongAt(frame, k, u[0]), alongAt(frame, k, u[1])];
      return rowsNearSet(
        systems[k],
        iterations,
        planeGrid(plane, along, reaches[k][1], SAMPLES, SAMPLES),
        thicken,
      );
    });
    const shared = firsts.flatMap((row, i) => (row && seconds[i] ? [i] : []));
    if (shared.length === 0) throw emptySlice(frame.offset, offsets);
    const [s, t] = [firsts, seconds].map((rows, k) =>
      spanOfSamples(
        reaches[k][1],
        shared.flatMap((i) => rows[i] ?? []),
      ),
    );
    return { box: [spanOfSamples(u, shared), s, t], offsets };
  },
  4,
);

const longestSide = (box: readonly Range[]): number => Math.max(...box.map(extent));

/** The finest cell that doubles can tell apart, near a point (u, s, t) of a slice. */
export const finestCell = (point: Vector3, offset: number): number =>
  2 * finestStep(Math.hypot(...point, offset));

export function latticeOf(spec: SolidSpec): Lattice {
  const { systems, slice, iterations, resolution, region } = spec;
  const frame = frameOf(slice);
  const within = (whole: Box): Range[] => {
    if (!region) return [...whole];
    const centre = toShared(frame, [region[0], region[1], region[2]]);
    const box = whole.map((range, k) => overlap(range, widen([centre[k], centre[k]], region[3])));
    if (region[3] / resolution < finestCell(centre, frame.offset) / 2) {
      throw new InputError("its cells are finer than doubles can tell apart; make it larger", "region");
    }
    if (box.some((range) => !(extent(range) > 0))) throw new InputError("it lies outside the set", "region");
    return box;
  };
  const bareSide = () => longestSide(within(fittedBox(systems, slice, iterations, 0).box));
  const thicken = spec.thicken ?? (AUTO_THICKEN * bareSide()) / resolution;
  // The margin of a fitted box already has room for a slight thickening.
  const slight = spec.thicken === null && (resolution >= 256 || region);
  const fitted = fittedBox(systems, slice, iterations, slight ? 0 : thicken);
  const box = within(fitted.box);
  const cell = longestSide(box) / resolution;
  // Even counts keep samples off an axis of symmetry, where a filament would count as a whole row of cells.
  const counts = vector3((k) => Math.min(resolution, 2 * Math.ceil(extent(box[k]) / cell / 2)));
  const corner = vector3((k) => middle(box[k]) - (cell * counts[k]) / 2);
  return { frame, corner, cell, counts, thicken, offsets: fitted.offsets };
}

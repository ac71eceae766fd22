// The projection of a tricomplex Julia set onto three units. A point is one free choice in each of four planes.

import { memo } from "../../base/memo.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { BATCH } from "../../kernel/workspace.ts";
import { Random } from "../../math/random.ts";
import { extent, findRange, middle } from "../../math/range.ts";
import { unitValue } from "../../math/tricomplex.ts";
import { USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { Walk } from "../../plane/inverse/inverse.ts";
import { firstCells, miimCloud } from "../../plane/inverse/miim-cloud.ts";
import type { WholeSystem } from "../../system/system.ts";
import { computeBounds } from "../bounds.ts";
import { colourValueAt } from "../colouring.ts";
import { buildSliceGeometry } from "../slice.ts";
import { listProjections, offsetUnit, type UnitSlice } from "../unit-slice.ts";
import { sampleCoarsely } from "./coarse-pass.ts";
import type { PointBuffers } from "./draw.ts";
import { Interior } from "./interior.ts";
import { buildNormalTable } from "./normal-table.ts";
import { EDGE_SHARE, FEWEST_SAMPLES } from "./plane-samples.ts";
import { type CloudOutline, ON_BOTH } from "./prepared-cloud.ts";
import { type CloudSpec, givenRange, isRough } from "./spec.ts";

const PREVIEW_POINTS = 4096;

/** Interleaved points from a source's blocks: FEWEST_SAMPLES of them, or as many as it gives in fair time. */
function gather(source: { next(): Float64Array }): Float64Array {
  const points = new Float64Array(2 * FEWEST_SAMPLES);
  let end = 0;
  for (let tried = 0; end < points.length && tried < 64 * FEWEST_SAMPLES; tried += BATCH) {
    const block = source.next().subarray(0, points.length - end);
    points.set(block, end);
    end += block.length;
  }
  return points.subarray(0, end);
}

/** A plane's points of J, and those within it if the boundary needs them. Four such pools give 10¹⁶ points. */
const samplePlane = memo(
  (
    system: WholeSystem,
    { method, part, seed }: Pick<CloudSpec, "method" | "part" | "seed">,
    isRough: boolean,
  ) => {
    const random = new Random(seed, -2);
    const { window, hasInterior } = sampleCoarsely(system);
    const isFilled = part === "boundary" && hasInterior();
    return {
      edge:
        method === "miim"
          ? miimCloud(system, seed, firstCells(isRough), isRough).points
          : gather(new Walk(system, random)),
      interior: isFilled ? gather(new Interior(system, window, random)) : new Float64Array(),
      window,
    };
  },
  4,
);

function samplePlanes(spec: CloudSpec) {
  const { systems, method, part, seed } = spec;
  return systems.map((system) => samplePlane(wholeSystem(system), { method, part, seed }, isRough(spec)));
}

/** For each component, the plane of the slice that it depends on. */
function listPlanes({ slice }: CloudSpec): number[] {
  const seconds = listProjections((slice.tricomplex as UnitSlice).units, 1);
  return [0, 1, 2, 3].map((k) => +seconds.some(({ component }) => component === k));
}

/**
 * The plane on whose edge every point is, ½ for both, or null if that differs from point to point. A K without
 * interior is its own edge, and then no other component need be on one.
 */
function findBoundingPlane(spec: CloudSpec): number | null {
  const samples = samplePlanes(spec);
  const thin = listPlanes(spec).filter((_, k) => samples[k].interior.length === 0);
  return thin.length > 0 ? middle(findRange(thin)) : null;
}

/**
 * x, y, z and the part along the offset's unit of each point, and the sum of its planes' gradients if asked.
 * A point of the boundary has one component in J, and the others anywhere in K.
 */
function drawProjected(spec: CloudSpec, count: number, random: Random, isLit = false) {
  const { units, origin } = spec.slice.tricomplex as UnitSlice;
  const planes = samplePlanes(spec);
  const parts = new Float64Array(4 * count).map((_, i) => (i % 4 < 3 ? -origin[units[i % 4]] : 0));
  const gradients = new Float64Array(isLit ? 4 * count : 0);
  const bounding = findBoundingPlane(spec);
  const onEdge = new Int8Array(count).map(() => (bounding === null ? random.below(4) : -1));
  planes.forEach(({ edge, interior, window }, k) => {
    // A part is the mean of the components' shares along its unit.
    const weights = Float64Array.from(
      [...units, offsetUnit(units)].flatMap((unit) => unitValue(unit, k)),
      (value) => value / 4,
    );
    const add = (to: Float64Array, i: number, re: number, im: number): void => {
      for (let axis = 0; axis < 4; axis++)
        to[4 * i + axis] += re * weights[2 * axis] + im * weights[2 * axis + 1];
    };
    const table = isLit ? buildNormalTable(spec.systems[k], USUAL_CAP, window) : null;
    for (let i = 0; i < count; i++) {
      const pool = interior.length === 0 || onEdge[i] === k || random.unit() < EDGE_SHARE ? edge : interior;
      const at = 2 * Math.floor((random.unit() * pool.length) / 2);
      add(parts, i, pool[at], pool[at + 1]);
      if (!table) continue;
      table.read(pool[at], pool[at + 1]);
      add(gradients, i, table.result[0], table.result[1]);
    }
  });
  const geometry = buildSliceGeometry(spec.slice);
  const planeOf = listPlanes(spec);
  const values = new Float64Array(count).map((_, i) => {
    if (spec.colouring === "plane") return bounding ?? planeOf[onEdge[i]];
    return spec.colouring === "fourth"
      ? parts[4 * i + 3]
      : colourValueAt(spec.colouring, geometry, parts[4 * i], parts[4 * i + 1], parts[4 * i + 2]);
  });
  return { parts, gradients, values };
}

export const outlineTricomplexCloud = memo((spec: CloudSpec): CloudOutline => {
  const { parts, values } = drawProjected(spec, PREVIEW_POINTS, new Random(0));
  return {
    bounds: computeBounds(parts.filter((_, i) => i % 4 < 3)),
    offsets: findRange(parts.filter((_, i) => i % 4 === 3)),
    filled: samplePlanes(spec).some(({ interior }) => interior.length > 0),
    colourRange: givenRange(spec) ?? findRange(values),
    notes: spec.colouring === "plane" && findBoundingPlane(spec) === 0.5 ? [ON_BOTH] : [],
  };
});

export function drawTricomplexChunk(
  spec: CloudSpec,
  chunk: number,
  count: number,
  buffers: PointBuffers,
): void {
  const { positions, colourIndices, shape } = buffers;
  const { colourRange } = outlineTricomplexCloud(spec);
  const { parts, gradients, values } = drawProjected(spec, count, new Random(spec.seed, chunk), spec.normals);
  const perValue = 256 / (extent(colourRange) || 1);
  // Nothing shades a point, since a projection has no surface round it.
  shape?.ambientOcclusion.fill(255);
  for (let i = 0; i < count; i++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * i + axis] = parts[4 * i + axis];
    colourIndices[i] = ((values[i] - colourRange[0]) * perValue) | 0;
    if (!shape) continue;
    // The small term gives a direction to a point where all gradients vanish.
    gradients[4 * i] += 1e-6;
    const size = Math.sqrt(gradients[4 * i] ** 2 + gradients[4 * i + 1] ** 2 + gradients[4 * i + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) shape.normals[3 * i + axis] = (127 * gradients[4 * i + axis]) / size;
  }
}

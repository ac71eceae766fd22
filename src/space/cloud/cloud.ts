import { memo } from "../../base/memo.ts";
import type { Scratch } from "../../base/scratch.ts";
import { Random } from "../../math/random.ts";
import { automaticCap, USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { gridOfWindow, windowRound } from "../../plane/geometry/window.ts";
import { drawPoints, type Placement, type PointBuffers, UNMOVED } from "./draw.ts";
import { pairWalks } from "./iim-pairings.ts";
import { buildNormalTable, type NormalTable } from "./normal-table.ts";
import { countDistinctPairs } from "./pairing.ts";
import { type CloudOutline, prepareCloud } from "./prepared-cloud.ts";
import type { Sampler } from "./sampler.ts";
import { CHUNK, type CloudChunk, type CloudSpec, chunkCount } from "./spec.ts";
import { drawTricomplexChunk, outlineTricomplexCloud } from "./tricomplex-cloud.ts";

const makeShuffle = memo((seed: number, count: number) => new Random(seed, -1).permutation(count));

/** A table for the part of each plane that a cloud's points come from. */
function findNormalTables({ spec, coarse, planes }: Sampler): NormalTable[] {
  return planes.windows.map((window, k) => {
    const system = spec.systems[k];
    if (spec.region) return buildNormalTable(system, automaticCap(system, gridOfWindow(window, 1)), window);
    const turned = windowRound(coarse.clouds[k].box, coarse.geometry.planes[k].turn);
    return buildNormalTable(system, USUAL_CAP, turned);
  });
}

/** A copy, since a worker gives its result's buffers away. */
export const cloudOutline = (spec: CloudSpec): CloudOutline =>
  structuredClone(spec.slice.tricomplex ? outlineTricomplexCloud(spec) : prepareCloud(spec).outline);

function drawChunk(
  spec: CloudSpec,
  chunk: number,
  buffers: PointBuffers,
  scratch: Scratch,
  placement: Placement,
): void {
  const { sampler, outline, pairings: shared } = prepareCloud(spec);
  const pairings = shared ?? pairWalks(sampler, chunk, scratch);
  // A part of a chunk that has more points than pairs would repeat some.
  const count = countDistinctPairs(pairings) < CHUNK ? Math.min(CHUNK, spec.points) : CHUNK;
  drawPoints(pairings, count, {
    ...buffers,
    geometry: sampler.coarse.geometry,
    colouring: spec.colouring,
    colourRange: outline.colourRange,
    places: makeShuffle(spec.seed, count),
    flip: count < CHUNK ? 0 : new Random(spec.seed, chunk, 1).below(CHUNK),
    // Chunks that share pairings share their strata too, and each takes its own place within them.
    phase: shared ? vanDerCorput(chunk, chunkCount(spec)) : 0,
    random: new Random(spec.seed, shared ? 0 : chunk, 2),
    placement,
    tables: buffers.shape && findNormalTables(sampler),
  });
}

/** Fills `positions`, which has room for CHUNK points, with one chunk of a cloud, in random order. */
export function cloudChunk<Positions extends Float32Array | Float64Array>(
  spec: CloudSpec,
  chunk: number,
  positions: Positions,
  scratch: Scratch,
  placement = UNMOVED,
): CloudChunk<Positions> {
  const count = Math.min(CHUNK, spec.points - chunk * CHUNK);
  const colourIndices = new Uint8ClampedArray(CHUNK);
  const shape = spec.normals
    ? { normals: new Int8Array(3 * CHUNK), ambientOcclusion: new Uint8Array(CHUNK) }
    : undefined;
  const buffers = { positions, colourIndices, shape };
  if (spec.slice.tricomplex) drawTricomplexChunk(spec, chunk, count, buffers);
  else drawChunk(spec, chunk, buffers, scratch, placement);
  return {
    positions: positions.subarray(0, 3 * count) as Positions,
    colourIndices: new Uint8Array(colourIndices.buffer, 0, count),
    normals: shape?.normals.subarray(0, 3 * count),
    ambientOcclusion: shape?.ambientOcclusion.subarray(0, count),
  };
}

/** The van der Corput sequence, a number's bits reversed: 0, ½, ¼, ¾, … */
function vanDerCorput(chunk: number, chunks: number): number {
  let phase = 0;
  for (let bit = 1; bit < chunks; bit *= 2) if (chunk & bit) phase += 0.5 / bit;
  return phase;
}

/** A chunk that is used at once and not kept. */
export const passingChunk = (spec: CloudSpec, chunk: number, doubles: boolean, scratch: Scratch) =>
  cloudChunk(spec, chunk, doubles ? scratch.doubles(3 * CHUNK) : scratch.floats(3 * CHUNK), scratch);

import { memo } from "../../base/memo.ts";
import type { Scratch } from "../../base/scratch.ts";
import { Random } from "../../math/random.ts";
import { automaticCap, USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { gridOfWindow } from "../../plane/geometry/window.ts";
import type { CoarsePass } from "./coarse-pass.ts";
import { drawPoints, UNMOVED } from "./draw.ts";
import { buildNormalTable, type NormalTable } from "./normal-table.ts";
import { type CloudOutline, findPlaneWindows, prepareCloud } from "./prepared-cloud.ts";
import { CHUNK, type CloudChunk, type CloudSpec, chunkCount } from "./spec.ts";
import { outlineTricomplexCloud, tricomplexChunk } from "./tricomplex-cloud.ts";
import { iimProductSamplers } from "./whole-samplers.ts";

const makeShuffle = memo((seed: number) => new Random(seed, -1).permutation(CHUNK));

function findNormalTables(spec: CloudSpec, coarse: CoarsePass): NormalTable[] {
  return findPlaneWindows(spec, coarse).map((window, k) => {
    const iterations = spec.region ? automaticCap(spec.systems[k], gridOfWindow(window, 1)) : USUAL_CAP;
    return buildNormalTable(spec.systems[k], iterations, window);
  });
}

/** A copy, since a worker gives its result's buffers away. */
export const cloudOutline = (spec: CloudSpec): CloudOutline =>
  structuredClone(spec.slice.tricomplex ? outlineTricomplexCloud(spec) : prepareCloud(spec).outline);

/** Fills `positions`, which has room for CHUNK points, with one chunk of a cloud, in random order. */
export function cloudChunk<Positions extends Float32Array | Float64Array>(
  spec: CloudSpec,
  chunk: number,
  positions: Positions,
  scratch: Scratch,
  placement = UNMOVED,
): CloudChunk<Positions> {
  if (spec.slice.tricomplex) return tricomplexChunk(spec, chunk, positions);
  const { coarse, outline, pairings: shared } = prepareCloud(spec);
  const lit = spec.normals
    ? {
        tables: findNormalTables(spec, coarse),
        normals: new Int8Array(3 * CHUNK),
        ambientOcclusion: new Uint8Array(CHUNK),
      }
    : undefined;
  const pairings = shared ?? iimProductSamplers(spec, coarse, chunk, scratch);
  const colourIndices = new Uint8ClampedArray(CHUNK);
  drawPoints(pairings, CHUNK, {
    geometry: coarse.geometry,
    colouring: spec.colouring,
    colourRange: outline.colourRange,
    places: makeShuffle(spec.seed),
    flip: new Random(spec.seed, chunk, 1).below(CHUNK),
    // Chunks that share pairings share their strata too, and each takes its own place within them.
    phase: shared ? vanDerCorput(chunk, chunkCount(spec)) : 0,
    random: new Random(spec.seed, shared ? 0 : chunk, 2),
    positions,
    colourIndices,
    placement,
    lit,
  });
  const count = Math.min(CHUNK, spec.points - chunk * CHUNK);
  return {
    positions: positions.subarray(0, 3 * count) as Positions,
    colourIndices: new Uint8Array(colourIndices.buffer, 0, count),
    normals: lit?.normals.subarray(0, 3 * count),
    ambientOcclusion: lit?.ambientOcclusion.subarray(0, count),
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

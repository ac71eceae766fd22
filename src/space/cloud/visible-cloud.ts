// The cloud that a camera sees: the whole budget in the region in view, and a coarser cloud round it.

import type { Scratch } from "../../base/scratch.ts";
import type { Range } from "../../math/range.ts";
import { focusOn } from "../deep-region.ts";
import { type Region, regionCentre, type TrueRegion } from "../region.ts";
import { buildSliceGeometry } from "../slice.ts";
import { cloudChunk, cloudOutline } from "./cloud.ts";
import { type Placement, UNMOVED } from "./draw.ts";
import { type CloudOutline, outlineWholeCloud } from "./prepared-cloud.ts";
import { smallestHalf } from "./region-windows.ts";
import { previewRegion } from "./sampler.ts";
import { CHUNK, type CloudChunk, type CloudSpec, chunkCount, refinesUnderZoom } from "./spec.ts";

/** A region of this share of the whole cloud's radius gains too little. */
const LARGEST_ZOOMED_CLOUD = 0.6;
/** The cloud round a region is this many times as wide, and so is the next try where a region is empty. */
const WIDER = 4;
const CONTEXT_CHUNKS = 3;

export interface VisibleCloud {
  /** The scene's own, or else with the region in view. */
  readonly spec: CloudSpec;
  readonly isZoomed: boolean;
  /** Of the cloud that the scene asks for, however little of it is in view. */
  readonly whole: CloudOutline;
}

const widened = ([x, y, z, half]: Region): Region => [x, y, z, WIDER * half];

export function findVisibleCloud(spec: CloudSpec, seen: TrueRegion | null): VisibleCloud {
  const whole = spec.region || spec.slice.tricomplex ? cloudOutline(spec) : outlineWholeCloud(spec);
  const largest = LARGEST_ZOOMED_CLOUD * whole.bounds.radius;
  if (!seen || !refinesUnderZoom(spec) || seen[3] >= largest) return { spec, isZoomed: false, whole };
  const there = focusOn(spec, seen);
  const region = there.region as Region;
  if (previewRegion(there).length > 0) return { spec: there, isZoomed: true, whole };
  return WIDER * seen[3] < largest
    ? { spec: { ...there, region: widened(region) }, isZoomed: true, whole }
    : { spec, isZoomed: false, whole };
}

export const placeCloud = ({ region, slice }: CloudSpec): Placement =>
  region
    ? { origin: regionCentre(region), unit: Math.max(region[3], smallestHalf(region, slice.offset)) }
    : UNMOVED;

export const placedChunk = (
  spec: CloudSpec,
  chunk: number,
  scratch: Scratch,
  placement = placeCloud(spec),
): CloudChunk => cloudChunk(spec, chunk, new Float32Array(3 * CHUNK), scratch, placement);

function keepPoints(chunk: CloudChunk, kept: number[]): CloudChunk {
  const keep = <Values extends Float32Array | Int8Array | Uint8Array>(
    values: Values,
    width: number,
  ): Values => {
    for (let i = 0; i < width * kept.length; i++)
      values[i] = values[width * kept[(i / width) | 0] + (i % width)];
    return values.subarray(0, width * kept.length) as Values;
  };
  return {
    positions: keep(chunk.positions, 3),
    colourIndices: keep(chunk.colourIndices, 1),
    normals: chunk.normals && keep(chunk.normals, 3),
    ambientOcclusion: chunk.ambientOcclusion && keep(chunk.ambientOcclusion, 1),
  };
}

/** Points round a zoomed cloud's region, in its placement and its colours. */
export function sampleContext(
  { spec, whole }: VisibleCloud,
  colourRange: Range,
  scratch: Scratch,
): CloudChunk[] {
  const placement = placeCloud(spec);
  const wider = widened([...placement.origin, placement.unit]);
  const around: CloudSpec = {
    ...spec,
    points: Math.min(CONTEXT_CHUNKS * CHUNK, spec.points),
    region: spec.frame || wider[3] < whole.bounds.radius ? wider : null,
    colourRange,
  };
  const { basis } = buildSliceGeometry(spec.slice);
  return Array.from({ length: chunkCount(around) }, (_, k) => {
    const chunk = placedChunk(around, k, scratch.reset(), placement);
    const p = chunk.positions;
    const isOutside = (i: number): boolean =>
      basis.some(
        (axis) => Math.abs(axis[0] * p[3 * i] + axis[1] * p[3 * i + 1] + axis[2] * p[3 * i + 2]) > 1,
      );
    return keepPoints(chunk, [...chunk.colourIndices.keys()].filter(isOutside));
  });
}

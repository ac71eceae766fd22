import { memo } from "../../base/memo.ts";
import { emptyScratch } from "../../base/scratch.ts";
import { Random } from "../../math/random.ts";
import { type Range, rangeOf, widen } from "../../math/range.ts";
import { type Bounds, boundsOfPoints } from "../bounds.ts";
import { toneAt } from "../colouring.ts";
import { drawPairs } from "./draw.ts";
import { filledPlanes, miimSheets, walkedSheets } from "./sheets.ts";
import { CHUNK, type CloudSpec, chunkCount } from "./spec.ts";
import { type Survey, surveyOf } from "./survey.ts";

export interface CloudOutline {
  readonly bounds: Bounds;
  /** The offsets between which the set lies. */
  readonly offsets: Range;
  /** Whether a filled set has an interior, so that boundary and core differ. Always false for the core. */
  readonly filled: boolean;
}

export interface CloudChunk<Positions = Float32Array> {
  /** x, y, z of each point. */
  readonly positions: Positions;
  /** Each point's place on the colour map. */
  readonly tones: Uint8Array;
}

const SKETCH_POINTS = 2048;

/** Room for a chunk that is used at once and not kept. */
export const chunkRoom = memo(
  (doubles: boolean) => new (doubles ? Float64Array : Float32Array)(3 * CHUNK),
  2,
);
const shuffleOf = memo((seed: number) => new Random(seed, -1).permutation(CHUNK));

function sketchPositions({ frame, rough }: Survey): Float32Array {
  const positions = new Float32Array(3 * SKETCH_POINTS);
  const random = new Random(0);
  const places = Int32Array.from({ length: SKETCH_POINTS }, (_, k) => k);
  const tones = new Uint8ClampedArray(SKETCH_POINTS);
  drawPairs(rough, 0, SKETCH_POINTS, {
    frame,
    colouring: "radius",
    toneRange: [0, 1],
    places,
    flip: 0,
    phase: 0,
    random,
    positions,
    tones,
  });
  return positions;
}

function toneRangeOf(spec: CloudSpec, survey: Survey, positions: Float32Array): Range {
  if (spec.colouring === "fourth") {
    return spec.project ? survey.offsets : widen([spec.slice.offset, spec.slice.offset], spec.thickness);
  }
  const tones = new Float32Array(SKETCH_POINTS);
  for (let k = 0; k < SKETCH_POINTS; k++) {
    tones[k] = toneAt(spec.colouring, positions[3 * k], positions[3 * k + 1], positions[3 * k + 2]);
  }
  return rangeOf(tones);
}

/** What every chunk of a cloud shares. */
const planOf = memo((spec: CloudSpec) => {
  const survey = surveyOf(spec);
  const positions = sketchPositions(survey);
  const outline: CloudOutline = {
    bounds: boundsOfPoints(positions),
    offsets: survey.offsets,
    filled: filledPlanes(spec, survey).includes(true),
  };
  const shared = spec.method === "miim" ? miimSheets(spec, survey) : null;
  return { survey, outline, shared, toneRange: toneRangeOf(spec, survey, positions) };
});

/** A copy, since a worker gives its result's buffers away. */
export const cloudOutline = (spec: CloudSpec): CloudOutline => structuredClone(planOf(spec).outline);

/** Fills `positions`, which has room for CHUNK points, with one chunk of a cloud, in random order. */
export function cloudChunk<Positions extends Float32Array | Float64Array>(
  spec: CloudSpec,
  chunk: number,
  positions: Positions,
): CloudChunk<Positions> {
  const { survey, shared, toneRange } = planOf(spec);
  const sheets = (shared ?? walkedSheets(spec, survey, chunk, emptyScratch())).filter(
    ({ pairs }) => pairs > 0,
  );
  const tones = new Uint8ClampedArray(CHUNK);
  const draw = {
    frame: survey.frame,
    colouring: spec.colouring,
    toneRange,
    places: shuffleOf(spec.seed),
    flip: new Random(spec.seed, chunk, 1).below(CHUNK),
    // The chunks of a MIIM cloud share their strata, and each takes its own place within them.
    phase: shared ? phaseOf(chunk, chunkCount(spec)) : 0,
    random: new Random(spec.seed, shared ? 0 : chunk, 2),
    positions,
    tones,
  };
  const split =
    sheets.length === 1 ? CHUNK : Math.round((CHUNK * sheets[0].share) / (sheets[0].share + sheets[1].share));
  drawPairs(sheets[0], 0, split, draw);
  if (split < CHUNK) drawPairs(sheets[1], split, CHUNK, draw);
  const count = Math.min(CHUNK, spec.points - chunk * CHUNK);
  return {
    positions: positions.subarray(0, 3 * count) as Positions,
    tones: new Uint8Array(tones.buffer, 0, count),
  };
}

/** The chunk's number with its bits reversed, as a fraction: 0, ½, ¼, ¾, … */
function phaseOf(chunk: number, chunks: number): number {
  let phase = 0;
  for (let bit = 1; bit < chunks; bit *= 2) if (chunk & bit) phase += 0.5 / bit;
  return phase;
}

import { memo } from "../../math/memo.ts";
import { Random } from "../../math/random.ts";
import { emptyScratch } from "../../math/scratch.ts";
import { type Range, rangeOf, widen } from "../../math/vector.ts";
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

export interface CloudChunk<Positions = Float32Array> extends CloudOutline {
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

/** Fills `positions`, which has room for CHUNK points, with one chunk of a cloud, in random order. */
export function cloudChunk<Positions extends Float32Array | Float64Array>(
  spec: CloudSpec,
  chunk: number,
  positions: Positions,
): CloudChunk<Positions> {
  const { survey, outline, shared, toneRange } = planOf(spec);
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
    // A copy, since a worker gives its result's buffers away.
    ...structuredClone(outline),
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

/** Counts the points `from` … `to` − 1 whose bits match those of the last point to land in their slot. */
function countRepeats(bits: Int32Array, seen: Int32Array, from: number, to: number): number {
  let repeats = 0;
  for (let at = 3 * from; at < 3 * to; at += 3) {
    const slot =
      Math.imul(
        Math.imul(Math.imul(bits[at], 0x9e3779b1) ^ bits[at + 1], 0x85ebca6b) ^ bits[at + 2],
        0xc2b2ae35,
      ) >>> 14;
    const other = seen[slot];
    repeats +=
      +(at > 0) &
      +(bits[other] === bits[at]) &
      +(bits[other + 1] === bits[at + 1]) &
      +(bits[other + 2] === bits[at + 2]);
    seen[slot] = at;
  }
  return repeats;
}

/** Whether rounding to floats would merge over about 0.5% of the points, as on a segment or a very thin dust. */
export function needsDoubles(spec: CloudSpec): boolean {
  const { positions, tones } = cloudChunk(spec, 0, chunkRoom(false));
  const bits = new Int32Array(positions.buffer);
  const seen = emptyScratch()
    .integers(1 << 18)
    .fill(0);
  let repeats = 0;
  for (let from = 0; from < tones.length; from += 1024)
    repeats += countRepeats(bits, seen, from, Math.min(tones.length, from + 1024));
  // Repeats grow as the square of the number of points, apart from the few at the crowded tips of any set.
  return repeats > 12 && (repeats * spec.points) / tones.length ** 2 > 0.004;
}

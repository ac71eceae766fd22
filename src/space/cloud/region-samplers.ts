// Samplers for the cloud of a region.

import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { abs, mul } from "../../math/complex.ts";
import { Random } from "../../math/random.ts";
import { finestStep } from "../../plane/geometry/view.ts";
import { type PlaneWindow, windowSide } from "../../plane/geometry/window.ts";
import { indexMiimCloud } from "../../plane/inverse/miim-cloud.ts";
import { scanEdge } from "../../plane/inverse/scanned-edge.ts";
import { sampleHarmonically } from "../../plane/inverse/zoomed-iim.ts";
import { sampleEvenly, type WindowCloud } from "../../plane/inverse/zoomed-miim.ts";
import type { Region } from "../region.ts";
import { STAY } from "./interior.ts";
import type { Pairing } from "./pairing.ts";
import { toPlaneSamples } from "./plane-samples.ts";
import { countDistinctPairs, MOST_SAMPLES, pairProducts, sampleFilledSet } from "./product-samplers.ts";
import { findWindows, type RegionWindows } from "./region-windows.ts";
import { CHUNK, type CloudSpec, chunkCount, seedOfPlane } from "./spec.ts";
import { WindowInterior } from "./window-interior.ts";

/** A plane's sample is refined until it has this many points, or this many cells across. */
const ENOUGH_POINTS = 40_000;
const ENOUGH_CELLS = 4096;
const MOST_CELLS = 2 ** 28;
const SCANNED_CELLS = 512;
/** The slabs of u that IIM samples apart, since the two planes' measures may lie at opposite ends of a region. */
const SLABS = 8;

/**
 * The samples that a filled set needs for so many points. All the partners of one lie in one spot of a face, and
 * under zoom a single face can fill the view, so too few leave it full of holes however many pairs they make.
 */
const countFilled = (needed: number): number => Math.min(2 ** 19, needed >> 1);

interface EvenSample extends WindowCloud {
  readonly cells: number;
}

function sampleWindow(spec: CloudSpec, k: number, window: PlaneWindow, cells: number): EvenSample {
  const pyramid = indexMiimCloud(wholeSystem(spec.systems[k]), seedOfPlane(spec, k));
  const sample = sampleEvenly(spec.systems[k], pyramid, window, windowSide(window) / cells, true);
  if (!sample.hasGivenUp) return { ...sample, cells };
  return { ...sample, ...scanEdge(spec.systems[k], window, Math.min(cells, SCANNED_CELLS)), cells };
}

/** The edges' samples in their planes' coordinates, and those of the filled sets that the cloud takes. */
function completeSamples(
  spec: CloudSpec,
  { geometry, windows }: RegionWindows,
  isFilled: boolean[],
  even: EvenSample[],
  needed = 0,
) {
  const random = new Random(spec.seed);
  const edges = even.map(({ points }, k) => toPlaneSamples(points, geometry.planes[k]));
  // Under zoom an orbit takes `depth` steps before it can tell the set from its surroundings.
  const filled = even.map(({ depth }, k) =>
    isFilled[k]
      ? sampleFilledSet(
          new WindowInterior(spec.systems[k], windows[k], random, STAY + 2 * depth, edges[k]),
          edges[k],
          countFilled(needed),
        )
      : null,
  );
  return { edges, filled };
}

/** A rough cloud of a region, from a slab as thick as its samples are apart. It has no sampler if the region is empty. */
export function previewRegion(spec: CloudSpec, region: Region, isFilled: boolean[], cells = 256): Pairing[] {
  const found = findWindows({ ...spec, thickness: Infinity }, region);
  const even = found.windows.map((window, k) => sampleWindow(spec, k, window, cells));
  const { edges, filled } = completeSamples(spec, found, isFilled, even);
  const thickness = Math.max(found.thickness, (2 * region[3]) / cells);
  return pairProducts({ ...found, thickness }, edges, filled).filter(({ share }) => share > 0);
}

function sampleByMiim(spec: CloudSpec, found: RegionWindows, isFilled: boolean[], needed: number): Pairing[] {
  const refine = (sample: EvenSample, k: number, factor: number): EvenSample => {
    const { turn, along, across } = found.windows[k];
    const spacing = windowSide(found.windows[k]) / sample.cells;
    const isFinest =
      sample.cells >= MOST_CELLS || spacing < finestStep(abs(mul(turn, [along[0], across[0]])));
    return isFinest || sample.hasGivenUp || sample.points.length > MOST_SAMPLES
      ? sample
      : sampleWindow(spec, k, found.windows[k], factor * sample.cells);
  };
  let even = found.windows.map((window, k) => {
    let sample = sampleWindow(spec, k, window, 512);
    for (
      let before: EvenSample | null = null;
      sample !== before && sample.cells < ENOUGH_CELLS && sample.points.length < 2 * ENOUGH_POINTS;
    ) {
      before = sample;
      sample = refine(sample, k, sample.points.length < ENOUGH_POINTS / 3 ? 4 : 2);
    }
    return sample;
  });
  for (;;) {
    const { edges, filled } = completeSamples(spec, found, isFilled, even, needed);
    const samplers = pairProducts(found, edges, filled);
    const capacity = countDistinctPairs(samplers);
    if (capacity >= 2 * needed) return samplers;
    const finer = even.map((sample, k) => (sample.points.length ? refine(sample, k, 2) : sample));
    if (
      finer.every((sample, k) => sample === even[k]) ||
      (capacity === 0 && even.some(({ cells }) => cells > 4 * ENOUGH_CELLS))
    )
      return samplers;
    even = finer;
  }
}

function sampleByIim(spec: CloudSpec, region: Region, isFilled: boolean[], needed: number): Pairing[] {
  const found = findWindows(spec, region);
  const even = found.windows.map((window, k) => sampleWindow(spec, k, window, 1024));
  if (even.some(({ hasGivenUp }) => hasGivenUp)) return [];
  const { filled } = completeSamples(spec, found, isFilled, even, needed);
  const slabs = Array.from({ length: SLABS }, (_, slab) =>
    findWindows(spec, region, [(2 * slab) / SLABS - 1, (2 * slab + 2) / SLABS - 1]),
  );
  for (let count = 16 * Math.sqrt(needed), round = 0; ; count *= 4, round++) {
    const [firsts, seconds] = spec.systems.map((system, k) => {
      const seed = seedOfPlane(spec, k);
      const samples = slabs.map(({ windows }) =>
        sampleHarmonically(system, indexMiimCloud(wholeSystem(system), seed), windows[k], count, seed),
      );
      const largest = Math.max(...samples.map(({ logMeasure }) => logMeasure));
      return samples.map(({ points, logMeasure }) => {
        const edge = toPlaneSamples(points, found.geometry.planes[k]);
        // As many as a walk would have had to offer, up to one factor for the plane.
        edge.offered &&= edge.offered * Math.fround(Math.exp(Math.min(80, largest - logMeasure)));
        return edge;
      });
    });
    const samplers = firsts.flatMap((first, slab) => pairProducts(found, [first, seconds[slab]], filled));
    if (countDistinctPairs(samplers) >= 2 * needed || round === 2) return samplers;
  }
}

/**
 * One set of samplers for all chunks, refined until they pair up into more than the budget, if they can. Deep in a
 * fjord a random walk reaches only specks, and then the samplers are even ones whatever the method.
 */
export function sampleRegion(
  spec: CloudSpec,
  region: Region,
  isFilled: boolean[],
): { samplers: Pairing[]; isEven: boolean } {
  const needed = CHUNK * chunkCount(spec);
  const walked = spec.method === "iim" ? sampleByIim(spec, region, isFilled, needed) : [];
  const isEven = countDistinctPairs(walked) < needed;
  const samplers = isEven ? sampleByMiim(spec, findWindows(spec, region), isFilled, needed) : walked;
  return { samplers: samplers.filter(({ share }) => share > 0), isEven };
}

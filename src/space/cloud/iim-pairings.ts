// Pairings whose edges are spread as the points of a random walk are.

import type { Scratch } from "../../base/scratch.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { Random } from "../../math/random.ts";
import { Walk } from "../../plane/inverse/inverse.ts";
import { indexMiimCloud } from "../../plane/inverse/miim-cloud.ts";
import { sampleHarmonically } from "../../plane/inverse/zoomed-iim.ts";
import type { Region } from "../region.ts";
import { tooFewPairs } from "./coarse-pass.ts";
import { countDistinctPairs, type Pairing } from "./pairing.ts";
import {
  COSTLY_SAMPLES,
  FEWEST_SAMPLES,
  MOST_SAMPLES,
  PlaneSamples,
  toPlaneSamples,
} from "./plane-samples.ts";
import { findWindows } from "./region-windows.ts";
import type { Sampler } from "./sampler.ts";
import { CHUNK, drawnPoints, neededPoints, seedOfPlane } from "./spec.ts";

const LONGEST_WALK = 1 << 24;
/** The slabs of u that are sampled apart, since the two planes' measures may lie at opposite ends of a region. */
const SLABS = 8;

/** Fresh random walks for one chunk of a whole cloud, lengthened until they pair up amply. */
export function pairWalks(sampler: Sampler, chunk: number, scratch: Scratch): Pairing[] {
  const { spec, coarse } = sampler;
  const random = new Random(spec.seed, chunk);
  const walks = spec.systems.map((system) => new Walk(wholeSystem(system), random));
  const needed = Math.min(CHUNK, spec.points);
  for (let size = FEWEST_SAMPLES; ; size *= 4) {
    const steps = Math.min(LONGEST_WALK, 64 * size);
    const edges = walks.map((walk, k) => {
      const samples = new PlaneSamples(coarse.geometry.planes[k], coarse.pairable[k], size, scratch);
      while (samples.count < size && samples.offered < steps) samples.offer(walk.next());
      return samples;
    });
    const pairings = sampler.pair(edges, sampler.fill(edges, random), scratch);
    const capacity = countDistinctPairs(pairings);
    if (capacity >= 4 * (size < COSTLY_SAMPLES ? CHUNK : needed)) return pairings;
    if (capacity === 0 && sampler.isMissed([0, 1].map((k) => sampler.sampleEdge(k)))) throw coarse.empty();
    if (size < MOST_SAMPLES && edges.some((samples) => samples.offered < LONGEST_WALK)) continue;
    if (capacity >= needed || (chunk > 0 && capacity > 0)) return pairings;
    throw tooFewPairs(coarse, capacity, "raise the thickness, or use the method miim");
  }
}

/** What walks would leave in a region, for all chunks. Deep in a fjord they reach only specks, and this is null. */
export function pairHarmonically(sampler: Sampler, region: Region): Pairing[] | null {
  const { spec, planes, isRough } = sampler;
  const needed = isRough ? neededPoints(spec) : drawnPoints(spec);
  const even = [0, 1].map((k) => sampler.sampleEdge(k, isRough ? 128 : 1024));
  if (even.some(({ hasGivenUp }) => hasGivenUp)) return null;
  const filled = sampler.fill(sampler.toEdges(even), new Random(spec.seed), even);
  const slabs = Array.from({ length: SLABS }, (_, slab) =>
    findWindows(spec, region, [(2 * slab) / SLABS - 1, (2 * slab + 2) / SLABS - 1]),
  );
  for (let count = 16 * Math.sqrt(needed), round = 0; ; count *= 4, round++) {
    const [firsts, seconds] = spec.systems.map((system, k) => {
      const seed = seedOfPlane(spec, k);
      const samples = slabs.map(({ windows }) =>
        sampleHarmonically(
          system,
          indexMiimCloud(wholeSystem(system), seed, isRough),
          windows[k],
          count,
          seed,
        ),
      );
      const largest = Math.max(...samples.map(({ logMeasure }) => logMeasure));
      return samples.map(({ points, logMeasure }) => {
        const edge = toPlaneSamples(points, planes.geometry.planes[k]);
        // As many as a walk would have had to offer, up to one factor for the plane.
        edge.offered &&= edge.offered * Math.fround(Math.exp(Math.min(80, largest - logMeasure)));
        return edge;
      });
    });
    const pairings = firsts.flatMap((first, slab) => sampler.pair([first, seconds[slab]], filled));
    const capacity = countDistinctPairs(pairings);
    if (capacity >= 2 * needed || round === 2) return capacity >= needed ? pairings : null;
  }
}

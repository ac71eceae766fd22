// Samplers of the products of two planar sets that a bicomplex Julia set is made of.

import { FRESH } from "../../base/scratch.ts";
import { BATCH } from "../../kernel/workspace.ts";
import type { SliceGeometry } from "../slice.ts";
import type { Interior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { PlaneSamples } from "./plane-samples.ts";

/** The share of a filled set's samples that lies on its edge, where it reaches filaments that have no area. */
export const EDGE_SHARE = 0.2;
export const FEWEST_SAMPLES = 1 << 14;
export const MOST_SAMPLES = 1 << 22;

/** Samples of a filled set: points of its interior, and some of its `edge`. */
export function sampleFilledSet(
  interior: Pick<Interior, "next">,
  edge: PlaneSamples,
  fewest = 0,
): PlaneSamples {
  const size = Math.max(FEWEST_SAMPLES, fewest, edge.count);
  const samples = new PlaneSamples(edge.plane, edge.pairable, size);
  const inner = Math.floor((1 - EDGE_SHARE) * size);
  for (let tried = 0; samples.count < inner && tried < 16 * size; tried += BATCH)
    samples.offer(interior.next(), inner);
  // Edge points are taken at even steps, since MIIM's are in the order of its tree.
  const wanted = Math.min(size - samples.count, edge.count);
  for (let i = 0; i < wanted; i++, samples.count++) {
    const from = Math.floor((i * edge.count) / wanted);
    samples.along[samples.count] = edge.along[from];
    samples.across[samples.count] = edge.across[from];
  }
  samples.offered += wanted && (wanted * edge.offered) / edge.count;
  return samples;
}

/**
 * One sampler for each product in the set. The core is J₁ × J₂, and the boundary is K₁ × J₂ with J₁ × K₂.
 * A K without interior equals its J, so its product lies within the other one and needs no sampler.
 */
export function pairProducts(
  { geometry, thickness }: { geometry: SliceGeometry; thickness: number },
  edges: readonly PlaneSamples[],
  filled: readonly (PlaneSamples | null)[],
  scratch = FRESH,
): Pairing[] {
  const pair = (first: PlaneSamples, second: PlaneSamples) =>
    new Pairing(first, second, geometry, thickness, scratch);
  const samplers: Pairing[] = [];
  if (filled[0]) samplers.push(pair(filled[0], edges[1]));
  if (filled[1]) samplers.push(pair(edges[0], filled[1]));
  return samplers.length ? samplers : [pair(edges[0], edges[1])];
}

/** How many distinct points the samplers can give, when each gives in proportion to its share. */
export function countDistinctPairs(samplers: Pairing[]): number {
  const total = samplers.reduce((sum, { share }) => sum + share, 0);
  return (
    total &&
    Math.min(...samplers.filter(({ share }) => share).map(({ pairs, share }) => (pairs * total) / share))
  );
}

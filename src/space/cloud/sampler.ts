import { memo } from "../../base/memo.ts";
import { FRESH } from "../../base/scratch.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { abs, mul } from "../../math/complex.ts";
import { Random } from "../../math/random.ts";
import { finestStep } from "../../plane/geometry/view.ts";
import { windowSide } from "../../plane/geometry/window.ts";
import { firstCells, indexMiimCloud, miimCloud, refineUntil } from "../../plane/inverse/miim-cloud.ts";
import { scanEdge } from "../../plane/inverse/scanned-edge.ts";
import { MOST_STEPS } from "../../plane/inverse/tile-cover.ts";
import { sampleEvenly, type WindowCloud } from "../../plane/inverse/zoomed-miim.ts";
import type { Region } from "../region.ts";
import { type CoarsePass, runCoarsePass } from "./coarse-pass.ts";
import { Interior } from "./interior.ts";
import { countDistinctPairs, Pairing } from "./pairing.ts";
import {
  COSTLY_SAMPLES,
  MOST_SAMPLES,
  type PlaneSamples,
  sampleFilledSet,
  toPlaneSamples,
} from "./plane-samples.ts";
import { findWindows, type PlaneWindows } from "./region-windows.ts";
import { CHUNK, type CloudSpec, drawnPoints, isRough, neededPoints, seedOfPlane } from "./spec.ts";

/** A window's sample is refined until it has this many points, or this many cells across. */
const ENOUGH_POINTS = 40_000;
const ENOUGH_CELLS = 4096;
const MOST_CELLS = 2 ** 28;
const SCANNED_CELLS = 512;
const PREVIEW_CELLS = 256;
/** Those of a draft, and of the preview of a rough cloud. */
const FEWEST_CELLS = 96;

/** Points of J all over a window that is this many cells across. */
type EvenSample = WindowCloud & { readonly cells: number };

/** Samples a window of each plane, which holds all of its set or what a region needs of it, and pairs the samples. */
export class Sampler {
  readonly spec: CloudSpec;
  readonly coarse: CoarsePass;
  readonly planes: PlaneWindows;
  readonly isRough: boolean;

  constructor(spec: CloudSpec, coarse: CoarsePass, planes?: PlaneWindows) {
    this.spec = spec;
    this.coarse = coarse;
    this.isRough = isRough(spec);
    this.planes = planes ?? (spec.region ? findWindows(spec, spec.region) : coarse);
  }

  sampleEdge(k: number, cells = firstCells(this.isRough)): EvenSample {
    const [system, window, seed] = [this.spec.systems[k], this.planes.windows[k], seedOfPlane(this.spec, k)];
    if (!this.spec.region) return miimCloud(wholeSystem(system), seed, cells, this.isRough);
    // A draft does not wait to learn how few steps would do.
    if (this.spec.isDraft) return { ...scanEdge(system, window, cells, MOST_STEPS), cells };
    const pyramid = indexMiimCloud(wholeSystem(system), seed, this.isRough);
    const sample = sampleEvenly(system, pyramid, window, windowSide(window) / cells, true);
    return {
      ...(sample.hasGivenUp ? scanEdge(system, window, Math.min(cells, SCANNED_CELLS)) : sample),
      cells,
    };
  }

  /** The same sample where there is no finer one. */
  private refine(sample: EvenSample, k: number, factor: number): EvenSample {
    const window = this.planes.windows[k];
    const corner = mul(window.turn, [window.along[0], window.across[0]]);
    const isFinest =
      sample.cells >= MOST_CELLS || windowSide(window) / sample.cells < finestStep(abs(corner));
    const isLast = isFinest || sample.hasGivenUp || sample.points.length > MOST_SAMPLES;
    return isLast ? sample : this.sampleEdge(k, factor * sample.cells);
  }

  toEdges(samples: readonly WindowCloud[]): PlaneSamples[] {
    const { geometry, pairable } = this.planes;
    return samples.map(({ points }, k) => toPlaneSamples(points, geometry.planes[k], pairable?.[k]));
  }

  /** Samples of each K that the cloud takes. A zoomed window is told the `even` samples that its edges come from. */
  fill(
    edges: PlaneSamples[],
    random: Random,
    even: readonly WindowCloud[] = [],
    points = drawnPoints(this.spec),
  ): (PlaneSamples | null)[] {
    const { spec, coarse, planes } = this;
    // All the partners of a sample lie in one spot of a face, and under zoom a single face can fill the view, so too
    // few leave it full of holes however many pairs they make.
    const fewest = spec.region ? Math.min(2 ** 19, points >> 1) : 0;
    return edges.map((edge, k) => {
      if (!coarse.isFilled[k]) return null;
      const times = spec.isDraft ? even[k].times : undefined;
      const zoom = spec.region ? { edge, depth: even[k].depth, times } : undefined;
      return sampleFilledSet(new Interior(spec.systems[k], planes.windows[k], random, zoom), edge, fewest);
    });
  }

  /**
   * A pairing for each product that meets the slice. The core is J₁ × J₂, and the boundary is K₁ × J₂ with J₁ × K₂.
   * A K without interior equals its J, so its product lies within the other one and needs no pairing.
   */
  pair(edges: PlaneSamples[], filled: (PlaneSamples | null)[], scratch = FRESH): Pairing[] {
    const products = filled.flatMap((samples, k) => (samples ? [edges.with(k, samples)] : []));
    return (products.length ? products : [edges])
      .map(
        ([first, second]) => new Pairing(first, second, this.planes.geometry, this.planes.thickness, scratch),
      )
      .filter(({ share }) => share > 0);
  }

  pairSamples(even: EvenSample[], random = new Random(this.spec.seed), points?: number): Pairing[] {
    const edges = this.toEdges(even);
    return this.pair(edges, this.fill(edges, random, even, points));
  }

  /** Spares a long search where samples that make no pair are apart by more than their cells can explain. */
  isMissed(even: EvenSample[]): boolean {
    if (this.spec.region) return even.some(({ cells }) => cells > 4 * ENOUGH_CELLS);
    const { clouds, geometry, thickness } = this.coarse;
    const slack = Math.max(...even.map(({ cells }, k) => (4 * clouds[k].span) / cells));
    const [first, second] = this.toEdges(even);
    return new Pairing(first, second, geometry, thickness + slack).pairs === 0;
  }

  /** MIIM's pairings for all chunks, refined until they have more pairs than the budget, if they can. */
  pairEvenly(): Pairing[] {
    const random = this.spec.region ? undefined : new Random(this.spec.seed);
    const enough = this.isRough ? 0 : ENOUGH_POINTS;
    let even = [0, 1].map((k) =>
      refineUntil(this.sampleEdge(k), enough, ENOUGH_CELLS, (last, by) => this.refine(last, k, by)),
    );
    for (;;) {
      const pairings = this.pairSamples(even, random);
      const capacity = countDistinctPairs(pairings);
      const isCostly = this.isRough || even.some(({ points }) => points.length >= 2 * COSTLY_SAMPLES);
      const wanted = isCostly ? neededPoints(this.spec) : drawnPoints(this.spec);
      if (capacity >= 2 * wanted || (capacity === 0 && this.isMissed(even))) return pairings;
      const finer = even.map((sample, k) => (sample.points.length ? this.refine(sample, k, 2) : sample));
      if (finer.every((sample, k) => sample === even[k])) return pairings;
      even = finer;
    }
  }
}

/** A rough cloud of a spec's region, from a slab as thick as its samples are apart. Empty if the region is. */
export const previewRegion = memo((spec: CloudSpec): Pairing[] => {
  const region = spec.region as Region;
  const planes = findWindows({ ...spec, thickness: Infinity }, region);
  const cells = spec.isDraft || isRough(spec) ? FEWEST_CELLS : PREVIEW_CELLS;
  const thickness = Math.max(planes.thickness, (2 * region[3]) / cells);
  const sampler = new Sampler(spec, runCoarsePass(spec), { ...planes, thickness });
  const even = [0, 1].map((k) => sampler.sampleEdge(k, cells));
  return sampler.pairSamples(even, new Random(spec.seed), spec.isDraft ? 4 * CHUNK : 0);
});

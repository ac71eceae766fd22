// Samplers for the cloud of a whole slice.

import { FRESH, type Scratch } from "../../base/scratch.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { Random } from "../../math/random.ts";
import { viewToWindow } from "../../plane/geometry/window.ts";
import { Walk } from "../../plane/inverse/inverse.ts";
import { FIRST_CELLS, type MiimCloud, miimCloud } from "../../plane/inverse/miim-cloud.ts";
import { EmptyError } from "../empty.ts";
import { type CoarsePass, filledPlanes } from "./coarse-pass.ts";
import { Interior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { PlaneSamples, toPlaneSamples } from "./plane-samples.ts";
import {
  countDistinctPairs,
  FEWEST_SAMPLES,
  MOST_SAMPLES,
  pairProducts,
  sampleFilledSet,
} from "./product-samplers.ts";
import { CHUNK, type CloudSpec, chunkCount, seedOfPlane } from "./spec.ts";

const LONGEST_WALK = 1 << 24;

function pairWhole(
  spec: CloudSpec,
  coarse: CoarsePass,
  edges: PlaneSamples[],
  random: Random,
  scratch = FRESH,
): Pairing[] {
  const filled = filledPlanes(spec, coarse).map((isFilled, k) =>
    isFilled
      ? sampleFilledSet(new Interior(spec.systems[k], viewToWindow(coarse.clouds[k].box), random), edges[k])
      : null,
  );
  return pairProducts(coarse, edges, filled, scratch);
}

const toSamplesOfPlanes = ({ geometry, pairable }: CoarsePass, clouds: MiimCloud[]): PlaneSamples[] =>
  clouds.map(({ points }, k) => toPlaneSamples(points, geometry.planes[k], pairable[k]));

const samplePlane = (spec: CloudSpec, k: number, cells: number): MiimCloud =>
  miimCloud(wholeSystem(spec.systems[k]), seedOfPlane(spec, k), cells);

const firstClouds = (spec: CloudSpec): MiimCloud[] => [0, 1].map((k) => samplePlane(spec, k, FIRST_CELLS));

/** Spares a long search where the slice misses two even clouds by more than their cells can explain. */
function refuseIfMissed(coarse: CoarsePass, clouds: MiimCloud[]): void {
  const slack = Math.max(...clouds.map(({ cells }, k) => (4 * coarse.clouds[k].span) / cells));
  const [first, second] = toSamplesOfPlanes(coarse, clouds);
  if (new Pairing(first, second, coarse.geometry, coarse.thickness + slack).pairs === 0) throw coarse.empty();
}

function refuse(coarse: CoarsePass, capacity: number, remedy: string): never {
  if (capacity === 0) throw coarse.empty();
  throw new EmptyError({
    text: `the slice only grazes the set, with too few distinct points; move it or ${remedy}`,
    field: "slice",
  });
}

/** Fresh random walks for one chunk, lengthened until they pair up amply. */
export function iimProductSamplers(
  spec: CloudSpec,
  coarse: CoarsePass,
  chunk: number,
  scratch: Scratch,
): Pairing[] {
  const random = new Random(spec.seed, chunk);
  const walks = spec.systems.map((system) => new Walk(wholeSystem(system), random));
  for (let size = FEWEST_SAMPLES; ; size *= 4) {
    const steps = Math.min(LONGEST_WALK, 64 * size);
    const edges = walks.map((walk, k) => {
      const samples = new PlaneSamples(coarse.geometry.planes[k], coarse.pairable[k], size, scratch);
      while (samples.count < size && samples.offered < steps) samples.offer(walk.next());
      return samples;
    });
    const samplers = pairWhole(spec, coarse, edges, random, scratch);
    const capacity = countDistinctPairs(samplers);
    if (capacity >= 4 * CHUNK) return samplers;
    if (capacity === 0) refuseIfMissed(coarse, firstClouds(spec));
    if (size < MOST_SAMPLES && edges.some((samples) => samples.offered < LONGEST_WALK)) continue;
    if (capacity >= CHUNK || (chunk > 0 && capacity > 0)) return samplers;
    refuse(coarse, capacity, "raise the thickness, or use the method miim");
  }
}

/** One pair of MIIM clouds for all chunks, refined until they pair up into more than the budget. */
export function miimProductSamplers(spec: CloudSpec, coarse: CoarsePass): Pairing[] {
  const random = new Random(spec.seed);
  const needed = CHUNK * chunkCount(spec);
  const isLarge = ({ points }: MiimCloud): boolean => points.length / 2 > MOST_SAMPLES / 2;
  let clouds = firstClouds(spec);
  for (;;) {
    const samplers = pairWhole(spec, coarse, toSamplesOfPlanes(coarse, clouds), random);
    const capacity = countDistinctPairs(samplers);
    if (capacity >= 2 * needed) return samplers;
    if (capacity === 0) refuseIfMissed(coarse, clouds);
    if (clouds.every((cloud) => isLarge(cloud) || cloud.cells >= 2 ** 28)) {
      return capacity >= needed ? samplers : refuse(coarse, capacity, "raise the thickness");
    }
    clouds = clouds.map((cloud, k) =>
      isLarge(cloud) ? cloud : samplePlane(spec, k, Math.min(2 ** 28, 2 * cloud.cells)),
    );
  }
}

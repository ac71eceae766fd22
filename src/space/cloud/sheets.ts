import { InputError } from "../../base/input-error.ts";
import { LASTING, type Scratch } from "../../base/scratch.ts";
import { BATCH } from "../../dynamics/kernel/workspace.ts";
import { Random } from "../../math/random.ts";
import { type EvenCloud, evenCloud } from "../../plane/even-cloud.ts";
import { Walk } from "../../plane/inverse.ts";
import { Interior } from "./interior.ts";
import { Pairing } from "./pairing.ts";
import { PointPool, poolOf } from "./point-pool.ts";
import { CHUNK, type CloudSpec, chunkCount } from "./spec.ts";
import type { Survey } from "./survey.ts";

/** The share of a filled set's pool that lies on its edge, where it reaches filaments that have no area. */
const EDGE_SHARE = 0.2;
const FIRST_WALK = 1 << 14;
const FIRST_CELLS = 512;
const LARGEST_POOL = 1 << 22;
const LONGEST_WALK = 1 << 24;

/** Which planes give their filled set, and not only its edge, to the cloud. */
export function filledPlanes(spec: CloudSpec, survey: Survey): boolean[] {
  return survey.sketches.map((sketch) => spec.part === "boundary" && sketch.hasInterior());
}

function filledPool(spec: CloudSpec, survey: Survey, k: number, edge: PointPool, random: Random): PointPool {
  const size = Math.max(FIRST_WALK, edge.count);
  const pool = new PointPool(survey.frame.planes[k], survey.useful[k], size);
  const interior = new Interior(spec.systems[k], survey.sketches[k].box, random);
  const inner = Math.floor((1 - EDGE_SHARE) * size);
  for (let tried = 0; pool.count < inner && tried < 16 * size; tried += BATCH)
    pool.offer(interior.next(), inner);
  // Edge points are taken at even steps, since a MIIM pool is in the order of its tree.
  const wanted = Math.min(size - pool.count, edge.count);
  for (let i = 0; i < wanted; i++, pool.count++) {
    const from = Math.floor((i * edge.count) / wanted);
    pool.along[pool.count] = edge.along[from];
    pool.across[pool.count] = edge.across[from];
  }
  pool.offered += wanted && (wanted * edge.offered) / edge.count;
  return pool;
}

/** The core is J × J. The boundary is K × J and J × K; where a K has no interior, the other sheet holds its one. */
function sheetsOf(
  spec: CloudSpec,
  survey: Survey,
  edges: PointPool[],
  random: Random,
  scratch = LASTING,
): Pairing[] {
  const pair = (first: PointPool, second: PointPool) =>
    new Pairing(first, second, survey.frame, survey.thickness, scratch);
  const [fillFirst, fillSecond] = filledPlanes(spec, survey);
  const sheets: Pairing[] = [];
  if (fillFirst) sheets.push(pair(filledPool(spec, survey, 0, edges[0], random), edges[1]));
  if (fillSecond) sheets.push(pair(edges[0], filledPool(spec, survey, 1, edges[1], random)));
  return sheets.length ? sheets : [pair(edges[0], edges[1])];
}

/** How many distinct points the sheets can give, when each gives in proportion to its share. */
function capacityOf(sheets: Pairing[]): number {
  const total = sheets.reduce((sum, { share }) => sum + share, 0);
  return (
    total &&
    Math.min(...sheets.filter(({ pairs }) => pairs).map(({ pairs, share }) => (pairs * total) / share))
  );
}

const poolsOf = ({ frame, useful }: Survey, clouds: EvenCloud[]): PointPool[] =>
  clouds.map(({ points }, k) => poolOf(points, frame.planes[k], useful[k]));

// Each plane has its own seed, so that for c₁ = c₂ no point is paired with itself.
const cloudOfPlane = (spec: CloudSpec, k: number, cells: number): EvenCloud =>
  evenCloud(spec.systems[k], 2 * spec.seed + k, cells);

const firstClouds = (spec: CloudSpec): EvenCloud[] => [0, 1].map((k) => cloudOfPlane(spec, k, FIRST_CELLS));

/** Spares a long search where the slice misses two even clouds by more than their cells can explain. */
function refuseIfMissed(survey: Survey, clouds: EvenCloud[]): void {
  const slack = Math.max(...clouds.map(({ cells }, k) => (4 * survey.sketches[k].span) / cells));
  const [first, second] = poolsOf(survey, clouds);
  if (new Pairing(first, second, survey.frame, survey.thickness + slack).pairs === 0) throw survey.empty();
}

function refuse(survey: Survey, capacity: number, remedy: string): never {
  if (capacity === 0) throw survey.empty();
  throw new InputError(
    `the slice only grazes the set, with too few distinct points; move it or ${remedy}`,
    "slice",
  );
}

/** Fresh random walks for one chunk, lengthened until they pair up amply. */
export function walkedSheets(spec: CloudSpec, survey: Survey, chunk: number, scratch: Scratch): Pairing[] {
  const random = new Random(spec.seed, chunk);
  const walks = spec.systems.map((system) => new Walk(system, random));
  for (let size = FIRST_WALK; ; size *= 4) {
    const steps = Math.min(LONGEST_WALK, 64 * size);
    const edges = walks.map((walk, k) => {
      const pool = new PointPool(survey.frame.planes[k], survey.useful[k], size, scratch);
      while (pool.count < size && pool.offered < steps) pool.offer(walk.next());
      return pool;
    });
    const sheets = sheetsOf(spec, survey, edges, random, scratch);
    const capacity = capacityOf(sheets);
    if (capacity >= 4 * CHUNK) return sheets;
    if (capacity === 0) refuseIfMissed(survey, firstClouds(spec));
    if (size < LARGEST_POOL && edges.some((pool) => pool.offered < LONGEST_WALK)) continue;
    if (capacity >= CHUNK || (chunk > 0 && capacity > 0)) return sheets;
    refuse(survey, capacity, "raise the thickness, or use the method miim");
  }
}

/** One pair of MIIM clouds for all chunks, refined until they pair up into more than the budget. */
export function miimSheets(spec: CloudSpec, survey: Survey): Pairing[] {
  const random = new Random(spec.seed);
  const needed = CHUNK * chunkCount(spec);
  const isLarge = ({ points }: EvenCloud): boolean => points.length / 2 > LARGEST_POOL / 2;
  let clouds = firstClouds(spec);
  for (;;) {
    const sheets = sheetsOf(spec, survey, poolsOf(survey, clouds), random);
    const capacity = capacityOf(sheets);
    if (capacity >= 2 * needed) return sheets;
    if (capacity === 0) refuseIfMissed(survey, clouds);
    if (clouds.every((cloud) => isLarge(cloud) || cloud.cells >= 2 ** 28)) {
      return capacity >= needed ? sheets : refuse(survey, capacity, "raise the thickness");
    }
    clouds = clouds.map((cloud, k) =>
      isLarge(cloud) ? cloud : cloudOfPlane(spec, k, Math.min(2 ** 28, 2 * cloud.cells)),
    );
  }
}

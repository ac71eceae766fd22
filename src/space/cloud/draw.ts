import { UNSET } from "../../base/unset.ts";
import { Random } from "../../math/random.ts";
import { extent, type Range } from "../../math/range.ts";
import type { Vector3 } from "../../math/vector.ts";
import type { Colouring } from "../colouring.ts";
import { type SliceGeometry, worldToLattice } from "../slice.ts";
import type { NormalTable } from "./normal-table.ts";
import type { Pairing } from "./pairing.ts";

/** A stored position stands for origin + unit·position, which lets floats serve at any zoom. */
export interface Placement {
  readonly origin: Vector3;
  readonly unit: number;
}

export const UNMOVED: Placement = { origin: [0, 0, 0], unit: 1 };

/** What lighting needs of each point. */
export interface PointShape {
  /** x, y, z of each normal, in 127ths. */
  readonly normals: Int8Array;
  /** 255 where nothing hides the sky. */
  readonly ambientOcclusion: Uint8Array;
}

/** Where points are written. */
export interface PointBuffers {
  readonly positions: Float32Array | Float64Array;
  readonly colourIndices: Uint8ClampedArray;
  readonly shape?: PointShape;
}

export interface Draw extends PointBuffers {
  readonly geometry: SliceGeometry;
  readonly colouring: Colouring;
  /** The values that colour indices 0 and 255 stand for. */
  readonly colourRange: Range;
  /** Point k goes to place places[k] ^ flip. */
  readonly places: Int32Array;
  readonly flip: number;
  /** Draws from one pairing with the same random numbers but different phases in [0, 1) share no pair. */
  readonly phase: number;
  readonly random: Random;
  readonly placement: Placement;
  /** Each plane's table, from which the `shape` is found. */
  readonly tables?: readonly NormalTable[];
}

// Small blocks keep this in the cache, and let V8 optimise the two loops before the first chunk is done.
const BLOCK = 512;
/** The chosen pairs of a block: an index into the first samples, then one into the second. */
const chosen = new Int32Array(2 * BLOCK);
/** The real numbers that the loops need. Each starts as a fraction, so that V8 lays it out as a double. */
class Parameters {
  /** The directions of u, s and t in x, y, z. */
  ux = UNSET;
  uy = UNSET;
  uz = UNSET;
  sx = UNSET;
  sy = UNSET;
  sz = UNSET;
  tx = UNSET;
  ty = UNSET;
  tz = UNSET;
  originX = UNSET;
  originY = UNSET;
  originZ = UNSET;
  perUnit = UNSET;
  /** The geometry's `fromOrigin` along u, s and t. */
  awayU = UNSET;
  awayS = UNSET;
  awayT = UNSET;
  /** Each plane's `toOffset`. */
  r1 = UNSET;
  r2 = UNSET;
  /** One of these weights is 1, which chooses the colouring without a branch. With none, a pairing has one colour. */
  byRadius = UNSET;
  byX = UNSET;
  byZ = UNSET;
  byFourth = UNSET;
  /** The value that colour index 0 stands for, and the indices to one unit of it. */
  colourLow = UNSET;
  colourScale = UNSET;
  phase = UNSET;
  /** The number of pairs in one stratum. */
  stratum = UNSET;
}
const parameters = new Parameters();
const FRACTION = 2 ** 24;

/** Takes a random pair from each of `count` strata. `from` is where the search stands; the new place is returned. */
function choosePairs(
  pairing: Pairing,
  random: Random,
  firstStratum: number,
  count: number,
  from: number,
): number {
  const { before, start } = pairing;
  const phase = (parameters.phase * FRACTION) | 0;
  const { stratum } = parameters;
  let i = from;
  let low = Math.floor(firstStratum * stratum);
  for (let k = 0; k < count; k++) {
    // Strata end on whole pairs, or two neighbours could take the same one.
    const high = Math.floor((firstStratum + k + 1) * stratum);
    const pair = low + (((random.bits() + phase) & (FRACTION - 1)) / FRACTION) * (high - low);
    low = high;
    while (before[i + 1] <= pair) i++;
    chosen[2 * k] = i;
    chosen[2 * k + 1] = start[i] + ((pair - before[i]) | 0);
  }
  return i;
}

function placePairs({ first, second }: Pairing, draw: Draw, from: number, count: number): void {
  const { places, flip, positions, colourIndices } = draw;
  const { along: alongA, across: acrossA } = first;
  const { along: alongB, across: acrossB } = second;
  const { ux, uy, uz, sx, sy, sz, tx, ty, tz, r1, r2, originX, originY, originZ, perUnit } = parameters;
  const { byRadius, byX, byZ, byFourth, colourLow, colourScale, awayU, awayS, awayT } = parameters;
  for (let k = 0; k < count; k++) {
    const i = chosen[2 * k];
    const j = chosen[2 * k + 1];
    const s = acrossA[i];
    const t = acrossB[j];
    const u = r2 * alongA[i] - r1 * alongB[j];
    const x = u * ux + s * sx + t * tx;
    const y = u * uy + s * sy + t * ty;
    const z = u * uz + s * sz + t * tz;
    const value =
      byRadius *
        Math.sqrt((u + awayU) * (u + awayU) + (s + awayS) * (s + awayS) + (t + awayT) * (t + awayT)) +
      byX * x +
      byZ * z +
      byFourth * (r1 * alongA[i] + r2 * alongB[j]);
    const place = places[from + k] ^ flip;
    positions[3 * place] = (x - originX) * perUnit;
    positions[3 * place + 1] = (y - originY) * perUnit;
    positions[3 * place + 2] = (z - originZ) * perUnit;
    colourIndices[place] = ((value - colourLow) * colourScale) | 0;
  }
}

/**
 * A normal is the sum of both planes' gradients. On a face J × K that of K is 0, which leaves the normal of J.
 * Ambient occlusion is found as for a solid, from the distance to the set at a few heights along the normal.
 */
function placeNormals({ first, second }: Pairing, draw: Draw, from: number, count: number): void {
  if (!draw.shape || !draw.tables) return;
  const { normals, ambientOcclusion } = draw.shape;
  const [a, b] = draw.tables;
  const { ux, uy, uz, sx, sy, sz, tx, ty, tz, r1, r2 } = parameters;
  const lowest = 0.005 * Math.max(a.side, b.side);
  for (let k = 0; k < count; k++) {
    const alongA = first.along[chosen[2 * k]];
    const acrossA = first.across[chosen[2 * k]];
    const alongB = second.along[chosen[2 * k + 1]];
    const acrossB = second.across[chosen[2 * k + 1]];
    a.read(alongA, acrossA);
    const du = r2 * a.result[0];
    // The small term gives a direction to a point where both gradients vanish.
    const ds = a.result[1] + 1e-6;
    b.read(alongB, acrossB);
    const perLength = 1 / Math.sqrt((du - r1 * b.result[0]) ** 2 + ds * ds + b.result[1] ** 2);
    const u = (du - r1 * b.result[0]) * perLength;
    const s = ds * perLength;
    const t = b.result[1] * perLength;
    let open = 0;
    for (let step = 0, height = lowest; step < 4; step++, height *= 2.7) {
      const gap = Math.max(
        a.distance(alongA + height * u * r2, acrossA + height * s),
        b.distance(alongB - height * u * r1, acrossB + height * t),
      );
      open += Math.max(0, Math.min(1, (1.25 * gap) / height));
    }
    const place = draw.places[from + k] ^ draw.flip;
    normals[3 * place] = 127 * (u * ux + s * sx + t * tx);
    normals[3 * place + 1] = 127 * (u * uy + s * sy + t * ty);
    normals[3 * place + 2] = 127 * (u * uz + s * sz + t * tz);
    ambientOcclusion[place] = 63.75 * open;
  }
}

/** Makes points `from` … `to` − 1 by stratified sampling: one random pair from each of equal strata. */
function drawPairs(pairing: Pairing, from: number, to: number, draw: Draw): void {
  const { geometry, colouring, colourRange } = draw;
  const p = parameters;
  [[p.ux, p.uy, p.uz], [p.sx, p.sy, p.sz], [p.tx, p.ty, p.tz]] = geometry.basis;
  [p.r1, p.r2] = geometry.planes.map((plane) => plane.toOffset);
  [p.byX, p.byZ, p.byFourth] = ["length", "height", "fourth"].map((name) => +(name === colouring));
  const byPlane = colouring === "plane";
  p.byRadius = byPlane ? 0 : 1 - p.byX - p.byZ - p.byFourth;
  p.colourLow = byPlane ? -pairing.boundedBy : colourRange[0];
  p.colourScale = 256 / (extent(colourRange) || 1);
  [p.originX, p.originY, p.originZ] = draw.placement.origin;
  p.perUnit = 1 / draw.placement.unit;
  [p.awayU, p.awayS, p.awayT] = worldToLattice(geometry, geometry.fromOrigin);
  p.phase = draw.phase;
  p.stratum = pairing.pairs / (to - from);
  for (let k = from, i = 0; k < to; k += BLOCK) {
    const count = Math.min(BLOCK, to - k);
    i = choosePairs(pairing, draw.random, k - from, count, i);
    placePairs(pairing, draw, k, count);
    placeNormals(pairing, draw, k, count);
  }
}

/** Makes `count` points, from each pairing in proportion to its share. */
export function drawPoints(pairings: readonly Pairing[], count: number, draw: Draw): void {
  const total = pairings.reduce((sum, { share }) => sum + share, 0);
  let [from, before] = [0, 0];
  for (const pairing of pairings) {
    before += pairing.share;
    const to = Math.round((count * before) / total);
    if (to > from) drawPairs(pairing, from, to, draw);
    from = to;
  }
}

/** x, y, z of a few points, to measure a cloud by. */
export function drawPreview(
  pairings: readonly Pairing[],
  geometry: SliceGeometry,
  count: number,
): Float64Array {
  const positions = new Float64Array(3 * count);
  drawPoints(pairings, count, {
    geometry,
    colouring: "radius",
    colourRange: [0, 1],
    places: Int32Array.from({ length: count }, (_, k) => k),
    flip: 0,
    phase: 0,
    random: new Random(0),
    positions,
    colourIndices: new Uint8ClampedArray(count),
    placement: UNMOVED,
  });
  return positions;
}

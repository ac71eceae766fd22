import type { Range } from "../../math/range.ts";
import { computeGrowth } from "../../system/map.ts";
import type { Colouring } from "../colouring.ts";
import type { RegionSpec } from "../deep-region.ts";

/** Everything that decides a cloud's numbers. */
export interface CloudSpec extends RegionSpec {
  readonly project: boolean;
  readonly thickness: number;
  readonly part: "boundary" | "core";
  readonly method: "iim" | "miim";
  readonly points: number;
  readonly seed: number;
  readonly colouring: Colouring;
  /** What the ends of the colour map stand for, if they are not to be fitted to this cloud. */
  readonly colourRange?: Range;
  /** The user's, in true lengths. It comes first, but not in a frame. */
  readonly fixedRange?: Range;
  readonly normals: boolean;
  /** A first look at a region, from one coarse scan of each plane. */
  readonly isDraft?: boolean;
}

/** A cloud is made in chunks of this many points. Each depends on its number alone, and is a fair sample. */
export const CHUNK = 1 << 16;

export const givenRange = ({ colouring, frame, fixedRange, colourRange }: CloudSpec): Range | undefined =>
  colouring === "plane" ? [0, 1] : ((frame ? undefined : fixedRange) ?? colourRange);

export const chunkCount = (spec: CloudSpec): number => Math.ceil(spec.points / CHUNK);

/** A chunk is drawn whole, even if only a part of it is kept. */
export const drawnPoints = (spec: CloudSpec): number => CHUNK * chunkCount(spec);

/** A cloud of less than a chunk can do with fewer, where the samples for a whole one are costly. */
export const neededPoints = (spec: CloudSpec): number =>
  spec.points < CHUNK ? spec.points : drawnPoints(spec);

/** Solving a step costs the square of its degree. Past this one, a small cloud does not wait for a fine MIIM tree. */
const QUICK_DEGREE = 8;

export const isRough = ({ points, systems }: CloudSpec): boolean =>
  points < CHUNK && systems.some((system) => computeGrowth(system).degree > QUICK_DEGREE);

/** Each plane has its own seed, so that for c₁ = c₂ no point is paired with itself. */
export const seedOfPlane = (spec: CloudSpec, k: number): number => 2 * spec.seed + k;

export interface CloudChunk<Positions = Float32Array> {
  /** x, y, z of each point. */
  readonly positions: Positions;
  /** Each point's index into the colour map. */
  readonly colourIndices: Uint8Array;
  /** These two only if the spec asks for normals. */
  readonly normals?: Int8Array;
  readonly ambientOcclusion?: Uint8Array;
}

/** A projection has points from all over the fourth dimension, so zooming cannot refine it. */
export const refinesUnderZoom = (spec: Pick<CloudSpec, "project" | "region">): boolean =>
  !spec.project && !spec.region;

// A cloud as it grows step by step: inverse iteration in each plane, and the pairs of their points that are in the slice.

import { memo } from "../../base/memo.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { type Complex, div } from "../../math/complex.ts";
import { Random } from "../../math/random.ts";
import type { Vector3 } from "../../math/vector.ts";
import { countAfter, type Recording, recordTree, recordWalk } from "../../plane/inverse/recording.ts";
import type { Bounds } from "../bounds.ts";
import { latticeToWorld, type SliceGeometry } from "../slice.ts";
import { runCoarsePass } from "./coarse-pass.ts";
import { drawPreview } from "./draw.ts";
import { Pairing } from "./pairing.ts";
import { toPlaneSamples } from "./plane-samples.ts";
import { outlineWholeCloud } from "./prepared-cloud.ts";
import { type CloudSpec, isRough, seedOfPlane } from "./spec.ts";

/** Cells across a planar set: about one for each pixel of its wall, or fewer where steps are costly. */
const CELLS = { usual: 400, rough: 100 };
const CLOUD_POINTS = 160_000;
/** New points are paired whenever the steps have grown by this factor. */
const STAGE_GROWTH = 1.04;

export type Method = CloudSpec["method"];

/** The points that join the cloud at a step. */
interface Stage {
  readonly step: number;
  readonly positions: Float64Array;
}

export interface Run {
  readonly recordings: readonly Recording[];
  readonly stages: readonly Stage[];
}

export interface Lesson {
  readonly geometry: SliceGeometry;
  readonly bounds: Bounds;
  readonly thickness: number;
  /** As many as MIIM takes to cut its last branch. IIM is given the same number. */
  readonly steps: number;
  runOf(method: Method): Run;
}

/** Pairs each plane's new points with all that the other has by then, and takes a fair sample where they are many. */
function growCloud(
  recordings: readonly Recording[],
  { geometry, thickness, steps }: Pick<Lesson, "geometry" | "thickness" | "steps">,
): Stage[] {
  const samples = (k: number, from: number, to: number) =>
    toPlaneSamples(recordings[k].points.subarray(2 * from, 2 * to), geometry.planes[k]);
  const stages: Stage[] = [];
  for (let last = -1, before = [0, 0]; last < steps; ) {
    const step = Math.min(steps, Math.max(last + 1, Math.floor(STAGE_GROWTH * last)));
    const now = recordings.map((recording) => countAfter(recording, step));
    const pairings = [
      new Pairing(samples(0, before[0], now[0]), samples(1, 0, now[1]), geometry, thickness),
      new Pairing(samples(0, 0, before[0]), samples(1, before[1], now[1]), geometry, thickness),
    ];
    const most = Math.ceil((CLOUD_POINTS * (step - last)) / steps / 2);
    for (const pairing of pairings.filter(({ pairs }) => pairs > 0))
      stages.push({ step, positions: drawPreview([pairing], geometry, Math.min(pairing.pairs, most)) });
    [last, before] = [step, now];
  }
  return stages;
}

/** The spec is of a whole bicomplex set. */
export const prepareLesson = memo((spec: CloudSpec): Lesson => {
  const coarse = runCoarsePass(spec);
  const systems = spec.systems.map(wholeSystem);
  const cells = coarse.clouds.map(
    ({ span }) => span / CELLS[isRough({ ...spec, points: 0 }) ? "rough" : "usual"],
  );
  const trees = systems.map((system, k) => recordTree(system, cells[k]));
  const steps = Math.max(...trees.map(({ counts }) => counts.length - 1));
  // So few points would hardly pair up in a thinner slice.
  const thickness = Math.max(coarse.thickness, Number((Math.max(...cells) / 2).toPrecision(1)));
  const shared = { geometry: coarse.geometry, thickness, steps };
  const runOf = memo((method: Method): Run => {
    const recordings =
      method === "miim"
        ? trees
        : systems.map((system, k) => recordWalk(system, cells[k], steps, new Random(seedOfPlane(spec, k))));
    return { recordings, stages: growCloud(recordings, shared) };
  }, 2);
  return { ...shared, bounds: outlineWholeCloud(spec).bounds, runOf };
});

/** The point of the slice that is nearest to the one with these components, and how far off along the normal that is. */
export function projectPair(
  geometry: SliceGeometry,
  components: readonly Complex[],
): { point: Vector3; gap: number } {
  const [p, q] = geometry.planes.map((plane, k) => ({ ...plane, z: div(components[k], plane.turn) }));
  return {
    point: latticeToWorld(geometry, [p.z[0] * p.toShared + q.z[0] * q.toShared, p.z[1], q.z[1]]),
    gap: Math.abs(p.z[0] * p.toOffset + q.z[0] * q.toOffset - geometry.offset),
  };
}

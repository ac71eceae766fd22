// All that is decided about a solid before its tables are filled: for a picture, a mesh and a volume alike.

import { type Note, PAST_DOUBLES } from "../base/note.ts";
import { checkSystem } from "../dynamics/analysis/check-system.ts";
import { wholeSystem, withProgress } from "../dynamics/deep/depth.ts";
import type { Frame } from "../math/frame.ts";
import { resolveCap, sampleEscapeTimes, USUAL_CAP } from "../plane/forward/iteration-cap.ts";
import { type Empty, isEmpty, orEmpty } from "../space/empty.ts";
import type { TrueRegion } from "../space/region.ts";
import { findCubeCut } from "../space/solid/fitted-box.ts";
import { listSampled } from "../space/solid/lattice.ts";
import type { SolidSpec } from "../space/solid/spec.ts";
import { type VisibleLattice, visibleLattice } from "../space/solid/visible-lattice.ts";
import { HIGHEST_CAP } from "../system/system.ts";
import type { PlanOptions } from "./picture-plan.ts";
import type { SolidRequest } from "./requests.ts";

export interface SolidPlan extends VisibleLattice {
  readonly request: SolidRequest;
  readonly iterations: number;
  /** The escape times of the layers, from the outermost, and those of them that are drawn as shells. */
  readonly levels: readonly number[];
  readonly shellLevels: readonly number[];
  readonly notes: readonly Note[];
}

export interface SolidOptions extends PlanOptions {
  /** What the camera sees. */
  readonly seen?: TrueRegion | null;
  /** In place of the request's, for a draft. */
  readonly resolution?: number;
  /** It is kept if it is near, and with it the workers' reference orbits. */
  readonly earlier?: Frame;
}

/** The share of the escaping points in view that lies outside the first layer, where the levels follow the view. */
const PEELED_SHARE = 0.9;

const spreadLevels = (level: number): number[] =>
  [1, 1.5, 2.5, 5].map((factor, k) => Math.max(level + k, Math.round(level * factor)));

/** Under zoom no orbit escapes in its first steps, so a layer among those would fill the view. They then follow it. */
function chooseLevels(level: number, times: readonly number[]): number[] {
  if (!(level < times[0])) return spreadLevels(level);
  const skipped = times[0] - 1;
  return spreadLevels(times[Math.floor(PEELED_SHARE * times.length)] - skipped).map((time) => skipped + time);
}

function checkUnbounded({ systems, iterations, region }: SolidSpec): Note[] {
  const cut = region ? null : findCubeCut(systems.map(wholeSystem), iterations ?? USUAL_CAP);
  return cut
    ? [
        {
          text: `this set may be unbounded, so it is cut by the cube 0,0,0,${cut}; set region to choose another`,
        },
      ]
    : [];
}

/** A request's spec, with a box that holds its outermost layer. */
export function toBoxedSpec({ spec, layers }: SolidRequest, resolution = spec.resolution): SolidSpec {
  const boxIterations =
    layers && Math.min(layers.level, (layers.peel === "shells" && spec.iterations) || Infinity);
  return { ...spec, resolution, boxIterations };
}

export function findLattice(request: SolidRequest, options: SolidOptions): VisibleLattice | Empty {
  const { seen = null, resolution, earlier } = options;
  return orEmpty(() => visibleLattice(toBoxedSpec(request, resolution), seen, request.padding ?? 1, earlier));
}

export function planSolid(request: SolidRequest, options: SolidOptions = {}): SolidPlan | Empty {
  const { spec, layers } = request;
  const { isHasty, onProgress } = options;
  const isSingle = layers?.peel === "single";
  const visible = findLattice(request, options);
  if (isEmpty(visible)) return visible;

  const sampled = listSampled({ ...spec, ...visible }, visible.lattice).map(({ dynamics, grid }) => ({
    dynamics: withProgress(dynamics, onProgress),
    grid,
  }));
  // A single layer's cap is what the user asked to see, and needs no note.
  const cap = resolveCap(spec.iterations, sampled, !isHasty && !isSingle);
  const notes = [
    ...(visible.pastDoubles ? [PAST_DOUBLES] : []),
    ...(isHasty ? [] : [...checkSystem(spec.systems[0]), ...checkUnbounded(spec)]),
    ...cap.notes,
  ];
  const plan = { ...visible, request, iterations: cap.iterations, levels: [], shellLevels: [], notes };
  if (!layers) return plan;

  const levels =
    layers.levels?.map(Math.round) ??
    chooseLevels(layers.level, visible.region ? sampleEscapeTimes(sampled, cap.iterations) : []);
  if (isSingle) return { ...plan, levels, iterations: levels[0] };
  const needsMore = spec.iterations === null && cap.iterations <= levels[3];
  const iterations = needsMore ? Math.min(HIGHEST_CAP, 2 * levels[3]) : cap.iterations;
  const shellLevels = levels.filter((time) => time < iterations);
  const text = `no layer is drawn, since level ${levels[0]} is not below the cap of ${iterations} iterations; set iterations to auto`;
  const remedy = { label: "Use auto", fields: { iterations: null } };
  return {
    ...plan,
    iterations,
    levels,
    shellLevels,
    notes: shellLevels.length ? notes : [...notes, { text, topic: "layers", remedy }],
  };
}

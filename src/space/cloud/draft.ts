// Along a Siegel disc orbits neither escape nor settle, so a zoomed cloud takes seconds. A draft comes first.

import { memo } from "../../base/memo.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { scanRows } from "../../plane/geometry/grid.ts";
import { gridOfWindow } from "../../plane/geometry/window.ts";
import { findCusps } from "../../plane/inverse/cusps.ts";
import type { WholeSystem } from "../../system/system.ts";
import { focusOn } from "../deep-region.ts";
import type { TrueRegion } from "../region.ts";
import { sampleCoarsely } from "./coarse-pass.ts";
import { previewRegion } from "./sampler.ts";
import { CHUNK, type CloudSpec, refinesUnderZoom } from "./spec.ts";
import { findVisibleCloud, type VisibleCloud } from "./visible-cloud.ts";

const SIDE = 16;
const STEPS = 4096;

/** Parabolic orbits are slow too, but tiles jump past them. */
const hasSlowOrbits = memo((system: WholeSystem): boolean => {
  const orbits = new Orbits(system, STEPS, "time");
  let open = 0;
  scanRows(orbits, gridOfWindow(sampleCoarsely(system).window, SIDE), [0, SIDE], (_, count) => {
    for (let i = 0; i < count; i++) open += +(orbits.batch.time[i] < 0 && !orbits.isInCycle(i));
  });
  return open >= SIDE && findCusps(system).length === 0;
}, 2);

/** Null where the cloud itself is quick, or a scan is slow, as it is past doubles, or finds nothing. */
export function findDraft(spec: CloudSpec, seen: TrueRegion): VisibleCloud | null {
  if (!refinesUnderZoom(spec) || focusOn(spec, seen).frame) return null;
  if (!spec.systems.some((system) => hasSlowOrbits(wholeSystem(system)))) return null;
  const points = Math.min(CHUNK, spec.points);
  const draft = findVisibleCloud({ ...spec, points, normals: false, isDraft: true }, seen);
  return draft.isZoomed && previewRegion(draft.spec).length > 0 ? draft : null;
}

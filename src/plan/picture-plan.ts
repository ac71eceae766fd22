// All that is decided about a 2D picture before its first pixel.

import type { Note } from "../base/note.ts";
import type { Progress } from "../base/progress.ts";
import { fitPicture } from "../colour/colourings.ts";
import { type ColourOptions, isCycleColouring } from "../colour/look.ts";
import type { Scale } from "../colour/mapping.ts";
import type { Painting } from "../colour/paint.ts";
import { checkReading, checkSystem } from "../dynamics/analysis/check-system.ts";
import { isDust } from "../dynamics/analysis/critical-orbits.ts";
import { findCriticalPoints } from "../dynamics/analysis/critical-points.ts";
import { wholeSystem, withProgress } from "../dynamics/deep/depth.ts";
import type { Real } from "../math/decimal.ts";
import { resolveCap } from "../plane/forward/iteration-cap.ts";
import { gridOf, isInverse, type Picture, type SizedSpec } from "../plane/picture/picture.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { isPolynomial } from "../system/map.ts";
import type { Dynamics } from "../system/system.ts";
import { checkColours } from "./colour-notes.ts";
import { checkBlank, checkPrecision } from "./picture-notes.ts";
import { placePicture } from "./place-picture.ts";

export interface PlanOptions {
  /** Without the notes that take long to find. For a first draft, and for most frames of a film. */
  readonly isHasty?: boolean;
  readonly onProgress?: Progress;
}

export interface PicturePlan {
  readonly picture: Picture;
  readonly notes: readonly Note[];
}

export function planPicture(
  spec: SizedSpec,
  { isHasty, onProgress }: PlanOptions = {},
  showsInterior = false,
): PicturePlan {
  const sampled = { dynamics: withProgress(spec.dynamics, onProgress), grid: gridOf(spec) };
  // No cap decides what an inverse method plots.
  const cap = resolveCap(spec.iterations, [sampled], !isHasty && !isInverse(spec.method));
  const picture = { ...spec, iterations: cap.iterations };
  if (isHasty) return { picture, notes: [] };
  const notes = [...checkSystem(spec.dynamics), ...checkPrecision(picture), ...cap.notes];
  // Each of those also explains a blank picture, but for how a text was read.
  const isExplained = notes.length > checkReading(spec.dynamics).length;
  return { picture, notes: isExplained ? notes : [...notes, ...checkBlank(picture, showsInterior)] };
}

/** A film gives the `scale`, in place of one fitted to each frame. */
export function planPainting(
  spec: SizedSpec,
  colours: ColourOptions,
  options: PlanOptions = {},
  scale?: Scale,
): PicturePlan & Painting {
  const { dynamics, method } = spec;
  const showsBasins = colours.basins && dynamics.set === "julia" && !dynamics.frame && method === "escape";
  const { picture, notes } = planPicture(spec, options, showsBasins || isCycleColouring(colours.interior));
  const watched = { ...picture, dynamics: withProgress(dynamics, options.onProgress) };
  const ofColours = options.isHasty ? [] : checkColours(watched, colours);
  return { picture, notes: [...notes, ...ofColours], colours, scale: scale ?? fitPicture(watched, colours) };
}

/** Measures are by escape time, whichever method the scene is drawn by. */
export const planMeasures = (scene: Scene, options?: PlanOptions): PicturePlan =>
  planPicture(placePicture({ ...scene, method: "escape" }), options);

/** The note that is due if a Julia set was measured to have some area or volume, though a dust has none. */
export function checkDust(dynamicsList: readonly Dynamics[], measured: Real, iterations: number): Note[] {
  const isOfDust = (dynamics: Dynamics): boolean =>
    dynamics.set === "julia" &&
    isPolynomial(dynamics) &&
    findCriticalPoints(wholeSystem(dynamics)).complete &&
    isDust(wholeSystem(dynamics));
  if (measured === 0 || !dynamicsList.some(isOfDust)) return [];
  const text = `this set is a dust, with no area or volume, so the cap of ${iterations} iterations decides the whole result`;
  return [{ text, topic: "dust" }];
}

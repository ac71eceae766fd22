// What to compute for a scene.

import { USUAL_CAP } from "../plane/forward/iteration-cap.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { modeOf, showsJuliaTypes } from "../scene/schema/modes.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import type { SolidSpec } from "../space/solid/spec.ts";
import { toCloudSpec, toSolidSpec } from "./specs.ts";

/** The escape times of the translucent layers. */
export function shellLevels({ level, iterations }: Scene): number[] {
  const levels = [1, 1.5, 2.5, 5].map((factor, k) => Math.max(level + k, Math.round(level * factor)));
  return levels.filter((time) => time < (iterations ?? USUAL_CAP));
}

/** The solid that a scene's view shows, at its finest. */
function shownSolid(scene: Scene): SolidSpec {
  const mode = modeOf(scene);
  const spec = { ...toSolidSpec(scene), resolution: mode === "voxels" ? scene.resolution : scene.detail };
  if (mode !== "layers") return spec;
  return scene.peel === "single"
    ? { ...spec, iterations: scene.level }
    : { ...spec, resolution: Math.min(spec.resolution, 768) };
}

export interface SolidRequest {
  readonly spec: SolidSpec;
  readonly isVoxels: boolean;
  readonly isLayer: boolean;
  /** The escape times of the translucent layers. */
  readonly levels: readonly number[];
  /** The factor by which the box of a whole solid is enlarged. */
  readonly padding: number;
}

export function toSolidRequest(scene: Scene, largestTable = Infinity): SolidRequest {
  const mode = modeOf(scene);
  const spec = shownSolid(scene);
  return {
    spec: { ...spec, resolution: Math.min(spec.resolution, largestTable) },
    isVoxels: mode === "voxels",
    isLayer: mode === "layers" && scene.peel === "single",
    levels: mode === "layers" && scene.peel === "shells" ? shellLevels(scene) : [],
    padding: showsJuliaTypes(scene) ? 1.35 : scene.cut && mode !== "voxels" ? 1.15 : 1,
  };
}

/** Coarse first; but while only the camera moves, what is on screen is better than the coarsest. */
export function listResolutions({ spec, isVoxels }: SolidRequest, isNew: boolean): number[] {
  const finest = spec.resolution;
  const coarse = isVoxels ? [...(isNew ? [32] : []), 256, 1024] : [isNew ? 160 : 400, 1024];
  return [...coarse.filter((side) => 2 * side <= finest), finest];
}

export const toCloudRequest = (scene: Scene): CloudSpec => ({
  ...toCloudSpec(scene),
  points: Math.min(scene.points, LIMITS.viewerPoints),
  normals: true,
});

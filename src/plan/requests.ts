// What a 3D picture asks for.

import type { Note } from "../base/note.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { modeOf, showsJuliaTypes } from "../scene/schema/modes.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import type { SolidSpec } from "../space/solid/spec.ts";
import { toCloudSpec, toSolidSpec } from "./specs.ts";

export interface SolidRequest {
  readonly spec: SolidSpec;
  readonly isVoxels: boolean;
  /** Divergence layers. A film gives their `levels`, in place of those fitted to each frame. */
  readonly layers?: Pick<Scene, "peel" | "level"> & { readonly levels?: readonly number[] };
  /** The factor by which the box of a whole solid is enlarged. */
  readonly padding?: number;
}

/** The solid that a scene's view shows, at its finest. */
export function toSolidRequest(
  scene: Scene,
  largestTable = Infinity,
  levels?: readonly number[],
): SolidRequest {
  const { peel, level } = scene;
  const mode = modeOf(scene);
  const finest =
    mode === "voxels"
      ? scene.resolution
      : mode === "layers" && peel === "shells"
        ? Math.min(scene.detail, 768)
        : scene.detail;
  return {
    spec: { ...toSolidSpec(scene), resolution: Math.min(finest, largestTable), isForCamera: !scene.region },
    isVoxels: mode === "voxels",
    layers: mode === "layers" ? { peel, level, levels } : undefined,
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

export const checkBudget = ({ points }: Scene): Note[] =>
  points > LIMITS.viewerPoints
    ? [
        {
          text: `a picture draws at most ${LIMITS.viewerPoints.toLocaleString("en")} points; a PLY file takes more`,
        },
      ]
    : [];

import type { Scratch } from "../../base/scratch.ts";
import type { SolidRequest } from "../../plan/requests.ts";
import { findLattice, planSolid, type SolidOptions } from "../../plan/solid-plan.ts";
import { planSurroundings } from "../../plan/surroundings.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import { computeChannels, type Extra } from "../../plane/picture/channels.ts";
import type { Picture } from "../../plane/picture/picture.ts";
import { estimateWork } from "../../plane/picture/work.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import { startCloud } from "../../render/content/cloud-start.ts";
import type { KeyBand } from "../../render/cpu/resample.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { CloudSpec } from "../../space/cloud/spec.ts";
import { findVisibleCloud, placedChunk, sampleContext } from "../../space/cloud/visible-cloud.ts";
import { orEmpty } from "../../space/empty.ts";
import { sharedRows } from "../../space/solid/shared-rows.ts";
import { mirroredTextures, unfoldedTextures } from "../../space/solid/symmetry.ts";
import { tableTexture } from "../../space/solid/texture.ts";
import { type Task, withScratch } from "../runtime/context.ts";

// Code that is imported within a task is downloaded only by a page that runs it.
const loadLab = () => import("../../render/flat/lab-picture.ts");
const loadFlat = () => import("../../render/cpu/draw-flat.ts");
const loadWall = () => import("../../render/cpu/paint-wall.ts");
const loadGif = () => import("../../formats/gif.ts");

function lazily<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => (await load())(...args);
}

/** The tasks behind pictures and films. */
export const RENDER_TASKS = {
  startCloud: withScratch((...args: Parameters<typeof startCloud>) => orEmpty(() => startCloud(...args))),
  findVisibleCloud: (...args: Parameters<typeof findVisibleCloud>) =>
    orEmpty(() => findVisibleCloud(...args)),
  cloudChunk: withScratch((spec: CloudSpec, chunk: number, scratch: Scratch) =>
    placedChunk(spec, chunk, scratch),
  ),
  sampleContext: withScratch(sampleContext),

  planSolid(this: Task, request: SolidRequest, options: SolidOptions = {}) {
    return planSolid(request, { ...options, onProgress: this.onProgress });
  },
  findLattice,
  planSurroundings,
  sharedRows,
  tableTexture,
  mirroredTextures,
  unfoldedTextures,

  planWall: lazily(async () => (await loadWall()).planWall),
  paintWallRows: lazily(async () => (await loadWall()).paintWallRows),
  paintLabel: lazily(async () => (await loadWall()).paintLabel),
  drawTile: withScratch(lazily(async () => (await import("../../render/cpu/draw-tile.ts")).drawSentTile)),
  findLabView: lazily(async () => (await loadLab()).findLabView),
  /** With a film's tuning it is hasty. */
  async planLabPicture(this: Task, scene: Scene, tuning?: Tuning) {
    const options = { isHasty: Boolean(tuning), onProgress: this.onProgress };
    return (await loadLab()).planLabPicture(scene, options, tuning);
  },
  drawPaneRows: withScratch(lazily(async () => (await loadFlat()).copyPaneRows)),
  async planKeyPicture(scene: Scene): Promise<Picture> {
    const { planPicture } = await import("../../plan/picture-plan.ts");
    const { placePicture } = await import("../../plan/place-picture.ts");
    return planPicture(placePicture(scene), { isHasty: true }).picture;
  },
  estimateWork,
  keyBand(picture: Picture, rows: Rows, extras: readonly Extra[]): KeyBand {
    const { cost: _, ...channels } = computeChannels(picture, rows, extras);
    return { rows, channels };
  },
  drawKeyedRows: withScratch(lazily(async () => (await loadFlat()).drawKeyedRows)),
  drawSweepRows: lazily(async () => (await loadFlat()).drawSweepRows),
  choosePalette: lazily(async () => (await loadGif()).choosePalette),
  encodeGifFrame: lazily(async () => (await loadGif()).encodeGifFrame),
};

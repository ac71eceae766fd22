import type { Range } from "../../math/range.ts";
import type { SolidRequest } from "../../plan/requests.ts";
import { findLattice, planSolid, type SolidOptions } from "../../plan/solid-plan.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Tile } from "../../render/camera/tile.ts";
import type { Tuning, ViewState } from "../../render/camera/view-state.ts";
import { startCloud } from "../../render/content/cloud-start.ts";
import type { Content } from "../../render/content/content.ts";
import type { LabPane } from "../../render/flat/lab-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { CloudSpec } from "../../space/cloud/spec.ts";
import {
  findVisibleCloud,
  placedChunk,
  sampleContext,
  type VisibleCloud,
} from "../../space/cloud/visible-cloud.ts";
import { orEmpty } from "../../space/empty.ts";
import type { TrueRegion } from "../../space/region.ts";
import { sharedRows } from "../../space/solid/shared-rows.ts";
import { mirroredTextures, unfoldedTextures } from "../../space/solid/symmetry.ts";
import { tableTexture } from "../../space/solid/texture.ts";
import type { Task } from "../runtime/context.ts";

// Code that is imported within a task is downloaded only by a page that runs it.
const loadLab = () => import("../../render/flat/lab-picture.ts");
const loadFlat = () => import("../../render/cpu/draw-flat.ts");
const loadGif = () => import("../../formats/gif.ts");

function lazily<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => (await load())(...args);
}

/** The tasks behind pictures and films. */
export const RENDER_TASKS = {
  startCloud(this: Task, spec: CloudSpec, seen: TrueRegion | null) {
    return orEmpty(() => startCloud(spec, seen, this.scratch));
  },
  findVisibleCloud: (spec: CloudSpec, seen: TrueRegion | null) => orEmpty(() => findVisibleCloud(spec, seen)),
  cloudChunk(this: Task, spec: CloudSpec, chunk: number) {
    return placedChunk(spec, chunk, this.scratch);
  },
  sampleContext(this: Task, cloud: VisibleCloud, colourRange: Range) {
    return sampleContext(cloud, colourRange, this.scratch);
  },

  planSolid(this: Task, request: SolidRequest, options: SolidOptions = {}) {
    return planSolid(request, { ...options, onProgress: this.onProgress });
  },
  findLattice,
  sharedRows,
  tableTexture,
  mirroredTextures,
  unfoldedTextures,

  async drawTile(this: Task, state: ViewState, content: Content, tile: Tile) {
    return (await import("../../render/cpu/draw-tile.ts")).drawTile(
      state,
      content,
      tile,
      this.scratch.reset(),
    );
  },
  findLabView: lazily(async () => (await loadLab()).findLabView),
  /** With a film's tuning it is hasty. */
  async planLabPicture(this: Task, scene: Scene, tuning?: Tuning) {
    return (await loadLab()).planLabPicture(
      scene,
      { isHasty: Boolean(tuning), onProgress: this.onProgress },
      tuning,
    );
  },
  async drawPaneRows(this: Task, pane: LabPane, rows: Rows, side: number) {
    return new Uint8ClampedArray(
      (await loadFlat()).drawPaneRows(pane, rows, side, this.scratch.reset()).slice().buffer,
    );
  },
  drawSweepRows: lazily(async () => (await loadFlat()).drawSweepRows),
  choosePalette: lazily(async () => (await loadGif()).choosePalette),
  encodeGifFrame: lazily(async () => (await loadGif()).encodeGifFrame),
};

import { startCloud } from "../../render/content/cloud-start.ts";
import { cloudOutline } from "../../space/cloud/cloud.ts";
import type { CloudChunk, CloudSpec } from "../../space/cloud/spec.ts";
import { findVisibleCloud, placedChunk, sampleContext } from "../../space/cloud/visible-cloud.ts";
import { settleSolidCap } from "../../space/solid/lattice.ts";
import { sharedRows } from "../../space/solid/shared-rows.ts";
import { mirroredTextures, unfoldedTextures } from "../../space/solid/symmetry.ts";
import { tableTexture } from "../../space/solid/texture.ts";
import { visibleLattice } from "../../space/solid/visible-lattice.ts";

/** A task whose code is loaded when it is first run, so that a page that never runs it never downloads it. */
function lazily<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => (await load())(...args);
}

/** The tasks behind 3D pictures and films. */
export const RENDER_TASKS = {
  startCloud,
  cloudOutline,
  findVisibleCloud,
  cloudChunk: (spec: CloudSpec, chunk: number): CloudChunk => placedChunk(spec, chunk),
  sampleContext,
  visibleLattice,
  settleSolidCap,
  sharedRows,
  tableTexture,
  mirroredTextures,
  unfoldedTextures,
  drawTile: lazily(async () => (await import("../../render/cpu/draw-tile.ts")).drawTile),
  findLabView: lazily(async () => (await import("../../render/flat/lab-picture.ts")).findLabView),
  planLabPicture: lazily(async () => (await import("../../render/flat/lab-picture.ts")).planLabPicture),
  drawPaneRows: lazily(async () => (await import("../../render/cpu/draw-flat.ts")).drawPaneRows),
  drawSweepRows: lazily(async () => (await import("../../render/cpu/draw-flat.ts")).drawSweepRows),
  choosePalette: lazily(async () => (await import("../../formats/gif.ts")).choosePalette),
  encodeGifFrame: lazily(async () => (await import("../../formats/gif.ts")).encodeGifFrame),
};

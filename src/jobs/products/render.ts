// The picture that the viewer shows for a scene, drawn on the processor.

import type { Bytes } from "../../formats/bytes.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import { checkView } from "../../navigation/picking.ts";
import { sampleSide } from "../../plan/specs.ts";
import { plottedSweep } from "../../plan/sweep.ts";
import { splitRows } from "../../plane/geometry/grid.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import { checkStage } from "../../render/shading/stage-notes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { refuseEmpty } from "../../space/empty.ts";
import { collect, partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { computeContent, outlineScene } from "./content.ts";
import { type Drawing, encodePng, planSpaceDrawing } from "./drawing.ts";
import { planLabDrawing } from "./picture.ts";
import { sweepCells } from "./sweep.ts";
import { withWalls } from "./walls.ts";

async function planSweepDrawing(context: Context, scene: Scene): Promise<Drawing> {
  const cells = await collect(sweepCells(context, plottedSweep(scene), 0, 1));
  return {
    size: sizeOf(scene),
    bands: splitRows(scene.size[1], 256),
    drawBand: (rows) => context.run("drawSweepRows", scene, cells, rows),
  };
}

/** A still, or a film's frame, with the note that is due if it shows nothing. */
export function drawContent(context: Context, state: ViewState, content: Content): Drawing {
  const { scene } = state;
  context.tell(checkView(state, content, scene.size[0] / scene.size[1]));
  context.tell(checkStage(state, content));
  return planSpaceDrawing(context, state, content, sizeOf(scene), sampleSide(scene));
}

/** Computes all that a scene's picture is drawn from. */
export async function planDrawing(context: Context, scene: Scene): Promise<Drawing> {
  if (modeOf(scene) === "sweep") return planSweepDrawing(context, scene);
  if (modeOf(scene) === "lab") return planLabDrawing(context, scene);
  const [outline, content] = await Promise.all([
    outlineScene(context, scene),
    computeContent(context, scene),
  ]);
  const { bounds } = refuseEmpty(outline);
  const camera = scene.camera ?? fitCamera(bounds, scene.size[0] / scene.size[1], scene);
  const object = refuseEmpty(content);
  return drawContent(context, await withWalls(context, { scene, bounds, camera }, object), object);
}

/** Without its mode, a PNG would open as one that `image` wrote. */
export const encodeRendering = (context: Context, drawing: Drawing, scene: Scene): AsyncGenerator<Bytes> =>
  encodePng(context, drawing, { ...scene, mode: modeOf(scene) });

/** The share of a picture's time that comes before its first pixel, roughly. */
export const PLANNING_SHARE = 0.3;

export async function* renderFile(context: Context, scene: Scene): AsyncGenerator<Bytes> {
  const drawing = await planDrawing(partOf(context, 0, PLANNING_SHARE), scene);
  yield* encodeRendering(partOf(context, PLANNING_SHARE, 1), drawing, scene);
}

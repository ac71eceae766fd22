// The units of work that a worker can be given. Each is a function of plain data, with the same result on any thread.

import type { Scratch } from "../../base/scratch.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { type PlyLayout, plyVertices } from "../../formats/ply.ts";
import { type Compress, type PngBand, pngBand } from "../../formats/png.ts";
import { toUnitNormals } from "../../math/vector.ts";
import { planCloudFile } from "../../plan/cloud-plan.ts";
import { type Disc, findDisc } from "../../plan/deep-view.ts";
import { checkDust, planMeasures, planPicture } from "../../plan/picture-plan.ts";
import { placePicture } from "../../plan/place-picture.ts";
import { planarDynamics } from "../../plan/specs.ts";
import { measureCell } from "../../plan/sweep.ts";
import { findSmallCopy } from "../../plane/forward/small-copy.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import { countBoxes } from "../../plane/measure/box-counting.ts";
import { tallyRows } from "../../plane/measure/measures.ts";
import { fittedView } from "../../plane/picture/fitted-view.ts";
import { computeNumbers, requireChannel } from "../../plane/picture/numbers.ts";
import { drawPaneRows } from "../../render/cpu/draw-flat.ts";
import type { LabPane } from "../../render/flat/lab-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { passingChunk } from "../../space/cloud/cloud.ts";
import type { CloudSpec } from "../../space/cloud/spec.ts";
import { countShared } from "../../space/solid/shared-rows.ts";
import { finishTable } from "../../space/solid/table.ts";
import type { System } from "../../system/system.ts";
import { type ContextOf, type Task, withScratch } from "../runtime/context.ts";
import { createFigureTasks } from "./figure-tasks.ts";
import { RAY_TASKS } from "./ray-tasks.ts";
import { RENDER_TASKS } from "./render-tasks.ts";

/** The vertices of a chunk as files hold them. They lie in `scratch`. */
export function cloudVertices(spec: CloudSpec, chunk: number, doubles: boolean, scratch: Scratch) {
  const points = passingChunk(spec, chunk, doubles, scratch);
  return { ...points, normals: points.normals && toUnitNormals(points.normals) };
}

/** Each platform has its own way to `compress`. */
export const createTasks = (compress: Compress) => ({
  ...RENDER_TASKS,
  ...RAY_TASKS,
  ...createFigureTasks(compress),

  planCloudFile: withScratch(planCloudFile),
  cloudPly(this: Task, spec: CloudSpec, chunk: number, layout: PlyLayout, colours: Uint8Array): Bytes {
    const vertices = cloudVertices(spec, chunk, layout.doubles, this.scratch);
    return plyVertices(layout, vertices, colours);
  },

  countShared,
  finishTable,
  checkDust,

  planPicture(this: Task, scene: Scene) {
    const spec = placePicture(scene);
    requireChannel(spec, scene.channel);
    return planPicture(spec, this);
  },
  planMeasures(this: Task, scene: Scene) {
    return planMeasures(scene, this);
  },
  pictureValues: computeNumbers,
  tallyRows: withScratch(tallyRows),
  countBoxes,
  measureCell: withScratch(measureCell),
  findSmallCopy(this: Task, system: System, { centre, radius }: Disc) {
    return findSmallCopy(system, centre, radius, this.onProgress);
  },
  /** What a scene's 2D pictures look at. */
  findView: (scene: Scene): Disc =>
    findDisc(scene, scene.view ?? fittedView(planarDynamics(scene), scene.iterations)),

  pngBand: (rgba: Uint8ClampedArray, width: number, hasAlpha: boolean): PngBand =>
    pngBand(new Int32Array(rgba.buffer), { width, hasAlpha, isShaded: true }, compress),
  /** Drawn and compressed in one task, so that the pixels never leave its scratch memory. */
  panePng(this: Task, pane: LabPane, rows: Rows, side: number): PngBand {
    const hasAlpha = pane.colours.background === "transparent";
    const layout = { width: pane.picture.width, hasAlpha, isShaded: side > 1 };
    return pngBand(drawPaneRows(pane, rows, side, this.scratch), layout, compress, this.scratch);
  },
});

export type Tasks = ReturnType<typeof createTasks>;
export type Context = ContextOf<Tasks>;

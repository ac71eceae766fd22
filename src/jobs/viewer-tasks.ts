// What browser workers do beyond the shared tasks.

import type { Note } from "../base/note.ts";
import { reportProgress } from "../base/task-progress.ts";
import { coveredRows, paintRows } from "../colour/paint.ts";
import { traceOrbit } from "../dynamics/analysis/trace-orbit.ts";
import { collectBlob } from "../formats/blob.ts";
import { deflatePortably } from "../formats/deflate.ts";
import type { Cap } from "../plane/forward/iteration-cap.ts";
import { union, type View } from "../plane/geometry/view.ts";
import { listTreeLevel } from "../plane/inverse/tree-level.ts";
import { findEdgeCells } from "../plane/picture/edge-cells.ts";
import { fittedView, settleCap } from "../plane/picture/picture.ts";
import { checkPicture } from "../plane/picture/picture-notes.ts";
import type { Scene } from "../scene/schema/fields.ts";
import type { WholeDynamics } from "../system/system.ts";
import { type MeshFormat, meshFile } from "./products/mesh.ts";
import { inlineRunner } from "./runtime/context.ts";
import { TASKS, tasksWith } from "./tasks/tasks.ts";

export const VIEWER_TASKS = {
  ...tasksWith(deflatePortably),
  /** One view that holds the set of each. */
  fittedView: (dynamicsList: readonly WholeDynamics[], iterations: Cap): View =>
    dynamicsList.map((dynamics) => fittedView(dynamics, iterations)).reduce(union),
  settleCap,
  checkPicture,
  paintRows,
  coveredRows,
  findEdgeCells,
  traceOrbit,
  async meshBlob(scene: Scene, format: MeshFormat, ascii: boolean): Promise<{ blob: Blob; notes: Note[] }> {
    const notes: Note[] = [];
    const parts = meshFile(inlineRunner(TASKS), scene, format, ascii, reportProgress, (note) =>
      notes.push(note),
    );
    return { blob: await collectBlob(parts), notes };
  },
  treeLevel: listTreeLevel,
};

export type ViewerTasks = typeof VIEWER_TASKS;

// What browser workers do beyond the shared tasks.
import { orbitOf } from "../dynamics/orbit-of.ts";
import type { System } from "../dynamics/system.ts";
import { blobOf } from "../formats/blob.ts";
import { pngBand } from "../formats/png.ts";
import type { Complex } from "../math/complex.ts";
import { visitTree } from "../plane/inverse.ts";
import { paintRows } from "../plane/paint.ts";
import { fittedView } from "../plane/picture.ts";
import type { Scene } from "../scene/scene.ts";
import { tableTexture } from "../space/solid/texture.ts";
import { visibleLattice } from "../space/solid/visible-lattice.ts";
import { type MeshFormat, meshFile } from "./mesh-jobs.ts";
import { reportProgress } from "./protocol.ts";
import { inlineRunner } from "./runner.ts";
import { TASKS } from "./tasks.ts";

export const VIEWER_TASKS = {
  ...TASKS,
  visibleLattice,
  tableTexture,
  fittedView,
  paintRows,
  pngBand,
  orbitOf,
  meshBlob: (scene: Scene, format: MeshFormat, ascii: boolean): Promise<Blob> =>
    blobOf(meshFile(inlineRunner(TASKS), scene, format, ascii, reportProgress)),
  treeLevel(system: System, level: number): Complex[] {
    const found: Complex[] = [];
    visitTree(system, level, (points) => {
      for (let i = 0; i < points.length; i += 2) found.push([points[i], points[i + 1]]);
    });
    return found;
  },
};

export type ViewerTasks = typeof VIEWER_TASKS;

// What browser workers do beyond the shared tasks.

import type { Note } from "../base/note.ts";
import { fitPicture } from "../colour/colourings.ts";
import type { ColourOptions } from "../colour/look.ts";
import { colourChannels, listExtras, type Painting } from "../colour/paint.ts";
import { traceOrbit } from "../dynamics/analysis/trace-orbit.ts";
import { collectBlob } from "../formats/blob.ts";
import { deflatePortably } from "../formats/deflate.ts";
import { planPainting } from "../plan/picture-plan.ts";
import type { Cap } from "../plane/forward/iteration-cap.ts";
import type { Rows } from "../plane/geometry/grid.ts";
import { union, type View } from "../plane/geometry/view.ts";
import { listTreeLevel } from "../plane/inverse/tree-level.ts";
import { type Channels, computeChannels } from "../plane/picture/channels.ts";
import { measureCoverage } from "../plane/picture/coverage.ts";
import { findEdgeCells } from "../plane/picture/edge-cells.ts";
import { fittedView } from "../plane/picture/fitted-view.ts";
import type { SizedSpec } from "../plane/picture/picture.ts";
import { draftCloud } from "../render/content/cloud-start.ts";
import type { Scene } from "../scene/schema/fields.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import { orEmpty } from "../space/empty.ts";
import type { TrueRegion } from "../space/region.ts";
import type { System, WholeDynamics } from "../system/system.ts";
import { type MeshFormat, meshFile } from "./products/mesh.ts";
import { inlineContext, type Task } from "./runtime/context.ts";
import type { LessonRequest } from "./tasks/lesson-task.ts";
import { createTasks } from "./tasks/tasks.ts";

const TASKS = createTasks(deflatePortably);

export const VIEWER_TASKS = {
  ...TASKS,
  /** One view that holds the set of each. */
  fittedView: (dynamicsList: readonly WholeDynamics[], iterations: Cap): View =>
    dynamicsList.map((dynamics) => fittedView(dynamics, iterations)).reduce(union),
  planPainting(this: Task, spec: SizedSpec, colours: ColourOptions, isHasty: boolean) {
    return planPainting(spec, colours, { isHasty, onProgress: this.onProgress });
  },
  /** Some rows, with their channels and the figures of the method alone. Misses take longer to find, so they are left to `coverPane`. */
  paintPane(painting: Painting, rows: Rows) {
    const started = performance.now();
    const extras = listExtras(painting).filter((name) => name !== "coverage");
    // An outline is often followed by relief, which then needs no new orbits.
    if (extras.includes("distances")) extras.push("downhill");
    const { cost, ...channels } = computeChannels(painting.picture, rows, extras);
    return {
      milliseconds: performance.now() - started,
      cost: cost(),
      rgba: new Uint8ClampedArray(colourChannels(painting, channels).buffer),
      channels,
    };
  },
  fitPicture,
  repaintPane: (painting: Painting, bands: readonly Channels[]) =>
    bands.map((channels) => new Uint8ClampedArray(colourChannels(painting, channels).buffer)),
  /** The share of the set that an inverse method covers, and if the colours ask, its whole picture with the misses. */
  coverPane(painting: Painting, values: Int32Array) {
    const { picture, colours } = painting;
    const coverage = measureCoverage(picture, picture.dynamics as System, [0, picture.height], values);
    const pixels = colours.misses ? colourChannels(painting, { values, coverage }) : null;
    return { coverage: coverage.share, rgba: pixels && new Uint8ClampedArray(pixels.buffer) };
  },
  draftCloud(this: Task, spec: CloudSpec, seen: TrueRegion) {
    return orEmpty(() => draftCloud(spec, seen, this.scratch));
  },
  async showLessonStep(this: Task, request: LessonRequest) {
    return (await import("./tasks/lesson-task.ts")).showLessonStep(request, this.scratch);
  },
  findEdgeCells,
  traceOrbit,
  async meshBlob(this: Task, scene: Scene, format: MeshFormat, ascii: boolean) {
    const notes: Note[] = [];
    const context = inlineContext(TASKS, { onProgress: this.onProgress, onNote: (note) => notes.push(note) });
    return { blob: await collectBlob(meshFile(context, scene, format, ascii)), notes };
  },
  treeLevel: listTreeLevel,
};

export type ViewerTasks = typeof VIEWER_TASKS;

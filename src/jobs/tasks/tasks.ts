// The units of work that a worker can be given. Each is a pure function of plain data.

import type { Note } from "../../base/note.ts";
import { resetScratch } from "../../base/scratch.ts";
import { type ColourOptions, finishedRows } from "../../colour/paint.ts";
import { objectColours, type Palette } from "../../colour/palettes.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { type PlyLayout, plyVertices } from "../../formats/ply.ts";
import { type Compress, type PngBand, pngBand } from "../../formats/png.ts";
import { toTrueSize } from "../../math/frame.ts";
import { toUnitNormals } from "../../math/vector.ts";
import { type Disc, findDisc } from "../../plan/deep-view.ts";
import { sceneInfo } from "../../plan/scene-info.ts";
import { placePicture, planarDynamics, resolvePicture } from "../../plan/specs.ts";
import type { SweepCell } from "../../plan/sweep.ts";
import { findSmallCopy } from "../../plane/forward/small-copy.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import { countBoxes } from "../../plane/measure/box-counting.ts";
import { escapeMeasures, tallyRows } from "../../plane/measure/measures.ts";
import { computeRows, fittedView, type Picture, splitIntoBands } from "../../plane/picture/picture.ts";
import { checkPicture } from "../../plane/picture/picture-notes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { chunkBuffer, cloudChunk } from "../../space/cloud/cloud.ts";
import { needsDoubles } from "../../space/cloud/precision.ts";
import { checkRepeats } from "../../space/cloud/repeats.ts";
import type { CloudSpec } from "../../space/cloud/spec.ts";
import { fitLattice } from "../../space/solid/lattice.ts";
import { countShared } from "../../space/solid/shared-rows.ts";
import { finishTable } from "../../space/solid/table.ts";
import { RENDER_TASKS } from "./render-tasks.ts";

export const TASKS = {
  needsDoubles,
  checkRepeats,
  ...RENDER_TASKS,
  cloudPly(spec: CloudSpec, chunk: number, layout: PlyLayout, palette: Palette): Bytes {
    const points = cloudChunk(spec, chunk, chunkBuffer(layout.doubles));
    const normals = points.normals && toUnitNormals(points.normals);
    return plyVertices(layout, { ...points, normals }, objectColours(palette));
  },

  fitLattice,
  countShared,
  finishTable,

  resolvePicture,
  pictureNotes: (scene: Scene): Note[] => checkPicture(placePicture(scene)),
  pictureValues: (picture: Picture, rows: Rows): Int32Array => computeRows(picture, rows).values,
  tallyRows,
  countBoxes,
  findSmallCopy,
  /** What a scene's 2D pictures look at. */
  findView: (scene: Scene): Disc =>
    findDisc(scene, scene.view ?? fittedView(planarDynamics(scene), scene.iterations)),
  sweepCell(scene: Scene): SweepCell {
    const picture = resolvePicture(scene);
    const started = performance.now();
    const tallies = splitIntoBands(picture).map((rows) => tallyRows(picture, rows));
    const measures = escapeMeasures(tallies, picture.view);
    const area = +toTrueSize(frameOf(picture.dynamics), measures.area, 2);
    return { ...measures, area, seconds: (performance.now() - started) / 1000 };
  },

  info: sceneInfo,
};

/** Adds the tasks that need something of their platform. */
export const tasksWith = (compress: Compress) => ({
  ...TASKS,
  pngBand: (rgba: Uint8ClampedArray, width: number, hasAlpha: boolean): PngBand =>
    pngBand(new Int32Array(rgba.buffer), { width, hasAlpha, isShaded: true }, compress),
  picturePng(picture: Picture, colours: ColourOptions, rows: Rows): PngBand {
    const scratch = resetScratch();
    const layout = { width: picture.width, hasAlpha: colours.background === "transparent", isShaded: false };
    return pngBand(finishedRows(picture, colours, rows, scratch), layout, compress, scratch);
  },
});

export type Tasks = typeof TASKS;
export type PlatformTasks = ReturnType<typeof tasksWith>;

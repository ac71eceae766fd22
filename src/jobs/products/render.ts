// The picture that the viewer shows for a scene, drawn on the processor.

import { InputError } from "../../base/input-error.ts";
import type { OnNote } from "../../base/note.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { pngFile } from "../../formats/png.ts";
import type { Range } from "../../math/range.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import { checkView } from "../../navigation/picking.ts";
import { listResolutions, toCloudRequest, toSolidRequest } from "../../plan/requests.ts";
import { Sweep } from "../../plan/sweep.ts";
import { type Rows, splitRows } from "../../plane/geometry/grid.ts";
import { splitIntoBands } from "../../plane/picture/picture.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import type { CloudContent, Content, SolidContent } from "../../render/content/content.ts";
import type { LabPicture } from "../../render/flat/lab-picture.ts";
import { tuneCap, tunedColourRange } from "../../render/shading/tuning.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf, planar, showsCloud } from "../../scene/schema/modes.ts";
import { sceneJson } from "../../scene/schema/scene.ts";
import type { Bounds } from "../../space/bounds.ts";
import { type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import { refinesUnderZoom } from "../../space/cloud/visible-cloud.ts";
import { findRegionFrame } from "../../space/deep-region.ts";
import { collect, inOrder, type Progress, type Runner } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { PlatformTasks } from "../tasks/tasks.ts";
import { growCloud, refineSolid, startCloudEverywhere } from "./content.ts";
import { type Drawing, joinAcross, planSpaceDrawing, share } from "./drawing.ts";
import { sweepCells } from "./sweep.ts";

/** Where a scene's whole object lies. A solid's comes from its first coarse tables, as on the page. */
export async function outlineScene(
  runner: Runner,
  scene: Scene,
): Promise<{ bounds: Bounds | null; offsets: Range }> {
  if (modeOf(scene) === "cloud")
    return (await runner.run("findVisibleCloud", toCloudRequest(scene), null)).whole;
  const request = toSolidRequest(scene);
  const { bounds, lattice } = (
    await refineSolid(runner, request, null, listResolutions(request, true), undefined, false).next()
  ).value as SolidContent;
  return { bounds, offsets: lattice.offsets };
}

async function computeCloud(
  runner: Runner,
  spec: CloudSpec,
  camera: Camera | null,
  progress?: Progress,
): Promise<CloudContent> {
  let cloud = await startCloudEverywhere(runner, spec, camera && visibleRegion(camera));
  cloud = runner.size > 1 ? share(cloud) : cloud;
  for await (cloud of growCloud(runner, cloud, runner.size > 1 ? share : undefined))
    progress?.(cloud.chunks.length / (chunkCount(spec) + 3));
  return cloud;
}

/** Whether an error says only that there is nothing to show. */
export const isEmptiness = (error: unknown): boolean =>
  error instanceof InputError && ["slice", "origin", "region", "thicken"].includes(error.field ?? "");

export async function computeContent(
  runner: Runner,
  asked: Scene,
  tuning?: Tuning,
  progress?: Progress,
): Promise<Content> {
  const scene = tuneCap(asked, tuning);
  const { camera } = scene;
  const toSpec = (): CloudSpec => {
    const spec = toCloudRequest(scene);
    if (!camera || !tuning) return spec;
    const frame = refinesUnderZoom(spec) ? findRegionFrame(spec, visibleRegion(camera)) : spec.frame;
    return { ...spec, colourRange: tunedColourRange({ scene, camera }, frame, tuning) };
  };
  if (modeOf(scene) === "cloud")
    return { solid: null, cloud: await computeCloud(runner, toSpec(), camera, progress) };
  const request = toSolidRequest(scene);
  const [solid] = await collect(
    refineSolid(runner, request, camera, [request.spec.resolution], progress, !tuning),
  );
  const cloud = showsCloud(scene)
    ? await computeCloud(runner, toSpec(), camera).catch((error) =>
        isEmptiness(error) ? null : Promise.reject(error),
      )
    : null;
  return { solid: runner.size > 1 ? share(solid) : solid, cloud };
}

export function planLabDrawing(runner: Runner, scene: Scene, { rows: panes }: LabPicture): Drawing {
  const side = Math.sqrt(scene.samples);
  const tops = panes.map((_, row) =>
    panes.slice(0, row).reduce((sum, [{ picture }]) => sum + picture.height, 0),
  );
  const bands = panes.flatMap((row, k) => {
    // An inverse method repeats its work for each band, so it decides how few there are.
    const { width, height } = row[0].picture;
    const tallest = Math.max(...row.map(({ picture }) => splitIntoBands(picture)[0][1]));
    return splitRows(height, Math.min(tallest, 2 ** 23 / (side * side * width))).map(
      (rows): Rows => [tops[k] + rows[0], tops[k] + rows[1]],
    );
  });
  return {
    size: sizeOf(scene),
    bands,
    async drawBand([top, bottom]) {
      const k = tops.findLastIndex((each) => each <= top);
      const parts = panes[k].map((pane) =>
        runner.run("drawPaneRows", pane, [top - tops[k], bottom - tops[k]], side),
      );
      return joinAcross(await Promise.all(parts), bottom - top);
    },
  };
}

async function planSweepDrawing(runner: Runner, scene: Scene, progress?: Progress): Promise<Drawing> {
  const sweep = new Sweep(planar(scene));
  if (sweep.cells > LIMITS.viewerSweepCells)
    throw new InputError(
      `a plot has at most ${LIMITS.viewerSweepCells} cells; the command sweep takes more`,
      "vary",
    );
  const cells = await collect(sweepCells(runner, sweep, 0, 1, progress));
  return {
    size: sizeOf(scene),
    bands: splitRows(scene.size[1], 256),
    drawBand: (rows) => runner.run("drawSweepRows", scene, cells, rows),
  };
}

/** Computes all that a scene's picture is drawn from. */
export async function planDrawing(
  runner: Runner,
  scene: Scene,
  progress?: Progress,
  onNote?: OnNote,
): Promise<Drawing> {
  if (modeOf(scene) === "sweep") return planSweepDrawing(runner, scene, progress);
  if (modeOf(scene) === "lab") {
    const lab = await runner.run("planLabPicture", scene);
    for (const note of lab.notes) onNote?.(note);
    return planLabDrawing(runner, scene, lab);
  }
  const [{ bounds }, content] = await Promise.all([
    outlineScene(runner, scene),
    computeContent(runner, scene, undefined, progress),
  ]);
  const aspect = scene.size[0] / scene.size[1];
  const state = { scene, bounds, camera: scene.camera ?? fitCamera(bounds, aspect) };
  for (const note of [
    ...((content.solid ?? content.cloud)?.notes ?? []),
    ...checkView(state, content, aspect),
  ])
    onNote?.(note);
  return planSpaceDrawing(runner, state, content, sizeOf(scene), Math.sqrt(scene.samples));
}

export function encodePng(
  runner: Runner<PlatformTasks>,
  { size, bands, drawBand }: Drawing,
  scene: Scene,
  progress?: Progress,
): AsyncGenerator<Bytes> {
  const hasAlpha = scene.background === "transparent";
  const encode = async (k: number) =>
    runner.run("pngBand", transfer(await drawBand(bands[k])), size.width, hasAlpha);
  // Without its mode, a PNG would open as one that `image` wrote.
  return pngFile(
    scene.size,
    hasAlpha,
    sceneJson({ ...scene, mode: modeOf(scene) }),
    inOrder(runner, bands.length, encode, progress),
  );
}

export async function* renderPng(
  runner: Runner<PlatformTasks>,
  scene: Scene,
  progress?: Progress,
  onNote?: OnNote,
): AsyncGenerator<Bytes> {
  const drawing = await planDrawing(runner, scene, (done) => progress?.(0.3 * done), onNote);
  yield* encodePng(runner, drawing, scene, (done) => progress?.(0.3 + 0.7 * done));
}

import type { OnNote } from "../../base/note.ts";
import { collectBlob } from "../../formats/blob.ts";
import { readableJson } from "../../formats/json.ts";
import { type PngBand, pngFile } from "../../formats/png.ts";
import { cloudFile } from "../../jobs/products/cloud.ts";
import type { MeshFormat } from "../../jobs/products/mesh.ts";
import { streamNpy, streamPng } from "../../jobs/products/picture.ts";
import { renderPng } from "../../jobs/products/render.ts";
import { sweepFile } from "../../jobs/products/sweep.ts";
import type { Progress } from "../../jobs/runtime/context.ts";
import { transfer } from "../../jobs/runtime/protocol.ts";
import { Sweep } from "../../plan/sweep.ts";
import type { Bands } from "../../render/camera/tile.ts";
import type { PictureSource } from "../../render/camera/view-state.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { sceneData, sceneJson } from "../../scene/schema/scene.ts";
import { currentScene } from "../state/store.ts";
import { pool, type ViewerRunner } from "../state/workers.ts";
import { plotBands } from "../sweep/plot-bands.ts";

export interface ExportRequest {
  readonly scene: Scene;
  readonly ascii: boolean;
  readonly signal: AbortSignal;
  readonly progress: Progress;
  readonly onNote: OnNote;
}

export type Exporter = (request: ExportRequest) => Promise<Blob>;

const createRunner = ({ signal, progress }: ExportRequest): ViewerRunner => pool.runner(signal, progress);

/** A PNG of the job's size, from rows that the page drew. */
function encodeBands(request: ExportRequest, bands: Bands, carried: Scene): Promise<Blob> {
  const { size, background } = request.scene;
  const runner = createRunner(request);
  const [width, height] = size;
  const hasAlpha = background === "transparent";
  async function* compressed(): AsyncGenerator<PngBand> {
    let rows = 0;
    for await (const band of bands) {
      rows += band.length / (4 * width);
      yield await runner.run("pngBand", transfer(band), width, hasAlpha);
      request.progress(rows / height);
    }
  }
  return collectBlob(pngFile(size, hasAlpha, sceneJson(carried), compressed()));
}

export const exportPng =
  (source: PictureSource | null): Exporter =>
  (request) => {
    const { scene, signal, progress } = request;
    const mode = modeOf(scene);

    // A sweep's size is that of the pictures it measures, not of its plot.
    if (mode === "sweep")
      return encodeBands(request, plotBands(scene, signal), { ...scene, size: currentScene().size });
    if (mode === "lab" || !source) return collectBlob(renderPng(createRunner(request), scene, progress));
    return encodeBands(request, source(scene, signal), scene);
  };

export const exportImage: Exporter = (request) =>
  collectBlob(streamPng(createRunner(request), request.scene, request.progress));

export const exportNpy: Exporter = (request) =>
  collectBlob(streamNpy(createRunner(request), request.scene, request.progress));

export const exportCloud: Exporter = (request) =>
  collectBlob(
    cloudFile(createRunner(request), request.scene, request.ascii, request.progress, request.onNote),
  );

export const exportMesh =
  (format: MeshFormat): Exporter =>
  async (request) => {
    const { blob, notes } = await createRunner(request).run("meshBlob", request.scene, format, request.ascii);
    notes.forEach(request.onNote);
    return blob;
  };

export const exportCsv: Exporter = (request) =>
  collectBlob(sweepFile(createRunner(request), new Sweep(request.scene), 0, 1, request.progress));

export const exportJson: Exporter = async ({ scene }) => new Blob([readableJson(sceneData(scene))]);

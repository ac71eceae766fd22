import { collectBlob } from "../../formats/blob.ts";
import { readableJson } from "../../formats/json.ts";
import { type PngBand, pngFile } from "../../formats/png.ts";
import type { TableFormat } from "../../formats/table.ts";
import { cloudFile } from "../../jobs/products/cloud.ts";
import type { MeshFormat } from "../../jobs/products/mesh.ts";
import { imageFile, npyFile } from "../../jobs/products/picture.ts";
import { renderFile } from "../../jobs/products/render.ts";
import { sweepFile } from "../../jobs/products/sweep.ts";
import { transfer } from "../../jobs/runtime/protocol.ts";
import { Sweep } from "../../plan/sweep.ts";
import type { Bands } from "../../render/camera/tile.ts";
import type { PictureSource } from "../../render/camera/view-state.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { type ExportedScene, sceneData, sceneJson } from "../../scene/schema/scene.ts";
import { currentScene } from "../state/store.ts";
import type { ViewerContext } from "../state/workers.ts";
import { plotBands } from "../sweep/plot-bands.ts";

export interface ExportRequest {
  readonly scene: ExportedScene;
  readonly ascii: boolean;
  readonly signal: AbortSignal;
  readonly context: ViewerContext;
}

export type Exporter = (request: ExportRequest) => Promise<Blob>;

/** A PNG of the job's size, from rows that the page drew. */
function encodeBands(request: ExportRequest, bands: Bands, carried: Scene): Promise<Blob> {
  const { size, background } = request.scene;
  const { context } = request;
  const [width, height] = size;
  const hasAlpha = background === "transparent";
  async function* compressed(): AsyncGenerator<PngBand> {
    let rows = 0;
    for await (const band of bands) {
      rows += band.length / (4 * width);
      yield await context.run("pngBand", transfer(band), width, hasAlpha);
      context.onProgress(rows / height);
    }
  }
  return collectBlob(pngFile(size, hasAlpha, sceneJson(carried), compressed()));
}

export const exportPng =
  (source: PictureSource | null): Exporter =>
  (request) => {
    const { scene, signal, context } = request;
    const mode = modeOf(scene);

    // A sweep's size is that of the pictures it measures, not of its plot.
    if (mode === "sweep")
      return encodeBands(request, plotBands(scene, signal), { ...scene, size: currentScene().size });
    if (mode === "lab" || !source) return collectBlob(renderFile(context, scene));
    return encodeBands(request, source(scene, signal), scene);
  };

export const exportImage: Exporter = ({ context, scene }) => collectBlob(imageFile(context, scene));
export const exportNpy: Exporter = ({ context, scene }) => collectBlob(npyFile(context, scene));
export const exportCloud: Exporter = ({ context, scene, ascii }) =>
  collectBlob(cloudFile(context, scene, ascii));
export const exportTable =
  (format: TableFormat): Exporter =>
  ({ context, scene }) =>
    collectBlob(sweepFile(context, new Sweep(scene), 0, 1, format));

export const exportMesh =
  (format: MeshFormat): Exporter =>
  async ({ context, scene, ascii }) => {
    const { blob, notes } = await context.run("meshBlob", scene, format, ascii);
    context.tell(notes);
    return blob;
  };

export const exportJson: Exporter = async ({ scene: { shown: _, ...scene } }) =>
  new Blob([readableJson(sceneData(scene))]);

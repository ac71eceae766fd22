import { blobOf } from "../../formats/blob.ts";
import { readableJson } from "../../formats/json.ts";
import { type PngBand, pngFile } from "../../formats/png.ts";
import { cloudFile } from "../../jobs/cloud-jobs.ts";
import type { MeshFormat } from "../../jobs/mesh-jobs.ts";
import { npyOfScene, pngOfScene } from "../../jobs/picture-jobs.ts";
import { handOver } from "../../jobs/protocol.ts";
import type { Progress } from "../../jobs/runner.ts";
import { sweepFile } from "../../jobs/sweep-jobs.ts";
import type { Scene } from "../../scene/fields.ts";
import { modeOf } from "../../scene/modes.ts";
import { sceneData, sceneJson } from "../../scene/scene.ts";
import { Sweep } from "../../scene/sweep.ts";
import { type Bands, stageHandle } from "../space/stage-handle.ts";
import { pool, type ViewerRunner } from "../state/workers.ts";

export interface ExportJob {
  readonly scene: Scene;
  readonly ascii: boolean;
  readonly signal: AbortSignal;
  readonly progress: Progress;
}

export type Exporter = (job: ExportJob) => Promise<Blob>;

const runnerOf = ({ signal, progress }: ExportJob): ViewerRunner => pool.runner(signal, progress);

/** The sweep's plot as it is on the page, drawn again at the scene's size. */
async function* plotBands({ size: [width, height], background }: Scene): Bands {
  const plot = document.querySelector(".sweep-plot");
  if (!plot) throw new Error("there is no plot to export");
  const source = new XMLSerializer()
    .serializeToString(plot)
    .replace("<svg ", `<svg width="${width}" height="${height}" `);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  for (let top = 0; top < height; top += 256) {
    const rows = Math.min(256, height - top);
    const pen = new OffscreenCanvas(width, rows).getContext("2d") as OffscreenCanvasRenderingContext2D;
    pen.fillStyle = { dark: "#0b0d14", white: "#fff", transparent: "#0000" }[background];
    pen.fillRect(0, 0, width, rows);
    pen.drawImage(image, 0, -top);
    yield pen.getImageData(0, 0, width, rows).data;
  }
}

export const exportPng: Exporter = (job) => {
  const { scene, signal, progress } = job;
  const runner = runnerOf(job);
  if (modeOf(scene) === "lab") return blobOf(pngOfScene(runner, scene, progress));
  const bands = modeOf(scene) === "sweep" ? plotBands(scene) : stageHandle.photograph?.(scene, signal);
  if (!bands) throw new Error("a picture of the 3D view needs WebGL");
  const [width, height] = scene.size;
  const hasAlpha = scene.background === "transparent";
  async function* compressed(from: Bands): AsyncGenerator<PngBand> {
    let rows = 0;
    for await (const band of from) {
      rows += band.length / (4 * width);
      yield await runner.run("pngBand", handOver(band), width, hasAlpha);
      progress(rows / height);
    }
  }
  return blobOf(pngFile(scene.size, hasAlpha, sceneJson(scene), compressed(bands)));
};

export const exportNpy: Exporter = (job) => blobOf(npyOfScene(runnerOf(job), job.scene, job.progress));

export const exportCloud: Exporter = (job) =>
  blobOf(cloudFile(runnerOf(job), job.scene, job.ascii, job.progress));

export const exportMesh =
  (format: MeshFormat): Exporter =>
  (job) =>
    runnerOf(job).run("meshBlob", job.scene, format, job.ascii);

export const exportCsv: Exporter = (job) =>
  blobOf(sweepFile(runnerOf(job), new Sweep(job.scene), 0, 1, job.progress));

export const exportJson: Exporter = async ({ scene }) => new Blob([readableJson(sceneData(scene))]);

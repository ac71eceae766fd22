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
import { currentScene } from "../state/store.ts";
import { pool, type ViewerRunner } from "../state/workers.ts";
import { plotBands } from "../sweep/plot-bands.ts";

export interface ExportJob {
  readonly scene: Scene;
  readonly ascii: boolean;
  readonly signal: AbortSignal;
  readonly progress: Progress;
}

export type Exporter = (job: ExportJob) => Promise<Blob>;

const runnerOf = ({ signal, progress }: ExportJob): ViewerRunner => pool.runner(signal, progress);

export const exportPng: Exporter = (job) => {
  const { scene, signal, progress } = job;
  const runner = runnerOf(job);
  if (modeOf(scene) === "lab") return blobOf(pngOfScene(runner, scene, progress));
  const bands =
    modeOf(scene) === "sweep" ? plotBands(scene, signal) : stageHandle.photograph?.(scene, signal);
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
  // A sweep's size is that of the pictures it measures, not of its plot.
  const carried = modeOf(scene) === "sweep" ? { ...scene, size: currentScene().size } : scene;
  return blobOf(pngFile(scene.size, hasAlpha, sceneJson(carried), compressed(bands)));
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

import { memo } from "../../base/memo.ts";
import { LatestJob } from "../../jobs/runtime/latest-job.ts";
import { toCloudRequest, toSolidRequest } from "../../plan/requests.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isSolid, modeOf, showsCloud } from "../../scene/schema/modes.ts";
import { cloudJob } from "./cloud-job.ts";
import { useContent } from "./content.ts";
import { currentScene, useStore } from "./store.ts";
import { pool, runOnPool, type ViewerJob } from "./workers.ts";

/** The text that changes exactly when a job's result would, or its refusal. */
function serialise(describe: () => unknown): string {
  try {
    return JSON.stringify(describe());
  } catch (error) {
    return String(error);
  }
}

/** Its code loads while the workers start. */
const solidJob =
  (scene: Scene): ViewerJob =>
  async (context, shown) => {
    // The job before may have finished since this one was asked for. After the import, this one may be cancelled.
    useContent.setState({ solidDone: 0 });
    return (await import("./solid-job.ts")).solidJob(scene)(context, shown);
  };

const startWalls = memo(async (): Promise<void> => {
  useContent.setState({ wallsDone: 0 });
  await import("./follow-walls.ts").then(
    ({ followWalls }) => followWalls(),
    (problem) => useContent.setState({ problem, wallsDone: 1 }),
  );
});

/** Starts a job whenever the scene asks for another cloud or solid. Returns what stops that. */
export function followContent(): () => void {
  const [clouds, solids] = [new LatestJob(), new LatestJob()];
  let [cloudKey, solidKey] = ["", ""];
  const update = (): void => {
    const scene = currentScene();
    const mode = modeOf(scene);
    const seen = scene.camera && visibleRegion(scene.camera, scene);
    const cloud = showsCloud(scene) ? serialise(() => [toCloudRequest(scene), seen, mode === "cloud"]) : "";
    const solid = isSolid(mode) ? serialise(() => [toSolidRequest(scene), seen]) : "";

    if (cloud !== cloudKey) {
      const fail = (problem: unknown) =>
        useContent.setState({ cloudDone: 1, ...(mode === "cloud" ? { problem } : { cloud: null }) });
      // A cloud stays until a new solid replaces it, and through a visit to a 2D view.
      useContent.setState(
        cloud ? { cloudDone: 0 } : { cloudDone: 1, ...(solid && solid === solidKey && { cloud: null }) },
      );
      if (cloud) clouds.request(runOnPool(cloudJob(scene), fail));
      else clouds.cancel();
    }
    if (solid !== solidKey) {
      useContent.setState({ solidDone: solid ? 0 : 1 });
      if (solid)
        solids.request(
          runOnPool(solidJob(scene), (problem) => useContent.setState({ problem, solidDone: 1 })),
        );
      else solids.cancel();
    }
    [cloudKey, solidKey] = [cloud, solid];
    if (scene.planes) startWalls();
  };
  pool.warmUp();
  update();
  const unsubscribe = useStore.subscribe((now, before) => now.scene !== before.scene && update());
  return () => {
    unsubscribe();
    clouds.cancel();
    solids.cancel();
  };
}

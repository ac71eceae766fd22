import { Newest } from "../../jobs/newest.ts";
import { isSolid, modeOf, showsCloud } from "../../scene/modes.ts";
import { cloudOf } from "../../scene/specs.ts";
import { currentScene, useStore } from "../state/store.ts";
import { jobOf, pool } from "../state/workers.ts";
import { regionSeen } from "./camera.ts";
import { cloudWork } from "./cloud-work.ts";
import { useContent } from "./content.ts";
import { solidRequest, solidWork } from "./solid-work.ts";

/** The text that changes exactly when a job's result would, or its refusal. */
function keyOf(describe: () => unknown): string {
  try {
    return JSON.stringify(describe());
  } catch (error) {
    return String(error);
  }
}

/** Starts a job whenever the scene asks for another cloud or solid. */
export function followContent(): void {
  const [clouds, solids] = [new Newest(), new Newest()];
  let [cloudKey, solidKey] = ["", ""];
  const update = (): void => {
    const scene = currentScene();
    const mode = modeOf(scene);
    const cloud = showsCloud(scene) ? keyOf(() => [cloudOf(scene), mode === "cloud"]) : "";
    const solid = isSolid(mode)
      ? keyOf(() => [solidRequest(scene), scene.camera && regionSeen(scene.camera)])
      : "";
    if (cloud !== cloudKey) {
      const fail = (problem: unknown) =>
        useContent.setState({ cloudDone: 1, ...(mode === "cloud" ? { problem } : { cloud: null }) });
      useContent.setState(
        cloud ? { cloudDone: 0 } : { cloudDone: 1, ...(solid === solidKey && { cloud: null }) },
      );
      if (cloud) clouds.request(jobOf(cloudWork(scene), fail));
      else clouds.cancel();
    }
    if (solid !== solidKey) {
      useContent.setState({ solidDone: solid ? 0 : 1 });
      if (solid)
        solids.request(jobOf(solidWork(scene), (problem) => useContent.setState({ problem, solidDone: 1 })));
      else solids.cancel();
    }
    [cloudKey, solidKey] = [cloud, solid];
  };
  pool.warmUp();
  update();
  useStore.subscribe((now, before) => now.scene !== before.scene && update());
}

import type { Snap } from "../../plan/ray-answers.ts";
import { sceneInfo } from "../../plan/scene-info.ts";
import type { listRayShapes } from "../../render/overlays/rays.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Task } from "../runtime/context.ts";

const loadAnswers = () => import("../../plan/ray-answers.ts");

/** The tasks behind external rays, centres and dendrites. */
export const RAY_TASKS = {
  listRayShapes: async (...args: Parameters<typeof listRayShapes>) =>
    (await import("../../render/overlays/rays.ts")).listRayShapes(...args),
  async describeRays(this: Task, scene: Scene) {
    return (await loadAnswers()).describeRays(scene, this.onProgress);
  },
  async findPoint(this: Task, scene: Scene) {
    return (await loadAnswers()).findPoint(scene, this.onProgress);
  },
  snapPoint: async (scene: Scene, snap: Snap) => (await loadAnswers()).snapPoint(scene, snap),
  info: async (scene: Scene) => sceneInfo(scene, (await loadAnswers()).identifyConstant),
  identifyConstant: async (scene: Scene) => (await loadAnswers()).identifyConstant(scene),
};

import { checkReading } from "../../dynamics/analysis/check-system.ts";
import { ZERO } from "../../math/complex.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { buildSystem } from "../../scene/schema/formulas.ts";
import type { Context } from "../tasks/tasks.ts";

/** What `info` gives. */
export async function reportInfo(context: Context, scene: Scene) {
  context.tell(checkReading(buildSystem(scene, ZERO)));
  const info = await context.run("info", scene);
  const rays = scene.rays ? await context.run("describeRays", scene) : undefined;
  return { ...info, ...(rays && { rays }) };
}

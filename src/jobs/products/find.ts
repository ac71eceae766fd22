import { ZERO } from "../../math/complex.ts";
import { asTrue } from "../../math/frame.ts";
import { toSystem } from "../../plan/specs.ts";
import { COPY_RADIUS, type SmallCopy } from "../../plane/forward/small-copy.ts";
import { sceneHash } from "../../scene/links/url.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Context } from "../tasks/tasks.ts";

export interface Found extends SmallCopy {
  /** The part of a viewer URL from the `#` on, which shows it. */
  readonly link: string;
}

/** What `find` gives. */
export async function reportFind(context: Context, scene: Scene): Promise<Found> {
  const view = await context.run("findView", scene);
  const { period, size, centre } = await context.run("findSmallCopy", toSystem(scene, ZERO), view);
  const radius = Number((COPY_RADIUS * size).toPrecision(4));
  const link = sceneHash({
    ...scene,
    mode: "lab",
    view: null,
    centre,
    radius,
    region: asTrue([centre[0], centre[1], 0, radius]),
    iterations: null,
  });
  return { period, size, centre, link };
}

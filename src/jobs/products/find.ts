import type { SpecialPoint } from "../../dynamics/rays/special-point.ts";
import { fromComplex } from "../../math/bicomplex.ts";
import { ZERO } from "../../math/complex.ts";
import { asTrue, type TrueComplex } from "../../math/frame.ts";
import { toSystem } from "../../plan/specs.ts";
import { COPY_RADIUS } from "../../plane/forward/small-copy.ts";
import { sceneHash } from "../../scene/links/url.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Context } from "../tasks/tasks.ts";

/** A small copy has a `size`. The point of an angle, or a dendrite, has a `kind` and a `preperiod` instead. */
export interface Found extends Partial<Pick<SpecialPoint, "kind" | "preperiod">> {
  readonly period: number;
  readonly size?: number;
  readonly centre: TrueComplex;
  /** The part of a viewer URL from the `#` on, which shows it. */
  readonly link: string;
}

function linkTo(scene: Scene, centre: TrueComplex, exactRadius: number): string {
  const radius = Number(exactRadius.toPrecision(4));
  const region = asTrue([centre[0], centre[1], 0, radius]);
  return sceneHash({ ...scene, mode: "lab", view: null, centre, radius, region, iterations: null });
}

/** Its link also has the point as c, so that its Julia set is one choice away. */
async function reportPoint(context: Context, scene: Scene): Promise<Found> {
  const { point, radius, notes } = await context.run("findPoint", scene);
  const { kind, preperiod, period, centre } = point;
  context.tell(notes);
  const shown: Scene = {
    ...scene,
    ...(scene.set === "julia" && { set: "mandelbrot", method: null, panes: null }),
    c: fromComplex(centre),
    rays: scene.rays ?? (scene.angle && [scene.angle]),
    angle: null,
    dendrite: false,
  };
  return { kind, preperiod, period, centre: asTrue(centre), link: linkTo(shown, asTrue(centre), radius) };
}

/** What `find` gives. */
export async function reportFind(context: Context, scene: Scene): Promise<Found> {
  if (scene.angle || scene.dendrite) return reportPoint(context, scene);
  const view = await context.run("findView", scene);
  const { period, size, centre } = await context.run("findSmallCopy", toSystem(scene, ZERO), view);
  return { period, size, centre, link: linkTo(scene, centre, COPY_RADIUS * size) };
}

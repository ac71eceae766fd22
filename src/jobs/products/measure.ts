import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Real } from "../../math/decimal.ts";
import { toTrueView } from "../../plan/deep-view.ts";
import type { BoxCount } from "../../plane/measure/box-counting.ts";
import { type EscapeMeasures, escapeMeasures } from "../../plane/measure/measures.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { collect } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { overBands } from "./picture.ts";

export interface Measures extends EscapeMeasures {
  readonly boxes: BoxCount;
  /** The true ends of the rectangle that was measured. */
  readonly view: readonly Real[];
}

export async function measureScene(context: Context, scene: Scene): Promise<Measures> {
  const { picture, notes } = await context.run("planMeasures", scene);
  context.tell(notes);
  const [tallies, boxes] = await Promise.all([
    collect(overBands(context, picture, (rows) => context.run("tallyRows", picture, rows))),
    context.run("countBoxes", picture),
  ]);
  const measures = escapeMeasures(tallies, picture);
  context.tell(await context.run("checkDust", [picture.dynamics], measures.area, picture.iterations));
  return { ...measures, boxes, view: toTrueView(frameOf(picture.dynamics), picture.view) };
}

/** What `measure` gives. */
export async function reportMeasures(context: Context, scene: Scene) {
  const { boxes, view, ...measures } = await measureScene(context, scene);
  return { ...measures, boxDimension: boxes.dimension, boxDimensionError: boxes.error, view };
}

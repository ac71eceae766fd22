import type { Rows } from "../../plane/geometry/grid.ts";
import type { BoxCount } from "../../plane/measure/box-counting.ts";
import { type EscapeMeasures, escapeMeasures } from "../../plane/measure/measures.ts";
import type { Picture } from "../../plane/picture/picture.ts";
import { collect, type Progress, type Runner } from "../runtime/context.ts";
import { overBands } from "./picture.ts";

export async function measurePicture(
  runner: Runner,
  picture: Picture,
  progress?: Progress,
): Promise<EscapeMeasures & { boxes: BoxCount }> {
  const timed: Picture = { ...picture, method: "escape" };
  const tally = (rows: Rows) => runner.run("tallyRows", timed, rows);
  const [tallies, boxes] = await Promise.all([
    collect(overBands(runner, timed, tally, progress)),
    runner.run("countBoxes", picture),
  ]);
  return { ...escapeMeasures(tallies, picture.view), boxes };
}

import { type Note, PAST_DOUBLES } from "../../base/note.ts";
import { checkStart } from "../../dynamics/analysis/check-start.ts";
import { distanceRows } from "../forward/forward.ts";
import { checkCap } from "../forward/iteration-cap.ts";
import { finestStep, longerSide } from "../geometry/view.ts";
import { MIN_DISTANCE_ITERATIONS } from "../inverse/miim-plot.ts";
import { wholeDistanceRows } from "../inverse/set-distances.ts";
import { computeRows, gridOf, isInverse, type Method, type SizedSpec, settleCap } from "./picture.ts";

/** The side of the coarse picture from which a blank one is foreseen. */
const SIDE = 48;
const FIT = { label: "Fit to view", fields: { view: null } };

const toMethod = (method: Method): Note["remedy"] => ({ label: `Use ${method}`, fields: { method } });

/** Whether a picture will show nothing, or next to nothing, and why. */
function checkBlank(spec: SizedSpec): Note[] {
  const { dynamics, method, points } = spec;
  if (dynamics.set === "newton") return [];
  // Square cells, so that a distance in cells means the same each way.
  const [width, height] = [spec.view[1] - spec.view[0], spec.view[3] - spec.view[2]].map((side) =>
    Math.ceil((SIDE * side) / longerSide(spec.view)),
  );
  const coarse = { ...spec, width, height, iterations: settleCap(spec).iterations };
  const cap = isInverse(method) ? Math.max(coarse.iterations, MIN_DISTANCE_ITERATIONS) : coarse.iterations;
  const { distances, times } = distanceRows(dynamics, cap, gridOf(coarse), [0, height]);
  const inside = times.filter((time) => time < 0).length;
  const showsCusps = (): boolean =>
    method !== "escape" &&
    method !== "boundary" &&
    wholeDistanceRows(dynamics, cap, gridOf(coarse), [0, height]).distances.some((distance) => distance < 1);
  if (inside === times.length && distances.every((distance) => distance > 0) && !showsCusps())
    return [
      {
        text: "the view lies wholly inside the filled set, so the picture is blank; set the view to auto",
        remedy: FIT,
      },
    ];
  if (inside === 0 && distances.every((distance) => distance > 3))
    return [
      {
        text: "the view lies wholly outside the set, so the picture shows none of it; set the view to auto",
        remedy: FIT,
      },
    ];
  if (method === "boundary" && inside < 3) {
    const text =
      "the method boundary draws little or nothing of a set with almost no interior, such as a dendrite or a dust; use the method distance";
    return [{ text, remedy: toMethod("distance") }];
  }
  if (method !== "iim" && method !== "tree") return [];
  const sample = { ...coarse, points: Math.max(Math.min(points, 20_000), Math.round(points / 50)) };
  if (computeRows(sample, [0, height]).values.some(Boolean)) return [];
  const text = `few or none of the points of the method ${method} fall in this view; use the method miim`;
  return [{ text, remedy: toMethod("miim") }];
}

/** The notes that a picture's view, cap and method call for, before it is computed. */
export function checkPicture(spec: SizedSpec): Note[] {
  const { dynamics, method, iterations, view } = spec;
  const grid = gridOf(spec);
  const step = Math.min(grid.across[0], -grid.down[1]);
  const notes = [
    ...checkStart(dynamics),
    ...(step < finestStep(Math.max(...view.map(Math.abs))) / 2 ? [PAST_DOUBLES] : []),
    ...(iterations === null || isInverse(method) ? [] : checkCap([dynamics], [grid], iterations)),
  ];
  // Each of those also explains a blank picture.
  return notes.length > 0 ? notes : checkBlank(spec);
}

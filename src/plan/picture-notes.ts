import { type Note, PAST_DOUBLES } from "../base/note.ts";
import { Newton } from "../dynamics/analysis/newton.ts";
import { newtonStepper, plainNewton } from "../dynamics/analysis/newton-roots.ts";
import { distance } from "../math/complex.ts";
import { clamp } from "../math/range.ts";
import { distanceRows } from "../plane/forward/forward.ts";
import { capForEdge, spreadOver } from "../plane/forward/iteration-cap.ts";
import { finestStep, longerSide } from "../plane/geometry/view.ts";
import { wholeDistanceRows } from "../plane/inverse/set-distances.ts";
import { computeChannels } from "../plane/picture/channels.ts";
import { gridOf, isInverse, type Method, type Picture } from "../plane/picture/picture.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import figures from "../scene/presets/entries/figures.json";
import type { Scene } from "../scene/schema/fields.ts";
import type { NewtonMethod } from "../system/system.ts";

/** The side of the coarse picture from which a blank one is foreseen. A small picture gets a smaller one. */
const SIDE = 48;
const FEWEST = 12;
const FIT = { label: "Fit to view", fields: { view: null } };

const toMethod = (method: Method): Note["remedy"] => ({ label: `Use ${method}`, fields: { method } });

/** A point that stops this far from a root, in Newton's steps, has not found it. */
const FAR_FROM_ROOT = 0.05;

/** Whether a finder converges nowhere, or often stops where there is no root. */
function checkSearch(method: NewtonMethod, picture: Picture): Note[] {
  if (!method.search) return [];
  const ends = new Newton(method, picture.iterations)
    .follow(spreadOver(gridOf(picture), FEWEST))
    .filter(({ time }) => time > 0);
  if (ends.length === 0)
    return [
      {
        text: `few or no points converge in ${picture.iterations} iterations of this finder and scheme`,
        topic: "diverging",
      },
    ];
  const newton = newtonStepper(plainNewton(method));
  const far = Math.max(FAR_FROM_ROOT, method.tolerance ?? 0);
  const short = ends.filter(({ end }) => !(distance(newton.follow(end, 2)[1], end) < far));
  const text =
    "many points stop where there is no root; they count as converged, since a step moves them less than the tolerance";
  return short.length > ends.length / 10 ? [{ text }] : [];
}

/** Whether a picture will show nothing, or next to nothing, and why. Some colourings show the interior. */
export function checkBlank(spec: Picture, showsInterior: boolean): Note[] {
  const { dynamics, method, points } = spec;
  if (dynamics.set === "newton") return checkSearch(dynamics, spec);
  // Square cells, so that a distance in cells means the same each way.
  const [width, height] = [spec.view[1] - spec.view[0], spec.view[3] - spec.view[2]].map((side) =>
    Math.ceil((Math.min(SIDE, Math.max(FEWEST, spec.width, spec.height)) * side) / longerSide(spec.view)),
  );
  const coarse = { ...spec, width, height };
  const cap = isInverse(method) ? capForEdge(spec.iterations) : coarse.iterations;
  const { distances, times } = distanceRows(dynamics, cap, gridOf(coarse), [0, height]);
  const inside = times.filter((time) => time < 0).length;
  const showsCusps = (): boolean =>
    method !== "escape" &&
    method !== "boundary" &&
    wholeDistanceRows(dynamics, cap, gridOf(coarse), [0, height]).distances.some((distance) => distance < 1);
  if (
    !showsInterior &&
    inside === times.length &&
    distances.every((distance) => distance > 0) &&
    !showsCusps()
  )
    return [
      {
        text: "the view lies wholly inside the filled set, so the picture is blank; set the view to auto",
        topic: "inside",
        remedy: FIT,
      },
    ];
  if (inside === 0 && distances.every((distance) => distance > 3))
    return [
      {
        text: "the view lies wholly outside the set, so the picture shows none of it; set the view to auto",
        topic: "outside",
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
  if (computeChannels(sample, [0, height]).values.some(Boolean)) return [];
  const text = `few or none of the points of the method ${method} fall in this view; use the method miim`;
  return [{ text, remedy: toMethod("miim") }];
}

export function checkPrecision({ view, width, height }: Picture): Note[] {
  const step = Math.min((view[1] - view[0]) / width, (view[3] - view[2]) / height);
  return step < finestStep(Math.max(...view.map(Math.abs))) / 2 ? [PAST_DOUBLES] : [];
}

/** Pixels that are this much longer than wide, or wider than long, show. */
const NOTABLE_STRETCH = 1.05;

export function checkStretch({ view, width, height }: Picture, { scheme }: Scene): Note[] {
  const aspect = (view[1] - view[0]) / (view[3] - view[2]);
  const wider = aspect / (width / height);
  const stretch = Math.max(wider, 1 / wider);
  // A figure's preset has its paper's view, which is not always square, and that is no slip.
  const isFigure =
    width === height &&
    figures.some(
      (figure) => figure.scheme === scheme && String({ ...figure, ...figure.chosen }.view) === String(view),
    );
  if (!(stretch >= NOTABLE_STRETCH && stretch < Infinity) || isFigure) return [];
  const sides = wider > 1 ? [width, width / aspect] : [height * aspect, height];
  const fitting = sides.map((side) => clamp(Math.round(side), 1, LIMITS.pictureSide));
  const text = `the view is stretched ${Number(stretch.toPrecision(3))} times to fill ${width}x${height} pixels; --size ${fitting.join("x")} would not stretch it`;
  return [{ text }];
}
